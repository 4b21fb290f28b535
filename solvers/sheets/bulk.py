"""Planning large quantities: whole sheets from the linear programme, and annealing for the rest."""

from itertools import count

import numpy as np

from solvers.budget import Budget
from solvers.sheets.columns import Columns
from solvers.sheets.diving import Dive
from solvers.sheets.greedy import complete
from solvers.sheets.patterns import Packing, part_count
from solvers.sheets.rework import MOST_LOOSE, Rework, portion

_MOST_DIVES = 100


def plan_from_columns(work: Rework, columns: Columns, budget: Budget) -> None:
    """Round the programme down, then dive through it, then recombine every pattern met."""
    model, best = work.model, work.best
    columns.add(best.packing)
    with portion(budget, 0.6) as share:
        columns.generate(share)
    with portion(budget, 0.3) as share:
        _finish(work, columns, columns.rounded_down(), share, moves_per_part=500)
    with portion(budget, 0.85) as share:
        for _ in range(_MOST_DIVES):
            if best.is_cheapest or best.is_short or share.over:
                break
            with portion(share, 1.0) as turn:
                fixed = Dive(model, columns, turn).fix_sheets(best.rank.cost)
                if fixed is not None:
                    _finish(work, columns, fixed, turn, moves_per_part=200)
    if not (best.is_cheapest or best.is_short or budget.over):
        best.offer(complete(model, columns.best_whole(best.rank.cost, budget) or best.packing))


def loosen_copies(work: Rework, columns: Columns | None, budget: Budget) -> None:
    """Anneal ever more copies of each layout. That breaks up stacks, so only savings are kept."""
    best, rng = work.best, np.random.default_rng(budget.seed)
    worth = columns.worth if columns and not best.is_short else None
    for copies in count(1):
        loose = work.loosen(best.packing, min(MOST_LOOSE, 20 * copies), copies, rng)
        if best.is_cheapest or budget.over or not loose:
            return
        with portion(budget, 1.0, 200 * copies * part_count(loose)) as share:
            work.pay_less(best.packing, loose, share, worth)
        budget.spend(1)


def _finish(
    work: Rework, columns: Columns, fixed: Packing, budget: Budget, moves_per_part: int
) -> None:
    """Plan the parts that the fixed sheets leave."""
    best, packing = work.best, complete(work.model, fixed)
    with portion(budget, 0.5, 100_000) as share:
        packing = work.cut_more(packing, share)
    best.offer(packing)
    if not best.is_short:
        best.raise_bound(columns.bound)
    loose, worth = work.loosen(packing - fixed), None if best.is_short else columns.worth
    with portion(budget, 1.0, moves_per_part * part_count(loose) * budget.threads) as share:
        packing = work.pay_less(packing, loose, share, worth)
    best.offer(packing)
    columns.add(packing)

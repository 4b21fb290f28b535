"""What matters after cost: few layouts, few cuts, a large offcut."""

from collections import Counter

import numpy as np

from solvers.budget import Budget
from solvers.sheets.model import Model
from solvers.sheets.patterns import Pattern, part_count
from solvers.sheets.rework import Rework, portion

_AT_ONCE = 50  # layouts
_MERGE_MOVES = 3000
_POLISH_MOVES_PER_PART, _MOST_POLISH_MOVES = 600, 100_000


def merge_layouts(work: Rework, budget: Budget) -> None:
    """Try to make one layout of two, the rarest first, until many tries in a row have failed."""
    best, rng, failures = work.best, np.random.default_rng(budget.seed), 0
    eager = work.model.job.settings.prefer == "layouts"
    while not budget.over and failures < (4 * len(best.packing) + 10 if eager else 12):
        packing = best.packing
        rarest = sorted(packing, key=lambda pattern: best.packing[pattern] * rng.random())
        loose = Counter({p: packing[p] for p in rarest[:_AT_ONCE] if work.annealer.can_hold(p)})
        pair = _likely_pair(work.model, list(loose), rng)
        if pair is None:
            return
        with portion(budget, 1.0, _MERGE_MOVES * budget.threads) as share:
            found = work.annealer.merge(loose, pair, work.spare_stock(packing), share)
        failures += 1
        if found is not None and len(found) < len(loose):
            best.offer(packing - loose + found, win_ties=True)
            failures = 0


def _likely_pair(
    model: Model, patterns: list[Pattern], rng: np.random.Generator
) -> tuple[Pattern, Pattern] | None:
    """A pattern that has much in common with an early one of the same stock, and that one."""
    for early in patterns:
        stock, items = model.frames[early.frame].stock, early.item_counts()
        others = [p for p in patterns if p is not early and model.frames[p.frame].stock == stock]
        if others:
            shared = [model.areas[list((p.item_counts() & items).elements())].sum() for p in others]
            odds = (np.array(shared) + model.areas.mean()) * rng.random(len(others))
            return others[int(odds.argmax())], early
    return None


def polish(work: Rework, budget: Budget) -> None:
    """A large offcut comes from the emptiest layouts, but cuts can be saved on all of them."""
    best, for_cuts = work.best, work.model.job.settings.prefer == "cuts"
    if budget.over:
        return
    order = list(work.loosen(best.packing, len(best.packing) if for_cuts else _AT_ONCE, copies=1))
    starts = range(0, len(order), _AT_ONCE)
    for turn, start in enumerate(starts):
        if budget.over:
            return
        batch = order[start : start + _AT_ONCE]
        loose = Counter({pattern: best.packing[pattern] for pattern in batch})
        moves = min(_MOST_POLISH_MOVES, _POLISH_MOVES_PER_PART * part_count(Counter(batch)))
        moves *= budget.threads * (4 if for_cuts else 1)
        with portion(budget, 1 / (len(starts) - turn), moves) as share:
            found = work.annealer.polish(loose, work.spare_stock(best.packing), share)
        best.offer(best.packing - loose + found)

"""The steps of the search, in order: patterns in bulk, more parts, less stock, a better finish."""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import count

import numpy as np

from solvers.budget import Budget
from solvers.sheets.annealing.annealer import Annealer
from solvers.sheets.arrays import Integers
from solvers.sheets.columns import Columns
from solvers.sheets.diving import Dive
from solvers.sheets.exhaustive import best_packing, is_small
from solvers.sheets.greedy import complete
from solvers.sheets.incumbent import Incumbent
from solvers.sheets.model import Model
from solvers.sheets.patterns import (
    Packing,
    Pattern,
    fill_of,
    keeps_the_rules,
    made_by,
    part_count,
    price_of,
    stock_used,
)
from solvers.sheets.ranking import rank_of

_MOST_LOOSE = 160  # sheets that are annealed together
_MOST_WAITING = 1000  # items that wait in the pool when stock is short
_MOST_LP_ITEMS = 400
_MOST_DIVES = 100
_MERGE_MOVES = 3000


@contextmanager
def _portion(budget: Budget, fraction: float, most_moves: float = math.inf) -> Iterator[Budget]:
    """A share of what is left, which also ends after `most_moves`."""
    share = budget.share(fraction, salt=budget.spent)
    if most_moves < (math.inf if share.iterations is None else share.iterations):
        share.iterations = int(most_moves)
    yield share
    budget.spent += share.spent


class Phases:
    def __init__(self, model: Model, best: Incumbent) -> None:
        self._model, self._best, self._annealer = model, best, Annealer(model)
        self._rng = np.random.default_rng(0)
        parts, items = int(model.demand.sum()), np.count_nonzero(model.demand)
        sheets = max(1, best.packing.total())
        # Few sizes on many sheets: patterns repeat, and the linear programme finds them.
        self._in_bulk = parts >= 4 * items and 2 * sheets >= items
        self._has_columns = items <= (
            _MOST_LP_ITEMS if self._in_bulk else 150 if parts <= 5 * sheets else 50
        )
        self._is_small = is_small(model)
        # After this many moves a small job has shown all that it has.
        self._patience = 20_000 + 100 * float(parts) ** 3

    @cached_property
    def _columns(self) -> Columns:
        return Columns(self._model)

    def run(self, budget: Budget) -> bool:
        """Returns whether more time would be of no use."""
        best, prefer = self._best, self._model.job.settings.prefer
        self._rng = np.random.default_rng(budget.seed)
        with _portion(budget, 0.95 if prefer == "offcut" else 0.7, self._patience) as share:
            self._save_stock(share)
        self._patience -= share.spent
        if prefer == "layouts" or self._in_bulk:
            with _portion(budget, 0.7) as share:
                self._merge_layouts(share, eager=prefer == "layouts")
        self._polish(budget)
        if best.is_short:  # a sheet may have come free
            best.offer(complete(self._model, best.packing))
        return self._is_settled

    def _save_stock(self, budget: Budget) -> None:
        best = self._best
        if self._is_small and (best.is_short or not best.is_cheapest):
            with _portion(budget, 0.5) as share:
                self._try_everything(share)
        if self._is_settled:
            return
        if self._in_bulk and self._has_columns and (best.is_short or not best.is_cheapest):
            with _portion(budget, 0.7) as share:
                self._plan_in_bulk(share)
        if best.is_short:
            with _portion(budget, 0.7) as share:
                best.offer(self._cut_more(best.packing, share))
        if self._has_columns and not self._in_bulk and not best.is_short:
            with _portion(budget, 0.1, 200 * part_count(best.packing)) as share:
                self._pay_less(share)
            with _portion(budget, 0.2) as share:
                self._raise_bound(share)
        self._pay_less(budget)

    def _try_everything(self, budget: Budget) -> None:
        model, best = self._model, self._best
        packing = best_packing(model, budget)
        self._is_small = packing is None and budget.over  # then it is worth another try
        if packing is None:
            return
        rank = rank_of(model, packing)
        if all(keeps_the_rules(model, pattern) for pattern in packing):
            best.offer(packing)
        if best.rank[:2] == rank[:2]:
            best.raise_bound(rank.cost)
        if best.rank == rank:
            self._patience = 0

    @property
    def _is_settled(self) -> bool:
        return self._patience <= 0 or (self._best.is_cheapest and not self._best.is_short)

    def _raise_bound(self, budget: Budget) -> None:
        if not (self._best.is_cheapest or budget.over):
            self._columns.add(self._best.packing)
            self._columns.generate(budget, known=self._best.bound)
            self._best.raise_bound(self._columns.bound)

    def _plan_in_bulk(self, budget: Budget) -> None:
        """Take the programme's whole sheets, anneal what they leave, and recombine all patterns."""
        model, best, columns = self._model, self._best, self._columns
        if columns.finished:
            return
        columns.add(best.packing)
        with _portion(budget, 0.6) as share:
            columns.generate(share)
        with _portion(budget, 0.3) as share:
            self._finish(columns.rounded_down(), share, moves_per_part=500)
        with _portion(budget, 0.8) as share:
            for _ in range(_MOST_DIVES):
                if best.is_cheapest or best.is_short or share.over:
                    break
                with _portion(share, 1.0) as turn:
                    fixed = Dive(model, columns, turn).fix_sheets(best.rank.cost)
                    if fixed is not None:
                        self._finish(fixed, turn, moves_per_part=200)
        if not (best.is_cheapest or best.is_short or budget.over):
            if whole := columns.best_whole(best.rank.cost, budget):
                self._offer_with_bound(complete(model, whole))

    def _finish(self, fixed: Packing, budget: Budget, moves_per_part: int) -> None:
        """Plan the parts that the fixed sheets leave."""
        packing = complete(self._model, fixed)
        with _portion(budget, 0.5, 100_000) as share:
            packing = self._cut_more(packing, share)
        self._offer_with_bound(packing)
        rest = self._take(packing - fixed, _MOST_LOOSE)
        with _portion(budget, 1.0, moves_per_part * part_count(rest) * budget.threads) as share:
            packing = self._anneal(packing, rest, share)
        self._offer_with_bound(packing)
        self._columns.add(packing)

    def _offer_with_bound(self, packing: Packing) -> None:
        self._best.offer(packing)
        if not self._best.is_short:
            self._best.raise_bound(self._columns.bound)

    def _cut_more(self, packing: Packing, budget: Budget) -> Packing:
        model = self._model
        missing = model.demand - made_by(model, packing)
        items = np.flatnonzero(missing).tolist()
        if not items:
            return packing
        items.sort(key=lambda item: -float(model.items[item].value) / model.areas[item])
        lost = Counter({item: int(missing[item]) for item in items[:_MOST_WAITING]})
        loose = self._take(packing, _MOST_LOOSE, copies=2 if self._in_bulk else _MOST_LOOSE)
        found = self._annealer.cut_more(loose, lost, self._spare_stock(packing), budget)
        return complete(model, packing - loose + found)

    def _pay_less(self, budget: Budget) -> None:
        if self._in_bulk:
            self._pay_less_in_bulk(budget)
            return
        # A long plan is annealed a batch at a time. Each hands its emptiest sheet on to the next.
        packing = self._best.packing
        sheets = [pattern for pattern in packing.elements() if self._annealer.can_hold(pattern)]
        order = self._rng.permutation(len(sheets)).tolist()
        batches, carried = math.ceil(len(sheets) / _MOST_LOOSE), Counter[Pattern]()
        for batch in range(batches):
            if self._best.is_cheapest or budget.over:
                return
            loose = carried + Counter(sheets[index] for index in order[batch::batches])
            rest = packing - loose
            with _portion(budget, 1 / (batches - batch)) as share:
                packing = self._anneal(packing, loose, share)
            carried = self._take(packing - rest, 1)
            self._best.offer(packing)

    def _pay_less_in_bulk(self, budget: Budget) -> None:
        """Loosen ever more copies of each layout, and keep the result only if it costs less."""
        best = self._best
        for copies in count(1):
            loose = self._take(
                best.packing, min(_MOST_LOOSE, 20 * copies), copies=copies, mixed=True
            )
            if best.is_cheapest or budget.over or not loose:
                return
            with _portion(budget, 1.0, 200 * copies * part_count(loose)) as share:
                self._anneal(best.packing, loose, share)
            budget.spend(1)

    def _anneal(self, packing: Packing, loose: Packing, budget: Budget) -> Packing:
        """The packing with its `loose` sheets annealed. Each saving is offered as it is found."""
        model, best, rest = self._model, self._best, packing - loose
        same_parts = rank_of(model, packing)[:2] == best.rank[:2]
        goal = float(best.bound - price_of(model, rest)) if same_parts else 0.0
        supply = self._spare_stock(packing)
        worth = self._columns.worth if self._in_bulk and not best.is_short else None
        return rest + self._annealer.pay_less(
            loose, supply, max(goal, 0.0), budget, lambda found: best.offer(rest + found), worth
        )

    def _merge_layouts(self, budget: Budget, *, eager: bool) -> None:
        """Try pairs of layouts, the rarest first, until many in a row have failed."""
        best, failures = self._best, 0
        while not budget.over and failures < (4 * len(best.packing) + 10 if eager else 12):
            usable = [pattern for pattern in best.packing if self._annealer.can_hold(pattern)]
            usable.sort(key=lambda pattern: best.packing[pattern] * self._rng.random())
            loose = Counter({pattern: best.packing[pattern] for pattern in usable[:50]})
            pair = self._likely_pair(list(loose))
            if pair is None:
                return
            with _portion(budget, 1.0, _MERGE_MOVES * budget.threads) as share:
                found = self._annealer.merge(loose, pair, self._spare_stock(best.packing), share)
            failures += 1
            if found is not None and len(found) < len(loose):
                best.offer(best.packing - loose + found, win_ties=True)
                failures = 0

    def _likely_pair(self, patterns: list[Pattern]) -> tuple[Pattern, Pattern] | None:
        """An early pattern, and one of the same stock that has much in common with it."""
        frames, areas = self._model.frames, self._model.areas
        for first in patterns:
            stock, mine = frames[first.frame].stock, first.item_counts()
            others = [p for p in patterns if p is not first and frames[p.frame].stock == stock]
            if others:
                shared = [
                    sum(areas[i] * n for i, n in (p.item_counts() & mine).items()) for p in others
                ]
                odds = (np.array(shared) + areas.mean()) * self._rng.random(len(others))
                return others[int(odds.argmax())], first
        return None

    def _polish(self, budget: Budget) -> None:
        """A large offcut comes from the emptiest sheets. Cuts can be saved on all of them."""
        best, everywhere = self._best, self._model.job.settings.prefer == "cuts"
        order = list(self._take(best.packing, len(best.packing), copies=1))
        starts = range(0, len(order), 50) if everywhere else range(min(1, len(order)))
        for turn, start in enumerate(starts):
            loose = Counter(
                {pattern: best.packing[pattern] for pattern in order[start : start + 50]}
            )
            moves = min(100_000, 600 * part_count(Counter(loose.keys()))) * budget.threads
            with _portion(
                budget, 1 / (len(starts) - turn), moves * (4 if everywhere else 1)
            ) as share:
                if not share.over:
                    found = self._annealer.polish(+loose, self._spare_stock(best.packing), share)
                    best.offer(best.packing - loose + found)

    def _take(
        self, packing: Packing, sheets: int, *, copies: int = _MOST_LOOSE, mixed: bool = False
    ) -> Packing:
        """The emptiest sheets, or if `mixed` a draw that favours them, up to `copies` of a layout."""
        usable = [pattern for pattern in packing if self._annealer.can_hold(pattern)]
        keys = np.array([fill_of(self._model, pattern) for pattern in usable])
        if mixed:
            keys += 0.2 * self._rng.random(len(keys))
        taken: Packing = Counter()
        for index in np.argsort(keys, kind="stable").tolist():
            if sheets > 0:
                taken[usable[index]] = min(packing[usable[index]], copies, sheets)
                sheets -= taken[usable[index]]
        return taken

    def _spare_stock(self, packing: Packing) -> Integers:
        return self._model.supply - stock_used(self._model, packing)

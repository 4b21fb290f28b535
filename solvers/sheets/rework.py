"""Annealing some of a packing's sheets, the *loose* ones, while the rest stay as they are."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np

from solvers.budget import Budget
from solvers.sheets.annealing.annealer import Annealer
from solvers.sheets.arrays import Floats, Integers
from solvers.sheets.greedy import complete
from solvers.sheets.incumbent import Incumbent
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, Pattern, fill_of, made_by, price_of, stock_used
from solvers.sheets.ranking import rank_of

MOST_LOOSE = 160  # sheets
_MOST_WAITING = 1000  # items in the pool when stock is short
_OFFERS_PER_PASS = 8  # weighing up a long plan takes long itself


@contextmanager
def portion(budget: Budget, fraction: float, most_moves: float = math.inf) -> Iterator[Budget]:
    """A share of what is left, which also ends after `most_moves`."""
    share = budget.share(fraction, salt=budget.spent)
    if most_moves < (math.inf if share.iterations is None else share.iterations):
        share.iterations = int(most_moves)
    yield share
    budget.spent += share.spent


class Rework:
    def __init__(self, model: Model, best: Incumbent) -> None:
        self.model, self.best, self.annealer = model, best, Annealer(model)

    def spare_stock(self, packing: Packing) -> Integers:
        return self.model.supply - stock_used(self.model, packing)

    def loosen(
        self,
        packing: Packing,
        sheets: int = MOST_LOOSE,
        copies: int = MOST_LOOSE,
        rng: np.random.Generator | None = None,
    ) -> Packing:
        """The emptiest sheets, or a draw that favours them, with up to `copies` of each layout."""
        patterns = list(packing)
        fills = np.array([fill_of(self.model, pattern) for pattern in patterns])
        if rng:
            fills += 0.2 * rng.random(len(fills))
        order = (patterns[index] for index in np.argsort(fills, kind="stable"))
        return self.loosen_in_order(packing, order, sheets, copies)

    def loosen_in_order(
        self, packing: Packing, order: Iterable[Pattern], sheets: int, copies: int = MOST_LOOSE
    ) -> Packing:
        """The first so many sheets that the annealing can hold."""
        loose: Packing = Counter()
        for pattern in order:
            if sheets and self.annealer.can_hold(pattern):
                loose[pattern] = min(packing[pattern], copies, sheets)
                sheets -= loose[pattern]
        return loose

    def cut_more(self, packing: Packing, budget: Budget) -> Packing:
        """The packing with more of the value that it leaves uncut."""
        model = self.model
        missing = model.demand - made_by(model, packing)
        items = np.flatnonzero(missing).tolist()
        if not items:
            return packing
        items.sort(key=lambda item: -float(model.items[item].value) / model.areas[item])
        lost = Counter({item: int(missing[item]) for item in items[:_MOST_WAITING]})
        loose = self.loosen(packing, copies=max(2, MOST_LOOSE // max(1, len(packing))))
        found = self.annealer.cut_more(loose, lost, self.spare_stock(packing), budget)
        return complete(model, packing - loose + found)

    def pay_less(
        self, packing: Packing, loose: Packing, budget: Budget, worth: Floats | None = None
    ) -> Packing:
        """The packing with its loose sheets annealed. Each saving is offered as it is found."""
        model, best, rest = self.model, self.best, packing - loose
        same_parts = rank_of(model, packing)[:2] == best.rank[:2]
        goal = max(0.0, float(best.bound - price_of(model, rest))) if same_parts else 0.0
        supply = self.spare_stock(packing)
        return rest + self.annealer.pay_less(
            loose, supply, goal, budget, lambda found: best.offer(rest + found), worth
        )

    def pay_less_everywhere(self, budget: Budget) -> None:
        packing = self.best.packing
        if self.best.is_cheapest or budget.over:
            return
        if packing.total() > MOST_LOOSE:
            self._pay_less_in_batches(packing, budget)
        else:
            self.best.offer(self.pay_less(packing, self.loosen(packing), budget))

    def _pay_less_in_batches(self, packing: Packing, budget: Budget) -> None:
        """Each batch hands its emptiest sheet on to the next."""
        packing, supply = Counter(packing), self.spare_stock(packing)
        usable = (pattern for pattern in packing if self.annealer.can_hold(pattern))
        sheets = [pattern for pattern in usable for _ in range(packing[pattern])]
        order = np.random.default_rng(budget.seed).permutation(len(sheets)).tolist()
        batches, carried = math.ceil(len(sheets) / MOST_LOOSE), Counter[Pattern]()
        for batch in range(batches):
            if budget.over:
                break
            loose = carried + Counter(sheets[index] for index in order[batch::batches])
            with portion(budget, 1 / (batches - batch)) as share:
                found = self.annealer.pay_less(loose, supply, 0.0, share, lambda _: None)
            supply += stock_used(self.model, loose) - stock_used(self.model, found)
            packing.subtract(loose)
            packing.update(found)
            carried = self.loosen(found, 1)
            if batch % math.ceil(batches / _OFFERS_PER_PASS) == 0:
                self.best.offer(+packing)
        self.best.offer(+packing)

"""Column generation: the linear programme over patterns, its bound, and whole sheets from it."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal

import numpy as np

from solvers.budget import Budget
from solvers.orders.master import Column, Master, Relaxation
from solvers.orders.reachable import round_up
from solvers.sheets.arrays import Floats
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, Pattern, limited, made_by
from solvers.sheets.pricing import MOVES_PER_PRICING, Pricing
from solvers.sheets.proof import Prover, order_of

PIVOTS_AT_A_TIME = 500
NEARLY = 1e-6
_ITEMS_AT_A_TIME = 30
_MOST_NODES = 2000


class Columns:
    """The patterns met so far, and the programme that chooses among them."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.patterns: dict[Column, Pattern] = {}
        self.master = Master(order_of(model))
        self._solved: Relaxation | None = None
        self._stages = 3  # deeper patterns are slow to price, so they wait until these run out
        self._rng = np.random.default_rng(0)
        self.bound = Decimal(0)
        self.finished = False

    @property
    def worth(self) -> Floats | None:
        """What one more of each item would cost, once the programme is solved."""
        return self._solved.worth if self.finished and self._solved else None

    def add(self, patterns: Iterable[Pattern]) -> int:
        """Returns how many are new."""
        columns = []
        for pattern in patterns:
            items, counts = zip(*sorted(pattern.item_counts().items()), strict=True)
            columns.append(Column(self._model.frames[pattern.frame].stock, items, counts))
            self.patterns.setdefault(columns[-1], pattern)
        return self.master.add(columns)

    def generate(self, budget: Budget, known: Decimal | None = None) -> None:
        """Add patterns until none helps, or until the programme cannot raise the bound `known`."""
        model, deepest = self._model, max(frame.depth for frame in self._model.frames)
        while not (self.finished or budget.over):
            budget.spend(MOVES_PER_PRICING)
            solved = self.master.solve(PIVOTS_AT_A_TIME)
            if solved is None:
                continue
            self._solved = solved
            if known is not None and round_up(solved.cost, model.stock) <= known:
                self.finished = True
            elif self.add(self._better_patterns(solved, budget)):
                continue
            elif self._stages < deepest:
                self._stages += 1
            elif not budget.over:
                self.bound = Prover(model, solved.worth).bound(budget)
                self.finished = not budget.over

    def rounded_down(self) -> Packing:
        """The whole sheets of the fractional solution."""
        amounts = [] if self._solved is None else self._solved.amounts.tolist()
        whole = (math.floor(amount + NEARLY) for amount in amounts)
        return self.without_surplus(zip(self.master.columns, whole, strict=False))

    def best_whole(self, below: Decimal, budget: Budget) -> Packing:
        """The best choice of whole sheets among the known patterns; empty unless it is cheaper."""
        master = Master(self.master.order)
        columns = self.master.columns
        if self.finished and (solved := self._solved):
            shortfalls = self.master.shortfalls(solved.worth, solved.hurdle)
            columns = [columns[i] for i in np.flatnonzero(shortfalls < float(below) - solved.cost)]
        master.add(columns)
        amounts, _ = master.solve_whole(float(below) * (1 - 1e-9), _MOST_NODES, budget)
        budget.spend(MOVES_PER_PRICING + master.pivots)
        return self.without_surplus(amounts)

    def _better_patterns(self, solved: Relaxation, budget: Budget) -> list[Pattern]:
        """With many items, pricing them a few at a time gives many more patterns for the work."""
        items = len(solved.worth)
        if (groups := items // _ITEMS_AT_A_TIME) > 1:
            dealt = self._rng.permutation(items) % groups
            worths = (solved.worth * (dealt == group) for group in range(groups))
            found = [p for worth in worths for p in self._price(worth, solved.hurdle, budget)]
            if 2 * len(found) >= groups:
                return found
        return list(self._price(solved.worth, solved.hurdle, budget))

    def _price(self, worth: Floats, hurdles: Floats, budget: Budget) -> Iterator[Pattern]:
        for index, frame in enumerate(self._model.frames):
            if budget.over:
                return
            stages = min(self._stages, frame.depth)
            pricing = Pricing(self._model, index, worth, budget, stages=stages)
            if pricing.richest > above(hurdles[frame.stock]):
                yield pricing.pattern()

    def without_surplus(self, amounts: Iterable[tuple[Column, int]]) -> Packing:
        model, packing = self._model, Counter[Pattern]()
        left = model.demand.copy()
        for column, count in sorted(amounts, key=lambda entry: -entry[1]):
            pattern = self.patterns[column]
            while count and (pattern := limited(pattern, left)).stripes:
                repeats = min(count, *(left[i] // n for i, n in pattern.item_counts().items()))
                packing[pattern] += int(repeats)
                left -= made_by(model, Counter({pattern: int(repeats)}))
                count -= repeats
        return packing


def above(hurdle: float) -> float:
    """The worth at which a pattern clears the hurdle by more than rounding."""
    return hurdle * (1 + 1e-7) + 1e-9

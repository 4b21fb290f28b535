"""Diving: fix some of the programme's sheets, solve it again for the rest, and so on down."""

import math
from collections import Counter
from dataclasses import replace
from decimal import Decimal

import numpy as np

from solvers.budget import Budget
from solvers.orders.master import Relaxation
from solvers.sheets.arrays import Floats, Integers
from solvers.sheets.columns import NEARLY, PIVOTS_AT_A_TIME, Columns, above
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, Pattern, limited, made_by, stock_used
from solvers.sheets.pricing import MOVES_PER_PRICING, Pricing

_MIXES_TRIED = 30
_CANDIDATES = 5
_HARMLESS = 0.005  # of a sheet's price
_LONGEST_TAIL = 20  # sheets
_RETRIES = 3


class Dive:
    """One dive. Its choices depend on the budget's seed."""

    def __init__(self, model: Model, columns: Columns, budget: Budget) -> None:
        self._model, self._columns, self._budget = model, columns, budget
        self._master, self._root = columns.master, columns.master.order
        self._rng = np.random.default_rng(budget.seed)

    def fix_sheets(self, below: Decimal) -> Packing | None:
        """All but the last few sheets of a plan that may cost less than `below`."""
        try:
            mix = self._choose_mix(float(below) * (1 - 1e-9))
            return None if mix is None else self._descend(mix)
        finally:
            self._master.restrict(self._root)

    def _choose_mix(self, below: float) -> Integers | None:
        """Whole numbers of each stock that suffice in fractions.

        All stock but one is cut back from what the programme uses, and that one makes up for it.
        """
        model, rng = self._model, self._rng
        root = self._solve(model.demand, model.supply, pricing=False)
        if root is None:
            return None
        usage = self._usage(root)
        for _ in range(_MIXES_TRIED if len(usage) > 1 else 1):
            cuts = rng.exponential(1 + usage.sum() / 100, len(usage)) - 1
            limits = np.clip(np.ceil(usage - cuts - 0.5), 0, model.supply).astype(np.int64)
            free = rng.integers(len(usage))
            limits[free] = model.supply[free]
            solved = self._solve(model.demand, limits, pricing=False)
            if solved is not None:
                mix = np.ceil(self._usage(solved) - NEARLY).astype(np.int64)
                if mix @ model.prices < below:
                    return mix
        return None

    def _descend(self, mix: Integers) -> Packing | None:
        model, columns, rng = self._model, self._columns, self._rng
        solved = self._solve(model.demand, mix, pricing=True)
        if solved is None:
            return None
        # Holding a few sheets back leaves the rest more ways to come out even.
        whole = np.floor(solved.amounts + NEARLY) - (rng.random(len(solved.amounts)) < 0.15)
        amounts = zip(self._master.columns, whole.astype(np.int64).tolist(), strict=False)
        fixed = columns.without_surplus((column, count) for column, count in amounts if count > 0)
        tail, solved = rng.integers(3, 8), self._solve_after(fixed, mix)
        while solved is not None and solved.amounts.sum() > tail:
            step = self._best_step(fixed, mix, solved)
            if step is None:  # annealing may yet manage what the patterns cannot
                return fixed if solved.amounts.sum() <= _LONGEST_TAIL else None
            fixed, solved = step
        return None if solved is None else fixed

    def _best_step(
        self, fixed: Packing, mix: Integers, solved: Relaxation
    ) -> tuple[Packing, Relaxation] | None:
        """Of the patterns that the programme uses most, fix the one that raises its cost least."""
        model, steps = self._model, []
        odds = np.minimum(solved.amounts, 1.2) * self._rng.uniform(0.6, 1, len(solved.amounts))
        for chosen in np.argsort(-odds)[: min(_CANDIDATES, int((odds > NEARLY).sum()))]:
            column = self._master.columns[chosen]
            count = max(1, math.floor(solved.amounts[chosen] + NEARLY))
            more = fixed + Counter({self._columns.patterns[column]: count})
            if after := self._solve_after(more, mix):
                rise = after.cost + count * model.prices[column.stock] - solved.cost
                steps.append((rise, more, after))
                if rise <= _HARMLESS * model.prices[column.stock]:
                    break
        return min(steps, key=lambda step: step[0])[1:] if steps else None

    def _solve_after(self, fixed: Packing, mix: Integers) -> Relaxation | None:
        left = self._model.demand - made_by(self._model, fixed)
        spare = mix - stock_used(self._model, fixed)
        if min(left.min(), spare.min()) < 0:
            return None
        return self._solve(left, spare, pricing=True)

    def _solve(self, left: Integers, spare: Integers, *, pricing: bool) -> Relaxation | None:
        """The programme for these items and this stock, or None if they do not all fit."""
        self._master.restrict(replace(self._root, demand=left, limit=spare))
        while not self._budget.over:
            self._budget.spend(MOVES_PER_PRICING)
            solved = self._master.solve(PIVOTS_AT_A_TIME)
            if solved is None:
                continue
            frames = range(len(self._model.frames)) if pricing else ()
            found = (self._pattern_within(index, left, solved) for index in frames)
            if not self._columns.add(pattern for pattern in found if pattern):
                paid = float(self._usage(solved) @ self._model.prices)
                return solved if solved.cost <= above(paid) else None
        return None

    def _usage(self, solved: Relaxation) -> Floats:
        stock = [column.stock for column in self._master.columns[: len(solved.amounts)]]
        return np.bincount(stock, solved.amounts, len(self._model.stock)).astype(np.float64)

    def _pattern_within(self, index: int, left: Integers, solved: Relaxation) -> Pattern | None:
        """Pricing knows no quantities, so an item that it overuses is made less tempting."""
        model, frame, worth = self._model, self._model.frames[index], solved.worth * (left > 0)
        hurdle = above(solved.hurdle[frame.stock])
        for _ in range(_RETRIES):
            pricing = Pricing(model, index, worth, self._budget, stages=min(3, frame.depth))
            if pricing.richest <= hurdle:
                break
            whole = pricing.pattern()
            pattern = limited(whole, left)
            if sum(solved.worth[shape // 2] for shape in pattern.shapes()) > hurdle:
                return pattern
            for item, count in whole.item_counts().items():
                worth[item] *= min(1.0, left[item] / count) ** 0.25
        return None

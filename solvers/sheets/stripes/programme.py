"""The linear programme: stripes yield items, and sheets yield the heights that stripes need.

A stripe has only a few items, so the programme stays sparse and nearly whole even for a thousand
sizes, where one over whole sheets does neither. Costs are in units of the dearest sheet.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.sheets.arrays import Floats, Integers, Records
from solvers.sheets.model import Model
from solvers.sheets.stripes.descent import descend
from solvers.sheets.stripes.ladder import Ladder
from solvers.sheets.stripes.lines import fill_table, richest_lines
from solvers.sheets.stripes.pool import admit, prune
from solvers.sheets.stripes.records import COLUMN

# The descent's step, as a share of an item's mean worth. Heights and stock take softer ones.
_STEP, _HEIGHT_STEP, _STOCK_STEP = 0.04, 0.012, 0.01
_IDLE, _NEAR = 2.0, 0.2  # reduced costs, in steps: to be dropped, and to be visited at every sweep
_MOST_SOLVES = 20  # in a row
_BALANCE, _BALANCE_PER_SHEET = 0.3, 0.02  # the imbalance, in sheets, at which amounts are trusted
_COARSEST = 3.0
_LEEWAY = 1.0  # a sheet off every hurdle, so that at first each piece leads a line
_PLENTY = 2**40
_COLUMNS_PER_ROW = 40
_VISITS_PER_MOVE = 800  # of a column, for a budget of iterations


class Effort(NamedTuple):
    cells: int  # in the knapsack that guides the search for lines
    sweeps: int  # of the descent between pricings; a multiple of ten
    steps: int  # in the search for one line


class Programme:
    def __init__(
        self,
        model: Model,
        frames: Sequence[int],
        demand: Integers,
        supply: Integers,
        *,
        worth: Floats | None = None,
        effort: Effort,
        seed: int,
        relaxed: bool = False,
    ) -> None:
        """`worth` is a first guess, by item. A `relaxed` stripe may repeat an item at will."""
        self._effort, self._relaxed = effort, relaxed
        self.model, self.items = model, np.flatnonzero(demand)
        self._rng = np.random.default_rng(seed)
        items, stock = len(self.items), len(model.stock)
        self.ladders: list[Ladder] = []
        rows = self.first_height = items + stock
        for index in frames:
            self.ladders.append(Ladder(model, index, self.items, rows, relaxed=relaxed))
            rows += len(self.ladders[-1].rows)
        self.wanted = np.zeros(rows)
        self.wanted[:items], self.wanted[items : items + stock] = demand[self.items], -supply
        self.left = np.full(rows, _PLENTY)  # what a column may yield of each row
        if not relaxed:
            self.left[:items] = demand[self.items]
        self._unit = max(float(model.prices[ladder.frame.stock]) for ladder in self.ladders)
        self._rate = self._marginal_rate()
        self._worth = self._worth_by_area()
        self._mean = float(self._worth[:items].mean())
        self._stiffness = np.sqrt(self._mean * self._worth)
        self._stiffness[:items] *= _STEP
        self._stiffness[items : items + stock] = _STOCK_STEP * self._mean
        self._stiffness[items + stock :] *= _HEIGHT_STEP
        if worth is not None:
            self._worth[:items] = worth[self.items] / self._unit
        self._keys = self._rng.integers(1, 2**56, size=rows)
        self._pool, self._count = np.zeros(_COLUMNS_PER_ROW * rows, COLUMN), 0
        self._table = np.zeros((0, self._effort.cells + 1), np.float32)
        self.cost = 0.0  # as last estimated
        for ladder in self.ladders:
            self._admit(ladder.lone_columns())

    @property
    def columns(self) -> Records:
        return self._pool[: self._count]

    @property
    def worth(self) -> Floats:
        """What one more of each of the model's items would cost. Those it lacks go by area."""
        worth = self.model.areas * (self._rate * self._unit)
        worth[self.items] = self._worth[: len(self.items)] * self._unit
        return worth

    @property
    def hurdles(self) -> Floats:
        """By stock, its price and what one more sheet of it would save."""
        return self.model.prices + self._worth[len(self.items) : self.first_height] * self._unit

    def converge(self, budget: Budget, rounds: int) -> None:
        """Price and solve in turn, ever more finely."""
        self._price(self._worth - _LEEWAY, _COARSEST)
        for turn in range(rounds):
            progress = max(turn / rounds, budget.used)
            self.improve(budget, coarseness=_COARSEST ** (1 - progress))
            if budget.over:
                break
        self.settle(budget)

    def improve(self, budget: Budget, coarseness: float = 1.0) -> None:
        self._solve(budget, coarseness)
        self._price(self._worth, coarseness)

    def settle(self, budget: Budget) -> None:
        """Solve until the amounts can be trusted, even if the time is up."""
        for _ in range(_MOST_SOLVES):
            imbalance, sheets = self._solve(budget, 1.0), self.cost / self._unit
            if imbalance <= _BALANCE + _BALANCE_PER_SHEET * sheets or budget.stopped:
                break

    def _solve(self, budget: Budget, coarseness: float) -> float:
        """Returns the imbalance that is left."""
        wanted, sweeps = self.wanted[: len(self.items)], self._effort.sweeps
        scale = coarseness / max(1.0, wanted.sum() / max(1, np.count_nonzero(wanted)))
        step = _STEP * self._mean * coarseness
        self._count = prune(self._pool, self._count, self.left, _IDLE * step)
        cost, imbalance = descend(
            self.columns, self.wanted, self._worth, self._stiffness, scale, _NEAR * step, sweeps
        )
        budget.spend(1 + self._count * sweeps // _VISITS_PER_MOVE)
        self.cost = cost * self._unit
        return imbalance

    def _price(self, hurdles: Floats, coarseness: float) -> None:
        steps = int(self._effort.steps / coarseness**2)
        for ladder in self.ladders:
            frame, price = ladder.frame, self.model.prices[ladder.frame.stock] / self._unit
            stacks = ladder.stacks(self._worth, self.left, self._rng)
            self._admit(self._lines(stacks, frame.span, hurdles, steps, repeats=self._relaxed))
            rungs = ladder.rungs(self._worth, len(self.items) + frame.stock)
            sheets = self._lines(rungs, frame.height, hurdles + price, steps, repeats=True)
            sheets["cost"] = price
            self._admit(sheets)

    def _lines(
        self, pieces: Records, room: int, hurdles: Floats, steps: int, *, repeats: bool
    ) -> Records:
        if len(self._table) <= len(pieces):
            self._table = np.empty((2 * len(pieces) + 1, self._effort.cells + 1), np.float32)
        fill_table(pieces, room, repeats, self._table)
        return richest_lines(pieces, room, repeats, self._table, self.left, hurdles, steps)

    def _admit(self, lines: Records) -> None:
        order = np.argsort(lines["reduced_cost"], kind="stable")
        self._count = admit(self._pool, self._count, lines, order, self._keys, self._stiffness)

    def _marginal_rate(self) -> float:
        """The price of area in the dearest stock that the items need."""
        model, items = self.model, len(self.items)
        stock = np.unique([ladder.frame.stock for ladder in self.ladders])
        rates = model.prices / self._unit / model.stock_areas
        stock = stock[np.argsort(rates[stock])]
        covered = np.cumsum(model.stock_areas[stock] * -self.wanted[items + stock])
        reached = np.searchsorted(covered[:-1], model.areas[self.items] @ self.wanted[:items])
        return float(rates[stock[reached]])

    def _worth_by_area(self) -> Floats:
        model, worth, items = self.model, np.zeros(len(self.wanted)), len(self.items)
        worth[:items] = self._rate * model.areas[self.items]
        for ladder in self.ladders:
            stock = ladder.frame.stock
            saving = self._rate * model.stock_areas[stock] - model.prices[stock] / self._unit
            worth[items + stock] = max(0.0, saving)
            worth[ladder.rows] = self._rate * ladder.frame.span * ladder.heights
        return worth

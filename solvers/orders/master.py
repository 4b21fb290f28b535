"""Choosing among cutting patterns with HiGHS: in fractions for a bound, or whole for a plan.

A pattern is a `Column`: a stock, and how many of each item it yields. What an item is, and how
better patterns are found, is the caller's business.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from solvers.budget import Budget

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

_STATUS = highspy.HighsModelStatus
_DUAL, _PRIMAL = 1, 4  # HiGHS's simplex strategies
_NO_LIMIT = 1e9


class Column(NamedTuple):
    stock: int
    items: tuple[int, ...]  # distinct
    counts: tuple[int, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Order:
    """Minimise the price of the stock used, plus a penalty for each item that is not cut."""

    demand: Ints  # by item
    penalty: Floats
    price: Floats  # by stock
    limit: Ints  # any number above the whole demand is no limit
    exact: bool = False  # no surplus, for when leaving an item out can spoil a pattern


@dataclass(frozen=True, slots=True)
class Relaxation:
    cost: float
    amounts: Floats  # by column
    worth: Floats  # the dual value of each item
    hurdle: Floats  # by stock: a pattern lowers the cost if its items are worth more than this


@dataclass(frozen=True, slots=True)
class Proof:
    """A plan costs at least `bound`, plus what each pattern's worth falls short of its hurdle."""

    bound: float
    worth: Floats
    hurdle: Floats


def prove(order: Order, worth: Floats, richest: Floats) -> Proof:
    """The Lagrangian bound, given that no pattern on a stock is worth more than `richest`.

    It holds for any `worth` up to the penalties, so no error in the LP can make it false.
    """
    count = np.minimum(order.limit, order.demand.sum())
    paying = richest > order.price
    scales = np.append(order.price[paying] / richest[paying], 1.0)
    hurdles = np.maximum(order.price, scales[:, None] * richest)
    bounds = scales * (worth @ order.demand) - (hurdles - order.price) @ count
    best = int(bounds.argmax())
    return Proof(float(bounds[best]), worth * scales[best], hurdles[best])


class Master:
    """The linear programme over the patterns so far. Each solve starts from the last basis."""

    def __init__(self, order: Order) -> None:
        self.order = order
        self.columns: list[Column] = []
        self.pivots = 0  # in the last solve
        self._known: set[Column] = set()
        self._scale = float(order.price.max() or order.penalty.max() or 1)
        self._entries = np.zeros((3, 0), np.int64)  # column, item, count
        self._open = np.zeros(0, np.bool_)
        self._highs = highspy.Highs()
        self._set(output_flag=False, threads=1, presolve="off", simplex_scale_strategy=0)
        items, (low, high) = len(order.demand), self._row_bounds()
        self._highs.addRows(len(low), low, high, 0, [], [], [])
        each, none = np.arange(items, dtype=np.int32), np.zeros(items)
        penalties = order.penalty / self._scale
        self._highs.addCols(items, penalties, none, none + np.inf, items, each, each, none + 1)

    def add(self, columns: Iterable[Column]) -> int:
        """Add those that are new, and say how many that is."""
        fresh = [column for column in dict.fromkeys(columns) if column not in self._known]
        if not fresh:
            return 0
        items, first = len(self.order.demand), len(self.columns)
        lengths = np.array([len(column.items) + 1 for column in fresh])
        rows = np.array([r for c in fresh for r in (*c.items, items + c.stock)], np.int32)
        counts = np.array([n for c in fresh for n in (*c.counts, 1)], np.float64)
        prices = self.order.price[[column.stock for column in fresh]] / self._scale
        starts, none = (lengths.cumsum() - lengths).astype(np.int32), np.zeros(len(fresh))
        self._highs.addCols(
            len(fresh), prices, none, none + np.inf, len(rows), starts, rows, counts
        )
        owners = np.repeat(np.arange(first, first + len(fresh)), lengths)
        entries = np.stack((owners, rows, counts.astype(np.int64)))[:, rows < items]
        self._entries = np.concatenate((self._entries, entries), axis=1)
        self._open = np.append(self._open, np.ones(len(fresh), np.bool_))
        self.columns += fresh
        self._known.update(fresh)
        self._set(simplex_strategy=_PRIMAL)
        return len(fresh)

    def restrict(self, order: Order) -> None:
        """Change the demand and the limits. A pattern with too many of an item is set aside."""
        self.order = order
        low, high = self._row_bounds()
        self._highs.changeRowsBounds(len(low), np.arange(len(low), dtype=np.int32), low, high)
        owner, item, count = self._entries
        usable = np.ones_like(self._open)
        usable[owner[count > order.demand[item]]] = False
        changed = np.flatnonzero(usable != self._open)
        numbers = (changed + len(order.demand)).astype(np.int32)
        most = np.where(usable[changed], np.inf, 0.0)
        self._highs.changeColsBounds(len(changed), numbers, np.zeros(len(changed)), most)
        self._open = usable
        self._set(simplex_strategy=_DUAL)

    def confine(self, low: Floats, high: Floats, cutoff: float) -> None:
        """Limit the amount of every column, and give up on any cost above `cutoff`."""
        first = len(self.order.demand)
        numbers = np.arange(first, first + len(low), dtype=np.int32)
        self._highs.changeColsBounds(len(low), numbers, low, high)
        self._set(simplex_strategy=_DUAL, objective_bound=cutoff / self._scale)

    @property
    def hopeless(self) -> bool:
        """Whether the last solve showed that nothing is within what `confine` allows."""
        return self._highs.getModelStatus() in (_STATUS.kInfeasible, _STATUS.kObjectiveBound)

    @property
    def work(self) -> int:
        """What the last solve took, in units of about 20 microseconds, without asking a clock."""
        size = 1 + len(self.order.demand) / 100 + len(self.columns) / 2000
        return int(size * (10 + self.pivots))

    def solve(self, most_pivots: int = 300) -> Relaxation | None:
        """The optimum, or None if it is not reached yet: call again to go on, unless `hopeless`."""
        self._set(simplex_iteration_limit=most_pivots)
        self._highs.run()
        self.pivots = int(self._highs.getInfoValue("simplex_iteration_count")[1])
        status = self._highs.getModelStatus()
        if status != _STATUS.kOptimal:
            if status != _STATUS.kIterationLimit and not self.hopeless:
                self._highs.clearSolver()  # numerical trouble: begin again from no basis
            return None
        solution, order, items = self._highs.getSolution(), self.order, len(self.order.demand)
        duals = np.array(solution.row_dual) * self._scale
        return Relaxation(
            self._highs.getObjectiveValue() * self._scale,
            np.array(solution.col_value[items:]),
            np.clip(duals[:items], -np.inf if order.exact else 0, order.penalty),
            order.price - np.minimum(duals[items:], 0),
        )

    def reduced_costs(self) -> Floats:
        """What one more of each column would add to the last optimum, at least."""
        return np.array(self._highs.getSolution().col_dual[len(self.order.demand) :]) * self._scale

    def shortfalls(self, worth: Floats, hurdle: Floats) -> Floats:
        """By how much each column's worth falls short of its hurdle."""
        owner, item, count = self._entries
        yields = np.bincount(owner, worth[item] * count, len(self.columns))
        return np.asarray(hurdle[[column.stock for column in self.columns]] - yields, np.float64)

    def solve_whole(
        self, below: float, most_nodes: int, budget: Budget
    ) -> tuple[Sequence[tuple[Column, int]], bool]:
        """Whole amounts that cost less than `below`, or none, and whether the search was complete.

        It runs until the budget is over at the latest, and spoils this master for any other use.
        """
        highs, total = self._highs, len(self.order.demand) + len(self.columns)
        whole = np.full(total, highspy.HighsVarType.kInteger.value, np.uint8)
        highs.changeColsIntegrality(total, np.arange(total, dtype=np.int32), whole)
        self._set(
            presolve="on",
            simplex_strategy=_DUAL,
            simplex_iteration_limit=2**31 - 1,
            objective_bound=below / self._scale,
            mip_rel_gap=0.0,
            mip_abs_gap=0.0,
            mip_max_nodes=most_nodes,
            time_limit=np.inf if budget.seconds_left is None else budget.seconds_left,
            # These solve smaller problems of their own, during which HiGHS hears no interrupt.
            mip_heuristic_run_rins=False,
            mip_heuristic_run_rens=False,
            mip_heuristic_run_root_reduced_cost=False,
            mip_heuristic_run_feasibility_jump=False,
            mip_detect_symmetry=False,
        )
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(budget.over))
        highs.run()
        info = highs.getInfo()
        self.pivots = int(info.simplex_iteration_count)
        complete = highs.getModelStatus() in (_STATUS.kOptimal, _STATUS.kInfeasible)
        found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
        if not found or info.objective_function_value * self._scale >= below:
            return (), complete
        amounts = highs.getSolution().col_value[len(self.order.demand) :]
        pairs = zip(self.columns, map(round, amounts), strict=True)
        return [(column, amount) for column, amount in pairs if amount], complete

    def _row_bounds(self) -> tuple[Floats, Floats]:
        demand, limit = self.order.demand.astype(np.float64), self.order.limit
        low = np.append(demand, np.full(len(limit), -np.inf))
        most = demand if self.order.exact else demand + np.inf
        return low, np.append(most, np.where(limit < _NO_LIMIT, limit, np.inf))

    def _set(self, **options: Any) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

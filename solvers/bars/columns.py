"""Column generation: the cheapest mix of bars if they could be cut in fractions."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.bars.joints import Floats
from solvers.bars.model import Model
from solvers.bars.packing import Bar
from solvers.bars.patterns import Pricer, can_price_joints, most_parts, without_joints
from solvers.bars.workers import Work
from solvers.orders.master import Column, Master, Order, Proof, Relaxation, prove

_MOST_KINDS = 700
_MOST_STOCKS = 400
_MOST_ON_A_BAR = 3000
_COLUMNS_PER_ROW = 12  # beyond this many, the dearest half goes
_SMOOTHING = 0.5
_TOLERANCE = 1e-9
_NEAR_BOUND = 0.3  # of the dearest stock's price
_STALLED_ROUNDS, _STALLED_GAIN = 3, 0.05  # of the way to the bound, or to the cutoff if nearer


class Solved(NamedTuple):
    relaxation: Relaxation
    proof: Proof

    @property
    def is_tight(self) -> bool:
        return self.relaxation.cost <= self.proof.bound * (1 + 100 * _TOLERANCE)


def is_small_enough(model: Model, order: Order) -> bool:
    if len(order.demand) > _MOST_KINDS or len(order.price) > _MOST_STOCKS:
        return False
    return most_parts(model.size, order.demand, model.supply.room.max()) <= _MOST_ON_A_BAR


class Columns:
    """If `true` is false, the joints were too many to price and the bars serve only a bound."""

    def __init__(self, model: Model, order: Order, seeds: Iterable[Bar]) -> None:
        table, room = model.whole, model.supply.room
        joints = table and not model.plain and can_price_joints(table, order.demand, room.max())
        self.model, self.true = model, model.plain or bool(joints)
        self.pricer = Pricer(
            table if table and joints else without_joints(model.size), order.demand, room
        )
        self.bars: dict[Column, Bar] = {}
        self.master = Master(order)
        self.add(seeds)

    def add(self, bars: Iterable[Bar]) -> int:
        fresh = {column_of(bar): bar for bar in bars}
        self.bars.update(fresh)
        return self.master.add(fresh)

    def converge(
        self,
        order: Order,
        cutoff: float = np.inf,
        enough: float = -np.inf,
        on_bound: Callable[[float], None] | None = None,
        *,
        patient: bool = False,
    ) -> Work[Solved]:
        """Solve for this order. Stops once the bound is at `cutoff`, or the cost down to `enough`.

        Bars are priced partway between the LP's duals and the best so far, which steadies them.
        With `on_bound` to hear each bound, pricing ends with a thorough search, to tighten it.
        The last thousandth of the cost can take nine tenths of the time. So below `cutoff` it also
        stops once it stalls, unless `patient`.
        """
        self.master.restrict(order)
        best = Proof(0.0, np.zeros(len(order.demand)), order.price)
        costs: list[float] = []
        while True:
            while (relaxation := self.master.solve()) is None:
                yield self.master.work
            yield self.master.work
            if relaxation.cost <= max(enough, best.bound * (1 + _TOLERANCE)):
                return Solved(relaxation, best)
            costs.append(relaxation.cost)
            if not patient and _has_stalled(order, costs, best.bound, cutoff):
                return Solved(relaxation, best)
            rounds = [(_SMOOTHING, False)] if best.bound > 0 else []
            rounds += [(0.0, False), (0.0, True)] if on_bound else [(0.0, False)]
            for smoothing, thorough in rounds:
                if thorough and Solved(relaxation, best).is_tight:
                    continue
                worth = relaxation.worth + smoothing * (best.worth - relaxation.worth)
                hurdle = relaxation.hurdle + smoothing * (best.hurdle - relaxation.hurdle)
                hurdle = np.where(order.limit > 0, hurdle * (1 + _TOLERANCE), np.inf)
                priced = self.pricer.best(worth, order.demand, hurdle, thorough=thorough)
                yield priced.work + len(priced.bars) // 2
                best = max(best, prove(order, worth, priced.richest), key=lambda p: p.bound)
                if on_bound:
                    on_bound(best.bound)
                if best.bound >= cutoff:
                    return Solved(relaxation, best)
                if self.add(bar for bar in priced.bars if _gain(bar, relaxation) > 0):
                    break
            else:
                return Solved(relaxation, best)

    def prune(self, worth: Floats, hurdle: Floats) -> None:
        """Start a smaller master if this one has grown slow."""
        master = self.master
        most = _COLUMNS_PER_ROW * len(worth) + 500
        if len(master.columns) > most:
            kept = np.argsort(master.shortfalls(worth, hurdle), kind="stable")[: most // 2]
            bars = [self.bars[master.columns[index]] for index in kept]
            self.bars, self.master = {}, Master(master.order)
            self.add(bars)


def column_of(bar: Bar) -> Column:
    counts = Counter(bar.kinds)
    return Column(bar.stock, tuple(counts), tuple(counts.values()))


def after(order: Order, bars: Iterable[tuple[Bar, int]]) -> Order:
    """What is left of the order once these bars are cut."""
    demand, limit = order.demand.copy(), order.limit.copy()
    for bar, times in bars:
        limit[bar.stock] -= times
        for pose in bar.poses:
            demand[pose >> 1] -= times
    return replace(order, demand=demand, limit=limit)


def _has_stalled(order: Order, costs: list[float], bound: float, cutoff: float) -> bool:
    gap = costs[-1] - bound
    if len(costs) <= _STALLED_ROUNDS or gap > _NEAR_BOUND * order.price.max():
        return False
    if len(prices := np.unique(order.price[order.price > 0])) == 1:
        cutoff = min(cutoff, prices[0] * np.ceil(bound / prices[0]))  # never settle for a bar more
    gain = max(0.0, costs[-1 - _STALLED_ROUNDS] - costs[-1])
    return gain < _STALLED_GAIN * min(gap, cutoff - costs[-1])


def _gain(bar: Bar, relaxation: Relaxation) -> float:
    worth = relaxation.worth
    return float(sum(worth[pose >> 1] for pose in bar.poses) - relaxation.hurdle[bar.stock])

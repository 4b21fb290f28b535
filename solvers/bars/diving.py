"""From the LP to whole bars: fix some, solve the rest again, and back off if it costs too much."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from solvers.bars.columns import Columns, Solved, after
from solvers.bars.packing import Bar
from solvers.bars.workers import Work
from solvers.orders.master import Order

Lots = list[tuple[Bar, int]]  # bars, each with how many times it is cut

_WHOLE = 1e-6
_TRIES = 3  # at one depth
_KEEP = (0.3, 0.95)  # the share of the fixed bars that outlives a dead end
_NOISE = 0.3  # added to the LP's amounts, so that dives differ


class Dive:
    def __init__(self, columns: Columns, order: Order, rng: Generator) -> None:
        self._columns, self._order, self._rng = columns, order, rng
        self.fixed: Counter[Bar] = Counter()
        self._choosing_work = 0

    def descend(self, cutoff: float) -> Work[bool]:
        """Fix bars until the order is done for less than `cutoff`, or there is no way on."""
        left = after(self._order, self.fixed.items())
        solved = yield from self._columns.converge(left, cutoff - self._paid())
        while self._paid() + solved.relaxation.cost < cutoff:
            if not left.demand.any() or solved.relaxation.amounts.max(initial=0) < _WHOLE:
                return True
            for lots in self._choices(solved, left, cutoff - self._paid()):
                yield self._choosing_work
                self._choosing_work = 0
                rest, price = after(left, lots), self._price(lots)
                trial = yield from self._columns.converge(
                    rest, cutoff - self._paid() - price, solved.relaxation.cost * (1 + 1e-9) - price
                )
                if self._paid() + price + trial.relaxation.cost < cutoff:
                    self.fixed.update(dict(lots))
                    left, solved = rest, trial
                    break
            else:
                return False
        return False

    def back_off(self) -> None:
        """Free a random share of the fixed bars, but never more than a few copies of one."""
        rng = self._rng
        keep = rng.uniform(*_KEEP) if rng.random() < 0.95 else 0.0
        for bar, times in self.fixed.items():
            self.fixed[bar] -= int(rng.binomial(min(times, 4), 1 - keep)) if keep else times
        self.fixed = +self.fixed

    def _choices(self, solved: Solved, left: Order, funds: float) -> Iterator[Lots]:
        """What to fix next: the LP's whole bars, then single bars that it uses much of."""
        amounts, columns = solved.relaxation.amounts, self._columns
        used = np.flatnonzero(amounts > _WHOLE)
        bars = [columns.bars[columns.master.columns[index]] for index in used]
        whole = (amounts[used] + _WHOLE).astype(np.int64).tolist()
        if lots := fitting(left, [(b, n) for b, n in zip(bars, whole, strict=True) if n]):
            yield lots
        appeal = amounts[used] + _NOISE * self._rng.random(len(used))
        for index in np.argsort(-appeal)[:_TRIES]:
            if lots := fitting(left, [(bars[index], 1)]):
                yield lots

    def _paid(self) -> float:
        return self._price(list(self.fixed.items()))

    def _price(self, lots: Lots) -> float:
        prices = self._order.price.tolist()
        return float(sum(prices[bar.stock] * times for bar, times in lots))


def fitting(order: Order, lots: Lots) -> Lots:
    """As many of these bars, in turn, as the order has parts and stock for."""
    demand, limit, kept = order.demand.tolist(), order.limit.tolist(), []
    for bar, most in lots:
        uses = Counter(bar.kinds)
        times = min(most, limit[bar.stock], *(demand[kind] // n for kind, n in uses.items()))
        if times > 0:
            kept.append((bar, times))
            limit[bar.stock] -= times
            for kind, n in uses.items():
                demand[kind] -= n * times
    return kept

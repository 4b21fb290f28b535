"""Fewer distinct layouts for the same cost, by a dive that prefers bars it can repeat."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from solvers.bars.columns import Columns, Solved, after, is_small_enough
from solvers.bars.diving import Dive, Lots, fitting
from solvers.bars.incumbent import Goal
from solvers.bars.model import UNLIMITED
from solvers.bars.packing import Bar
from solvers.bars.workers import Work, limited
from solvers.orders.master import Order

_DIVES = 40
_RETRIES = 0.5  # the share of dead ends that a dive goes on from
_MOST_KEPT, _BIAS = 0.7, 0.3
_WORK, _WORK_FOR_MANY = 8_000, 36_000  # many is over one layout for every two kinds
_FEWER = 0.8  # each number of repeats that is tried, over the last
_REPEATS_TRIED = 4
_LEAST_REPETITION = 1.8  # parts of a kind, on average


def repeat_layouts(goal: Goal, rng: Generator) -> Work[None]:
    best = goal.incumbent.best
    many = 2 * len(best.bars) > np.count_nonzero(best.placed)
    return limited(_dive_for_repeats(goal, rng), _WORK_FOR_MANY if many else _WORK)


def _dive_for_repeats(goal: Goal, rng: Generator) -> Work[None]:
    """The bar with the longest offcut stays as it is, and so does the mix of stock."""
    incumbent, best = goal.incumbent, goal.incumbent.best
    model, supply = incumbent.model, incumbent.model.supply
    repetitive = best.placed.sum() >= _LEAST_REPETITION * np.count_nonzero(best.placed)
    if len(best.bars) <= 2 or not repetitive or not is_small_enough(model, goal.order):
        return
    kept = max(best.bars, key=lambda b: (supply.price[b.stock] > 0, supply.room[b.stock] - b.load))
    order = after(replace(goal.order, limit=best.used), [(kept, 1)])
    columns = Columns(model, order, best.bars)
    if not columns.true:
        return
    cutoff = goal.cutoff(best) + goal.step - supply.price[kept.stock]
    dive = _RepeatingDive(columns, order, rng)
    fewest = Counter(best.bars) - Counter([kept])
    for _ in range(_DIVES):
        if not (yield from dive.descend(cutoff)):
            if rng.random() < _RETRIES:
                dive.back_off()
                continue
        elif len(dive.fixed) <= len(fewest):
            fewest = dive.fixed
            incumbent.offer([*fewest.items(), (kept, 1)])
            yield 10 + len(fewest)
        dive.fixed = _some_of(fewest, rng)


def _some_of(bars: Counter[Bar], rng: Generator) -> Counter[Bar]:
    """The layouts for the next dive to start from. One that is cut more often is likelier."""
    in_turn = sorted(bars.items(), key=lambda entry: -(entry[1] ** _BIAS) * rng.random())
    return Counter(dict(in_turn[: int(rng.uniform(0, _MOST_KEPT) * len(bars))]))


class _RepeatingDive(Dive):
    def _choices(self, solved: Solved, left: Order, funds: float) -> Iterator[Lots]:
        """For falling numbers of repeats, the best bar that the spare funds can pay for."""
        model, relaxation = self._columns.model, solved.relaxation
        spare = (funds - relaxation.cost) * self._rng.uniform(0.3, 1)
        worth = relaxation.worth + model.size * (1e-7 * (left.price.max() or 1) / model.size.max())
        repeats, tried = min(int(left.demand.max()), round(relaxation.amounts.sum() + 0.5)), 0
        while repeats > 1 and tried < _REPEATS_TRIED:
            hurdle = np.where(left.limit >= repeats, relaxation.hurdle - spare / repeats, np.inf)
            demand = left.demand // repeats
            if worth.clip(0) @ demand > hurdle.min():
                priced = self._columns.pricer.best(worth, demand, hurdle.clip(0))
                self._choosing_work += priced.work
                if priced.bars:
                    tried += 1
                    yield fitting(left, [(priced.bars[0], UNLIMITED)])
            repeats = min(repeats - 1, int(repeats * _FEWER))
        yield from super()._choices(solved, left, funds)

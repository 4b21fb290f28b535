"""Attempts at a better packing: pick some bars, set them a harder target, and anneal.

There are three targets. `cheapen` takes stock away. `drain` empties one bar as far as it goes,
which lengthens the offcut and gathers slack for a later `cheapen`. `squeeze_in` adds a part for
which the stock ran out.
"""

import itertools
from collections import Counter
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from solvers.bars.exchange import anneal, make_rack, tighten
from solvers.bars.incumbent import Goal, Incumbent
from solvers.bars.joints import Floats, Ints
from solvers.bars.model import Model
from solvers.bars.packing import Bar, Packing, make_bar
from solvers.bars.targets import NO_STOCK, Target, cheapen, drain, squeeze_in
from solvers.bars.workers import Work

_MOST_PARTS, _MOST_PARTS_WITH_MANY_FACES = 1600, 300  # in one attempt
_MOST_ON_A_BAR = 200
_MOST_COPIES = 40  # of one layout
_FIRST_EFFORT, _GROWTH, _LAST_EFFORT = 100, 1.4, 12_000  # moves for each part
_HEATS = (0.0002, 0.004)  # at mid-run, as a share of the mean part
_COOLING = 4.0
_DRAIN_WEIGHTS = (0.1, 0.6)
_TIGHTENING_MOVES = 40  # for each part
_STEP = 250  # iterations between yields


class _Bench(NamedTuple):
    """The bars that an attempt works on, and the packing that they came from."""

    packing: Packing
    bars: list[Bar]


class _Loaded:
    """Bars on a rack, with their kinds numbered afresh so that the table stays small."""

    def __init__(
        self, model: Model, rows: list[tuple[int, ...]], cap: Floats, rng: Generator
    ) -> None:
        self._model = model
        self.poses = np.array([pose for row in rows for pose in row], np.int64)
        self._kinds = np.unique(self.poses >> 1)
        self.table = model.table(self._kinds)
        number = {kind: index for index, kind in enumerate(self._kinds.tolist())}
        local = [[2 * number[pose >> 1] + (pose & 1) for pose in row] for row in rows]
        self.rack = make_rack(local, cap, 2 * max(map(len, rows)) + 6, int(rng.integers(2**62)))

    def bars(self, stocks: list[int], rows: Ints, counts: Ints) -> list[Bar]:
        made = []
        for stock, row, count in zip(stocks, rows, counts, strict=True):
            if count and stock != NO_STOCK:
                poses = 2 * self._kinds[row[:count] >> 1] + (row[:count] & 1)
                load = self.table.load(row[:count])
                made.append(make_bar(self._model, stock, poses.tolist(), load))
        return made


def keep_annealing(goal: Goal, rng: Generator) -> Work[None]:
    """Attempts without end, each longer than the last until one succeeds."""
    incumbent, effort = goal.incumbent, float(_FIRST_EFFORT)
    model = incumbent.model
    for attempt in itertools.count():
        bench = _choose(model, incumbent.current, rng, _MOST_PARTS)
        target = None
        if attempt % 4 != 3:
            aim = squeeze_in if goal.short else cheapen
            target = aim(model, bench.packing, bench.bars, rng)
        if target is None and not bench.bars:
            return
        moves = effort if target else min(effort, 10 * _FIRST_EFFORT)
        target = target or drain(model, bench.packing, bench.bars, _between(rng, _DRAIN_WEIGHTS))
        yield from _attempt(incumbent, bench, target, moves, rng)
        gained = incumbent.current.rank.essentials < bench.packing.rank.essentials
        effort = max(_FIRST_EFFORT, effort / _GROWTH) if gained else effort * _GROWTH
        effort = effort if effort < _LAST_EFFORT else _FIRST_EFFORT


def lengthen_offcut(incumbent: Incumbent, rng: Generator) -> Work[None]:
    """A few short drains of the best packing, pressing less hard each time."""
    for weight in (0.6, 0.3, 0.1, 0.03):
        bench = _choose(incumbent.model, incumbent.best, rng, _MOST_PARTS // 8)
        if bench.bars:
            target = drain(incumbent.model, bench.packing, bench.bars, weight)
            yield from _attempt(incumbent, bench, target, 2 * _FIRST_EFFORT, rng)


def tighten_joints(incumbent: Incumbent, rng: Generator) -> Work[None]:
    """Annealing stops once a bar fits. This goes on to share as many cuts as it can."""
    model, bars = incumbent.model, incumbent.best.bars
    layouts = [bar for bar in bars if len(bar.poses) <= _MOST_ON_A_BAR]
    if model.plain or not model.angled or not layouts:
        return
    tightened = {bar: bar for bar in bars}
    batch = max(1, _MOST_PARTS_WITH_MANY_FACES // max(len(bar.poses) for bar in layouts))
    for first in range(0, len(layouts), batch):
        chosen = layouts[first : first + batch]
        loaded = _Loaded(model, [bar.poses for bar in chosen], np.zeros(len(chosen)), rng)
        tighten(loaded.table, loaded.rack, _TIGHTENING_MOVES)
        made = loaded.bars([bar.stock for bar in chosen], loaded.rack.rows, loaded.rack.held)
        tightened.update(
            (old, new) for old, new in zip(chosen, made, strict=True) if new.load < old.load
        )
        yield len(loaded.poses)
    incumbent.offer((tightened[bar], count) for bar, count in bars.items())


def _choose(model: Model, packing: Packing, rng: Generator, most_parts: int) -> _Bench:
    """The paid bar with the most left over, then others, the wasteful ones more likely."""
    layouts = [bar for bar in packing.bars if len(bar.poses) <= _MOST_ON_A_BAR]
    if not layouts:
        return _Bench(packing, [])
    stock = np.array([bar.stock for bar in layouts])
    room, loads = model.supply.room[stock], np.array([bar.load for bar in layouts])
    lengths = np.array([len(bar.poses) for bar in layouts])
    sizes = model.size[np.array([pose for bar in layouts for pose in bar.poses]) >> 1]
    lost = room - np.add.reduceat(sizes, lengths.cumsum() - lengths)
    most_parts = most_parts if model.whole else min(most_parts, _MOST_PARTS_WITH_MANY_FACES)
    counts = np.array([packing.bars[bar] for bar in layouts])
    if counts @ lengths > most_parts:
        counts = np.minimum(counts, _MOST_COPIES)
    copies = np.repeat(np.arange(len(layouts)), counts)
    turn = rng.exponential(size=len(copies)) / (np.maximum(lost, 0) + room / 1000)[copies]
    turn[np.lexsort(((room - loads)[copies], model.supply.price[stock[copies]] > 0))[-1]] = -1
    chosen = copies[np.argsort(turn)]
    enough = max(3, int(np.searchsorted(lengths[chosen].cumsum(), most_parts, side="right")))
    return _Bench(packing, [layouts[index] for index in chosen[:enough]])


def _attempt(
    incumbent: Incumbent, bench: _Bench, target: Target, effort: float, rng: Generator
) -> Work[None]:
    model = incumbent.model
    loaded = _Loaded(model, target.rows, target.cap, rng)
    table, rack, poses = loaded.table, loaded.rack, loaded.poses
    rack.weight[0], rack.best_spill[0] = target.spill_weight, target.spill_below
    per_bar = len(poses) / len(target.rows)
    moves_an_iteration = 20 / (0.2 + 0.06 * per_bar + 0.003 * per_bar**2)
    moves = max(1, min(int(_STEP * moves_an_iteration), int(effort * len(poses) / 8)))
    steps = max(1, round(effort * len(poses) / moves))
    heat = _between(rng, _HEATS) * model.size[poses >> 1].mean()
    yield 20 + (len(poses) + len(bench.packing.bars)) // 10 + table.waste.size // 500
    whole = len(bench.bars) == bench.packing.used.sum()
    for step in range(steps):
        if incumbent.current.rank.essentials < bench.packing.rank.essentials and whole:
            return  # another worker got there first
        finished = anneal(table, rack, moves, heat * _COOLING ** (0.5 - step / steps), 1.0)
        yield 1 + int(moves / moves_an_iteration)
        if finished:
            break
    if rack.best_spill[0] < target.spill_below:
        made = loaded.bars(target.stock, rack.best_rows, rack.best_held)
        _replace(incumbent, bench, made)
        yield 10 + len(poses) // 5 + len(bench.packing.bars) // 2


def _replace(incumbent: Incumbent, bench: _Bench, made: list[Bar]) -> None:
    """Swap the bars in the newest packing that still has them, so that workers' gains add up."""
    taken, newest = Counter(bench.bars), incumbent.current
    still_there = all(newest.bars.get(bar, 0) >= times for bar, times in taken.items())
    bars = Counter((newest if still_there else bench.packing).bars)
    incumbent.offer((bars - taken + Counter(made)).items())


def _between(rng: Generator, limits: tuple[float, float]) -> float:
    """Evenly on a logarithmic scale."""
    return float(np.exp(rng.uniform(*np.log(limits))))

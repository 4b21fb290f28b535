"""The exact method for small jobs: try every way to divide every selection of the parts.

A selection is a number with one digit for each item, so selections add and subtract as numbers.
The saw's limits are left out, so the cost is always a bound, though the plan may break them.
"""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.sheets.arrays import Flags, Floats, Integers
from solvers.sheets.fronts import FIELDS, FIRST, ONE, OTHER, extend_lines, single_blocks
from solvers.sheets.model import Model
from solvers.sheets.patterns import Block, Packing, Pattern, join, leaf, pattern_of

_MOST_PAIRS = 600_000
_MOST_WORK = 12_000_000  # pairs, times the passes over them
_MOST_PARTS = 100
_FRONT = 40  # boxes


class _Level(NamedTuple):
    fronts: Integers
    sizes: Integers


def is_small(model: Model) -> bool:
    wanted: list[int] = model.demand[model.demand > 0].tolist()
    if sum(wanted) > _MOST_PARTS or any(item.group for item in model.items):
        return False
    pairs = math.prod((count + 1) * (count + 2) // 2 for count in wanted)
    passes = sum(_stages(model, frame.cross) for frame in model.frames) + int(model.supply.sum())
    return pairs <= _MOST_PAIRS and pairs * passes <= _MOST_WORK


def best_packing(model: Model, budget: Budget) -> Packing | None:
    """The packing that cuts most value at least cost, or None if it could not be found in time."""
    selections = _Selections(model)
    frames: list[_FrameTable] = []
    for index in range(len(model.frames)):
        frames.append(_FrameTable(model, index, selections))
        if not frames[-1].fill(budget):
            return None
    costs = np.full(selections.count, math.inf)
    costs[0] = 0.0
    rounds: list[tuple[int, Flags, Floats]] = []  # each lets one more sheet of a stock be used
    for stock, supply in enumerate(model.supply.tolist()):
        fits = np.any([table.fits for table in frames if table.frame.stock == stock], axis=0)
        for _ in range(supply):
            cheaper = np.minimum(costs, selections.least_rest(costs, fits) + model.prices[stock])
            if (cheaper == costs).all():
                break
            rounds.append((stock, fits, costs))
            costs = cheaper
    left, packing = selections.most_valuable(costs), Counter[Pattern]()
    for stock, fits, before in reversed(rounds):
        if costs[left] < before[left]:
            sheets = selections.parts_of(left)
            sheet = int(sheets[np.where(fits[sheets], before[left - sheets], math.inf).argmin()])
            table = next(t for t in frames if t.frame.stock == stock and t.fits[sheet])
            packing[table.pattern(sheet)] += 1
            left -= sheet
        costs = before
    return packing


def _stages(model: Model, cross: bool) -> int:
    settings, parts = model.job.settings, int(model.demand.sum())
    if settings.first_cut == ("rip" if cross else "cross"):
        return 1  # the other direction's frame holds all that this one does
    return min(settings.stages or parts + 1, parts + 1)


class _Selections:
    def __init__(self, model: Model) -> None:
        self._model = model
        self.units: dict[int, int] = {}  # the selection of one copy, by item
        wholes = firsts = np.zeros(1, np.int64)
        self.count = 1
        for item in np.flatnonzero(model.demand).tolist():
            whole, first = np.tril_indices(model.demand[item] + 1)
            wholes = np.add.outer(whole * self.count, wholes).ravel()
            firsts = np.add.outer(first * self.count, firsts).ravel()
            self.units[item] = self.count
            self.count *= int(model.demand[item]) + 1
        order = np.argsort(wholes, kind="stable")
        self._wholes, self._firsts = wholes[order], firsts[order]
        self._starts = np.searchsorted(self._wholes, np.arange(self.count + 1))
        proper = (self._firsts > 0) & (2 * self._firsts <= self._wholes)
        self.splits = self._wholes[proper], self._firsts[proper]

    def parts_of(self, whole: int) -> Integers:
        return self._firsts[self._starts[whole] : self._starts[whole + 1]]

    def least_rest(self, costs: Floats, fits: Flags) -> Floats:
        """For each selection, the least cost of what is left after one sheet's worth."""
        rests = np.where(fits[self._firsts], costs[self._wholes - self._firsts], math.inf)
        return np.minimum.reduceat(rests, self._starts[:-1])

    def most_valuable(self, costs: Floats) -> int:
        if costs[-1] < math.inf:
            return self.count - 1
        model = self._model

        def merit(whole: int) -> tuple[object, int, float]:
            counts = {
                i: whole // unit % (model.items[i].count + 1) for i, unit in self.units.items()
            }
            value = sum(model.items[item].value * count for item, count in counts.items())
            return value, sum(counts.values()), -costs[whole]

        return int(max(np.flatnonzero(costs < math.inf).tolist(), key=merit))


class _FrameTable:
    """Which selections fit one frame, and how."""

    def __init__(self, model: Model, index: int, selections: _Selections) -> None:
        self._model, self._index, self._selections = model, index, selections
        self.frame = model.frames[index]
        self._stages = _stages(model, self.frame.cross)
        self._exact = model.job.settings.exact
        self._levels: dict[int, _Level] = {}
        self.fits = np.zeros(selections.count, np.bool_)

    def fill(self, budget: Budget) -> bool:
        frame = self.frame
        fronts, sizes = self._shapes()
        for depth in range(self._stages, 0, -1):
            room = frame.height if depth % 2 else frame.span
            pinned = self._exact and depth == self._stages
            if budget.over or not extend_lines(
                fronts, sizes, *self._selections.splits, room, pinned
            ):
                return False
            self._levels[depth] = _Level(fronts[:, : sizes.max()].copy(), sizes)
            fronts, sizes = single_blocks(fronts), sizes.copy()
        self.fits = self._levels[1].sizes > 0
        return True

    def pattern(self, selection: int) -> Pattern:
        return pattern_of(self._index, self._blocks(1, selection, 0))

    def _shapes(self) -> _Level:
        """The fronts of the last stage, holding each shape alone."""
        model, frame, count = self._model, self.frame, self._selections.count
        level = _Level(np.zeros((count, _FRONT, FIELDS), np.int64), np.zeros(count, np.int64))
        usable = model.with_the_grain(frame.cross) & (model.up <= frame.height)
        stripe_only = self._stages == 1 and self._exact
        usable &= model.along == frame.span if stripe_only else model.along <= frame.span
        for item, unit in self._selections.units.items():
            for shape in (2 * item, 2 * item + 1):
                if usable[shape]:
                    block = leaf(model, shape, self._stages)
                    level.fronts[unit, level.sizes[unit]] = block.used, block.thick, 0, shape, 0
                    level.sizes[unit] += 1
        return level

    def _blocks(self, depth: int, selection: int, place: int) -> Iterator[Block]:
        entry = self._levels[depth].fronts[selection, place].tolist()
        if entry[FIRST]:
            yield from self._blocks(depth, entry[FIRST], entry[ONE])
            yield from self._blocks(depth, selection - entry[FIRST], entry[OTHER])
        elif depth == self._stages:
            yield leaf(self._model, entry[ONE], depth)
        else:
            yield join(self._blocks(depth + 1, selection, entry[ONE]))

"""The table that orders the candidates of a fan: Bhadury and Chandrasekaran's recurrence.

Two cuts split what is left into independent sectors. The cost of a sector is the least, over the
next cut in it, of that cut's length and the two smaller sectors. A cut's length is a back half,
which depends only on the cut before it in angle, and a front half, which depends only on the cut
after it, so the inner loop is a min-plus product of two contiguous rows.

Lengths are 32-bit integers, which vectorise, add exactly, and can be rounded down for a bound.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.budget import Budget
from solvers.kernels import kernel
from solvers.polygons.fans import Fan, Numbers, least_run

Units = NDArray[np.int32]

_FULL = 2**29  # the ceiling, in units. Entries stop here, so that a sum of three cannot overflow
_SUMS_A_SLICE = 10**8


class _Sectors(NamedTuple):
    """Indexed by `[i, span]`, for the sector from candidate `i` to candidate `i + span`."""

    edges_before: NDArray[np.int64]  # by candidate, counted over two turns
    front_half: Units  # of i, when it stops at i + span
    back_half: Units  # of i + span, when it stops at i; with its length along the part
    cost: Units
    left: Units  # cost + back_half: the sector's share when its last cut is the new one
    right: Units  # cost + front_half, stored at [i + span, count - span] to run the same way


class _Rests(NamedTuple):
    """The least cost of all of a sequence but one sector's `left` or `right`, laid out alike."""

    left: Units
    right: Units
    through: Units  # by candidate
    chosen: NDArray[np.bool_]


@dataclass(frozen=True, slots=True)
class Table:
    """A filled table. Lengths at or above its ceiling come out as the ceiling."""

    sectors: _Sectors
    whole: Units  # each candidate's length as the first cut
    unit: float

    @staticmethod
    def of(fan: Fan, ceiling: float, budget: Budget, *, relaxed: bool) -> "Table | None":
        """None if the budget ends first. A `relaxed` table never overstates a length."""
        count, unit = len(fan.low), ceiling / _FULL
        edges_before = np.append(0, np.tile(fan.along > 0, 2).cumsum())
        sectors = _Sectors(edges_before, *np.empty((5, count, count + 1), np.int32))
        _tabulate_halves(fan, sectors, unit, relaxed)
        for first, end in _slices(count):
            if first > 1 and budget.over:
                return None
            _fill(sectors, first, end)
        whole = (fan.back_reach + fan.along + fan.front_reach) / unit + (0 if relaxed else 2)
        return Table(sectors, np.minimum(whole, _FULL).astype(np.int32), unit)

    @property
    def length(self) -> float:
        return min(_FULL, int(self._totals.min())) * self.unit

    @property
    def is_full(self) -> bool:
        return bool(self._totals.min() >= _FULL)

    @property
    def _totals(self) -> Units:
        return self.whole + self.sectors.cost[:, -1]

    def sequence(self) -> list[int]:
        """The candidates of the shortest sequence, in cutting order."""
        return list(_trace(self.sectors, int(self._totals.argmin())).tolist())

    def through(self, keen: float, budget: Budget) -> tuple[Numbers, NDArray[np.bool_]] | None:
        """For each candidate, the shortest sequence that uses it, and whether it is ever chosen.

        It is chosen if it is the best next cut somewhere in a sequence no longer than `keen`.
        """
        count = len(self.whole)
        rests = _Rests(
            left=np.full_like(self.sectors.cost, _FULL),
            right=np.full_like(self.sectors.cost, _FULL),
            through=np.full_like(self.whole, _FULL),
            chosen=np.zeros(count, np.bool_),
        )
        for first, end in reversed(_slices(count)):
            if end <= count and budget.over:
                return None
            _fill_rests(self.sectors, rests, self.whole, math.ceil(keen / self.unit), first, end)
        return rests.through.astype(float) * self.unit, rests.chosen


def _slices(count: int) -> list[tuple[int, int]]:
    """Ranges of spans, each little enough work that a stop is noticed soon."""
    limits = [1]
    while limits[-1] <= count:
        limits.append(min(count, math.isqrt(limits[-1] ** 2 + 2 * _SUMS_A_SLICE // count)) + 1)
    return list(pairwise(limits))


@kernel
def _tabulate_halves(fan: Fan, sectors: _Sectors, unit: float, relaxed: bool) -> None:
    count = len(fan.low)
    cos_low, sin_low = np.cos(fan.low), np.sin(fan.low)
    cos_high, sin_high = np.cos(fan.high), np.sin(fan.high)
    # Rounding real cuts up makes the table prefer fewer cuts among sequences of one length.
    extra = 0.0 if relaxed else 1.0
    for i in range(count):
        for span in range(1, count):
            j = (i + span) % count
            turn = fan.low[j] - fan.high[i] + (2 * math.pi if j < i else 0.0)
            front, back = fan.front_reach[i], fan.back_reach[j]
            if turn < math.pi:
                # Each half is shortest when the other cut is at its nearer limit.
                dx, dy = fan.back[j, 0] - fan.front[i, 0], fan.back[j, 1] - fan.front[i, 1]
                near = sin_low[j] * cos_high[i] - cos_low[j] * sin_high[i]
                far = sin_low[j] * cos_low[i] - cos_low[j] * sin_low[i]
                steepest = _largest_sine(turn, fan.high[i] - fan.low[i], near, far)
                to_front = least_run(dx, dy, cos_low[j], sin_low[j], steepest)
                far = sin_high[j] * cos_high[i] - cos_high[j] * sin_high[i]
                steepest = _largest_sine(turn, fan.high[j] - fan.low[j], near, far)
                to_back = least_run(-dx, -dy, cos_high[i], sin_high[i], steepest)
                # A notch in the blank can end one cut before the other crosses its line.
                if relaxed or (to_front <= front + unit and to_back <= back + unit):
                    front, back = min(front, to_front), min(back, to_back)
            sectors.front_half[i, span] = min(front / unit + extra, _FULL)
            sectors.back_half[i, span] = min((back + fan.along[j]) / unit + extra, _FULL)


@kernel
def _largest_sine(start: float, width: float, sine_at_start: float, sine_at_end: float) -> float:
    return 1.0 if start <= math.pi / 2 <= start + width else max(sine_at_start, sine_at_end)


@kernel
def _has_edge(sectors: _Sectors, i: int, span: int) -> bool:
    return bool(sectors.edges_before[i + span] > sectors.edges_before[i + 1])


@kernel
def _least_sum(left: Units, right: Units) -> np.int32:
    least = np.int32(_FULL)
    for k in range(len(left)):
        least = min(least, np.int32(left[k] + right[k]))
    return least


@kernel
def _fill(sectors: _Sectors, first_span: int, end_span: int) -> None:
    count = len(sectors.cost)
    for span in range(first_span, end_span):
        for i in range(count):
            j, cost = (i + span) % count, np.int32(0)
            if _has_edge(sectors, i, span):
                cost = _least_sum(sectors.left[i, 1:span], sectors.right[j, count - span + 1 :])
            sectors.cost[i, span] = cost
            if span < count:
                sectors.left[i, span] = min(cost + sectors.back_half[i, span], _FULL)
                sectors.right[j, count - span] = min(cost + sectors.front_half[i, span], _FULL)


@kernel
def _next_cut(sectors: _Sectors, i: int, span: int) -> int:
    """How far into a sector its best next cut is.

    Tangents can have no length where the part touches the blank. To keep a sequence from running
    through all of them, a tie goes to an edge, or else to the candidate nearest the middle.
    """
    count = len(sectors.cost)
    left, right = sectors.left[i], sectors.right[(i + span) % count, count - span :]
    first = last = 0
    for step in range(1, span):
        if left[step] + right[step] <= sectors.cost[i, span]:
            if sectors.edges_before[i + step + 1] > sectors.edges_before[i + step]:
                return step
            first, last = first or step, step
    middle = (first + last) // 2
    while middle < last and left[middle] + right[middle] > sectors.cost[i, span]:
        middle += 1
    return max(1, middle)


@kernel
def _trace(sectors: _Sectors, first: int) -> NDArray[np.int64]:
    count = len(sectors.cost)
    order = np.empty(count, np.int64)
    order[0], size = first, 1
    waiting = [(first, count)]
    while waiting:
        i, span = waiting.pop()
        if _has_edge(sectors, i, span):
            step = _next_cut(sectors, i, span)
            order[size], size = (i + step) % count, size + 1
            waiting.append(((i + step) % count, span - step))
            waiting.append((i, step))
    return order[:size]


@kernel
def _lower_to_sums(least: Units, row: Units, added: np.int64) -> None:
    for k in range(len(least)):
        least[k] = min(least[k], np.int32(row[k] + added))


@kernel
def _fill_rests(
    sectors: _Sectors, rests: _Rests, whole: Units, keen: int, first_span: int, end_span: int
) -> None:
    """The recurrence backwards, from wide sectors to narrow ones."""
    count, through, chosen = len(whole), rests.through, rests.chosen
    for span in range(end_span - 1, first_span - 1, -1):
        for i in range(count):
            j, rest = (i + span) % count, np.int64(whole[i])
            if span < count:
                as_left = rests.left[i, span] + sectors.back_half[i, span]
                rest = min(as_left, rests.right[j, count - span] + sectors.front_half[i, span])
            total = rest + sectors.cost[i, span]
            through[i] = min(through[i], total)
            if total >= _FULL or not _has_edge(sectors, i, span):
                continue
            start = count - span + 1
            _lower_to_sums(rests.left[i, 1:span], sectors.right[j, start:], rest)
            _lower_to_sums(rests.right[j, start:count], sectors.left[i, 1:span], rest)
            if total <= keen:
                step = _next_cut(sectors, i, span)
                k = (i + step) % count
                chosen[k] |= sectors.back_half[i, step] + sectors.front_half[k, span - step] > 0
                chosen[i] |= span == count and rest > 0

"""Close the gap in a convex blank, by branch and bound on the angles of the cuts.

Intervals cover every angle between the part's edges. The relaxed table gives each the shortest
sequence that could use it. An interval is dropped once that reaches the target, and the most
promising are halved. The bound is the least over the table and all that has been dropped.
"""

import math

import numpy as np
from numpy.typing import NDArray

from solvers.budget import Budget
from solvers.polygons.fans import Fan, Numbers, interval_fan
from solvers.polygons.incumbent import Incumbent
from solvers.polygons.lines import TURN
from solvers.polygons.table import Table
from solvers.polygons.tangents import best_route, rotated, spare_angles, tangents_from

_FIRST_WIDTH = TURN / 32
_NARROWEST = 1e-10
_FEWEST_SPLITS = 24
_MOST_INTERVALS = 2000  # with as many edges, the tables take 450 MB
_REAL_TRIALS = 48


def certify(best: Incumbent, budget: Budget) -> None:
    shapes = best.shapes
    corner_angles = tangents_from(shapes, shapes.blank)
    low, high = _first_intervals(shapes.normals)
    dropped = math.inf
    while not (best.settled or budget.over):
        through = _relax(best, low, high, budget)
        if through is None:
            return
        budget.spend(1)
        best.prove(min(dropped, through[0]))

        by_promise = through[1:].argsort(kind="stable")
        low, high, lengths = low[by_promise], high[by_promise], through[1:][by_promise]
        middles = (low + high)[lengths < best.length][:_REAL_TRIALS] / 2 % TURN
        _try_real_cuts(best, np.concatenate((middles, corner_angles)), budget)

        live = lengths < best.target
        dropped = min(dropped, lengths[~live].min(initial=math.inf))
        low, high = low[live], high[live]
        splits = _worth_halving(high - low)
        if not len(splits):
            return
        middles = (low[splits] + high[splits]) / 2
        low, high = np.append(low, middles), np.append(high, high[splits])
        high[splits] = middles


def _first_intervals(normals: Numbers) -> tuple[Numbers, Numbers]:
    """Intervals that cover one turn, ending at the last edge, with no edge inside any."""
    starts = np.append(normals[-1] - TURN, normals[:-1])
    limits = [
        np.linspace(start, end, math.ceil((end - start) / _FIRST_WIDTH) + 1)
        for start, end in zip(starts, normals, strict=True)
    ]
    return np.concatenate([cone[:-1] for cone in limits]), np.concatenate([c[1:] for c in limits])


def _relax(best: Incumbent, low: Numbers, high: Numbers, budget: Budget) -> Numbers | None:
    """A bound on every sequence within the intervals, then one for those that use each interval."""
    fan = interval_fan(best.shapes, low, high, np.searchsorted(best.shapes.normals, high))
    order = np.lexsort((fan.high, fan.low))
    table = Table.of(Fan(*(column[order] for column in fan)), best.length, budget, relaxed=True)
    if table is None:
        return None
    through = np.empty(len(order))
    through[order] = table.through()
    return np.append(table.length, through[len(order) - len(low) :])


def _try_real_cuts(best: Incumbent, angles: Numbers, budget: Budget) -> None:
    shapes = best.shapes
    angles = np.concatenate((angles, spare_angles(shapes, best.lines)))
    route = best_route(shapes, shapes.blank, angles, budget, best.length)
    if route.length < best.length:
        best.offer_route(rotated(shapes, shapes.blank, route, budget))


def _worth_halving(widths: Numbers) -> NDArray[np.int64]:
    """Which of the intervals, given most promising first, to halve."""
    room = min(max(_FEWEST_SPLITS, len(widths) // 2), _MOST_INTERVALS - len(widths))
    return np.flatnonzero(widths > _NARROWEST)[: max(0, room)]

"""Close the gap in a convex blank, by branch and bound on the angles of the cuts.

Intervals cover every angle between the part's edges. The relaxed table gives each the shortest
sequence that could use it. An interval is dropped once that reaches the target, and the most
promising are split. The bound is the least over the table and all that has been dropped.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.budget import Budget
from solvers.polygons.fans import Fan, Numbers, interval_fan
from solvers.polygons.incumbent import Incumbent
from solvers.polygons.lines import TURN
from solvers.polygons.rings import normal_angles
from solvers.polygons.shapes import Shapes
from solvers.polygons.table import Table
from solvers.polygons.tangents import best_route, rotated, spare_angles

_FIRST_WIDTH = TURN / 24
_NARROWEST = 1e-11
_PIECES = 4  # into which an interval of the bound's own sequence is split
_MOST_INTERVALS = 2100  # with as many edges, the tables take 500 MB


class _Relaxed(NamedTuple):
    through: Numbers  # a bound on the sequences that use each interval
    used: NDArray[np.bool_]  # whether the bound's own sequence uses it
    chosen: NDArray[np.bool_]  # whether a sequence below the target is the better for it


def certify(best: Incumbent, budget: Budget) -> None:
    low, high = _first_intervals(best.shapes)
    dropped = math.inf
    while len(low) <= _MOST_INTERVALS and not (best.settled or budget.over):
        if (relaxed := _relax(best, low, high, dropped, budget)) is None:
            return
        budget.spend(1)
        _try_real_cuts(best, (low + high)[relaxed.used] / 2, budget)

        live = relaxed.through < best.target
        dropped = min(dropped, relaxed.through[~live].min(initial=math.inf))
        pieces = _pieces(high - low, relaxed) * live
        if pieces.max(initial=0) < _PIECES:
            return
        low, high = _split(low, high, pieces)


def _first_intervals(shapes: Shapes) -> tuple[Numbers, Numbers]:
    """Intervals that cover one turn, ending at the last edge, with no edge inside any.

    Where the part fills a corner of the blank, the tangents there cut nothing and are left out.
    """

    def waste_beyond(angles: Numbers) -> NDArray[np.bool_]:
        normals = np.array((np.cos(angles), np.sin(angles)))
        depths = (shapes.blank @ normals).max(axis=0) - (shapes.hull @ normals).max(axis=0)
        return np.asarray(depths > shapes.rounding)

    last, walls = shapes.normals[-1], normal_angles(shapes.blank)
    walls = walls[~waste_beyond(walls)]
    limits = np.concatenate(([last - TURN], shapes.normals, walls - TURN * (walls > last)))
    limits = np.unique(limits)
    low, high = limits[:-1], limits[1:]
    low, high = _split(low, high, np.ceil((high - low) / _FIRST_WIDTH).astype(np.int64))
    cuts_something = waste_beyond(low) | waste_beyond(high)
    return low[cuts_something], high[cuts_something]


def _relax(
    best: Incumbent, low: Numbers, high: Numbers, dropped: float, budget: Budget
) -> _Relaxed | None:
    """Raise the bound by one relaxed table. None if that or the budget ends the search."""
    fan = interval_fan(best.shapes, low, high, np.searchsorted(best.shapes.normals, high))
    order = np.lexsort((fan.high, fan.low))
    table = Table.of(Fan(*(column[order] for column in fan)), best.length, budget, relaxed=True)
    if table is None:
        return None
    best.prove(min(dropped, table.length))
    if best.settled or (found := table.through(best.target, budget)) is None:
        return None
    through, chosen = found
    places = order.argsort()[len(order) - len(low) :]
    return _Relaxed(through[places], np.isin(places, table.sequence()), chosen[places])


def _try_real_cuts(best: Incumbent, angles: Numbers, budget: Budget) -> None:
    shapes = best.shapes
    angles = np.concatenate((angles, spare_angles(shapes, best.lines)))
    route = best_route(shapes, shapes.blank, angles, budget, best.length)
    if route.length < best.length:
        best.offer_route(rotated(shapes, shapes.blank, route, budget))


def _pieces(widths: Numbers, relaxed: _Relaxed) -> NDArray[np.int64]:
    """Into how many pieces to split each interval."""
    pieces = np.ones(len(widths), np.int64)
    used = relaxed.used & (widths > _NARROWEST)
    if used.any():
        # A narrow interval is short only because of the wide ones in its sequence.
        pieces[relaxed.chosen & (widths >= widths[used].max() / 2)] = 2
        pieces[used] = _PIECES
    return pieces


def _split(low: Numbers, high: Numbers, pieces: NDArray[np.int64]) -> tuple[Numbers, Numbers]:
    """Equal pieces of each interval, which meet exactly and keep its limits."""
    owner = np.repeat(np.arange(len(low)), pieces)
    rank = np.arange(len(owner)) - (pieces.cumsum() - pieces)[owner]
    starts = low[owner] + (high - low)[owner] * (rank / pieces[owner])
    return starts, np.where(rank == pieces[owner] - 1, high[owner], np.roll(starts, -1))

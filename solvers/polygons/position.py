"""Move and turn the part within its blank so that it takes less cutting. Nothing here is proven.

For one turn, the places where the part fits form a region, and the corners of that region are where
it lies against the blank on two sides. Those are tried for each turn that lays an edge of the part
along an edge of the blank, and for even turns between. The best is then nudged.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
import shapely

from solvers.budget import Budget
from solvers.errors import JobError, Problem
from solvers.job import Job
from solvers.polygons.job import PolygonJob
from solvers.polygons.lines import TURN
from solvers.polygons.outlines import outline_problems
from solvers.polygons.rings import Points, edge_lengths, following, normal_angles
from solvers.polygons.shapes import Shapes
from solvers.polygons.solve import solve
from solvers.polygons.tangents import best_route, tangents_from

_LONGEST_EDGES = 12
_EVEN_TURNS = 24
_MOST_PLACES = 16  # for one turn
_FINEST_NUDGE = 1e-3  # radians
_SIMPLE_CORNERS = 50
_FINALISTS = 4
_SEARCH_SHARE = 0.6  # of the time; the rest is for solving the finalists
_LEAST_SAVING = Decimal("0.0001")


@dataclass(frozen=True, slots=True)
class Position:
    """A proposed job, with the cutting that was found for it and for the job as it stood."""

    job: PolygonJob
    cost: Decimal
    cost_before: Decimal


class _Pose(NamedTuple):
    length: float
    turn: float
    centre: tuple[float, float]


def best_position(job: Job | Mapping[str, Any], time_limit: float = 5) -> Position:
    """The part moved, and turned if `settings.rotate` allows, to where it takes least cutting.

    The job comes back as it is if no better place is found within `time_limit` seconds.
    """
    job = job if isinstance(job, Job) else Job.from_dict(job)
    if not isinstance(job, PolygonJob):
        raise JobError([Problem(("kind",), f"must be 'polygon', not '{job.kind}'")])
    if not 0 <= time_limit < math.inf:
        raise ValueError(f"time_limit must be 0 seconds or more, not {time_limit}")
    budget, shapes = Budget(seconds=time_limit), Shapes.of(job)
    poses = _poses(shapes, job.settings.rotate, budget.share(_SEARCH_SHARE))

    before = solve(job, budget.share(1 / (_FINALISTS + 1)), "best", None).cost
    best = Position(job, before, before)
    for rank, pose in enumerate(poses[:_FINALISTS]):
        local = _turned(np.array(job.part) - shapes.origin, pose.turn) + pose.centre
        moved = replace(job, part=tuple(map(tuple, (local + shapes.origin).round(6).tolist())))
        if not any(outline_problems(moved.blank, moved.part)):
            cost = solve(moved, budget.share(1 / (_FINALISTS - rank)), "best", None).cost
            if cost < best.cost * (1 - _LEAST_SAVING):
                best = Position(moved, cost, before)
    return best


def _poses(shapes: Shapes, rotate: bool, budget: Budget) -> list[_Pose]:
    """The poses tried, shortest first; among equals, the least turned."""
    poses: list[_Pose] = []
    for turn in _turns(shapes) if rotate else [0.0]:
        poses += _poses_at(shapes, turn, budget)
        if budget.over:
            break
    nudge = TURN / _EVEN_TURNS / 2
    while rotate and poses and nudge > _FINEST_NUDGE and not budget.over:
        turn = min(poses).turn
        poses += [
            *_poses_at(shapes, turn - nudge, budget),
            *_poses_at(shapes, turn + nudge, budget),
        ]
        nudge /= 2
    return sorted(poses, key=lambda pose: (float(f"{pose.length:.6g}"), abs(pose.turn)))


def _turns(shapes: Shapes) -> list[float]:
    """No turn, then those that lay edge along edge, longest first, then even ones."""
    walls = normal_angles(shapes.outline)[np.argsort(-edge_lengths(shapes.outline))]
    edges = shapes.normals[np.argsort(-shapes.lengths)]
    flush = (walls[:_LONGEST_EDGES] - edges[:_LONGEST_EDGES, None]).ravel()
    turns = np.concatenate(([0], flush, np.arange(_EVEN_TURNS) * TURN / _EVEN_TURNS))
    signed = (math.remainder(turn, TURN) for turn in turns.tolist())
    return list({round(turn, 9): turn for turn in signed}.values())


def _poses_at(shapes: Shapes, turn: float, budget: Budget) -> Iterator[_Pose]:
    hull = _turned(shapes.hull, turn)
    for centre in _snug_places(shapes, hull):
        # Sliding a simple part is so quick that it is done however little time there is.
        if budget.over and (turn or len(hull) > _SIMPLE_CORNERS):
            return
        moved = Shapes.around(hull + centre, shapes.outline)
        route = best_route(moved, moved.blank, tangents_from(moved, moved.blank), budget)
        yield _Pose(route.length, turn, (centre[0], centre[1]))


def _snug_places(shapes: Shapes, hull: Points) -> Points:
    """The corners of the region in which the hull's centre may lie."""

    def corners_for(scale: float) -> Points:
        ends = np.stack((shapes.outline, following(shapes.outline)), axis=1)
        swept = (ends[:, :, None] - scale * hull).reshape(len(ends), -1, 2)
        sweeps = np.asarray(shapely.linestrings(swept))
        barred = shapely.union_all(shapely.convex_hull(sweeps))
        region = shapely.Polygon(shapes.outline).difference(barred).simplify(shapes.rounding)
        return np.unique(shapely.get_coordinates(region), axis=0)

    # A part that fits exactly has a region of no area, so the hull is shrunk by a hair as well.
    exact = corners_for(1.0)
    eased = corners_for(1 - shapes.touching / 8 / np.hypot(*hull.T).max())
    places: Points = np.concatenate((exact, eased))
    apart = np.abs(places[:, None] - places).max(axis=2, initial=0) > 100 * shapes.touching
    places = places[~np.tril(~apart, -1).any(axis=1)]
    return places[:: max(1, math.ceil(len(places) / _MOST_PLACES))]


def _turned(points: Points, turn: float) -> Points:
    cos, sin = math.cos(turn), math.sin(turn)
    turned: Points = points @ np.array(((cos, sin), (-sin, cos)))
    return turned

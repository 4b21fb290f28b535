"""Replay a polygon plan with shapely. Nothing here is shared with the search."""

import math

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from solvers.errors import PlanError
from solvers.polygons.job import PolygonJob
from solvers.polygons.plan import PolygonPlan

_Ring = NDArray[np.float64]

_PLAY = 1e-6  # of the blank's perimeter: how far a point may be from where it should be
_LENGTH_PLAY = 1e-4  # in the job's unit
_OPTIMAL_GAP = 1.01e-4  # 0.01 %, and room for rounding
_THICKEST_REMNANT = 10  # in plays


def check(job: PolygonJob, plan: PolygonPlan) -> None:
    """Raise `PlanError` with the first fault, unless the plan can be cut as written."""
    origin = np.array(job.part[0])
    ring = np.array(job.blank) - origin
    hull = shapely.multipoints(np.array(job.part) - origin).convex_hull
    play = _PLAY * shapely.LinearRing(ring).length
    core = hull.buffer(-min(play, hull.area / hull.length / 2))
    shapely.prepare(core)
    centre = hull.centroid
    convex = False

    for number, cut in enumerate(plan.cuts, 1):
        ends = np.array((cut.start, cut.end)) - origin
        blade, edge = shapely.linestrings(ends), shapely.LinearRing(ring)
        for name, end, given in zip(("start", "end"), ends, (cut.start, cut.end), strict=True):
            if not edge.dwithin(shapely.Point(end), play):
                raise PlanError(f"cut {number} does not {name} on the piece's edge: {_at(given)}")
        # A convex piece stays convex, and no chord can leave it.
        convex = convex or math.isclose(edge.length, edge.convex_hull.length, rel_tol=1e-13)
        if not convex and not _solid(ring).buffer(play).covers(blade):
            raise PlanError(f"cut {number} leaves the piece")
        if core.intersects(blade):
            raise PlanError(f"cut {number} enters the part")
        ring = min(
            _sides(ring, edge, ends), key=lambda side: centre.distance(shapely.Polygon(side))
        )

    _check_freed(_solid(ring), hull, play, origin)
    _check_figures(plan)


def _at(point: tuple[float, float] | _Ring) -> str:
    return f"({round(point[0], 3):.13g}, {round(point[1], 3):.13g})"


def _solid(ring: _Ring) -> BaseGeometry:
    return shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)


def _sides(ring: _Ring, edge: shapely.LinearRing, ends: _Ring) -> list[_Ring]:
    """The rings on either side of a chord."""
    places = shapely.line_locate_point(edge, shapely.points(ends))
    first, second = ends[places.argsort()]
    walked = np.concatenate(([0], np.hypot(*np.diff(ring, axis=0).T).cumsum()))
    enter = np.searchsorted(walked, places.min(), side="right")
    leave = max(enter, np.searchsorted(walked, places.max(), side="left"))
    sides = (
        np.vstack((first, ring[enter:leave], second)),
        np.vstack((second, ring[leave:], ring[:enter], first)),
    )
    return [side for side in sides if len(side) > 2]


def _check_freed(piece: BaseGeometry, hull: BaseGeometry, play: float, origin: _Ring) -> None:
    wrong = piece.symmetric_difference(hull)
    # A fine curve leaves little area when a cut is missed, so thickness is tested as well.
    proud = piece.difference(hull.buffer(_THICKEST_REMNANT * play)).buffer(-play)
    if wrong.area > play * hull.length or not proud.is_empty:
        largest = max(shapely.get_parts(wrong), key=lambda remnant: remnant.area)
        place = shapely.get_coordinates(largest.point_on_surface())[0] + origin
        raise PlanError(f"waste is still attached to the part at {_at(place)}")


def _check_figures(plan: PolygonPlan) -> None:
    length = math.fsum(math.dist(cut.start, cut.end) for cut in plan.cuts)
    if not math.isclose(plan.cost, length, rel_tol=1e-6, abs_tol=_LENGTH_PLAY):
        raise PlanError(f"the cost is {plan.cost}, but the cuts add up to {length:.6f}")
    bound = float(plan.lower_bound)
    if bound > length + _LENGTH_PLAY:
        raise PlanError(f"the lower bound, {plan.lower_bound}, is above the cost")
    if plan.status == "partial":
        raise PlanError("the status is partial, but a polygon plan leaves nothing unplaced")
    if plan.status == "optimal" and bound < length * (1 - _OPTIMAL_GAP):
        raise PlanError("the status is optimal, but the cost is more than 0.01 % above the bound")

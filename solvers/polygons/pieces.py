"""A plan as the person at the table sees it: one piece after another, and where to mark each."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from solvers.fields import Point
from solvers.polygons.job import PolygonJob, Ring
from solvers.polygons.plan import PolygonCut, PolygonPlan
from solvers.polygons.rings import Points, Spot, following, holds, nearest_spot, side_of
from solvers.polygons.shapes import Shapes


@dataclass(frozen=True, slots=True, kw_only=True)
class Mark:
    """Where a cut ends: `distance` along an edge, from its nearer corner towards the other.

    Both corners are indices into the step's `before`. A distance of 0 is the corner itself.
    """

    corner: int
    towards: int
    distance: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """One cut. Rings are anticlockwise, in the job's coordinates."""

    number: int  # from 1
    cut: PolygonCut
    before: Ring
    kept: Ring
    waste: Ring
    length: float
    angle: float  # degrees anticlockwise from the x axis, from 0 up to 180
    marks: tuple[Mark, Mark]  # of the cut's start and end


def steps(job: PolygonJob, plan: PolygonPlan) -> list[Step]:
    """Replay a plan that has passed the checker."""
    shapes = Shapes.of(job)
    piece = shapes.outline
    before = _placed(shapes, piece)
    result = []
    for number, cut in enumerate(plan.cuts, 1):
        start, end = (_spot(shapes, piece, point) for point in (cut.start, cut.end))
        kept = side_of(piece, start, end, shapes.rounding)
        waste = side_of(piece, end, start, shapes.rounding)
        if not holds(kept, np.zeros(2)):
            kept, waste = waste, kept
        kept = _without_straight_corners(kept, shapes.rounding)
        rise, run = cut.end[1] - cut.start[1], cut.end[0] - cut.start[0]
        step = Step(
            number=number,
            cut=cut,
            before=before,
            kept=_placed(shapes, kept),
            waste=_placed(shapes, waste),
            length=math.hypot(rise, run),
            angle=round(math.degrees(math.atan2(rise, run)), 9) % 180,
            marks=(_mark(shapes, piece, start), _mark(shapes, piece, end)),
        )
        result.append(step)
        piece, before = kept, step.kept
    return result


def hull(job: PolygonJob) -> Ring:
    """The shape that through cuts free: the part with its notches filled."""
    shapes = Shapes.of(job)
    return _placed(shapes, shapes.hull)


def remains(job: PolygonJob) -> list[Ring]:
    """The notches between the part and its hull, to remove by other means. Largest first."""
    shapes = Shapes.of(job)
    part = shapely.Polygon(np.array(job.part) - shapes.origin)
    notches = [
        notch
        for notch in shapely.get_parts(part.convex_hull.difference(part))
        if notch.area > shapes.touching * notch.length
    ]
    notches.sort(key=lambda notch: -notch.area)
    rings = (shapely.orient_polygons(notch).exterior for notch in notches)
    return [_placed(shapes, shapely.get_coordinates(ring)[:-1]) for ring in rings]


def _placed(shapes: Shapes, ring: Points) -> Ring:
    return tuple(map(tuple, (np.round(ring + shapes.origin, 9) + 0.0).tolist()))


def _spot(shapes: Shapes, piece: Points, point: Point) -> Spot:
    local = shapes.local(point)
    return Spot(nearest_spot(piece, local).edge, local)


def _mark(shapes: Shapes, piece: Points, spot: Spot) -> Mark:
    ends = spot.edge, (spot.edge + 1) % len(piece)
    corner, towards = sorted(ends, key=lambda index: math.dist(piece[index], spot.point))
    distance = math.dist(piece[corner], spot.point)
    return Mark(corner=corner, towards=towards, distance=distance * (distance > shapes.touching))


def _without_straight_corners(ring: Points, rounding: float) -> Points:
    """The ring without the ends of its first edge, the cut, where that carries on an older edge."""
    onward = following(ring) - ring
    back = np.roll(onward, 1, axis=0)
    bends = np.abs(back[:, 0] * onward[:, 1] - back[:, 1] * onward[:, 0])
    bent = bends > rounding * np.hypot(*(back + onward).T)
    bent[2:] = True
    return ring[bent] if bent.sum() >= 3 else ring

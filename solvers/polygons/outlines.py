"""What makes two outlines a blank and a part, and how near counts as touching."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from solvers.errors import Problem
from solvers.fields import Point
from solvers.polygons.rings import Points, signed_area

MOST_CORNERS = 2000  # the table of cuts grows with the cube of this
_TOUCHING = 5e-7  # of the blank's perimeter: half of what the checker allows
_THINNEST = 1e-7  # a part's mean thickness, as a share of the blank's perimeter
_PLACE_IN_REASON = re.compile(r"\[(\S+) (\S+)\]")


def noise(points: Points) -> float:
    """A length below which a difference between such coordinates is rounding."""
    return 1e-11 * float(np.ptp(points, axis=0).max()) + 4 * math.ulp(np.abs(points).max())


def touching(blank: shapely.Polygon, hull: BaseGeometry) -> float:
    """The distance within which the part is taken to lie on the blank's edge."""
    return min(_TOUCHING * blank.length, 0.01 * hull.area / hull.length)


def corners(points: Points, rounding: float) -> Points:
    """The ring anticlockwise, without repeated points or points along a straight edge."""
    ring = shapely.LinearRing(points).simplify(rounding)
    kept = shapely.get_coordinates(ring)[:-1]
    return kept if signed_area(kept) > 0 else kept[::-1].copy()


def outline_problems(blank: Sequence[Point], part: Sequence[Point]) -> Iterator[Problem]:
    faults = [ring_problem("blank", blank), ring_problem("part", part)]
    if any(faults):
        yield from filter(None, faults)
    elif fault := _fit_problem(np.array(blank), np.array(part)):
        yield fault


def _at(name: str, cause: str, point: Sequence[float] | Points) -> Problem:
    x, y = (round(float(value), 6) + 0.0 for value in point)
    return Problem((name,), cause.format(f"({round(x, 3):.13g}, {round(y, 3):.13g})"), (x, y))


def ring_problem(name: str, ring: Sequence[Point]) -> Problem | None:
    if (count := len(set(ring))) < 3:
        cause = f"needs at least 3 different corners, but has {count}"
        return Problem((name,), cause, ring[0] if ring else None)
    points = np.array(ring)
    local = points - points[0]
    hull = shapely.multipoints(local).convex_hull
    if hull.area <= noise(points) * hull.length:
        return _at(name, "has no area: its corners lie on one line through {}", points[0])
    if place := _PLACE_IN_REASON.search(shapely.is_valid_reason(shapely.Polygon(local))):
        crossing = points[0] + [float(value) for value in place.groups()]
        return _at(name, "crosses or touches itself at {}", crossing)
    if (count := len(corners(local, noise(points)))) > MOST_CORNERS:
        cause = f"has {count:,} corners; the most is {MOST_CORNERS:,}, so draw curves more coarsely"
        return Problem((name,), cause)
    return None


def _fit_problem(blank_points: Points, part_points: Points) -> Problem | None:
    origin = part_points[0]
    blank, part = shapely.Polygon(blank_points - origin), shapely.Polygon(part_points - origin)
    hull = part.convex_hull
    if 2 * hull.area / hull.length < max(_THINNEST * blank.length, 100 * noise(blank_points)):
        return _at("part", "is too thin to cut from a blank of this size, at {}", origin)
    room = blank.buffer(touching(blank, hull))
    notch = "is cut as its convex hull, which spans a notch in the blank at {}"
    for shape, cause in ((part, "sticks out of the blank at {}"), (hull, notch)):
        if not room.covers(shape):
            return _at("part", cause, origin + _furthest_out(shape.difference(room), blank))
    return None


def _furthest_out(outside: BaseGeometry, blank: shapely.Polygon) -> Points:
    points = shapely.get_coordinates([outside, outside.point_on_surface()])
    if not len(points):
        return np.zeros(2)
    furthest: Points = points[shapely.distance(shapely.points(points), blank).argmax()]
    return furthest

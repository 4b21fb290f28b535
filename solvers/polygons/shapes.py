"""A job's outlines as the search wants them: cleaned, anticlockwise and centred on the part."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from solvers.fields import Point
from solvers.polygons.job import PolygonJob
from solvers.polygons.outlines import corners, noise, touching
from solvers.polygons.rings import Points, edge_lengths, following, nearest_spot, normal_angles


@dataclass(frozen=True)
class Shapes:
    """Coordinates are measured from `origin`, which is inside the part.

    Edge `i` of the hull runs from corner `i` to the next, and `normals` rises with `i`.
    """

    origin: Points
    hull: Points
    normals: Points
    outline: Points  # the blank as drawn
    blank: Points  # the same, moved onto the hull wherever the two are within `touching`
    touching: float
    rounding: float

    @staticmethod
    def of(job: PolygonJob) -> "Shapes":
        return Shapes.around(np.array(job.part, float), np.array(job.blank, float))

    @staticmethod
    def around(part: Points, blank: Points) -> "Shapes":
        rounding = noise(blank)
        hull_shape = shapely.multipoints(part - part[0]).convex_hull
        origin = part[0] + shapely.get_coordinates(hull_shape.centroid)[0]
        hull = shapely.get_coordinates(shapely.multipoints(part - origin).convex_hull)
        hull = corners(hull, rounding)
        hull = np.roll(hull, -int(normal_angles(hull).argmin()), axis=0)
        outline = corners(blank - origin, rounding)
        near = touching(shapely.Polygon(outline), hull_shape)
        snapped = _snapped(outline, hull, near)
        return Shapes(origin, hull, normal_angles(hull), outline, snapped, near, rounding)

    def inside(self, ring: Points) -> "Shapes":
        """The same part in another blank."""
        outline = corners(ring, self.rounding)
        return replace(self, outline=outline, blank=_snapped(outline, self.hull, self.touching))

    @cached_property
    def envelope(self) -> tuple[Points, float]:
        """The blank's convex hull, and the depth of the blank's deepest dent in it."""
        ring = shapely.MultiPoint(self.outline).convex_hull.boundary
        depth = float(np.max(shapely.distance(shapely.points(self.outline), ring)))
        return corners(shapely.get_coordinates(ring), 0), depth

    @property
    def is_convex(self) -> bool:
        return self.envelope[1] <= self.touching

    @cached_property
    def lengths(self) -> Points:
        return edge_lengths(self.hull)

    def local(self, point: Point) -> Points:
        return np.array(point) - self.origin

    def placed(self, point: Points) -> Point:
        """The job's coordinates of a point, without the digits that are only rounding."""
        x, y = (point + self.origin).tolist()
        return self._tidy(x), self._tidy(y)

    def _tidy(self, value: float) -> float:
        short = round(value, 6)
        return short + 0.0 if abs(short - value) <= self.rounding / 100 else value

    def corner_at(self, angle: float) -> int:
        """The corner that the tangent with this normal touches; for an edge, its first corner."""
        return int(np.searchsorted(self.normals, angle)) % len(self.hull)

    def open_lengths(self, piece: Points) -> Points:
        """How much of each edge of the hull is not yet on the edge of `piece`."""
        lengths = self.lengths.copy()
        directions = (following(self.hull) - self.hull) / lengths[:, None]
        normals = directions[:, ::-1] * (1, -1)
        heights = normals @ piece.T - (normals * self.hull).sum(axis=1)[:, None]
        on_line = np.abs(heights) <= self.rounding
        edges, starts = np.nonzero(on_line & following(on_line.T).T)
        near, far = (
            np.clip(((ends - self.hull[edges]) * directions[edges]).sum(axis=1), 0, lengths[edges])
            for ends in (piece[starts], following(piece)[starts])
        )
        np.subtract.at(lengths, edges, np.abs(far - near))
        return np.where(lengths > self.rounding, lengths, 0.0)

    def is_freed(self, piece: Points) -> bool:
        """Whether `piece` is the hull, near enough."""
        return bool(_within(piece, self.hull, 2 * self.touching).all())


def _snapped(blank: Points, hull: Points, near: float) -> Points:
    """The blank with its near misses of the hull made exact, so that no cut shaves a hair off."""
    blank = blank.copy()
    for index in np.flatnonzero(_within(blank, hull, near)):
        gaps = np.hypot(*(hull - blank[index]).T)
        on_corner = gaps.min() <= near
        blank[index] = hull[gaps.argmin()] if on_corner else nearest_spot(hull, blank[index]).point
    places = [(edge, 0.0, *corner) for edge, corner in enumerate(blank.tolist())]
    for corner in hull[_within(hull, blank, near)]:
        if not (blank == corner).all(axis=1).any():
            edge = nearest_spot(blank, corner).edge
            places.append((edge, float(np.hypot(*(corner - blank[edge]))), *corner))
    ring = np.array(sorted(places))[:, 2:]
    distinct: Points = ring[edge_lengths(ring) > 0]
    return distinct


def _within(points: Points, ring: Points, distance: float) -> NDArray[np.bool_]:
    return np.asarray(shapely.dwithin(shapely.LinearRing(ring), shapely.points(points), distance))

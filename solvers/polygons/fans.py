"""Candidate tangents in order of angle, and how far each runs before it meets the blank.

A candidate is one exact cut, or an interval of angles about one corner that stands for every cut
in it. A cut heads anticlockwise round the part, from its back to its front.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.kernels import kernel
from solvers.polygons.rings import Points, following, normal_angles
from solvers.polygons.shapes import Shapes

Numbers = NDArray[np.float64]

# More than the rounding in a sine, or in a dot product for each unit of length. Every distance is
# shortened by this much, so that a bound stays one in floating point.
_ROUNDING = 1e-14


class Fan(NamedTuple):
    low: Numbers  # the angles of the normal; equal for an exact cut
    high: Numbers
    back: Points  # the first and last point where it touches the part
    front: Points
    along: Numbers  # the length that it cuts between those: above 0 only for an edge
    back_reach: Numbers
    front_reach: Numbers


def exact_fan(shapes: Shapes, piece: Points, angles: Numbers) -> Fan:
    """The part's uncut edges and the tangents at `angles`, in any piece."""
    open_lengths = shapes.open_lengths(piece)
    edges = np.flatnonzero(open_lengths)
    tangents = np.setdiff1d(angles, shapes.normals)
    corners = np.searchsorted(shapes.normals, tangents) % len(shapes.hull)
    low = np.concatenate((shapes.normals[edges], tangents))
    order = low.argsort()
    low = low[order]
    back = shapes.hull[np.concatenate((edges, corners))[order]]
    front = shapes.hull[np.concatenate(((edges + 1) % len(shapes.hull), corners))[order]]
    along = np.concatenate((open_lengths[edges], np.zeros(len(tangents))))[order]
    reaches = (
        _cast(piece, points, low + turn, along, shapes.rounding)
        for points, turn in ((back, -math.pi / 2), (front, math.pi / 2))
    )
    return Fan(low, low, back, front, along, *reaches)


def interval_fan(shapes: Shapes, low: Numbers, high: Numbers, corners: NDArray[np.int64]) -> Fan:
    """The uncut edges, then the intervals, in a convex blank. The caller sorts them."""
    open_lengths = shapes.open_lengths(shapes.blank)
    edges = np.flatnonzero(open_lengths)
    low, high = (np.concatenate((shapes.normals[edges], angles)) for angles in (low, high))
    back = shapes.hull[np.concatenate((edges, corners))]
    front = np.concatenate((following(shapes.hull)[edges], shapes.hull[corners]))
    along = np.concatenate((open_lengths[edges], np.zeros(len(corners))))
    walls, depth = shapes.envelope
    normals = normal_angles(walls)
    back_reach = _nearest_wall(walls, normals, depth, back, low - math.pi / 2, high - low)
    front_reach = _nearest_wall(walls, normals, depth, front, low + math.pi / 2, high - low)
    return Fan(low, high, back, front, along, back_reach, front_reach)


@kernel
def least_run(dx: float, dy: float, cos: float, sin: float, steepest: float) -> float:
    """The least run to a line with normal (cos, sin) through a point (dx, dy) away.

    `steepest` is the most that a unit of the run can gain along that normal.
    """
    gap = dx * cos + dy * sin - _ROUNDING * (abs(dx) + abs(dy))
    return max(0.0, gap) / (max(0.0, steepest) + _ROUNDING)


@kernel
def _nearest_wall(
    walls: Points,
    normals: Numbers,
    inset: float,
    points: Points,
    headings: Numbers,
    widths: Numbers,
) -> Numbers:
    """The least run from each point to a convex ring, over an interval of headings."""
    reaches = np.full(len(points), np.inf)
    for wall in range(len(walls)):
        cos, sin = math.cos(normals[wall]), math.sin(normals[wall])
        x, y = walls[wall, 0] - inset * cos, walls[wall, 1] - inset * sin
        for k in range(len(points)):
            turn = (normals[wall] - headings[k]) % (2 * math.pi)
            steepest = 1.0 if turn <= widths[k] else max(math.cos(turn), math.cos(turn - widths[k]))
            if steepest > 0:
                run = least_run(x - points[k, 0], y - points[k, 1], cos, sin, steepest)
                reaches[k] = min(reaches[k], run)
    return reaches


@kernel
def _cast(
    piece: Points, points: Points, headings: Numbers, along: Numbers, rounding: float
) -> Numbers:
    """How far each ray runs inside the piece before it first meets its edge."""
    reaches = np.zeros(len(points))
    for k in range(len(points)):
        cos, sin = math.cos(headings[k]), math.sin(headings[k])
        nearest, starts_on_edge = np.inf, False
        inside_left = inside_right = False
        last_ahead = last_aside = 0.0
        for corner in range(-1, len(piece)):
            dx, dy = piece[corner, 0] - points[k, 0], piece[corner, 1] - points[k, 1]
            ahead, aside = dx * cos + dy * sin, dy * cos - dx * sin
            aside = aside if abs(aside) > rounding else 0.0
            if corner >= 0 and aside * last_aside <= 0:
                share = last_aside / (last_aside - aside) if aside != last_aside else 1.0
                meeting = last_ahead + share * (ahead - last_ahead)
                starts_on_edge |= abs(meeting) <= rounding
                if meeting > rounding:
                    nearest = min(nearest, meeting)
                    inside_left ^= (aside > 0) != (last_aside > 0)
                    inside_right ^= (aside < 0) != (last_aside < 0)
            last_ahead, last_aside = ahead, aside
        # A cut along an edge of the part goes no further once it has met the blank's edge.
        if inside_left and inside_right and not (starts_on_edge and along[k] > 0):
            reaches[k] = nearest
    return reaches

"""Plane geometry on rings: anticlockwise arrays of corners, the first not repeated."""

from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
_Scalar = TypeVar("_Scalar", bound=np.generic)


class Spot(NamedTuple):
    """A point on a ring, on the edge that starts at corner `edge`."""

    edge: int
    point: Points


class Chord(NamedTuple):
    """A stretch of a line inside a ring, from `near` to `far` along the line."""

    near: float
    far: float
    start: Spot
    end: Spot


def following(values: NDArray[_Scalar]) -> NDArray[_Scalar]:
    """Each corner's successor round the ring."""
    return np.concatenate((values[1:], values[:1]))


def signed_area(ring: Points) -> float:
    here = ring - ring[0]
    after = following(here)
    return float(here[:, 0] @ after[:, 1] - here[:, 1] @ after[:, 0]) / 2


def edge_lengths(ring: Points) -> Points:
    steps = following(ring) - ring
    lengths: Points = np.hypot(steps[:, 0], steps[:, 1])
    return lengths


def normal_angles(ring: Points) -> Points:
    """The direction of each edge's outward normal, from 0 up to a full turn."""
    steps = following(ring) - ring
    # The second remainder turns the full turn that rounding can leave into 0.
    angles: Points = np.arctan2(-steps[:, 0], steps[:, 1]) % (2 * np.pi) % (2 * np.pi)
    return angles


def holds(ring: Points, point: Points) -> bool:
    """Whether a point that is well clear of the ring's edges is inside it."""
    here = ring - point
    after = following(here)
    rising = after[:, 1] > 0
    on_left = here[:, 0] * after[:, 1] > here[:, 1] * after[:, 0]
    return bool(np.count_nonzero(((here[:, 1] > 0) != rising) & (on_left == rising)) % 2)


def nearest_spot(ring: Points, point: Points) -> Spot:
    steps = following(ring) - ring
    squares = np.maximum((steps * steps).sum(axis=1), np.finfo(float).tiny)
    shares = np.clip(((point - ring) * steps).sum(axis=1), 0, squares) / squares
    feet = ring + shares[:, None] * steps
    edge = int(((feet - point) ** 2).sum(axis=1).argmin())
    return Spot(edge, feet[edge])


def chords(ring: Points, point: Points, direction: Points, rounding: float) -> list[Chord]:
    """The stretches of a line that have material on both sides, in order along it.

    A stretch ends wherever the line meets the ring, if only at a corner. Corners within `rounding`
    of the line are on it. Crossings are counted just left and just right of the line.
    """
    offsets = ring - point
    along = offsets @ direction
    aside = offsets[:, 0] * direction[1] - offsets[:, 1] * direction[0]
    sides = (aside > rounding).astype(np.int8) - (aside < -rounding)
    count = len(ring)
    meetings: list[tuple[float, bool, bool, Spot]] = []
    for edge in np.flatnonzero(sides * following(sides) <= 0).tolist():
        after = (edge + 1) % count
        if sides[edge] == 0:
            one, other = int(sides[edge - 1]), int(sides[after])
            flips = (one > 0) != (other > 0), (one < 0) != (other < 0)
            meetings.append((float(along[edge]), *flips, Spot(edge, ring[edge])))
        elif sides[after] != 0:
            share = aside[edge] / (aside[edge] - aside[after])
            place = float(along[edge] + share * (along[after] - along[edge]))
            crossing = ring[edge] + share * (ring[after] - ring[edge])
            meetings.append((place, True, True, Spot(edge, crossing)))
    meetings.sort(key=lambda meeting: meeting[0])

    found = []
    right = left = False
    for (near, flips_right, flips_left, start), (far, _, _, end) in pairwise(meetings):
        right, left = right != flips_right, left != flips_left
        if right and left and far - near > rounding:
            found.append(Chord(near, far, start, end))
    return found


def side_of(ring: Points, start: Spot, end: Spot, rounding: float) -> Points:
    """The ring on the left of a chord: along it, then on round the ring and back to its start."""
    count = (start.edge - end.edge) % len(ring)
    if count == 0 and _along_edge(ring, start) < _along_edge(ring, end):
        count = len(ring)
    rest = np.concatenate((ring[end.edge + 1 :], ring[: end.edge + 1]))[:count]
    if len(rest) and np.abs(rest[0] - end.point).max() <= rounding:
        rest = rest[1:]
    if len(rest) and np.abs(rest[-1] - start.point).max() <= rounding:
        rest = rest[:-1]
    return np.concatenate(((start.point, end.point), rest))


def _along_edge(ring: Points, spot: Spot) -> float:
    return float(np.abs(spot.point - ring[spot.edge]).max())

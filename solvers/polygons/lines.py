"""Sequences of lines, and the real cuts that they make in the piece as it then is."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solvers.polygons.plan import PolygonCut
from solvers.polygons.rings import Chord, Points, chords, following, holds, side_of
from solvers.polygons.shapes import Shapes

TURN = 2 * math.pi
_CENTRE = np.zeros(2)


class Line(NamedTuple):
    """Where a cut runs, whatever was cut before it.

    `angle` is the direction of its normal, in radians from 0 up to a full turn, pointing at the
    waste. A line touches the part unless it has a `pivot`: then it leaves that point, given in the
    coordinates of `Shapes`, heading a quarter turn anticlockwise from the normal.
    """

    angle: float
    pivot: tuple[float, float] | None = None

    def turned(self, by: float) -> "Line":
        return Line((self.angle + by) % TURN % TURN, self.pivot)


class Sawn(NamedTuple):
    """What a line does. It makes no chord if it is spare, and several where the blank breaks it."""

    chords: list[Chord]
    piece: Points

    @property
    def length(self) -> float:
        return sum(chord.far - chord.near for chord in self.chords)


def edge_lines(shapes: Shapes) -> list[Line]:
    """The part's edges that the blank does not already give."""
    return [Line(angle) for angle in shapes.normals[shapes.open_lengths(shapes.blank) > 0].tolist()]


def is_edge(shapes: Shapes, line: Line) -> bool:
    return line.pivot is None and shapes.normals[shapes.corner_at(line.angle)] == line.angle


def saw(shapes: Shapes, piece: Points, line: Line) -> Sawn:
    """Cut `piece` along a line, keeping the side that holds the part."""
    direction = np.array((-math.sin(line.angle), math.cos(line.angle)))
    slack = shapes.rounding
    if line.pivot is not None:
        return _saw_clear(shapes, piece, np.array(line.pivot), direction)
    corner = shapes.corner_at(line.angle)
    # A chord must run along an edge for some way, but need only reach a corner.
    low, high = (
        (slack, shapes.lengths[corner] - slack) if is_edge(shapes, line) else (-slack, slack)
    )
    made: list[Chord] = []
    while True:
        found = chords(piece, shapes.hull[corner], direction, slack)
        wanted = [chord for chord in found if chord.far > low and chord.near < high]
        if wanted:
            made.append(wanted[0])
            piece = side_of(piece, wanted[0].start, wanted[0].end, slack)
        if len(wanted) < 2:
            return Sawn(made, piece)


def _saw_clear(shapes: Shapes, piece: Points, pivot: Points, direction: Points) -> Sawn:
    """Cut the first chord beyond the pivot, unless it would enter the part."""
    slack = shapes.rounding
    chord = next((c for c in chords(piece, pivot, direction, slack) if c.far > slack), None)
    if chord is None or any(
        inside.near < chord.far - slack and inside.far > chord.near + slack
        for inside in chords(shapes.hull, pivot, direction, slack)
    ):
        return Sawn([], piece)
    left = side_of(piece, chord.start, chord.end, slack)
    kept = left if holds(left, _CENTRE) else side_of(piece, chord.end, chord.start, slack)
    return Sawn([chord], kept)


def saw_all(shapes: Shapes, piece: Points, lines: Iterable[Line]) -> list[Sawn]:
    results = []
    for line in lines:
        results.append(saw(shapes, piece, line))
        piece = results[-1].piece
    return results


def length_of(shapes: Shapes, piece: Points, lines: Iterable[Line]) -> float:
    total = 0.0
    for line in lines:
        sawn = saw(shapes, piece, line)
        total, piece = total + sawn.length, sawn.piece
    return total


def cuts_along(shapes: Shapes, lines: Iterable[Line]) -> tuple[PolygonCut, ...]:
    """The cuts that the lines make in the blank, in order."""
    piece = shapes.blank
    cuts = []
    for line in lines:
        made, piece = saw(shapes, piece, line)
        cuts += [
            PolygonCut(start=shapes.placed(chord.start.point), end=shapes.placed(chord.end.point))
            for chord in made
        ]
    return tuple(cuts)


def completed(shapes: Shapes, lines: Sequence[Line]) -> list[Line]:
    """The lines, followed by any edge of the part that they leave out."""
    present = set(lines)
    return [*lines, *(line for line in edge_lines(shapes) if line not in present)]


def line_of(shapes: Shapes, cut: PolygonCut) -> Line:
    """The line that a cut lies on."""
    start, end = shapes.local(cut.start), shapes.local(cut.end)
    length = math.dist(start, end)
    direction = (end - start) / length if length else np.array((1.0, 0.0))
    offsets = shapes.hull - start
    heights = offsets[:, 0] * direction[1] - offsets[:, 1] * direction[0]
    along = offsets @ direction
    angle = math.atan2(-direction[0], direction[1])
    near = 2 * shapes.touching

    # The cut lies on an edge if both its ends do, and the two overlap.
    normals = np.column_stack((np.cos(shapes.normals), np.sin(shapes.normals)))
    misses = np.maximum(*(np.abs(((p - shapes.hull) * normals).sum(axis=1)) for p in (start, end)))
    overlaps = np.minimum(along, following(along)) < length
    overlaps &= np.maximum(along, following(along)) > 0
    edge = int(np.where(overlaps, misses, np.inf).argmin())
    if overlaps[edge] and misses[edge] <= near:
        return Line(float(shapes.normals[edge]))

    for side, normal in ((heights, angle), (-heights, angle + math.pi)):
        corner = side.argmax()
        if abs(side[corner]) <= near and -near <= along[corner] <= length + near:
            return Line(0.0).turned(normal)

    # A cut that misses the part turns about the end that is at a corner of the blank, if one is.
    start_gap, end_gap = (np.hypot(*(shapes.blank - p).T).min() for p in (start, end))
    pivot, normal = (start, angle) if start_gap <= end_gap else (end, angle + math.pi)
    return Line(0.0, (float(pivot[0]), float(pivot[1]))).turned(normal)

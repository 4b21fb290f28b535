"""Closed outlines from a drawing's strokes, which may be loose, doubled or not quite meeting."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

import shapely
from shapely import LineString, Polygon

from nesting.importing import limits
from nesting.importing.reading import RefusedError, Ring
from nesting.importing.session import Session

Point = tuple[float, float]
_Side = tuple[Point, Point]
_NEIGHBOURS = tuple(itertools.product((0, -1, 1), repeat=2))
_PLACES = 6


class Stroke(NamedTuple):
    number: int  # of the entity in the drawing
    what: str
    points: list[Point]


def join(strokes: Sequence[Stroke], gap: float, session: Session) -> list[Ring]:
    """Every outline that the strokes close. Ends within `gap` of each other meet."""
    snap = _Snapper(gap)
    shapes: list[Polygon] = []
    loose: list[Stroke] = []
    for stroke in strokes:
        points = [snap(stroke.points[0]), *stroke.points[1:-1], snap(stroke.points[-1])]
        if points[0] != points[-1] or _retraces(points):
            loose.append(stroke._replace(points=points))
        elif len(set(points)) > 2 and (shape := Polygon(points)).is_valid:
            shapes.append(shape)
        elif LineString(points).length > 4 * gap:
            session.skip(stroke.number, f"a closed {stroke.what} that crosses itself", fault=True)
    sides = [side for stroke in loose for side in _sides(stroke.points)]
    shapes += _closed_by(list(dict.fromkeys(sides)), gap)
    distinct = _distinct(shapes, gap)
    if len(set(sides)) < len(sides) or len(distinct) < len(shapes):
        session.note("Lines that are drawn twice are used once")
    unused = list(_unused(loose, distinct, gap))
    around = shapely.MultiLineString([stroke.points for stroke in unused]).convex_hull
    if distinct and around.contains(max(distinct, key=lambda shape: shape.area)):
        session.note("Lines around the largest outline do not close, so it may be only a hole")
    for stroke in unused:
        (x, y), (u, v) = stroke.points[0], stroke.points[-1]
        where = f"from ({x:g}, {y:g}) to ({u:g}, {v:g})"
        session.skip(stroke.number, f"the {stroke.what} {where} is part of no closed outline")
    return [ring_of(shape) for shape in distinct]


def ring_of(shape: Polygon) -> Ring:
    corners = shape.exterior.coords[:-1]
    rounded = ((round(x, _PLACES) + 0.0, round(y, _PLACES) + 0.0) for x, y in corners)
    return tuple(corner for corner, _ in itertools.groupby(rounded))


def _sides(points: list[Point]) -> list[_Side]:
    return [(min(a, b), max(a, b)) for a, b in itertools.pairwise(points) if a != b]


def _retraces(points: list[Point]) -> bool:
    sides = _sides(points)
    return len(set(sides)) < len(sides)


class _Snapper:
    """Moves a point onto an earlier one that is within the gap."""

    def __init__(self, gap: float) -> None:
        self._gap = gap
        self._cells: defaultdict[tuple[int, int], list[Point]] = defaultdict(list)

    def __call__(self, point: Point) -> Point:
        column, row = math.floor(point[0] / self._gap), math.floor(point[1] / self._gap)
        for right, up in _NEIGHBOURS:
            for other in self._cells.get((column + right, row + up), ()):
                if math.dist(point, other) <= self._gap:
                    return other
        self._cells[column, row].append(point)
        return point


def _closed_by(sides: list[_Side], gap: float) -> list[Polygon]:
    """Chains that close are outlines, whatever crosses them. The rest close where they cross."""
    chained, stray = _without_dead_ends(sides)
    shapes, rest = [], [LineString(side) for side in stray]
    for chain in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(chained))):
        if chain.is_ring and len(chain.coords) > 3:
            shapes.append(Polygon(chain.coords))
        else:
            rest += map(LineString, itertools.pairwise(chain.coords))
    _refuse_tangle(rest)
    noded = shapely.get_parts(shapely.union_all(rest, grid_size=10**-_PLACES))
    faces = list(shapely.get_parts(shapely.polygonize(noded)))
    faces += list(shapely.get_parts(shapely.union_all(faces))) if len(faces) > 1 else []
    wide = (face for face in faces if face.area > gap * face.length)  # not a sliver between twins
    outlines = [*shapes, *(Polygon(face.exterior) for face in wide)]
    tidied = (cast("Polygon", shape.normalize().simplify(10**-_PLACES)) for shape in outlines)
    return _distinct(list(tidied), gap)


def _without_dead_ends(sides: list[_Side]) -> tuple[list[_Side], list[_Side]]:
    meeting: defaultdict[Point, set[_Side]] = defaultdict(set)
    for side in sides:
        for end in side:
            meeting[end].add(side)
    stray: dict[_Side, None] = {}
    ends = [point for point, there in meeting.items() if len(there) == 1]
    while ends:
        for side in list(meeting[ends.pop()]):
            stray[side] = None
            for end in side:
                meeting[end].discard(side)
                if len(meeting[end]) == 1:
                    ends.append(end)
    return [side for side in sides if side not in stray], list(stray)


def _refuse_tangle(lines: list[LineString]) -> None:
    """Splitting lines where they cross takes time by the crossing, so count first."""
    tree = shapely.STRtree(lines)
    near = 0
    for line in lines:
        near += max(len(tree.query(line)) - 3, 0)  # itself and its two neighbours are no crossing
        if near > 2 * limits.CROSSINGS:
            raise RefusedError(
                f"has loose lines that cross more than {limits.CROSSINGS:,} times;"
                " delete hatching, or join the outlines into polylines"
            )


def _distinct(shapes: list[Polygon], gap: float) -> list[Polygon]:
    snap_low, snap_high = _Snapper(gap), _Snapper(gap)
    alike: defaultdict[tuple[Point, Point], list[Polygon]] = defaultdict(list)
    distinct = []
    for shape in shapes:
        left, bottom, right, top = shape.bounds
        others = alike[snap_low((left, bottom)), snap_high((right, top))]
        if all(shape.symmetric_difference(other).area > gap * shape.length for other in others[:8]):
            others.append(shape)
            distinct.append(shape)
    return distinct


def _unused(strokes: list[Stroke], shapes: list[Polygon], gap: float) -> Iterator[Stroke]:
    sides = [LineString(s) for shape in shapes for s in itertools.pairwise(shape.exterior.coords)]
    tree = shapely.STRtree(sides)
    for stroke in strokes:
        middle = LineString(stroke.points).interpolate(0.45, normalized=True)
        if not len(tree.query(middle, predicate="dwithin", distance=2 * gap)):
            yield stroke

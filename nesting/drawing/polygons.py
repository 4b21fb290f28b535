"""A polygon plan: the whole of it, or the piece in hand at one cut."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from string import ascii_uppercase

import shapely

from nesting.drawing.canvas import (
    BADGE_RADIUS,
    Drawing,
    Frame,
    badge,
    dimension,
    document,
    text,
    veil,
)
from nesting.drawing.lettering import MOST_BADGES, Clearings, places_along
from nesting.drawing.style import INK, PAPER, SCREEN, Style
from nesting.drawing.svg import NOTHING, Markup, Point, lines, polygon, rectangle, tag
from solvers.polygons.job import PolygonJob, Ring
from solvers.polygons.pieces import Step, remains, steps
from solvers.polygons.plan import PolygonPlan
from solvers.units import format_length

_MARGIN, _DIMENSIONS = 18, 16
_FAR = 100  # blank sizes from the origin; a renderer's 32-bit floats blur a drawing beyond it
_MOST_LETTERED = 16  # corners of a blank; a rounder one has them lettered only cut by cut
_EDGE = BADGE_RADIUS + 1
_LEGIBLE = 45  # the side of a square of the part's drawn area
_WORTH_ENLARGING = 2.5
_PART = "part"
_NOTCH = "#8c8c8c"


class Corners:
    """Names that last from cut to cut: A, B, C on the blank, 3a and 3b at the ends of cut 3."""

    def __init__(self, sequence: Sequence[Step]) -> None:
        self.blank = sequence[0].before if sequence else ()
        self._names = {_rounded(corner): _capitals(i) for i, corner in enumerate(self.blank)}
        for step in sequence:
            ends = zip((step.cut.start, step.cut.end), "ab", step.marks, strict=True)
            self._names |= {
                _rounded(at): f"{step.number}{end}" for at, end, mark in ends if mark.distance
            }

    def name(self, corner: Point) -> str:
        named = self._names.get(_rounded(corner))
        return named or self._names[min(self._names, key=lambda at: math.dist(at, corner))]


def draw_polygon(job: PolygonJob, plan: PolygonPlan, style: Style = SCREEN) -> Drawing:
    """`data-origin` on the stock is what was taken off the job's coordinates: 0 0 unless far."""
    sequence, view = steps(job, plan), _View(job.blank, style, _DIMENSIONS)
    frame, corners, clearings = view.frame, Corners(sequence), Clearings()
    letters = []
    if len(corners.blank) <= _MOST_LETTERED:
        letters = [
            view.corner(corners.blank, i, corners, clearings) for i in range(len(corners.blank))
        ]
    blades = [view.local((step.cut.start, step.cut.end)) for step in sequence]
    badges = view.numbers(job, dict(enumerate(blades, 1)), clearings)
    overlays = (
        frame.step(
            step.number,
            [(blade[0], blade[1])],
            *view.marked_corners(step, corners),
            under=veil([view.local(step.waste)]),
        )
        for step, blade in zip(sequence, blades, strict=True)
    )
    shapes = frame.stock(
        *(tag("g", *view.waste(step.waste), data_waste=step.number) for step in sequence),
        *view.part(job),
        *(view.cut(index, blade) for index, blade in enumerate(blades)),
        *(overlays if style.stepping else ()),
        data_origin=f"{view.origin[0]!r} {view.origin[1]!r}",
    )
    title = f"The part in its blank, with {len(sequence)} numbered cuts"
    marks = tag(
        "g", *letters, *badges, *view.dimensions(job), data_overview="", pointer_events="none"
    )
    svg = document(view.width, view.height, title, shapes, marks)
    legend = "The dark areas remain on the part, since no through cut reaches them." * bool(
        remains(job)
    )
    return Drawing(svg, view.width, view.height, legend=legend)


def draw_detail(job: PolygonJob, plan: PolygonPlan, style: Style) -> Drawing | None:
    """The part enlarged, with the cuts that pass it, if it is hard to make out in its blank."""
    part, whole = shapely.Polygon(job.part), _View(job.blank, style, _DIMENSIONS).frame.scale
    left, bottom, right, top = part.bounds
    pad = max(right - left, top - bottom) / 6
    window = left - pad, bottom - pad, right + pad, top + pad
    view = _View(rectangle(*window), replace(style, height=style.height // 2))
    if view.frame.scale < _WORTH_ENLARGING * whole or math.sqrt(part.area) * whole > _LEGIBLE:
        return None
    lying = (shapely.clip_by_rect(shapely.LineString((c.start, c.end)), *window) for c in plan.cuts)
    blades = {
        number: view.local(shapely.get_coordinates(line).tolist())
        for number, line in enumerate(lying, 1)
        if line.length
    }
    shapes = view.frame.shapes(
        polygon(
            view.local(job.part),
            fill=style.fill(_PART),
            stroke=INK,
            stroke_width=view.frame.units(0.8),
        ),
        lines(blades.values(), stroke=INK, stroke_width=view.frame.units(1.3)),
    )
    numbers = view.numbers(job, blades, Clearings())
    svg = document(view.width, view.height, "The part and its cuts, enlarged", shapes, *numbers)
    return Drawing(svg, view.width, view.height, legend="Around the part, enlarged.")


def draw_piece(job: PolygonJob, step: Step, corners: Corners, style: Style) -> Drawing:
    """The piece as it lies before one cut, with the corners that the cut is marked out from."""
    view = _View(step.before, style)
    frame = view.frame
    shapes = frame.stock(
        polygon(view.local(step.before), fill=PAPER),
        *view.waste(step.waste),
        polygon(view.local(job.part), fill=style.fill(_PART)),
        polygon(view.local(step.before), fill="none", stroke=INK, stroke_width=frame.units(0.8)),
        lines(
            [view.local((step.cut.start, step.cut.end))], stroke=INK, stroke_width=frame.units(2.5)
        ),
    )
    marks = view.marked_corners(step, corners)
    svg = document(view.width, view.height, f"Cut {step.number}", shapes, *marks)
    return Drawing(svg, view.width, view.height)


class _View:
    def __init__(self, ring: Ring, style: Style, extra_margin: float = 0) -> None:
        left, bottom, right, top = shapely.LinearRing(ring).bounds
        self.style, self.size = style, (right - left, top - bottom)
        far = max(abs(left), abs(bottom)) > _FAR * max(self.size)
        self.origin = (left, bottom) if far else (0, 0)
        margins = 2 * _MARGIN + extra_margin
        scale = min((style.width - margins) / self.size[0], (style.height - margins) / self.size[1])
        self.width, self.height = style.width, round(self.size[1] * scale + margins)
        self.foot = (
            (self.width + extra_margin - self.size[0] * scale) / 2,
            self.height - _MARGIN - extra_margin,
        )
        ((left, bottom),) = self.local([(left, bottom)])
        self.frame = Frame(scale, self.foot[0] - left * scale, self.foot[1] + bottom * scale)

    def local(self, points: Iterable[Point]) -> list[Point]:
        return [(x - self.origin[0], y - self.origin[1]) for x, y in points]

    def waste(self, ring: Ring) -> Iterator[Markup]:
        frame, corners = self.frame, self.local(ring)
        shape = shapely.make_valid(shapely.Polygon(corners))
        clipped = shapely.MultiLineString(list(frame.hatching(shape.bounds))).intersection(shape)
        hatching = (
            shapely.get_coordinates(run).tolist()
            for run in shapely.get_parts(clipped)
            if run.length
        )
        yield polygon(corners, fill=PAPER, stroke=INK, stroke_width=frame.units(0.7))
        yield lines(hatching, stroke=self.style.hatch, stroke_width=frame.units(0.7))

    def part(self, job: PolygonJob) -> Iterator[Markup]:
        thin = self.frame.units(0.8)
        for notch in remains(job):
            why = tag("title", "Straight cuts cannot reach this. Remove it afterwards.")
            yield tag(
                "g",
                why,
                polygon(self.local(notch), fill=_NOTCH, stroke=INK, stroke_width=thin),
                data_remains="",
            )
        shape = polygon(
            self.local(job.part), fill=self.style.fill(_PART), stroke=INK, stroke_width=thin
        )
        yield tag("g", shape, data_part=_PART, data_index=0)

    def cut(self, index: int, blade: Sequence[Point]) -> Markup:
        grip = lines([blade], stroke=PAPER, stroke_opacity=0, stroke_width=self.frame.units(12))
        line = lines([blade], stroke=INK, stroke_width=self.frame.units(1.3))
        return tag("g", grip if self.style.stepping else NOTHING, line, data_cut=index)

    def numbers(
        self, job: PolygonJob, blades: Mapping[int, Sequence[Point]], clearings: Clearings
    ) -> Iterator[Markup]:
        """No number covers the part. One with no room on its cut stands off it, with a leader."""
        part = shapely.MultiPoint([self.frame.at(*at) for at in self.local(job.part)]).convex_hull
        keep_out, centre = part.buffer(BADGE_RADIUS + 1), part.centroid
        shapely.prepare(keep_out)

        def allowed(at: Point) -> bool:
            inside = _EDGE <= at[0] <= self.width - _EDGE and _EDGE <= at[1] <= self.height - _EDGE
            return inside and not shapely.contains_xy(keep_out, *at)

        leaders, rings = [], []
        for number, blade in islice(blades.items(), MOST_BADGES):
            start, end = (self.frame.at(*at) for at in blade)
            middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
            across = start[1] - end[1], end[0] - start[0]
            if across[0] * (middle[0] - centre.x) + across[1] * (middle[1] - centre.y) < 0:
                across = -across[0], -across[1]
            # Cuts meet near the part, so a number goes as far from it as its own line allows.
            on_line = sorted(
                places_along(start, end, beside=False),
                key=lambda at: -math.dist(at, (centre.x, centre.y)),
            )
            on_line = on_line[2:] if math.dist(start, end) > 4 * BADGE_RADIUS else []
            places = [*filter(allowed, (*on_line, *_off_the_line(middle, across)))] or [middle]
            place = clearings.place_badge(places)
            if shapely.LineString((start, end)).distance(shapely.Point(place)) > 1:
                leaders.append((middle, place))
            rings.append(badge(place, number))
        yield lines(leaders, stroke=INK, stroke_width=0.6, data_leaders="")
        yield from rings

    def marked_corners(self, step: Step, corners: Corners) -> list[Markup]:
        used = {mark.corner for mark in step.marks} | {m.towards for m in step.marks if m.distance}
        clearings = Clearings()
        return [self.corner(step.before, index, corners, clearings) for index in sorted(used)]

    def corner(self, ring: Ring, index: int, corners: Corners, clearings: Clearings) -> Markup:
        """A dot on the corner, and its name outside the piece."""
        near = (ring[index - 1], ring[index], ring[(index + 1) % len(ring)])
        before, (x, y), after = (self.frame.at(*point) for point in self.local(near))
        sides = (math.atan2(y - before[1], x - before[0]), math.atan2(after[1] - y, after[0] - x))
        outward = math.atan2(sum(map(math.sin, sides)), sum(map(math.cos, sides))) + math.pi / 2
        turns = (outward + swing for swing in (0, 0.7, -0.7, 1.2, -1.2, math.pi))
        place = clearings.place_badge(
            (x + 11 * math.cos(turn), y + 11 * math.sin(turn)) for turn in turns
        )
        name = text(place, 11, corners.name(ring[index]), font_weight=600)
        return tag("g", tag("circle", cx=x, cy=y, r=2), name)

    def dimensions(self, job: PolygonJob) -> Iterator[Markup]:
        (x, y), away = self.foot, _MARGIN + _DIMENSIONS / 2
        across, up = (format_length(side, job.unit, 2) for side in self.size)
        yield dimension((x, y + away), (x + self.size[0] * self.frame.scale, y + away), across)
        yield dimension((x - away, y), (x - away, y - self.size[1] * self.frame.scale), up)


def _off_the_line(middle: Point, across: Point) -> Iterator[Point]:
    """Places ever further from a cut, fanning out from the direction `across`."""
    straight = math.atan2(across[1], across[0])
    for reach in range(20, 150, 16):
        for swing in (0, 0.4, -0.4, 0.8, -0.8, 1.2, -1.2):
            turn = straight + swing
            yield middle[0] + reach * math.cos(turn), middle[1] + reach * math.sin(turn)


def _rounded(point: Point) -> Point:
    return round(point[0], 6), round(point[1], 6)


def _capitals(index: int) -> str:
    rest, last = divmod(index, len(ascii_uppercase))
    return (_capitals(rest - 1) if rest else "") + ascii_uppercase[last]

"""One sheet. Cuts are heavier the earlier their stage, which shows its stripes and stacks."""

import math
from collections.abc import Iterator
from decimal import Decimal

from nesting.drawing.canvas import Drawing, Frame, badge, dimension, document, veil
from nesting.drawing.lettering import MOST_BADGES, Caption, Clearings, Keys, fit, places_along
from nesting.drawing.style import INK, PAPER, Style
from nesting.drawing.svg import NOTHING, Markup, Point, lines, polygon, rectangle, tag
from solvers.sheets.boxes import Box, part_box
from solvers.sheets.job import SheetJob
from solvers.sheets.pieces import Step, replay
from solvers.sheets.plan import SheetLayout
from solvers.units import Unit, format_length

_LEFT, _RIGHT, _TOP, _BOTTOM = 28, 10, 10, 28
_CUT_WEIGHTS = {1: 2.0, 2: 1.2}  # by stage
_LIGHTEST_CUT = 0.7
_BANDING_INSET, _BANDING_WEIGHT = 3.5, 1.1
_GRAIN_ARROW = 18
_WIDEST_FONT = 1.1  # times the estimate of a caption's size
# Where each edge of a part lies once it is turned a quarter anticlockwise.
_TURNED = {"bottom": "right", "right": "top", "top": "left", "left": "bottom"}


def draw_sheet(job: SheetJob, layout: SheetLayout, style: Style) -> Drawing:
    return _Sheet(job, layout, style).draw()


def size_of(length: Decimal, width: Decimal, unit: Unit) -> str:
    return f"{format_length(length, unit)} × {format_length(width, unit)}"


def edge_as_placed(edge: str, rotated: bool) -> str:
    return _TURNED[edge] if rotated else edge


def fence_edge(step: Step) -> str:
    """The edge of the piece in hand that goes against the fence."""
    low = step.fence == step.cut.at - step.piece.along(step.cut.axis)[0]
    return (("right", "left") if step.cut.axis == "x" else ("top", "bottom"))[low]


def edge_of(box: Box, edge: str, inset: float = 0) -> tuple[Point, Point]:
    a, b, c, d = _corners(box, inset)
    return {"bottom": (a, b), "right": (b, c), "top": (c, d), "left": (d, a)}[edge]


def _corners(box: Box, inset: float = 0) -> tuple[Point, ...]:
    x0, x1, y0, y1 = map(float, box)
    return rectangle(x0 + inset, y0 + inset, x1 - inset, y1 - inset)


class _Sheet:
    def __init__(self, job: SheetJob, layout: SheetLayout, style: Style) -> None:
        self.job, self.layout, self.style = job, layout, style
        self.stock = job.stock_by_id[layout.stock]
        self.length, self.width = float(self.stock.length), float(self.stock.width)
        scale = min(
            (style.width - _LEFT - _RIGHT) / self.length,
            (style.height - _TOP - _BOTTOM) / self.width,
        )
        left = round((style.width + _LEFT - _RIGHT - self.length * scale) / 2, 2)
        self.frame = Frame(scale, left, round(_TOP + self.width * scale, 2))
        self.keys, self.clearings = Keys(), Clearings()

    def draw(self) -> Drawing:
        frame, style, unit = self.frame, self.style, self.job.unit
        sawn, whole = replay(self.job, self.layout), (0, 0, self.length, self.width)
        blades = [self._blade(step) for step in sawn.steps]
        shapes = frame.stock(
            polygon(rectangle(*whole), fill=PAPER, stroke=INK, stroke_width=frame.units(1)),
            lines(frame.hatching(whole), stroke=style.hatch, stroke_width=frame.units(0.7)),
            *(self._offcut(piece.box) for piece in sawn.offcuts),
            *map(self._part, range(len(self.layout.parts))),
            *self._cuts(sawn.steps, blades),
            *(self._steps(sawn.steps, blades) if style.stepping else ()),
        )
        (left, bottom), (right, top) = frame.at(0, 0), frame.at(self.length, self.width)
        size, height = size_of(self.stock.length, self.stock.width, unit), frame.bottom + _BOTTOM
        svg = document(
            style.width,
            height,
            f"A sheet of {size} {unit} with {len(self.layout.parts)} parts and {len(blades)} cuts",
            shapes,
            tag("g", *self._numbers(sawn.steps, blades), data_numbers="", pointer_events="none"),
            dimension(
                (left, bottom + 18),
                (right, bottom + 18),
                f"{format_length(self.stock.length, unit)} {unit}",
            ),
            dimension((left - 18, bottom), (left - 18, top), format_length(self.stock.width, unit)),
        )
        return Drawing(svg, style.width, height, self.keys.given, self._legend())

    def _legend(self) -> str:
        parts = [self.job.parts_by_id[placement.id] for placement in self.layout.parts]
        meanings = {
            "Arrows show the grain.": any(not part.rotate for part in parts),
            "A line just inside an edge marks its banding.": any(
                part.banding.named() for part in parts
            ),
        }
        return " ".join(meaning for meaning, used in meanings.items() if used)

    def _room(self, box: Box, inset: float = 0) -> Point:
        return float(box.length) * self.frame.scale - inset, float(
            box.width
        ) * self.frame.scale - inset

    def _write(self, caption: Caption, box: Box) -> Markup:
        middle = self.frame.at(float(box.x0 + box.x1) / 2, float(box.y0 + box.y1) / 2)
        self.clearings.take(middle, caption.extent)
        return caption.draw(middle)

    def _offcut(self, box: Box) -> Markup:
        size, room = size_of(box.length, box.width, self.job.unit), self._room(box)
        margin = min(2.5, min(room) / 4)
        inside, inset = self._room(box, 2 * margin + 1), self.frame.units(margin)
        caption = fit("Offcut", size, inside) or fit("", size, inside)
        blank = polygon(_corners(box), fill=PAPER)
        return Markup(
            blank
            + self.frame.offcut(
                _corners(box, inset), self._write(caption, box) if caption else NOTHING
            )
        )

    def _part(self, index: int) -> Markup:
        frame, placement = self.frame, self.layout.parts[index]
        part = self.job.parts_by_id[placement.id]
        box, size = part_box(part, placement), size_of(part.length, part.width, self.job.unit)
        banded = [edge_as_placed(edge, placement.rotated) for edge in part.banding.named()]
        band = min(_BANDING_INSET, min(self._room(box)) / 6) if banded else 0
        room = self._room(box, 1 + 2.5 * band)
        caption = self.keys.caption(part.id, part.label, size, room)
        edges = (edge_of(box, edge, frame.units(band)) for edge in banded)
        return tag(
            "g",
            tag("title", f"{part.label}: {size}"),
            polygon(
                _corners(box),
                fill=self.style.fill(part.id),
                stroke=INK,
                stroke_width=frame.units(0.5),
            ),
            lines(
                edges,
                stroke=self.style.banding,
                stroke_width=frame.units(min(_BANDING_WEIGHT, band / 2)),
                stroke_linecap="square",
                data_banding=" ".join(banded),
            ),
            frame.lettering(
                self._write(caption, box),
                NOTHING if part.rotate else self._grain(box, caption, room),
            ),
            data_part=part.id,
            data_index=index,
        )

    def _grain(self, box: Box, caption: Caption, room: Point) -> Markup:
        """A double arrow along the grain, under the caption or else beside it."""
        x, y = self.frame.at(float(box.x0 + box.x1) / 2, float(box.y0 + box.y1) / 2)
        across, down = (_WIDEST_FONT * side for side in caption.extent)
        if room[1] >= down + 20 and room[0] >= _GRAIN_ARROW + 4:
            y += down / 2 + 5
        elif room[0] >= across + 2 * _GRAIN_ARROW + 12 and room[1] >= 7:
            x += across / 2 + _GRAIN_ARROW / 2 + 4
        else:
            return NOTHING
        self.clearings.take((x, y), (_GRAIN_ARROW, 5))
        a, b = x - _GRAIN_ARROW / 2, x + _GRAIN_ARROW / 2
        heads = (
            ((tip + back, y - 2.5), (tip, y), (tip + back, y + 2.5))
            for tip, back in ((a, 4), (b, -4))
        )
        return lines([((a, y), (b, y)), *heads], stroke=INK, stroke_width=0.8, data_grain="")

    def _blade(self, step: Step) -> tuple[Point, Point]:
        at, (start, end) = (
            float(step.cut.at + self.job.settings.kerf / 2),
            map(float, step.cut.span),
        )
        return ((at, start), (at, end)) if step.cut.axis == "x" else ((start, at), (end, at))

    def _cuts(self, steps: tuple[Step, ...], blades: list[tuple[Point, Point]]) -> Iterator[Markup]:
        for stage in sorted({step.stage for step in steps}):
            weight = self.frame.units(_CUT_WEIGHTS.get(stage, _LIGHTEST_CUT))
            made = (blade for step, blade in zip(steps, blades, strict=True) if step.stage == stage)
            yield lines(
                made, stroke=INK, stroke_width=weight, data_stage=stage, pointer_events="none"
            )

    def _numbers(
        self, steps: tuple[Step, ...], blades: list[tuple[Point, Point]]
    ) -> Iterator[Markup]:
        """On a crowded sheet, only the earliest stages."""
        stages = sorted(step.stage for step in steps)
        unnumbered = stages[MOST_BADGES] if len(stages) > MOST_BADGES else math.inf
        for number, (step, (start, end)) in enumerate(zip(steps, blades, strict=True), 1):
            if step.stage < unnumbered:
                places = places_along(self.frame.at(*start), self.frame.at(*end))
                yield badge(self.clearings.place_badge(places), number)

    def _steps(
        self, steps: tuple[Step, ...], blades: list[tuple[Point, Point]]
    ) -> Iterator[Markup]:
        """All but the piece in hand fades, and a heavy bar stands for the fence."""
        frame, whole = self.frame, rectangle(0, 0, self.length, self.width)
        for number, (step, blade) in enumerate(zip(steps, blades, strict=True), 1):
            against = edge_of(step.piece, fence_edge(step), -frame.units(2.5))
            fence = lines([against], stroke=INK, stroke_width=frame.units(5))
            yield frame.step(
                number, [blade], under=Markup(veil([whole, _corners(step.piece)]) + fence)
            )

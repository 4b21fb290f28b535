"""DXF at true size. The first layout lies at the origin, and each next one below the last."""

import io
import re
from collections.abc import Iterable

from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from nesting.drawing.lettering import ems
from nesting.drawing.svg import Point, rectangle
from nesting.exporting.order import Order
from nesting.reporting import Card, words
from solvers.bars.cuts import saw_cuts
from solvers.bars.faces import View, needs_view_from_above, outline
from solvers.bars.job import BarJob
from solvers.bars.plan import BarLayout
from solvers.polygons.job import PolygonJob
from solvers.polygons.plan import PolygonPlan
from solvers.sheets.boxes import Box, part_box
from solvers.sheets.job import SheetJob
from solvers.sheets.pieces import replay
from solvers.sheets.plan import SheetLayout

_LAYERS = {"STOCK": 8, "PARTS": 5, "OFFCUTS": 3, "CUTS": 1, "TEXT": 7}  # with their colours
_TEXT_SHARE = 1 / 70  # of the stock's length
_BAR_SHARE = 1 / 60  # of its length: the height of a bar whose section has no size


def write(order: Order) -> bytes:
    document = new("R2010", units=units.MM if order.report.job.unit == "mm" else units.IN)
    for name, colour in _LAYERS.items():
        document.layers.add(name, color=colour)
    pen = _Pen(document.modelspace())
    for card in order.cards():
        match card.job, card.layout, card.plan:
            case SheetJob() as sheet_job, SheetLayout() as sheet, _:
                _sheet(pen, card, sheet_job, sheet)
            case BarJob() as bar_job, BarLayout() as bar, _:
                _bar(pen, card, bar_job, bar)
            case PolygonJob() as job, None, PolygonPlan() as plan:
                _polygon(pen, job, plan)
    if pen.extent:
        zoom.window(pen.space, *pen.extent)
    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())


class _Pen:
    def __init__(self, space: Modelspace) -> None:
        self.space = space
        self.floor = 0.0  # the y of the current stock's bottom edge
        self.text_height = 1.0
        self.extent: tuple[Point, Point] | None = None  # of the first stock, where the view opens

    def begin(self, title: str, length: float, height: float) -> None:
        self.text_height = max(length, height) * _TEXT_SHARE
        if self.extent:
            self.floor -= round(height + 5 * self.text_height + 0.5)
        self.extent = self.extent or ((0, 0), (length, height))
        self.ring("STOCK", rectangle(0, 0, length, height))
        self.text(title, (0, height + self.text_height), self.text_height, TextEntityAlignment.LEFT)

    def ring(self, layer: str, corners: Iterable[Point]) -> None:
        points = [(x, y + self.floor) for x, y in corners]
        self.space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})

    def cut(self, start: Point, end: Point) -> None:
        start, end = ((x, y + self.floor) for x, y in (start, end))
        self.space.add_line(start, end, dxfattribs={"layer": "CUTS"})

    def text(
        self,
        content: str,
        at: Point,
        height: float,
        align: TextEntityAlignment = TextEntityAlignment.MIDDLE_CENTER,
        turn: float = 0,
    ) -> None:
        entity = self.space.add_text(
            _literal(content), height=height, rotation=turn, dxfattribs={"layer": "TEXT"}
        )
        entity.set_placement((at[0], at[1] + self.floor), align=align)

    def piece(self, layer: str, corners: Iterable[Point], caption: str) -> None:
        corners = list(corners)
        self.ring(layer, corners)
        xs, ys = zip(*corners, strict=True)
        across, up = max(xs) - min(xs), max(ys) - min(ys)
        # A CAD font's height is that of its capitals, about 0.7 of an em.
        height = min(self.text_height, 0.5 * min(across, up), 0.6 * max(across, up) / ems(caption))
        self.text(
            caption, (min(xs) + across / 2, min(ys) + up / 2), height, turn=90 * (up > across)
        )


def _literal(text: str) -> str:
    """DXF text has codes of its own: `%%d`, `^J` and `\\U+00B0`."""
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), " ".join(text.split()))
    return re.sub(r"\\(?=[UMum]\+)", r"\\U+005C", text).replace("^", "^ ")


def _title(card: Card) -> str:
    return f"{card.title} × {card.count}: {card.stock}"


def _corners(box: Box) -> tuple[Point, ...]:
    x0, x1, y0, y1 = map(float, box)
    return rectangle(x0, y0, x1, y1)


def _sheet(pen: _Pen, card: Card, job: SheetJob, layout: SheetLayout) -> None:
    stock, sawn = job.stock_by_id[layout.stock], replay(job, layout)
    pen.begin(_title(card), float(stock.length), float(stock.width))
    for placement in layout.parts:
        part = job.parts_by_id[placement.id]
        caption = f"{part.label} ({words.item_size(part, job.unit)})"
        pen.piece("PARTS", _corners(part_box(part, placement)), caption)
    for piece, size in zip(sawn.offcuts, card.offcut_sizes, strict=True):
        pen.piece("OFFCUTS", _corners(piece.box), f"Offcut ({size})")
    for step in sawn.steps:
        at, (start, end) = float(step.cut.at + job.settings.kerf / 2), map(float, step.cut.span)
        pen.cut(*(((at, start), (at, end)) if step.cut.axis == "x" else ((start, at), (end, at))))


def _bar(pen: _Pen, card: Card, job: BarJob, layout: BarLayout) -> None:
    stock = job.stock_by_id[layout.stock]
    section, length = job.section_of(stock.material), float(stock.length)
    views: tuple[View, ...] = (
        ("side", "above") if needs_view_from_above(job, layout.parts) else ("side",)
    )
    for view in views:
        height = float((section.height if view == "side" else section.width) or length * _BAR_SHARE)
        pen.begin(_title(card) + ", from above" * (view == "above"), length, height)
        for placement in layout.parts:
            part = job.parts_by_id[placement.id]
            corners = ((x, y * height) for x, y in outline(job, placement, view))
            pen.piece("PARTS", corners, f"{part.label} ({words.item_size(part, job.unit)})")
        for offcut, size in zip(card.offcuts, card.offcut_sizes, strict=True):
            left, right = float(offcut.x), float(offcut.x + offcut.length)
            pen.piece("OFFCUTS", rectangle(left, 0, right, height), f"Offcut ({size})")
        for cut in saw_cuts(job, layout):
            pen.cut(*((x + cut.blade / 2, y * height) for x, y in cut.face.edge(section, view)))


def _polygon(pen: _Pen, job: PolygonJob, plan: PolygonPlan) -> None:
    xs, ys = zip(*job.blank, strict=True)
    pen.extent = (min(xs), min(ys)), (max(xs), max(ys))
    pen.text_height = max(max(xs) - min(xs), max(ys) - min(ys)) * _TEXT_SHARE
    pen.ring("STOCK", job.blank)
    pen.piece("PARTS", job.part, job.name or "Part")
    for number, cut in enumerate(plan.cuts, 1):
        pen.cut(cut.start, cut.end)
        middle = (cut.start[0] + cut.end[0]) / 2, (cut.start[1] + cut.end[1]) / 2
        pen.text(str(number), middle, pen.text_height)

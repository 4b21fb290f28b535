"""A label for each part and kept offcut, in cutting order. `labels.typ` lays them out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import segno

from nesting.drawing.lettering import ems
from nesting.exporting.label_stock import LABEL_STOCK, USUAL_LABELS, LabelStock
from nesting.exporting.order import ExportError, Order
from nesting.exporting.typeset import breakable, clipped, typeset
from nesting.reporting import Card, words
from nesting.reporting.cards import part_notes
from nesting.reporting.pieces import cutting_order, offcut_code
from solvers.orders.job import OrderJob
from solvers.polygons.job import PolygonJob
from solvers.sheets.job import SheetPart

MOST_LABELS = 10_000  # in one file
_MARGIN = 2.5  # mm
_POINT = 25.4 / 72
_FONT_SIZES = (13, 12, 11, 10, 9, 8, 7.5, 7, 6.5, 6, 5.5, 5, 4.5, 4)


@dataclass(frozen=True, slots=True, kw_only=True)
class _Label:
    name: str
    size: str
    notes: tuple[str, ...]  # a line each
    place: str
    code: str  # what the QR code holds
    edges: tuple[str, ...] = ()
    grain: bool = False


def write(order: Order) -> bytes:
    stock, start = (
        LABEL_STOCK[order.options.labels or USUAL_LABELS[order.paper]],
        order.options.start,
    )
    if start > stock.per_page:
        why = f"the sheet has {stock.per_page} labels" if stock.paper else "a roll starts at 1"
        raise ExportError("start", f"cannot be {start}, since {why}")
    cards = [(card, cutting_order(card)) for card in order.cards()]
    total = sum(card.count * len(pieces) for card, pieces in cards)
    if total > MOST_LABELS:
        cause = f"these need {total:,} labels, and a file holds {MOST_LABELS:,}; choose fewer"
        raise ExportError("layouts", cause)

    numbers = _part_numbers(order)
    labels = [label for card, pieces in cards for label in _labels(order, card, pieces, numbers)]
    codes = {code: index for index, code in enumerate(dict.fromkeys(x.code for x in labels))}
    side = min(stock.label[1] - 2 * _MARGIN, 0.28 * stock.label[0])
    pages: list[list[dict[str, Any]]] = [
        [] for _ in range(math.ceil((start - 1 + total) / stock.per_page))
    ]
    for position, label in enumerate(labels, start - 1):
        page, place = divmod(position, stock.per_page)
        pages[page].append(
            {"corner": stock.corner(place), "code": codes[label.code], **_set(label, stock, side)}
        )
    data = {
        "title": clipped(order.heading.title, 80),
        "page": stock.page,
        "label": stock.label,
        "margin": _MARGIN,
        "side": side,
        "codes": [_qr_code(code) for code in codes],
        "pages": pages,
    }
    return typeset("labels.typ", data)


def _part_numbers(order: Order) -> dict[str, int]:
    """A QR code names a part by its place in the job, since an id can be too long for one."""
    job = order.report.job
    parts = job.parts if isinstance(job, OrderJob) else ()
    return {part.id: number for number, part in enumerate(parts, 1)}


def _labels(
    order: Order, card: Card, pieces: list[tuple[bool, int]], numbers: dict[str, int]
) -> Iterator[_Label]:
    job, heading, layout = card.job, order.heading, card.layout
    standing = heading.stamp or f"Rev.\N{NO-BREAK SPACE}{heading.revision}"
    origin = " · ".join(
        filter(None, (clipped(heading.project, 24), clipped(heading.name, 24), standing))
    )

    def code(path: str, text: str) -> str:
        return heading.link + path if heading.link else clipped(text, 90)

    if isinstance(job, PolygonJob):
        (part_row,) = card.parts
        size = f"{part_row.size} {job.unit}"
        yield _Label(
            name=part_row.name,
            size=size,
            notes=(job.material,),
            place=origin,
            code=code("parts/1/", f"{size} | {part_row.name}"),
        )
    if not isinstance(job, OrderJob) or layout is None:
        return
    material = job.stock_by_id[layout.stock].material
    for copy in range(layout.count):
        which = f", {copy + 1} of {layout.count}" * (layout.count > 1)
        place = f"Layout {card.number}{which} · {origin}"
        for is_offcut, index in pieces:
            if is_offcut:
                number = offcut_code(heading.plan_id, card.index, copy, index)
                size, path = (
                    f"{card.offcut_sizes[index]} {job.unit}",
                    offcut_code(None, card.index, copy, index),
                )
                yield _Label(
                    name=f"Offcut {number}",
                    size=size,
                    notes=(material,),
                    place=place,
                    code=code(f"offcuts/{path}/", f"{size} | Offcut {number}"),
                )
                continue
            part = job.parts_by_id[layout.parts[index].id]
            size = f"{words.item_size(part, job.unit)} {job.unit}"
            yield _Label(
                name=part.label,
                size=size,
                notes=tuple(clipped(note, 60) for note in (material, *part_notes(part, job))),
                place=place,
                code=code(f"parts/{numbers[part.id]}/", f"{size} | {part.id}"),
                edges=tuple(part.banding.named()) if isinstance(part, SheetPart) else (),
                grain=isinstance(part, SheetPart) and not part.rotate,
            )


def _set(label: _Label, stock: LabelStock, side: float) -> dict[str, Any]:
    """The label's text, and the largest font size at which it all fits beside the QR code."""
    name = breakable(clipped(label.name, 80))
    notes = [breakable(note) for note in label.notes if note]
    width = (stock.label[0] - 3 * _MARGIN - side) / _POINT
    height = (stock.label[1] - 2 * _MARGIN) / _POINT
    sketch = bool(label.edges or label.grain)

    def fits(font: float) -> bool:
        # The sizes of the paragraphs, as `labels.typ` sets them.
        lines = [(note, 0.9) for note in notes]
        runs = (name, 1.15), (label.size, 1.3), *lines, (label.place, 0.75)
        rows = sum(math.ceil(ems(text) * scale * font / width) * scale for text, scale in runs)
        size_line = (0.9 * 1.3 * ems(label.size) + 3 * sketch) * font
        return (1.15 * rows + 0.5) * font <= height and size_line <= width

    return {
        "name": name,
        "size": label.size,
        "notes": "\n".join(notes),
        "place": label.place,
        "edges": label.edges,
        "grain": label.grain,
        "font": next(filter(fits, _FONT_SIZES), _FONT_SIZES[-1]),
    }


def _qr_code(content: str) -> str:
    # Any mask is valid, and trying all eight would take most of the export's time.
    code = segno.make_qr(content, error="m", mask=2)
    return code.svg_inline(border=0, omitsize=True).replace(
        "<svg ", '<svg xmlns="http://www.w3.org/2000/svg" '
    )

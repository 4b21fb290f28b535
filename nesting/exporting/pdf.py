"""The printout for the saw. `plan.typ` lays out what is gathered here."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from typing import Any

from pypdf import PdfWriter

from nesting.drawing import PRINT
from nesting.drawing.lettering import ems
from nesting.drawing.polygons import Corners, draw_piece
from nesting.exporting.label_stock import PAPERS
from nesting.exporting.order import Order
from nesting.exporting.typeset import breakable, clipped, typeset
from nesting.reporting import Card
from nesting.reporting.steps import STEP_NOTES
from nesting.reporting.words import Table, columns
from solvers.bars.job import BarJob
from solvers.polygons.job import PolygonJob
from solvers.polygons.pieces import steps
from solvers.polygons.plan import PolygonPlan
from solvers.sheets.job import SheetJob
from solvers.units import format_length

_PIECE = replace(PRINT, width=230, height=160)
# Typst keeps its last ten compilations in memory, so runs are much shorter than a whole can be.
CELLS_A_RUN = 1500
_MOST_RUNS_IN_A_WHOLE = 10
_CELLS_A_DRAWING = 20  # for the memory that it takes
_LONGEST_CELL = 240  # characters, so that a row always fits on a page
_MOST_PICTURED = 400  # cuts; a longer sequence is left to its table


def write(order: Order) -> bytes:
    """Typst holds a whole document in memory, so a long one is set in runs and joined."""
    data, runs = _summary(order), list(_runs(map(_card, order.cards(PRINT))))
    if len(runs) <= _MOST_RUNS_IN_A_WHOLE:
        cards = [card for run in runs for card in run]
        return typeset("plan.typ", data | {"cards": cards, "first_page": 1, "whole": True})
    joined, content = PdfWriter(), io.BytesIO()
    for cards in runs:
        place = {"cards": cards, "first_page": len(joined.pages) + 1, "whole": False}
        joined.append(io.BytesIO(typeset("plan.typ", data | place)))
    joined.write(content)
    return content.getvalue()


def _runs(cards: Iterable[dict[str, Any]]) -> Iterator[list[dict[str, Any]]]:
    run: list[dict[str, Any]] = []
    cells = 0
    for card in cards:
        if cells > CELLS_A_RUN:
            yield run
            run, cells = [], 0
        run.append(card)
        cells += len(card["cuts"]["cells"]) + len(card["parts"]["cells"]) + _CELLS_A_DRAWING
    yield run


def _summary(order: Order) -> dict[str, Any]:
    report, heading, job = order.report, order.heading, order.report.job
    assert isinstance(job, SheetJob | BarJob | PolygonJob)
    unit = "inches" if job.unit == "in" else job.unit
    return {
        "page": PAPERS[order.paper],
        "kind": job.kind,
        "title": breakable(heading.title),
        "running_title": replace(
            heading, project=clipped(heading.project, 40), name=clipped(heading.name, 40)
        ).title,
        "stamp": heading.stamp,
        "approval": clipped(heading.approval, 80),
        "reference": heading.reference,
        "sizes": f"Sizes in {unit}, kerf {format_length(job.settings.kerf, job.unit)}",
        "figures": [asdict(figure) for figure in report.figures],
        "remarks": [f"{report.verdict}.", *report.savings, *report.plan.warnings],
        "tables": [_table(table) for table in (report.unplaced, *report.tables) if table],
        "reading": STEP_NOTES[job.kind],
    }


def _card(card: Card) -> dict[str, Any]:
    return {
        "title": card.title,
        "count": card.count,
        "stock": breakable(f"{card.stock} · {card.yield_words} used"),
        "svg": card.drawing.svg,
        "legend": card.drawing.legend,
        "detail": card.detail and {"svg": card.detail.svg, "legend": card.detail.legend},
        "cuts": _table(replace(card.cut_table, title=_of(card, "Cuts"), note="")),
        "parts": _table(_parts(card)),
        "notes": [breakable(clipped(part.notes, _LONGEST_CELL)) for part in card.parts],
        "pieces": _pieces(card),
    }


def _of(card: Card, what: str) -> str:
    """A table's title repeats when it runs on to another page, so it names its layout."""
    return f"{what} of layout {card.number}" if card.layout else what


def _parts(card: Card) -> Table:
    rows = [
        (part.key and f"({part.key})", clipped(part.name, 120), part.size, str(part.quantity))
        for part in card.parts
    ]
    rows += [("", "Offcut to keep", size, "1") for size in card.offcut_sizes]
    return Table(_of(card, "Parts"), columns("Key", "Part", "#Cut size", "#Qty"), rows)


def _pieces(card: Card) -> list[dict[str, str]]:
    """A polygon's piece before each cut."""
    job, plan = card.job, card.plan
    if not isinstance(job, PolygonJob) or not isinstance(plan, PolygonPlan):
        return []
    if len(plan.cuts) > _MOST_PICTURED:
        return []
    sequence = steps(job, plan)
    corners = Corners(sequence)
    return [
        {
            "svg": draw_piece(job, step, corners, _PIECE).svg,
            "title": f"{words.number}. {words.action} {words.setting}",
            "detail": words.detail,
        }
        for step, words in zip(sequence, card.steps, strict=True)
    ]


def _table(table: Table) -> dict[str, Any]:
    """Columns that are empty all the way down are left out."""
    heads = [column.name for column in table.columns]
    kept = [i for i in range(len(table.columns)) if any(row[i] for row in table.rows)]
    return {
        "title": table.title,
        "heads": [heads[i] for i in kept],
        "numeric": [table.columns[i].numeric for i in kept],
        "ems": [
            max(map(ems, {row[i] for row in (*table.rows, heads, table.total or heads)}))
            for i in kept
        ],
        "cells": [breakable(clipped(row[i], _LONGEST_CELL)) for row in table.rows for i in kept],
        "total": [table.total[i] for i in kept] if table.total else [],
        "note": table.note,
    }

"""XLSX and CSV. No text from a user can become a formula."""

import csv
import io
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

import xlsxwriter

from nesting.exporting.order import TABLES, Order
from nesting.exporting.rows import Value, rows_of

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_WIDEST_COLUMN = 320  # pixels

Rows = Sequence[Sequence[Value]]


def write_csv(order: Order) -> bytes:
    usual = "cuts" if order.report.job.kind == "polygon" else "placements"
    return csv_of(rows_of(order.options.table or usual, order.report))


def csv_of(rows: Rows) -> bytes:
    """UTF-8, with the mark that Excel needs to know it."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Value) -> Value:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        return f"{value:f}"
    # CSV has no types. A spreadsheet takes a cell that starts with an apostrophe as text.
    if isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS):
        return f"'{value}"
    return value


def write_xlsx(order: Order) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for table in TABLES:
            if rows := rows_of(table, order.report):
                _add_table(book, table.capitalize(), rows)
        sheet = book.add_worksheet("Summary")
        _fill(sheet, list(_summary(order)))
        sheet.set_column(0, 0, 26, book.add_format({"bold": True}))
        sheet.set_column(1, 5, 18)
    return content.getvalue()


def xlsx_of(title: str, rows: Rows) -> bytes:
    """A workbook of one table, whose first row is its header. `title` is the program's own text."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        _add_table(book, title, rows)
    return content.getvalue()


def _add_table(book: Any, title: str, rows: Rows) -> None:
    sheet = book.add_worksheet(title)
    _fill(sheet, rows)
    sheet.set_row(0, None, book.add_format({"bold": True}))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    sheet.autofit(_WIDEST_COLUMN)


def _summary(order: Order) -> Iterator[Sequence[Value]]:
    report, heading = order.report, order.heading
    yield [heading.title]
    yield [" · ".join(filter(None, (heading.stamp, heading.approval, heading.reference)))]
    yield [report.verdict]
    yield []
    yield from ([figure.name, figure.value, figure.note] for figure in report.figures)
    # Sentences, since the importer would read a second table of parts as more parts.
    for name, size, quantity, why in report.unplaced.rows if report.unplaced else ():
        yield ["Not placed", f"{quantity} of {name} ({size}): {why}"]
    for table in report.tables:
        yield from ([], [table.title], [column.name for column in table.columns])
        yield from table.rows
        yield table.total


def _fill(sheet: Any, rows: Rows) -> None:
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            if isinstance(value, bool):
                sheet.write_string(r, c, "yes" if value else "no")
            elif isinstance(value, str) and value.startswith("<r>"):
                # XlsxWriter would take this for its own rich text, and write it unescaped.
                sheet.write_rich_string(r, c, value[:1], value[1:2], value[2:])
            elif isinstance(value, str) and value:
                sheet.write_string(r, c, value)
            elif isinstance(value, int | float | Decimal):
                sheet.write_number(r, c, float(value))

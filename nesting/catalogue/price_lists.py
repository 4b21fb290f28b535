"""Importing a table of materials and sizes: what it would change, and then changing it.

A row is matched by its material and size. An empty cell leaves a value as it is.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction

from nesting.accounts.models import User
from nesting.catalogue.columns import COLUMNS, Column
from nesting.catalogue.models import Material, StockSize, Supplier
from nesting.errors import InvalidError
from nesting.importing import files
from nesting.importing.decoding import decode
from nesting.importing.numbers import UnreadableError, read_flag, read_length, read_number
from nesting.importing.reading import Options
from nesting.importing.session import Session
from nesting.importing.tables import delimited, workbooks
from nesting.importing.tables.sheets import Row, Sheet, Typed
from solvers.units import Unit, exact

_HEADERS = {name.lower(): column for column in COLUMNS for name in (column.title, *column.also)}
_WITH_UNIT = re.compile(r"(.*?)\s*[(\[](mm|cm|m|in|ft)[)\]]")
_REQUIRED = ("Material", "Length")
_REASON = "Imported"


@dataclass(slots=True)
class Line:
    """What one row of the file does."""

    row: int
    what: str
    new: bool = False
    price: Decimal | None = None
    changes: list[str] = field(default_factory=list)
    fault: str = ""


def sheets_in(data: bytes) -> list[Sheet]:
    """The worksheets of a workbook, or the one of a text file. Raises `RefusedError`."""
    files.refuse_if_no_list(data)
    if files.is_workbook(data):
        return workbooks.sheets_of(data)
    return [delimited.sheet_of(decode(data, Session("sheets", Options())))]


class PriceList:
    """Works on unsaved objects, so that the preview and the import are the same code."""

    def __init__(self, sheets: Sequence[Sheet], unit: Unit) -> None:
        """`unit` is for new materials, when the file has no Unit column."""
        self._unit = unit
        self._materials = {material.name: material for material in Material.objects.all()}
        self._suppliers = {supplier.name: supplier for supplier in Supplier.objects.all()}
        sizes = StockSize.objects.select_related("material", "supplier")
        self._sizes = {(size.material.name, size.length, size.width): size for size in sizes}
        self._touched: dict[int, models.Model] = {}
        self._given: dict[tuple[int, str], tuple[int, object]] = {}
        self.ignored: list[str] = []
        self.lines = [line for sheet in sheets for line in self._read(sheet)]
        if not self.lines:
            raise InvalidError("No rows were found under a header with Material and Length.")

    @property
    def faults(self) -> list[Line]:
        return [line for line in self.lines if line.fault]

    @transaction.atomic
    def store(self, user: User) -> None:
        """All of it or, if any row has a fault, none."""
        if self.faults:
            raise InvalidError(f"Row {self.faults[0].row}: {self.faults[0].fault}")
        for model in (Supplier, Material, StockSize):
            for entry in self._touched.values():
                if isinstance(entry, model):
                    entry.__dict__.update(_history_user=user, _change_reason=_REASON)
                    entry.save()

    def _read(self, sheet: Sheet) -> list[Line]:
        for start, row in enumerate(sheet.rows, 1):
            header = [_column_of(cell) for cell in row.cells]
            titles = [column.title for column, _ in header if column]
            if all(title in titles for title in _REQUIRED):
                if twice := next((title for title in titles if titles.count(title) > 1), None):
                    raise InvalidError(f"Row {row.number} has two columns for {twice}.")
                self.ignored += [
                    f"the column “{cell}”"
                    for cell, (column, _) in zip(row.cells, header, strict=True)
                    if cell and not column
                ]
                return [self._line(row, header) for row in sheet.rows[start:]]
        self.ignored += [f"the worksheet “{sheet.name}”"] * bool(sheet.name and sheet.rows)
        return []

    def _line(self, row: Row, header: list[tuple[Column | None, str]]) -> Line:
        cells = {
            column.title: _with_unit(cell, unit)
            for (column, unit), cell in zip(header, row.cells, strict=False)
            if column and cell
        }
        line = Line(row.number, cells.get("Material", row.text))
        try:
            self._apply(line, cells)
        except InvalidError as fault:
            line.fault = str(fault)
        except ValidationError as error:
            line.fault = " ".join(f"{key}: {texts[0]}" for key, texts in error.message_dict.items())
        return line

    def _apply(self, line: Line, cells: dict[str, str]) -> None:
        if missing := [title for title in _REQUIRED if title not in cells]:
            raise InvalidError(f"{missing[0]} is empty.")
        name = cells["Material"]
        kind = "sheets" if "Width" in cells else "bars"
        material = self._materials.get(name) or Material(name=name, kind=kind, unit=self._unit)
        written = _value(_HEADERS["unit"], cells.pop("Unit", material.unit), "mm")
        if name not in self._materials:
            material.unit = written
        self._materials[name] = material
        values = {
            column: _value(
                column, _with_unit(cells[column.title], written, column), material.job_unit
            )
            for column in COLUMNS
            if column.title in cells
        }
        length, width = (values.get(_HEADERS[side]) for side in ("length", "width"))
        size = self._sizes.get((name, length, width))
        line.new = size is None
        size = size or StockSize(material=material, length=length, width=width)
        self._sizes[name, length, width] = size
        line.what = f"{name}, {material.size_words(length, width)}"
        for column, value in values.items():
            self._set(line, material if column.owner == "material" else size, column, value)
        line.price = size.price
        material.require_shape(width)
        material.clean_fields(exclude=["saw"])
        size.clean_fields(exclude=["material", "supplier"])
        self._touched |= {id(entry): entry for entry in (material, size) if entry.pk is None}

    def _set(self, line: Line, entry: models.Model, column: Column, value: Any) -> None:
        row, first = self._given.setdefault((id(entry), column.field), (line.row, value))
        if first != value:
            raise InvalidError(f"{column.title} differs from that in row {row}.")
        if column.field == "supplier":
            value = self._suppliers.setdefault(value, Supplier(name=value))
            value.clean_fields()
            self._touched |= {id(value): value} if value.pk is None else {}
        old = getattr(entry, column.field)
        if old == value:
            return
        if entry.pk and column.field == "kind":
            raise InvalidError(f"Kind cannot change: {entry} is cut as {old}.")
        if entry.pk:
            line.changes.append(f"{column.title}: {_shown(old)} → {_shown(value)}")
        setattr(entry, column.field, value)
        self._touched[id(entry)] = entry


def _column_of(header: str) -> tuple[Column | None, str]:
    """The column that a header names, and the unit that it gives in brackets."""
    found = _WITH_UNIT.fullmatch(header.lower())
    name, unit = found.groups() if found else (header.lower(), "")
    column = _HEADERS.get(name)
    return column, unit if column and column.type == "length" else ""


def _with_unit(cell: str, unit: str, column: Column | None = None) -> str:
    """A bare number with its unit written after it."""
    if not unit or not cell[-1].isnumeric() or (column and column.type != "length"):
        return cell
    return (Typed if isinstance(cell, Typed) else str)(f"{cell} {unit}")


def _value(column: Column, cell: str, unit: Unit) -> Any:
    mark = "." if isinstance(cell, Typed) else None
    try:
        match column.type:
            case "length":
                return read_length(cell, unit, mark=mark)  # type: ignore[arg-type]
            case "price":
                return exact(read_number(cell, mark=mark))  # type: ignore[arg-type]
            case "flag":
                return read_flag(cell)
    except UnreadableError as error:
        raise InvalidError(f"{column.title}: {error}") from None
    return _choice(column, cell) if column.type == "choice" else str(cell)


def _choice(column: Column, cell: str) -> str:
    choices = Material._meta.get_field(column.field).flatchoices  # type: ignore[union-attr]
    with suppress(StopIteration):
        return str(next(key for key, label in choices if cell.lower() in (key, label.lower())))
    raise InvalidError(f"{column.title}: must be one of {', '.join(key for key, _ in choices)}.")


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{exact(value):f}" if isinstance(value, Decimal) else str(value or "none")

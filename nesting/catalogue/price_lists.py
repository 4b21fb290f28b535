"""Importing a table of materials and sizes: what it would change, and then changing it.

A row is matched by its material and size. An empty cell leaves a value as it is.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Generic, TypeVar

from django.core.exceptions import ValidationError
from django.db import models, transaction

from nesting.accounts.models import User
from nesting.catalogue.columns import COLUMNS, Column
from nesting.catalogue.models import Material, Named, StockSize, Supplier
from nesting.catalogue.price_files import HEADERS, column_of, value_of, with_unit
from nesting.errors import InvalidError
from nesting.importing.tables.row_types import is_total
from nesting.importing.tables.worksheets import Row, Worksheet, is_error
from solvers.units import Unit, exact

N = TypeVar("N", bound=Named)

_TITLES = {c.field: c.title for c in reversed(COLUMNS)} | {"name": "Name"}
_REQUIRED = ("Material", "Length")
_REASON = "Imported"


@dataclass(slots=True)
class Line:
    """What one row of the file does."""

    row: int
    what: str
    sheet: str = ""  # the worksheet's name
    new: bool = False
    price: Decimal | None = None
    changes: list[str] = field(default_factory=list)
    fault: str = ""


class _ByName(Generic[N]):
    """A supplier's “OAK  18” is the catalogue's “Oak 18”, unless it has both."""

    def __init__(self, entries: Iterable[N]) -> None:
        self._exact = {entry.name: entry for entry in entries}
        self._alike = {_folded(name): entry for name, entry in self._exact.items()}

    def find_or_add(self, new: N) -> N:
        return self._exact.get(new.name) or self._alike.setdefault(_folded(new.name), new)


def _folded(name: str) -> str:
    return " ".join(name.casefold().split())


class PriceList:
    """Works on unsaved objects, so that the preview and the import are the same code."""

    def __init__(self, sheets: Sequence[Worksheet], unit: Unit) -> None:
        """`unit` is for new materials, when the file has no Unit column."""
        self._unit = unit
        self._materials = _ByName(Material.objects.all())
        self._suppliers = _ByName(Supplier.objects.all())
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

    def _read(self, sheet: Worksheet) -> list[Line]:
        if sheet.hidden:  # usually last year's prices
            self.ignored += [f"the hidden worksheet “{sheet.name}”"] * bool(sheet.rows)
            return []
        for start, row in enumerate(sheet.rows, 1):
            header = [column_of(cell) for cell in row.cells]
            titles = [column.title for column, _ in header if column]
            if all(title in titles for title in _REQUIRED):
                if twice := next((title for title in titles if titles.count(title) > 1), None):
                    raise InvalidError(f"Row {row.number} has two columns for {twice}.")
                self.ignored += [
                    f"the column “{cell}”"
                    for cell, (column, _) in zip(row.cells, header, strict=True)
                    if cell and not column
                ]
                below = [under for under in sheet.rows[start:] if under.filled != row.filled]
                totals = {r.number for r in below if is_total(r.filled[0], surely=True)}
                self.ignored += [f"the total in row {number}" for number in sorted(totals)]
                return [self._line(sheet, r, header) for r in below if r.number not in totals]
        self.ignored += [f"the worksheet “{sheet.name}”"] * bool(sheet.name and sheet.rows)
        return []

    def _line(self, sheet: Worksheet, row: Row, header: list[tuple[Column | None, str]]) -> Line:
        cells = {
            column.title: with_unit(cell, unit)
            for (column, unit), cell in zip(header, row.cells, strict=False)
            if column and cell
        }
        line = Line(row.number, cells.get("Material", row.text), sheet.name)
        try:
            if sheet.separator and any(row.cells[len(header) :]):
                raise InvalidError(
                    f"It has more cells than the header. Is there a “{sheet.separator}” in one?"
                )
            self._apply(line, cells)
        except InvalidError as fault:
            line.fault = str(fault)
        except ValidationError as error:
            line.fault = " ".join(
                f"{_TITLES.get(key, key)}: {texts[0]}" for key, texts in error.message_dict.items()
            )
        return line

    def _apply(self, line: Line, cells: dict[str, str]) -> None:
        if missing := [title for title in _REQUIRED if title not in cells]:
            raise InvalidError(f"{missing[0]} is empty.")
        for title, cell in cells.items():
            if is_error(cell):
                raise InvalidError(f"{title}: the cell holds the spreadsheet's error {cell}.")
        is_sheet = "Width" in cells or ("Thickness" in cells and "Profile" not in cells)
        kind = "sheets" if is_sheet else "bars"
        fresh = Material(name=cells.pop("Material"), kind=kind, unit=self._unit)
        material = self._materials.find_or_add(fresh)
        name = material.name
        written = value_of(HEADERS["unit"], cells.pop("Unit", material.unit), "mm")
        if material is fresh:
            material.unit = written
        values = {
            column: value_of(
                column, with_unit(cells[column.title], written, column), material.job_unit
            )
            for column in COLUMNS
            if column.title in cells
        }
        length, width = values[HEADERS["length"]], values.get(HEADERS["width"])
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
        if column.field == "supplier":
            value = self._suppliers.find_or_add(Supplier(name=value))
            value.clean_fields()
            self._touched |= {id(value): value} if value.pk is None else {}
        row, first = self._given.setdefault((id(entry), column.field), (line.row, value))
        if first != value:
            raise InvalidError(f"{column.title} differs from that in row {row}.")
        old = getattr(entry, column.field)
        if old == value:
            return
        if entry.pk and column.field == "kind":
            raise InvalidError(f"Kind cannot change: {entry} is cut as {old}.")
        if entry.pk:
            line.changes.append(f"{column.title}: {_shown(column, old)} → {_shown(column, value)}")
        setattr(entry, column.field, value)
        self._touched[id(entry)] = entry


def _shown(column: Column, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if column.type == "price" and value is not None:
        return f"{value:.2f}"
    return f"{exact(value):f}" if isinstance(value, Decimal) else str(value or "none")

"""The sizes in a row: a part's length and width, and its material's thickness or section."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal

from nesting.importing.numbers import UnreadableError, read_length, read_measure, split_sizes
from nesting.importing.reading import Item
from nesting.importing.session import Session
from nesting.importing.tables.dates import fractions_in
from nesting.importing.tables.finding import Table
from nesting.importing.tables.labels import label_of
from nesting.importing.tables.materials import Entry
from nesting.importing.tables.measures import Measures
from nesting.importing.tables.sections import section_named, section_of
from nesting.importing.tables.worksheets import Row, Typed
from solvers.fields import shown
from solvers.units import format_length

_THICKEST_INCHES = 4  # a bare 18 in a list of inches is millimetres


class Sizes:
    def __init__(
        self, table: Table, at: Mapping[str, int], session: Session, measures: Measures
    ) -> None:
        self._at, self._session, self._measures = at, session, measures
        self._order = label_of(Row(0, table.header).cell(at.get("size"))).sides
        self._thicknesses: dict[tuple[str, object], str] = {}

    def of_panel(self, row: Row) -> Entry:
        at = self._at
        gauge = self._thickness(row)
        if "size" in at and not row.cell(at.get("length")):
            sides = self._sides(row, (2, 3), "a length by a width")
            if len(self._order) == len(sides):
                order = ("length", "height", "width", "depth", "thickness")
                ranked = sorted(
                    zip(self._order, sides, strict=True), key=lambda s: order.index(s[0])
                )
                sides = [side for _, side in ranked]
        else:
            sides = [self._side("length", row), self._side("width", row)]
            if row.cell(at.get("third")):
                sides.append(self._side("third", row))
        if len(sides) == 3:
            least = min(reversed(sides))
            if least != sides[2] or "third" not in at:
                self._session.note(
                    "The least of three sizes is taken for the thickness", row.number
                )
            del sides[2 - sides[::-1].index(least)]
            gauge = gauge or f"{format_length(least, self._measures.unit)} {self._measures.unit}"
        return Entry({"length": sides[0], "width": sides[1]}, gauge)

    def of_bar(self, row: Row, material: str) -> Entry:
        at, unit = self._at, self._measures.unit
        if "length" not in at and "finished-length" not in at:
            sides = self._sides(row, (1, 2, 3), "a length")
            length = max(sides)
            sides.remove(length)
            if sides:
                self._session.note("The greatest of the sizes is taken for the length", row.number)
            gauge = " × ".join(format_length(side, unit) for side in sides)
            return Entry({"length": length}, gauge, section_of(*sides) if len(sides) == 2 else None)
        length = self._side("length", row)
        if inches := row.cell(at.get("inches")):
            length += read_length(inches, unit, bare="in")
        roles = [
            role for role in ("third", "width", "thickness") if row.cell(at.get(role)).strip("0-")
        ]
        gauge = " × ".join(self._gauge(row, at[role], with_unit=False) for role in roles)
        named = row.cell(at.get("size"))
        if diameter := row.cell(at.get("diameter")).lstrip("Øø⌀ "):
            gauge = f"Ø{diameter} × {gauge}" if gauge else f"Ø{diameter}"
        section = None
        with suppress(UnreadableError):
            section = self._section(row, roles, f"{named} {material}")
        return Entry({"length": length}, f"{named} {gauge}".strip()[:100], section)

    def _section(self, row: Row, roles: list[str], name: str) -> Item | None:
        if row.cell(self._at.get("diameter")):
            return section_of(self._side("diameter", row))
        if len(roles) > 1:
            return section_of(self._side(roles[0], row), self._side(roles[1], row))
        angled = any(role in self._at for role in ("start", "end", "angles"))
        unit = self._measures.unit
        section = section_named(name, unit) if angled else None
        if section:
            height, width = (format_length(section[side], unit) for side in ("height", "width"))
            self._session.note(f"{name.strip()} is taken to be {height} high, {width} {unit} wide")
        return section

    def _side(self, role: str, row: Row) -> Decimal:
        column = self._at.get(role)
        if not row.cell(column):
            column = self._at.get(f"finished-{role}")
            if column is None or not row.cell(column):
                raise UnreadableError(f"the {role} is missing")
            if role in self._at:
                self._session.note("With no cutting size, the finished size is used", row.number)
        assert column is not None
        return self._positive(row.cell(column), row, column, "height" if role == "third" else role)

    def _sides(self, row: Row, counts: tuple[int, ...], wanted: str) -> list[Decimal]:
        column = self._at["size"]
        cell = row.cell(column)
        texts = [cell] if isinstance(cell, Typed) else split_sizes(cell)
        if len(texts) not in counts:
            raise UnreadableError(f"the size {shown(cell)} is not {wanted}")
        return [self._positive(text, row, column, "size") for text in texts]

    def _positive(self, text: str, row: Row, column: int, what: str) -> Decimal:
        try:
            size = self._measures.length(text, row, column)
        except UnreadableError as error:
            raise UnreadableError(f"the {what} {error}") from None
        if not size:
            raise UnreadableError(f"the {what} is 0")
        return size

    def _thickness(self, row: Row) -> str:
        column = self._at.get("thickness")
        if column is None or not row.cell(column).strip("0.,-"):
            return ""
        key = (row.cell(column), self._measures.stated_unit(row, column))
        if key not in self._thicknesses:
            self._thicknesses[key] = self._gauge(row, column, with_unit=True)
        return self._thicknesses[key]

    def _gauge(self, row: Row, column: int, *, with_unit: bool) -> str:
        """A thickness in its own unit, so that 18 mm board keeps its name in a list of inches."""
        text, measures = row.cell(column), self._measures
        with suppress(UnreadableError):
            if fractions_in(text) is not None:
                text = f"{measures.undated(text, row)} in"
            value, written = read_measure(text, mark=measures.mark(text, column))
            unit = written or measures.stated_unit(row, column)
            if unit is None and measures.bare in ("mm", "in"):
                inches = "/" in text or (measures.bare == "in" and value <= _THICKEST_INCHES)
                unit = "in" if inches else "mm"
            if unit in ("cm", "m"):
                value, unit = value * (10 if unit == "cm" else 1000), "mm"
            if value < 10**6:
                number = format_length(value, "in" if unit == "in" else "mm")
                return f"{number} {unit}" if unit and with_unit else number
        return text[:40]

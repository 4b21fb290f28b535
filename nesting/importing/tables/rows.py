"""Reading a table's rows, each into a part or a stock size, or into a reason to leave it out."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from nesting.importing.numbers import UnreadableError, read_flag, read_number
from nesting.importing.reading import Item
from nesting.importing.session import Session
from nesting.importing.tables.delimited import GAPS, SPACE
from nesting.importing.tables.ends import Ends
from nesting.importing.tables.finding import Table
from nesting.importing.tables.labels import label_of, names_a_material, names_hardware
from nesting.importing.tables.materials import Entry
from nesting.importing.tables.measures import Measures
from nesting.importing.tables.panels import Panels
from nesting.importing.tables.quantities import Quantities
from nesting.importing.tables.roles import SIZE_ROLES
from nesting.importing.tables.row_types import is_banding_row, is_total, subject_of, type_of
from nesting.importing.tables.sizes import Sizes
from nesting.importing.tables.worksheets import Row, column_of, is_error, is_number
from solvers.fields import LARGEST_LENGTH, shown

_LONGEST_TEXT = 120
_DITTO = ('"', "''", "〃", "-//-", '-"-', "ditto", "idem", "同上")
_NEVER_PARTS = ("edge banding", "veneer", "hardware", "labour", "a group")
_OTHER_SUBJECTS = ("hardware", "edge banding", "a summary")


class _SetAside(Exception):  # noqa: N818
    """The row is sound, but no part."""


class _Sums(NamedTuple):
    """Of the rows since the last heading or total."""

    rows: int = 0
    pieces: int = 0
    lengths: Decimal = Decimal(0)
    all_lengths: Decimal = Decimal(0)  # each times its quantity


class RowReader:
    def __init__(self, table: Table, roles: Sequence[str], session: Session) -> None:
        self._table, self._session = table, session
        self._at = at = {role: column for column, role in reversed(list(enumerate(roles))) if role}
        self._stock = session.options.target == "stock"
        self._measures = measures = Measures(table, roles, session)
        self._sizes = Sizes(table, at, session, measures)
        self._quantities = Quantities(table, at, session, measures)
        self._decisive = [column for role, column in at.items() if role not in ("id", "name")]
        self._details: Panels | Ends | None = None
        if not self._stock and session.kind == "sheets":
            self._details = Panels(table, at, session, measures.unit)
        elif not self._stock:
            self._details = Ends(table, at, session, measures)
        sized = SIZE_ROLES if session.kind == "sheets" else ("length", "finished-length")
        self._size_columns = [at[role] for role in sized if role in at] or [at["size"]]
        self._types = {type_of(cell) for cell in column_of(table.rows, at.get("type", len(roles)))}
        # Where the first row has a quantity but no size, such rows head cabinets, as in KD Max.
        self._grouped = bool(table.rows) and self._is_counted_but_unsized(table.rows[0])
        self._heading = ""  # the material that a heading gave the rows under it
        self._subject: str | None = None  # what else a heading said those rows are
        self._last_material = ""
        self._sums = _Sums()
        profiled = "profile" in at or (session.kind == "bars" and "size" in at)
        self._lacks_material = not profiled and any(
            row.cell(self._size_columns[0])[:1].isdigit() and not row.cell(at.get("material"))
            for row in table.rows
        )
        details = [row.filled for row in table.above[-20:] if len(row.filled) == 2]
        stated = [f"material: {b}" for a, b in details if label_of(a).is_only("material")]
        for title in (*reversed(table.titles), *stated):
            if not label_of(title).has("list"):
                self._heading = self._material_in(title) or self._heading

    def read(self) -> list[Entry]:
        entries = []
        for row in self._table.rows:
            try:
                entries.append(self._entry(row))
            except _SetAside as reason:
                self._session.skip(row.number, str(reason), row.text)
            except UnreadableError as error:
                self._session.skip(row.number, str(error), row.text, fault=True)
        if entries and "quantity" not in self._at and all(e.item["quantity"] == 1 for e in entries):
            self._session.note("No column gives quantities, so each row is one piece")
        return entries

    def _entry(self, row: Row) -> Entry:
        self._check_is_item(row)
        self._check_cell_count(row)
        if error := next(filter(is_error, map(row.cell, self._decisive)), None):
            raise UnreadableError(f"a cell holds the spreadsheet's error {error}")
        quantity = self._quantities.of(row)
        if quantity == 0 and not self._stock:
            raise _SetAside("the quantity is 0")
        material = self._material(row)
        bars = self._session.kind == "bars"
        entry = self._sizes.of_bar(row, material) if bars else self._sizes.of_panel(row)
        name, mark = self._text("name", row), self._text("id", row)
        self._check_is_no_sum(entry.item["length"], quantity or 0, named=bool(name or mark))
        item: Item = {"id": mark or name, "name": name, "material": material}
        entry.item = item = item | entry.item | {"quantity": quantity}
        if not name:
            del item["name"]
        self._add_number("cost" if self._stock else "priority", item, row)
        if self._details:
            self._details.add_to(item, row)
        if not self._stock and "quantity" in self._at and not self._text("quantity", row):
            self._session.note("An empty quantity is taken as 1", row.number)
        return entry

    def _text(self, role: str, row: Row) -> str:
        if role not in self._at:
            return ""
        text = row.cell(self._at[role])
        if len(text) > _LONGEST_TEXT:
            self._session.note(f"Text is cut off after {_LONGEST_TEXT} characters", row.number)
        return str(text[:_LONGEST_TEXT])

    def _check_is_item(self, row: Row) -> None:
        cells = [row.cell(column) for column in self._size_columns]
        whole = self._session.kind == "sheets" and all(cells)
        if any(is_total(cell, surely=whole) for cell in row.cells[: max(self._size_columns) + 3]):
            raise _SetAside("a total")
        if row.cells[0].startswith(("# ", "//")):
            raise _SetAside("a comment")
        self._check_type(row)
        lone = len(self._at) > 1 and len(row.filled) == 1 and any(map(str.isalpha, row.filled[0]))
        made_of = self._text("material", row) or self._text("profile", row)
        is_part = made_of and is_number(self._text("quantity", row))
        if not (any(cells) or is_part) or (lone and not is_number(row.filled[0])):
            raise _SetAside(self._take_heading(row))
        if self._subject:
            raise _SetAside(f"listed as {self._subject}")
        for role, leaves_out in (("enabled", False), ("disabled", True)):
            if (flag := self._text(role, row)) and read_flag(flag) == leaves_out:
                raise _SetAside("disabled in the file")
        if row.number in self._table.sheet.hidden_rows:
            question = f"Some rows, such as row {row.number}, are hidden or filtered out. What now?"
            if self._session.ask("hidden", question, "read") == "skip":
                raise _SetAside("hidden in the worksheet")

    def _is_counted_but_unsized(self, row: Row) -> bool:
        sized = any(map(row.cell, self._size_columns))
        return not sized and is_number(self._text("quantity", row))

    def _check_type(self, row: Row) -> None:
        kind = type_of(self._text("type", row))
        if kind is None and is_banding_row(self._text("name", row)):
            kind = "edge banding"
        if kind == "a group":
            self._quantities.begin_group(row)
        if kind in _NEVER_PARTS or (kind == "stock" and not self._stock):
            raise _SetAside(f"{kind}, not a part")
        if self._stock and "stock" in self._types and kind != "stock":
            raise _SetAside("not marked as stock")
        own = "sheet" if self._session.kind == "sheets" else "bar"
        if kind in (None, own, "stock") or (
            own not in self._types and kind not in ("sheet", "bar")
        ):
            return
        question = f"What about rows that are not {own} material ({kind})?"
        if self._session.ask("types", question, "matching") == "matching":
            raise _SetAside(f"its type is {shown(self._text('type', row))}, not {own} material")

    def _take_heading(self, row: Row) -> str:
        """Note what a row without sizes says of those under it. Returns what it is."""
        if self._is_counted_but_unsized(row):
            return self._take_counted(row)
        if sum(map(is_number, row.cells)) > 1:
            return "has no size: a heading, or something that is not cut"
        self._quantities.begin_group(row)
        subject = subject_of(row.filled[0])
        other = (*_OTHER_SUBJECTS, "parts" if self._stock else "stock")
        # "Sheets" or "Boards" may head parts as well as stock.
        vague = subject == "stock" and "stock" not in row.filled[0].lower()
        self._subject = subject if subject in other and not vague else None
        self._sums = _Sums()
        heading = self._text("material", row) or row.filled[0]
        # Under headings that are materials, an unknown one is safer taken for another material.
        self._heading = self._material_in(heading, likely=bool(self._heading))
        return "a heading or a note"

    def _take_counted(self, row: Row) -> str:
        """A row with a quantity but no size is a cabinet, a thing to buy, or a faulty part."""
        name = self._text("name", row) or self._text("id", row)
        if self._subject or not name or names_hardware(name):
            return "has no size, so it is nothing to cut"
        if not self._grouped:
            raise UnreadableError("has a quantity but no size")
        self._quantities.begin_group(row)
        return "the heading of a cabinet or group"

    def _material_in(self, heading: str, *, likely: bool = False) -> str:
        label, _, rest = heading.partition(":")
        labelled = bool(rest) and label_of(label).is_only("material")
        told = "headings" in self._session.options.answers
        if self._lacks_material and (likely or labelled or told or names_a_material(heading)):
            question = f"Do headings such as {shown(heading)} name the material of the rows below?"
            if self._session.ask("headings", question, "materials") == "materials":
                return (rest if labelled else heading).strip(" :-=*#")[:_LONGEST_TEXT]
        return ""

    def _check_cell_count(self, row: Row) -> None:
        """A stray separator shifts the cells after it, which may still read as numbers."""
        separator, width = self._table.sheet.separator, len(self._table.header)
        if separator in (GAPS, SPACE):
            shifted = bool(width) and len(row.cells) != width
        else:
            last = max(self._at.get("quantity", 0), *self._size_columns)
            shifted = separator == "," and width > 0 and any(row.cells[width:])
            shifted = shifted and is_number(row.cell(last + 1))
        if shifted:
            cause = "; is a comma in a value not quoted?" if separator == "," else ""
            raise UnreadableError(f"has {len(row.cells)} cells but the header has {width}{cause}")

    def _check_is_no_sum(self, length: Decimal, quantity: int, *, named: bool) -> None:
        """A row of totals that nobody labelled adds up both the lengths and the quantities."""
        rows, pieces, lengths, all_lengths = self._sums
        if rows > 2 and not named and length in (lengths, all_lengths) and quantity == pieces:
            self._sums = _Sums()
            raise _SetAside("a total: it adds up the rows above")
        all_lengths += length * quantity
        self._sums = _Sums(rows + 1, pieces + quantity, lengths + length, all_lengths)

    def _material(self, row: Row) -> str:
        material = self._text("material", row) or self._heading
        if material.lower() in _DITTO:
            material = self._last_material
        self._last_material = material
        profile, grade = self._text("profile", row), self._text("grade", row)
        return " ".join(f"{profile} {material} {'' if grade in material else grade}".split())

    def _add_number(self, role: str, item: Item, row: Row) -> None:
        cell = row.cell(self._at.get(role))
        if not cell:
            return
        try:
            number = read_number(cell, mark=self._measures.mark(cell, self._at[role]))
            if not 0 <= number <= LARGEST_LENGTH**2:
                raise UnreadableError(f"{shown(cell)} is out of range")
        except UnreadableError as error:
            if role == "cost":
                raise UnreadableError(f"the price {error}") from None
            self._session.note(f"A {role} that is not a number is passed over", row.number)
        else:
            item[role] = number

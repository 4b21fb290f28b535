"""Reading a table's numbers: the unit of each column, and its decimal mark."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cache, cached_property
from statistics import median

from nesting.importing import numbers
from nesting.importing.numbers import AmbiguousError, Mark, UnreadableError
from nesting.importing.session import Session
from nesting.importing.spellings import MM_PER, UNIT_NAMES, Measure, tidy
from nesting.importing.tables.dates import fractions_in
from nesting.importing.tables.finding import Table
from nesting.importing.tables.labels import label_of
from nesting.importing.tables.roles import SIZE_ROLES
from nesting.importing.tables.worksheets import Row, Typed, column_of
from solvers.fields import LARGEST_LENGTH, shown
from solvers.units import exact

_NUMERAL = re.compile(r"[0-9][0-9.,]*[0-9]|[0-9]")
_MARK_BEFORE_THREE = re.compile("[.,][0-9]{3}")
_FRACTION = re.compile(r"[0-9] ?/ ?(?:2|4|8|16|32|64)\b")
_LUMBER = re.compile(r"[1-6] ?[x×] ?(?:[2-8]|10|12)")
_LONGEST_STOCK = 30_000  # mm: a reading beyond this is not the one meant
_SMALL = 150  # sizes all under this are more likely inches or centimetres than millimetres
_SAMPLE = 500
_MARKS: dict[str | None, Mark] = {"point": ".", "comma": ","}


class Measures:
    def __init__(self, table: Table, roles: Sequence[str], session: Session) -> None:
        self._table, self._session = table, session
        self._sizes = [column for column, role in enumerate(roles) if role in SIZE_ROLES]
        self._counts = [c for c, role in enumerate(roles) if role in ("thickness", "cost", "third")]
        self._unit_column = roles.index("unit") if "unit" in roles else None
        self._header_units: list[Measure | None] = [
            label_of(cell).unit for cell in table.header
        ] + [None] * len(roles)
        self._sample = [
            tidy(cell[:100]) for c in self._sizes for cell in column_of(table.rows[:_SAMPLE], c)
        ]
        self._mark_of = cache(self._decide_mark)
        self.bare = self._bare_unit()
        self.unit = session.unit(self.bare)

    def length(self, text: str, row: Row, column: int) -> Decimal:
        """A length in the reading's unit. `text` is the cell, or one side of a size in it."""
        bare = self.stated_unit(row, column) or self.bare
        try:
            return numbers.read_length(text, self.unit, mark=self.mark(text, column), bare=bare)
        except UnreadableError:
            if (fraction := self.undated(text, row)) is None:
                raise
        return numbers.read_length(fraction, self.unit, bare="in")

    def stated_unit(self, row: Row, column: int) -> Measure | None:
        in_row = (
            UNIT_NAMES.get(tidy(row.cell(self._unit_column)))
            if self._unit_column is not None
            else None
        )
        return self._header_units[column] or in_row

    def mark(self, text: str, column: int) -> Mark | None:
        """The decimal mark to read a cell with. Raises if it matters and nothing decides it."""
        if isinstance(text, Typed):
            return "."
        if not _MARK_BEFORE_THREE.search(text):
            return None
        doubtful = [n for n in _NUMERAL.findall(text) if numbers.has_two_readings(n)]
        if not doubtful:
            return None
        mark = self._mark_of(column)
        if mark is None:
            numeral = doubtful[0]
            small = exact(Decimal(numeral.replace(",", ".")))
            choice = f"{exact(small * 1000)} or {small}"
            raise AmbiguousError(f"{shown(text)} could be {choice}; say which decimal mark is used")
        return mark

    def undated(self, text: str, row: Row) -> str | None:
        """The fraction that a date once was. None if the text is no date."""
        fractions = fractions_in(text)
        if fractions is None:
            return None
        inches = self.bare == "in" or any(map(_FRACTION.search, self._sample))
        if len(fractions) == 1:
            question = (
                f"A spreadsheet has turned sizes into dates, such as {shown(text)}. What now?"
            )
            if self._session.ask("dates", question, "fractions" if inches else "skip") != "skip":
                self._session.note(f"The date {text} is read as {min(fractions)} in", row.number)
                return min(fractions)
        once = f", perhaps once {' or '.join(sorted(fractions))}" if fractions else ""
        raise UnreadableError(
            f"{shown(text)} is a date{once}; format the column as text and retype it"
        )

    def _bare_unit(self) -> Measure:
        session = self._session
        for column in self._sizes:
            if stated := self._header_units[column]:
                return stated
        if stated := _unit_in_titles(self._table.above):
            session.note(f"Sizes are in {stated}, as a line above the table says")
            return stated
        measured = [measure for cell in self._sample if (measure := _measure(cell))]
        written = [unit for _, unit in measured if unit]
        if self._unit_column is not None:
            cells = column_of(self._table.rows[:_SAMPLE], self._unit_column)
            written += [
                unit for cell in cells for _ in self._sizes if (unit := UNIT_NAMES.get(tidy(cell)))
            ]
        if len(written) >= len(measured) and len(self._table.rows) <= _SAMPLE:
            return UNIT_NAMES[session.options.answers.get("bare-unit") or next(iter(written), "mm")]
        return self._assumed_unit([value for value, unit in measured if not unit], written)

    def _assumed_unit(self, bare: list[Decimal], written: list[Measure]) -> Measure:
        session = self._session
        small = max(bare, default=0) < _SMALL
        lumber = any(_LUMBER.fullmatch(cell) for row in self._table.rows[:20] for cell in row.cells)
        fractions = any(map(_FRACTION.search, self._sample))
        sixteenths = all(size * 16 % 1 == 0 for size in bare) and any(size * 2 % 1 for size in bare)
        hints = (lumber, sixteenths and not session.options.unit, "in" in written, "ft" in written)
        inches = fractions or (small and any(hints))
        assumed = "in" if inches else session.options.unit or "mm"
        if assumed == "in" and not inches and max(bare, default=0) > 4 * _SMALL:
            assumed = "mm"
        doubtful = small or assumed != (session.options.unit or "mm")
        question = "The file gives sizes with no unit. What are they in?"
        unit = session.ask("bare-unit", question, assumed, doubtful=doubtful)
        if fractions and unit != "in":
            session.note(f"Sizes hold fractions, as inches do, but are read as {unit}")
        return UNIT_NAMES[unit or assumed]

    @cached_property
    def _table_marks(self) -> set[Mark]:
        return {mark for c in self._sizes + self._counts for mark in _marks(self._numerals(c))}

    def _numerals(self, column: int) -> list[str]:
        cells = (
            cell for cell in column_of(self._table.rows, column) if not isinstance(cell, Typed)
        )
        return [
            n for cell in cells if fractions_in(cell) is None for n in _NUMERAL.findall(cell[:100])
        ]

    def _decide_mark(self, column: int) -> Mark | None:
        """By other values in the column, then in the table, then by which reading is plausible."""
        numerals = self._numerals(column)
        doubtful = [numeral for numeral in numerals if numbers.has_two_readings(numeral)]
        for marks in (_marks(numerals), self._table_marks):
            if len(marks) == 1:
                return min(marks)
        plausible = self._plausible_mark(column, doubtful)
        assumed = {".": "point", ",": "comma", None: None}[plausible]
        question = f"{shown(doubtful[0])} has two readings. Which decimal mark does the file use?"
        return _MARKS.get(self._session.ask("decimal", question, assumed, doubtful=not assumed))

    def _plausible_mark(self, column: int, doubtful: list[str]) -> Mark | None:
        if len({numeral[-4] for numeral in doubtful}) > 1:
            return None
        as_decimals: Mark = "," if doubtful[0][-4] == "," else "."
        as_thousands: Mark = "." if as_decimals == "," else ","
        large = [int(re.sub("[.,]", "", numeral)) for numeral in doubtful]
        columns = self._sizes if column in self._sizes else [column]
        cells = [cell for c in columns for cell in column_of(self._table.rows[:_SAMPLE], c)]
        if column in self._sizes or column in self._counts:
            units = [found[1] for cell in cells if (found := _measure(cell)) and found[1]]
            unit = self._header_units[column] or (units[0] if units else self.bare)
            if column not in self._sizes or max(large) * MM_PER[unit] > _LONGEST_STOCK:
                return as_decimals
        elif any(number % 1000 for number in large):
            return as_thousands  # a count is whole
        sure = [
            float(found[0])
            for cell in cells
            if (
                isinstance(cell, Typed)
                or not any(map(numbers.has_two_readings, _NUMERAL.findall(cell)))
            )
            and (found := _measure(cell))
            and found[0]
        ]
        if not sure or column not in self._sizes:
            return None
        usual, thousands = median(sure), median(large)
        far, near = (abs(math.log(size / usual)) for size in (thousands / 1000, thousands))
        if abs(far - near) < math.log(4):
            return None
        return as_thousands if near < far else as_decimals


def _marks(numerals: Iterable[str]) -> set[Mark]:
    return {
        mark
        for numeral in numerals
        if not numeral.isdigit() and (mark := numbers.decimal_mark(numeral))
    }


def _measure(cell: str) -> tuple[Decimal, Measure | None] | None:
    try:
        value, unit = numbers.read_measure(numbers.split_sizes(cell)[0], mark=".")
    except UnreadableError:
        return None
    return (value, unit) if value <= LARGEST_LENGTH else None


def _unit_in_titles(rows: list[Row]) -> Measure | None:
    """The unit in a line such as "All dimensions in cm" or "Units: inches"."""
    for row in rows[-20:]:
        for place, cell in enumerate(row.filled):
            label = label_of(" ".join(row.filled[place : place + 2]).rstrip(". "))
            label = label if label.unit else label_of(cell)
            if label.unit and label.has("unit", "size", "list", "length") and label.digit is None:
                return label.unit
    return None

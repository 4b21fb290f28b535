"""Rows of cells, whatever kind of file they came from, and what a cell looks like."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from nesting.importing import limits
from nesting.importing.numbers import UnreadableError, read_measure, read_quantity, split_sizes
from nesting.importing.reading import RefusedError

_ROWS_BETWEEN_CHECKS = 10_000
_INVISIBLE = re.compile("[\x00-\x1f\x7f\u200b\u200e\u200f\ud800-\udfff\ufeff\ufffe\uffff]")
_FILLER = re.compile(r"[-=_*.:+~#–—─━═|\s]*")
_GUARDED_FORMULA = re.compile("^'(?=[-=+@])")
_ERROR = re.compile(r"#(?:[^ ]+[!?]|N/?[ADVB]|Н/Д|#+)")
_SIMPLE_NUMBER = re.compile(r"-?[0-9]+(?:[.,][0-9]+)?")


class Typed(str):
    """A cell that a spreadsheet holds as a number, so its point is surely a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        return " · ".join(self.filled)


@dataclass(frozen=True, slots=True)
class Worksheet:
    name: str  # of the worksheet; empty for a text file
    rows: list[Row]  # those that are not empty
    separator: str = ""  # for a text file
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    unmarked: bool = False  # its hidden rows and errors could not be found out


def cell_of(value: object) -> str:
    if isinstance(value, str):
        return cleaned(value)
    if isinstance(value, bool) or value is None:
        return {True: "true", False: "false", None: ""}[value]
    if isinstance(value, float):
        return Typed(f"{value:.6f}".rstrip("0").removesuffix("."))
    return Typed(value) if isinstance(value, int) else ""


def cleaned(text: str) -> str:
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub(" ", text).split()))
    text = text.strip()
    return _GUARDED_FORMULA.sub("", text) if text.startswith("'") else text


def rows_of(numbered: Iterable[tuple[int, list[str]]]) -> list[Row]:
    """The rows that hold something. Rules drawn with dashes do not."""
    rows = []
    total, most_cells = 0, limits.most_cells()
    for number, cells in numbered:
        if _FILLER.fullmatch("".join(cells)):
            continue
        if any(cells[limits.COLUMNS :]):
            raise RefusedError(f"has more than {limits.COLUMNS} columns in row {number}")
        rows.append(Row(number, cells[: limits.COLUMNS]))
        total += len(rows[-1].cells)
        if total > most_cells:
            raise RefusedError(f"has more than {most_cells:,} cells")
        if not len(rows) % _ROWS_BETWEEN_CHECKS:
            limits.check_rows(len(rows))
    return rows


def is_error(cell: str) -> bool:
    """Whether a spreadsheet failed to work the cell out: `#REF!`, `#N/A`, `#WERT!`."""
    return cell.startswith("#") and _ERROR.fullmatch(cell) is not None


def is_number(cell: str) -> bool:
    """Whether the cell holds a length, a size such as `600 x 400`, or a count."""
    if _SIMPLE_NUMBER.fullmatch(cell):
        return True
    return bool(cell) and len(cell) < 60 and _is_spelled_number(cell)


@lru_cache(maxsize=4096)
def _is_spelled_number(cell: str) -> bool:
    try:
        for side in split_sizes(cell):
            read_measure(side, mark=".")
    except UnreadableError:
        try:
            read_quantity(cell, mark=".")
        except UnreadableError:
            return False
    return True


def column_of(rows: Sequence[Row], column: int) -> list[str]:
    """The cells of a column that are not empty."""
    return [cell for row in rows if (cell := row.cell(column))]


def number_share(cells: Sequence[str]) -> float:
    return sum(map(is_number, cells)) / len(cells) if cells else 0

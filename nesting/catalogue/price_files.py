"""Reading a price list's file: its tables, its headers and its cells."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

from nesting.catalogue.columns import COLUMNS, Column
from nesting.catalogue.models import Material
from nesting.errors import InvalidError
from nesting.importing import files
from nesting.importing.decoding import decode
from nesting.importing.numbers import Mark, UnreadableError, read_flag, read_length, read_number
from nesting.importing.reading import Options, Question
from nesting.importing.session import Session
from nesting.importing.spellings import MM_PER
from nesting.importing.tables import delimited, workbooks
from nesting.importing.tables.worksheets import Typed, Worksheet
from solvers.units import Unit, exact

HEADERS = {name.lower(): column for column in COLUMNS for name in (column.title, *column.also)}
_WITH_UNIT = re.compile(r"(.*?)[\s,(\[]+(mm|cm|m|in|ft|[$€£]|eur|usd|gbp|chf)[)\]]?")


class Tables(NamedTuple):
    sheets: list[Worksheet]
    encoding: Question | None = None  # of a text file that does not say


def tables_in(data: bytes, encoding: str = "") -> Tables:
    """The worksheets of a workbook, or the one of a text file. Raises `RefusedError`."""
    files.refuse_if_no_list(data)
    if files.is_workbook(data):
        return Tables(workbooks.worksheets_of(data))
    session = Session("sheets", Options(answers={"encoding": encoding} if encoding else {}))
    sheet = delimited.worksheet_of(decode(data, session))
    return Tables([sheet], *session.reading().questions)


def column_of(header: str) -> tuple[Column | None, str]:
    """The column that a header names, and the unit that it gives in brackets."""
    found = _WITH_UNIT.fullmatch(header.lower())
    name, unit = found.groups() if found else (header.lower(), "")
    column = HEADERS.get(name)
    if column and unit and column.type != ("length" if unit in MM_PER else "price"):
        return None, ""  # "Price (m)" is no price for a whole length
    return column, unit if unit in MM_PER else ""


def with_unit(cell: str, unit: str, column: Column | None = None) -> str:
    """A bare number with its unit written after it."""
    if not unit or not cell[-1].isnumeric() or (column and column.type != "length"):
        return cell
    return (Typed if isinstance(cell, Typed) else str)(f"{cell} {unit}")


def value_of(column: Column, cell: str, unit: Unit) -> Any:
    mark: Mark | None = "." if isinstance(cell, Typed) else None
    try:
        match column.type:
            case "length":
                return read_length(cell, unit, mark=mark)
            case "price":
                return exact(read_number(cell, mark=mark))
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

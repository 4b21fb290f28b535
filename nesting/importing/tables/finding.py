"""Finding the tables in a worksheet: the header of each, the lines above it and its rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from nesting.importing import limits
from nesting.importing.reading import RefusedError
from nesting.importing.tables.labels import SIDES, Label, label_of
from nesting.importing.tables.size_columns import names_sizes
from nesting.importing.tables.worksheets import Row, Worksheet, is_number
from solvers.kinds import KindName

_TITLE_LINES = 3
_SEARCHED_ROWS = 2000  # for the first header
_TIMES = ("x", "X", "×", "х", "*")
# What a cell can say for the several columns under it, and what those can say.
_SPANNING = ("raw", "finished", "edge", "size", "angle", "stock", "part", "score")
_SPANNED = (*SIDES, "left", "right", "top", "bottom", "start", "end", "x", "y")


@dataclass(slots=True)
class Table:
    sheet: Worksheet
    header: list[str]  # empty if there is none
    row: int  # of the header
    sized: bool  # the header names the sizes
    above: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    @property
    def titles(self) -> list[str]:
        """What may name the table, the nearest first."""
        lines = [row.filled[0] for row in self.above[-_TITLE_LINES:] if len(row.filled) == 1]
        return [*reversed(lines), *([self.sheet.name] if self.sheet.name else [])]


def find_tables(sheet: Worksheet, kind: KindName) -> list[Table]:
    """Every row of the worksheet ends up in one table, or above one."""
    tables = [Table(sheet, [], 0, sized=False)]
    size_columns: list[int] = []
    rows, place, any_sized = sheet.rows, 0, False
    while place < len(rows):
        row, table = rows[place], tables[-1]
        plainly_data = any(row.cell(column)[:1].isdigit() for column in size_columns)
        hopeless = place > _SEARCHED_ROWS and not any_sized
        header, height = (
            ([], 0) if plainly_data or hopeless else _header_at(rows, place, kind, table)
        )
        if not header:
            table.rows.append(row)
            place += 1
            continue
        labels = [label_of(cell) for cell in header]
        sized = names_sizes(labels, kind)
        any_sized |= sized
        size_columns = [c for c, label in enumerate(labels) if sized and label.has("size", *SIDES)]
        tables.append(Table(sheet, header, row.number, sized, _take_titles(tables)))
        place += height
        if len(tables) > limits.TABLES:
            raise RefusedError(f"holds more than {limits.TABLES} tables")
    return [each for table in tables if table.rows or table.header for each in _apart(table, kind)]


def _take_titles(tables: list[Table]) -> list[Row]:
    """Take from the last table the rows that rather stand above the next."""
    table = tables[-1]
    if (
        not table.sized
        and sum(map(has_numbers, table.rows)) < 3
        and not any(t.sized for t in tables)
    ):
        tables.pop()  # the job's details, in a block of their own
        return [
            *table.above,
            *([Row(table.row, table.header)] if table.header else []),
            *table.rows,
        ]
    titles: list[Row] = []
    while table.rows and len(titles) < _TITLE_LINES and _is_title(table.rows[-1]):
        titles.insert(0, table.rows.pop())
    if not table.rows and table.header:
        tables.pop()
        return [*table.above, Row(table.row, table.header), *titles]
    return titles


def _is_title(row: Row) -> bool:
    return len(row.filled) == 1 and not is_number(row.filled[0])


def has_numbers(row: Row) -> bool:
    return any(map(is_number, row.cells))


def _header_at(rows: list[Row], place: int, kind: KindName, table: Table) -> tuple[list[str], int]:
    """The header that starts at a row, and how many rows it takes."""
    row = rows[place]
    numbers = sum(map(is_number, row.cells))
    if 2 * numbers >= len(row.filled):
        return [], 0
    header, height = row.cells, 1
    if place + 1 < len(rows) and (merged := _merged(row, rows[place + 1], kind)):
        header, height = merged, 2
    if place + height < len(rows) and _is_units(rows[place + height]):
        below = rows[place + height].cells
        header = [_with_unit(*pair) for pair in zip_longest(header, below, fillvalue="")]
        height += 1
    labels = [label_of(cell) for cell in header]
    known = sum(bool(label.concepts) and not label.unknown for label in labels)
    if names_sizes(labels, kind):
        alone = len(row.filled) == 1 and height == 1
        fits = known > numbers or (known == numbers == 0 and not alone and not table.sized)
        if fits and not (alone and table.sized and len(table.header) > 1 and table.rows):
            return _spread(header, rows[place + height : place + height + 1]), height
    elif not numbers and _starts_other_table(rows, place, labels, table):
        return header, height
    return [], 0


def _starts_other_table(rows: list[Row], place: int, labels: list[Label], table: Table) -> bool:
    """Whether a row of words heads something that is not parts, such as `Hardware, Qty, Price`."""
    heads = ("quantity", "cost", "other", "name", "description", "material", "hardware", "unit")
    known = sum(label.has(*heads, *SIDES) and not label.unknown for label in labels)
    if len(rows[place].filled) < 2 or not known:
        return False
    set_off = place > 0 and rows[place].number > rows[place - 1].number + 1
    return known > 1 or not table.sized or set_off


def _merged(upper: Row, lower: Row, kind: KindName) -> list[str]:
    """One header from two rows, if the lower one splits cells of the upper or fills its gaps."""
    if has_numbers(upper) or len(lower.filled) < 2 or _is_units(lower):
        return []
    merged, spanning, joins = [], "", 0
    lettered = "A" in lower.cells or "А" in lower.cells  # sides A and B, in Latin or Cyrillic
    for top, cell in zip_longest(upper.cells, lower.cells, fillvalue=""):
        if top:
            spanning = top if label_of(top).is_only(*_SPANNING, *SIDES) else ""
        label = label_of(cell)
        numbered = cell in ("1", "2") and label_of(spanning).has("edge", "angle")
        if is_number(cell) and not numbered:
            return []
        if spanning and lettered and len(cell) == 1:
            joins += 1
            merged.append(spanning)
        elif spanning and (label.is_only(*_SPANNED) or numbered):
            joins += 1
            merged.append(f"{spanning} {cell}")
        else:
            merged.append(_with_unit(top, cell) if _is_unit(cell) else cell or top)
            spanning = ""
    if not joins or not names_sizes([label_of(cell) for cell in merged], kind):
        return []
    # A lone title such as "Stock" over the first column is no part of the header.
    whole = names_sizes([label_of(cell) for cell in lower.cells], kind)
    if whole and len(upper.filled) == 1 and not label_of(upper.filled[0]).has("edge", "raw"):
        return []
    return merged


def _is_unit(cell: str) -> bool:
    label = label_of(cell)
    return label.unit is not None and not label.concepts and not label.unknown and not label.digit


def _is_units(row: Row) -> bool:
    if not any(map(_is_unit, row.filled)) or has_numbers(row):
        return False
    return all(len(cell) <= 12 and not label_of(cell).sides for cell in row.cells)


def _with_unit(header: str, unit: str) -> str:
    return f"{header} ({unit.strip('[]()')})" if header and _is_unit(unit) else header or unit


def _spread(header: list[str], first: list[Row]) -> list[str]:
    """Repeat "Dimensions" over the unnamed columns of `600 | x | 400`."""
    header = list(header)
    for row in first:
        for column, cell in enumerate(header):
            if label_of(cell).has("size") or len(label_of(cell).sides) > 1:
                step = 2 if row.cell(column + 1) in _TIMES else 1
                header += [""] * (len(row.cells) - len(header))
                if is_number(row.cell(column + step)) and not header[column + step]:
                    header[column + step] = cell
    return header


def _apart(table: Table, kind: KindName) -> Iterator[Table]:
    """Tables that stand side by side, with an empty column between them."""
    labels = [label_of(cell) for cell in table.header]
    for gap, cell in enumerate(table.header if table.sized else ()):
        halves = (slice(gap), slice(gap + 1, None))
        if cell or any(row.cell(gap) for row in table.rows[:50]):
            continue
        if all(_stands_alone(labels[half], kind) for half in halves):
            left, right = (_sliced(table, half) for half in halves)
            yield left
            yield from _apart(right, kind)
            return
    yield table


def _stands_alone(labels: list[Label], kind: KindName) -> bool:
    return names_sizes(labels, kind) and any(label.has("quantity", "cost") for label in labels)


def _sliced(table: Table, columns: slice) -> Table:
    def cut(rows: list[Row]) -> list[Row]:
        return [Row(row.number, cells) for row in rows if any(cells := row.cells[columns])]

    sheet = replace(table.sheet, rows=[], separator="")
    return Table(sheet, table.header[columns], table.row, True, cut(table.above), cut(table.rows))

"""Tables of corners: X and Y in each row, and perhaps a column that says whose corner it is."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from shapely import Polygon

from nesting.importing import limits
from nesting.importing.numbers import UnreadableError
from nesting.importing.outlines.joining import Point, ring_of
from nesting.importing.reading import RefusedError
from nesting.importing.session import Session
from nesting.importing.tables.columns import is_counting
from nesting.importing.tables.finding import Table, has_numbers
from nesting.importing.tables.labels import fold, label_of
from nesting.importing.tables.lists import ColumnMap, describe, map_columns
from nesting.importing.tables.measures import Measures
from nesting.importing.tables.worksheets import Row, Typed, Worksheet, is_number, number_share

_MINUS = ("-", "−", "–")


def read_corners(sheets: list[Worksheet], session: Session) -> None:
    file = session.source
    maps = [mapped for sheet in sheets if sheet.rows and (mapped := _mapped(sheet, session))]
    if not maps:
        raise RefusedError("holds no outline: it has no two columns that could be X and Y")
    limits.check_points(sum(len(mapped.table.rows) for mapped in maps))
    for mapped in maps:
        session.source = f"{file}, {mapped.table.sheet.name}" if len(sheets) > 1 else file
        complete = "x" in mapped.roles and "y" in mapped.roles
        describe(mapped, session, used=complete)
        for row in mapped.table.above:
            session.skip(row.number, "a title or a note above the table", row.text)
        if complete:
            _read_table(mapped, session)


def _mapped(sheet: Worksheet, session: Session) -> ColumnMap | None:
    table = Table(sheet, [], 0, sized=False, rows=sheet.rows)
    for place, row in enumerate(sheet.rows[:50]):
        if {"x", "y"} <= set(map(_axis, row.cells)):
            table = Table(
                sheet, row.cells, row.number, True, sheet.rows[:place], sheet.rows[place + 1 :]
            )
            break
    if (
        table.rows
        and not has_numbers(table.rows[0])
        and any(label_of(c).unit for c in table.rows[0].cells)
    ):
        units = table.rows.pop(0)
        table.header = [f"{cell} ({units.cell(c)})" for c, cell in enumerate(table.header)]
    if not table.rows:
        return None
    mapped = map_columns(table, session)
    return mapped if mapped.chosen or _assign(mapped) else None


def _axis(header: str) -> str:
    letters = set(re.findall(r"[^\W\d_]+", fold(header[:40]).replace("х", "x").replace("у", "y")))
    axes = [axis for axis in "xy" if letters & {axis, f"{axis}coord", f"coord{axis}", f"pos{axis}"}]
    return axes[0] if len(axes) == 1 else ""


def _assign(mapped: ColumnMap) -> bool:
    header, values, roles = mapped.table.header, mapped.values, mapped.roles
    axes = [_axis(cell) for cell in header]
    if mapped.table.sized:
        columns = [axes.index("x"), axes.index("y")]
    else:
        if any(_axis(cell) or label_of(cell).has("length", "width", "quantity") for cell in header):
            return False
        numeric = [
            c for c, cells in enumerate(values) if number_share(cells) > 0.9 and len(set(cells)) > 1
        ]
        columns, mapped.guessed = numeric[-2:], True
        if len(columns) < 2:
            return False
    roles[columns[0]], roles[columns[1]] = "x", "y"
    for column, cells in enumerate(values):
        runs = len(list(groupby(cells)))
        named = axes[column : column + 1] != [""] or not label_of(header[column]).has(
            "depth", "other"
        )
        if (
            not roles[column]
            and named
            and runs > 1
            and not is_counting(cells)
            and 2 * runs < len(mapped.table.rows)
        ):
            roles[column] = "outline"
            break
    return True


def _read_table(mapped: ColumnMap, session: Session) -> None:
    x, y = mapped.roles.index("x"), mapped.roles.index("y")
    sizes = [{"x": "length", "y": "width"}.get(role, "") for role in mapped.roles]
    measures = Measures(mapped.table, sizes, session)
    for name, rows in _outlines(mapped, (x, y), session):
        what = f"outline {name[:40]}" if name else "its outline"
        points: list[Point] = []
        try:
            for row in rows:
                points.append((_coordinate(row, x, measures), _coordinate(row, y, measures)))
        except UnreadableError as error:
            reason = f"{what} is left out: in row {rows[len(points)].number}, {error}"
        else:
            reason = _add(points, what, session)
        for row in rows if reason else ():
            session.skip(row.number, reason, row.text, fault=True)


def _add(points: list[Point], what: str, session: Session) -> str:
    """Add the outlines that the points trace, or say why not. A return to the start ends one."""
    rings: list[list[Point]] = [[]]
    for point, _ in groupby(points):
        if len(rings[-1]) > 2 and point == rings[-1][0]:
            rings.append([])
        else:
            rings[-1].append(point)
    rings = [ring for ring in rings if ring]
    if any(len(ring) < 3 for ring in rings):
        return f"{what} has fewer than three corners"
    shapes = [Polygon(ring) for ring in rings]
    if not all(shape.is_valid for shape in shapes):
        return f"{what} crosses itself or has no area"
    session.outlines += map(ring_of, shapes)
    return ""


def _outlines(
    mapped: ColumnMap, axes: tuple[int, int], session: Session
) -> Iterator[tuple[str, list[Row]]]:
    """Outlines part where their name changes, at a heading, or else at an empty line."""
    rows = mapped.table.rows
    column = mapped.roles.index("outline") if "outline" in mapped.roles else None
    gaps = sum(below.number > above.number + 1 for above, below in pairwise(rows))
    gaps_part = column is None and 3 * gaps < len(rows)
    name, corners = "", list[Row]()
    for row in rows:
        heading = not any(is_number(row.cell(axis).lstrip("".join(_MINUS))) for axis in axes)
        renamed = fold(row.cell(column)) not in ("", fold(name))
        if corners and (heading or renamed or (gaps_part and row.number > corners[-1].number + 1)):
            yield name, corners
            corners = []
        name = row.cell(column) or name
        if heading:
            session.skip(row.number, "a heading or a note", row.text)
        else:
            corners.append(row)
    if corners:
        yield name, corners


def _coordinate(row: Row, column: int, measures: Measures) -> float:
    cell = row.cell(column)
    if not cell:
        raise UnreadableError("a coordinate is missing")
    negative = cell.startswith(_MINUS)
    size = (Typed if isinstance(cell, Typed) else str)(cell[1:]) if negative else cell
    return float(measures.length(size, row, column)) * (-1 if negative else 1)

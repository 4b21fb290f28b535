"""Run as a script: a workbook on standard input, its worksheets as JSON on standard output.

A workbook of a few bytes can claim billions of cells, and the library would then take the whole
process down with it. So it runs here, under a memory limit. None of the app is imported.
"""

import io
import json
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from nesting.importing.tables.workbook_marks import Marks, marks_of


def _limit_memory(most: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has the limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most, most))


def _rows(sheet: CalamineSheet, marks: Marks) -> list[list[Any]]:
    """The rows from the first, with a cell that is merged downwards repeated in each."""
    rows = sheet.to_python(skip_empty_area=False)
    for (place, column), error in marks.errors.items():
        if place < len(rows):
            rows[place] += [""] * (column + 1 - len(rows[place]))
            rows[place][column] = error
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if left == right and top < len(rows) and left < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return rows


def _answer(most_cells: int) -> dict[str, Any]:
    data = sys.stdin.buffer.read()
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    try:
        found = marks_of(data)
    except Exception:  # whatever a second library makes of it, the first can read the workbook
        found = None
    sheets = []
    for about in workbook.sheets_metadata:
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end:
            most_cells -= (sheet.end[0] + 1) * (sheet.end[1] + 1)
            if most_cells < 0:
                return {"fault": "cells"}
            marks = (found or {}).get(about.name, Marks())
            numbered = enumerate(_rows(sheet, marks), 1)
            rows = [(number, row) for number, row in numbered if row.count("") < len(row)]
            last = sheet.end[0] + 1
            hidden = [n + 1 for run in marks.hidden for n in range(run.start, min(run.stop, last))]
            sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, hidden, rows))
    return {"sheets": sheets, "marked": found is not None}


if __name__ == "__main__":
    memory, cells = map(int, sys.argv[1:])
    _limit_memory(memory)
    try:
        answer = _answer(cells)
    except PasswordError:
        answer = {"fault": "password"}
    sys.stdout.write(json.dumps(answer, default=str))

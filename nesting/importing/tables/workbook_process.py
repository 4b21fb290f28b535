"""Run as a script: a workbook on standard input, its worksheets as JSON on standard output.

A workbook of a few bytes can claim billions of cells, and the library would then take the whole
process down with it. So it runs here, under a memory limit. Only the library is imported.
"""

import io
import json
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum


def _limit_memory(most: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has the limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most, most))


def _rows(sheet: CalamineSheet) -> list[list[Any]]:
    """The rows from the first, with a cell that is merged downwards repeated in each."""
    rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if left == right and top < len(rows) and left < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return rows


def _answer(most_cells: int) -> dict[str, Any]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for about in workbook.sheets_metadata:
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end:
            most_cells -= (sheet.end[0] + 1) * (sheet.end[1] + 1)
            if most_cells < 0:
                return {"fault": "cells"}
            rows = [(n, row) for n, row in enumerate(_rows(sheet), 1) if row.count("") < len(row)]
            sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, rows))
    return {"sheets": sheets}


if __name__ == "__main__":
    memory, cells = map(int, sys.argv[1:])
    _limit_memory(memory)
    try:
        answer = _answer(cells)
    except PasswordError:
        answer = {"fault": "password"}
    sys.stdout.write(json.dumps(answer, default=str))

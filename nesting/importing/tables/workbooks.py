"""XLSX, XLS and ODS workbooks."""

import json
import re
import subprocess

from nesting.importing import files, limits
from nesting.importing.reading import RefusedError
from nesting.importing.tables.worksheets import Worksheet, cell_of, cleaned, rows_of
from nesting.processes import python_command

_PROCESS = "nesting.importing.tables.workbook_process"


def worksheets_of(data: bytes) -> list[Worksheet]:
    limits.check_unpacked(files.unpacked_size(data))
    cells, seconds = limits.most_cells(), limits.workbook_seconds()
    too_large = f"spreads over more than {cells:,} cells; clear those outside the list"
    command = [*python_command(_PROCESS), str(limits.workbook_memory()), str(cells)]
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=seconds, check=False
        )
    except subprocess.TimeoutExpired:
        raise RefusedError(f"takes more than {seconds} s to open") from None
    if done.returncode:
        exhausted = re.search(rb"(?i)memory|cell limit", done.stderr)
        raise RefusedError(too_large if exhausted else "is a damaged workbook, or no workbook")
    answer = json.loads(done.stdout)
    if "fault" in answer:
        raise RefusedError(
            too_large if answer["fault"] == "cells" else "is protected by a password"
        )
    sheets = [
        Worksheet(
            cleaned(name),
            rows_of((number, [cell_of(value) for value in row]) for number, row in rows),
            hidden=hidden,
            hidden_rows=frozenset(hidden_rows),
            unmarked=not answer["marked"],
        )
        for name, hidden, hidden_rows, rows in answer["sheets"]
    ]
    if not any(sheet.rows for sheet in sheets):
        raise RefusedError("is an empty workbook")
    return sheets

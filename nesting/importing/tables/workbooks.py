"""XLSX, XLS and ODS workbooks."""

import json
import re
import subprocess
import sys
from pathlib import Path

from nesting.importing import files, limits
from nesting.importing.reading import RefusedError
from nesting.importing.tables.sheets import Sheet, cell_of, cleaned, rows_of

_SCRIPT = Path(__file__).with_name("workbook_process.py")
_TOO_LARGE = f"spreads over more than {limits.CELLS:,} cells; clear those outside the list"
_FAULTS = {"password": "is protected by a password", "cells": _TOO_LARGE}


def sheets_of(data: bytes) -> list[Sheet]:
    if files.unpacked_size(data) > limits.UNPACKED_BYTES:
        raise RefusedError(files.too_large_unpacked())
    command = [sys.executable, "-P", str(_SCRIPT), str(limits.WORKBOOK_MEMORY), str(limits.CELLS)]
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=limits.WORKBOOK_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise RefusedError(f"takes more than {limits.WORKBOOK_SECONDS} s to open") from None
    if done.returncode:
        exhausted = re.search(rb"(?i)memory|cell limit", done.stderr)
        raise RefusedError(_TOO_LARGE if exhausted else "is a damaged workbook, or no workbook")
    answer = json.loads(done.stdout)
    if "fault" in answer:
        raise RefusedError(_FAULTS[answer["fault"]])
    sheets = [
        Sheet(
            cleaned(name),
            rows_of((number, [cell_of(value) for value in row]) for number, row in rows),
            hidden=hidden,
        )
        for name, hidden, rows in answer["sheets"]
    ]
    if not any(sheet.rows for sheet in sheets):
        raise RefusedError("is an empty workbook")
    return sheets

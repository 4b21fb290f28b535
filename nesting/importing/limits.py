"""The most that is read. docs/importing.md lists the limits.

Those on a file's amount are the installation's, and an administrator can raise them. The others are
on its shape, and a file past one is no list or outline.
"""

from nesting.importing.reading import RefusedError
from nesting.operations.limits import (
    DRAWING_POINTS,
    IMPORT_FILES,
    IMPORT_MB,
    MEGABYTE,
    PARTS,
    UNPACKED_MB,
    Limit,
)

COLUMNS = 500
TABLES = 500
CROSSINGS = 50_000  # of loose lines in a drawing
BLOCK_DEPTH = 20

_CELLS_PER_ROW = 40
_MEMORY_PER_CELL = 160  # bytes, in the workbook library
_CELLS_PER_SECOND = 160_000
_USUAL_CELLS = _CELLS_PER_ROW * PARTS.default


def most_bytes() -> int:
    return IMPORT_MB.most * MEGABYTE


def most_cells() -> int:
    return max(_CELLS_PER_ROW * PARTS.most, _USUAL_CELLS)


def workbook_memory() -> int:
    return most_cells() * _MEMORY_PER_CELL


def workbook_seconds() -> int:
    return most_cells() // _CELLS_PER_SECOND


def check_size(size: int) -> None:
    _check(IMPORT_MB, size / MEGABYTE, "is too large: it has too many megabytes")


def check_unpacked(size: int) -> None:
    _check(UNPACKED_MB, size / MEGABYTE, "is too large: it unpacks to too many megabytes")


def check_files(count: int) -> None:
    _check(IMPORT_FILES, count, f"holds {count:,} files")


def check_rows(count: int) -> None:
    _check(PARTS, count, "has too many rows")


def check_points(count: int, what: str = "corners") -> None:
    _check(DRAWING_POINTS, count, f"has too many {what}")


def _check(limit: Limit, amount: float, fact: str) -> None:
    if amount > limit.most:
        raise RefusedError(limit.refusal(fact))

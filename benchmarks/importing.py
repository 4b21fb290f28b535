"""How fast lists are read, and whether real files read as their folder's `expected.csv` says.

    python -m benchmarks.importing [FOLDER ...] [--rows N]

Each folder is searched for `expected.csv` tables. Made-up lists of N and 10 N rows show how time
and memory grow.
"""

import argparse
import csv
import io
import math
import random
import time
import tracemalloc
from collections.abc import Iterator, Sequence
from pathlib import Path

import xlsxwriter

from nesting.importing.read import read
from nesting.importing.reading import Reading, RefusedError
from nesting.importing.session import area
from solvers.kinds import KindName

_MEGABYTE = 2**20


def made_up(rows: int) -> Iterator[Sequence[object]]:
    chance = random.Random(0)
    yield "No.", "Name", "Material", "Quantity", "Length", "Width"
    for number in range(1, rows + 1):
        sides = (chance.randrange(500, 24_000) / 10 for _ in range(2))
        yield (
            number,
            f"Panel {number}",
            f"Board {chance.randrange(150)}",
            chance.randint(1, 4),
            *sides,
        )


def as_csv(rows: int) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(made_up(rows))
    return text.getvalue().encode()


def as_xlsx(rows: int) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for place, row in enumerate(made_up(rows)):
            sheet.write_row(place, 0, row)
    return content.getvalue()


def growth(rows: int) -> None:
    print("| list | rows | seconds | peak MB of Python objects |\n|---|--:|--:|--:|")
    for name, write in (("CSV", as_csv), ("XLSX", as_xlsx)):
        for count in (rows, 10 * rows):
            data = write(count)
            started = time.perf_counter()
            found = len(read(data, name, "sheets").items)
            seconds = time.perf_counter() - started
            tracemalloc.start()  # it slows the reading, so memory gets a run of its own
            read(data, name, "sheets")
            peak = tracemalloc.get_traced_memory()[1] / _MEGABYTE
            tracemalloc.stop()
            print(f"| {name} | {found:,} | {seconds:.2f} | {peak:.0f} |")


def figures(reading: Reading) -> dict[str, object]:
    """The reading under the names that the tables of expected readings use."""
    if reading.kind == "polygon":
        largest = area(reading.outlines[0]) if reading.outlines else 0
        return {"outlines": len(reading.outlines), "largest_area": largest}
    parts = reading.items
    first = parts[0] if parts else {}
    return {
        "unit": reading.unit,
        "rows": len(parts),
        "pieces": sum(part["quantity"] for part in parts),
        "total": sum(part["quantity"] * part["length"] * part.get("width", 1) for part in parts),
        "profile": first.get("material", "").rpartition(" ")[0],
        "quantity": first.get("quantity", 0),
        "length": first.get("length", 0),
        **{f"{end}_degrees": max(map(abs, first.get(end, [0]))) for end in ("start", "end")},
    }


def verdict(path: Path, expected: dict[str, str]) -> str:
    kind: KindName = "sheets" if expected.get("kind") == "sheets" else "bars"
    try:
        found = figures(
            read(path.read_bytes(), path.name, "polygon" if "outlines" in expected else kind)
        )
    except RefusedError as error:
        return f"refused: {error}"
    wrong = [
        f"{key} is {value}, not {expected[key]}"
        for key, value in found.items()
        if key in expected
        and value != expected[key]
        and (isinstance(value, str) or not math.isclose(float(str(value)), float(expected[key])))
    ]
    return "; ".join(wrong) or "as expected"


def real_files(folders: Sequence[Path]) -> None:
    print("| file | reading | seconds |\n|---|---|--:|")
    for table in sorted(table for folder in folders for table in folder.rglob("expected.csv")):
        for expected in csv.DictReader(table.read_text(encoding="utf-8").splitlines()):
            started = time.perf_counter()
            outcome = verdict(table.parent / expected["file"], expected)
            print(f"| {expected['file']} | {outcome} | {time.perf_counter() - started:.2f} |")
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--rows", type=int, default=18_000)
    args = parser.parse_args()
    if args.folders:
        real_files(args.folders)
    growth(args.rows)


if __name__ == "__main__":
    main()

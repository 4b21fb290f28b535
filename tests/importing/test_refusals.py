"""Limits, files that are no lists, and damaged input: only ever a clean refusal."""

import io
import random
from contextlib import suppress

import openpyxl
import pytest

from nesting.importing import numbers
from nesting.importing.reading import RefusedError
from solvers import Job
from tests.importing.reading import nc, reading, zipped

TABLE = (
    "Kitchen\nNo;Name;Length (mm);Width;Thickness;Qty;Material;Grain;Edge L1;Angle;Priority\n"
    '1;"Side";1.200,5;23 1/4";18;2;Oak;length;ABS (1 mm x 22 mm);45;2\n'
    "2;Top;60 x 40 cm;3/4;¾;1 200;MDF;;1;90/30;\n"
    "Total;;;;;3\n\nX;Y\n0;0\n5;0\n5;5\n"
)
SPLINTERS = [
    *"0123456789.,;\t\n\r\"'-/x eE¾²٣\0\x85\ufeff%#<{[",
    "1e99",
    "mm",
    "ST\n",
    "9" * 70,
    "4-Mar",
]


def damaged(text, rng):
    letters = list(text)
    for _ in range(rng.randint(1, 12)):
        at = rng.randrange(len(letters) + 1)
        letters[at : at + rng.choice((0, 1, 1, 8))] = rng.choices(SPLINTERS, k=rng.randint(0, 2))
    return "".join(letters)


def test_fuzzed_numbers():
    rng = random.Random(1)
    readers = (numbers.read_number, numbers.read_quantity, numbers.read_angle, numbers.read_flag)
    read = 0
    for _ in range(4000):
        text = "".join(rng.choices(SPLINTERS, k=rng.randint(0, 5)))
        for reader in (*readers, lambda text: numbers.read_sizes(text, "in")):
            with suppress(numbers.UnreadableError):
                reader(text)
                read += 1
    assert read > 500


@pytest.mark.parametrize(
    ("text", "kind"), [(TABLE, "sheets"), (TABLE, "bars"), (TABLE, "polygon"), (nc(), "bars")]
)
def test_fuzzed_files(text, kind):
    rng = random.Random(2)
    read = 0
    for _ in range(150):
        data = damaged(text, rng).encode(rng.choice(("utf-8", "utf-16", "cp1252")), "replace")
        with suppress(RefusedError):
            found = reading(data, kind)
            read += 1
            if kind == "sheets":  # whatever is read is fit for a job
                parts = {"parts": found.items, "bandings": found.bandings, "stock": []}
                Job.from_dict({"format": 1, "kind": kind, "unit": found.unit, **parts})
    assert read > 10


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "is empty"),
        (b"%PDF-1.7\n", "a PDF"),
        (random.Random(3).randbytes(4000), "neither text nor"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0 and no more", "damaged workbook"),
        (zipped({"inner.zip": zipped({"a.csv": "1"})}), "archive inside"),
        ("Dear Sam,\nthe length and width are to follow.\nYours", "no list|no rows|no column"),
        ("Length,Width,Qty\n", "no rows"),
        ("Length,Qty\n600,2", "read it as bars"),
        ("x" * 200_000, "a line of more than"),
        ('{"format": 1, "kind": "bars"}', "not a valid job"),
        ("[" * 100_000, "not valid JSON"),
        ('[{"length": 600, "width": 400, "length": 700}]', "'length' is given twice"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_what_is_no_list(content, cause):
    with pytest.raises(RefusedError, match=f"^(list|inner.zip): .*({cause})"):
        reading(content)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("IMPORT_MB", "too large"),
        ("UNPACKED_MB", "unpacks"),
        ("PARTS", "rows"),
        ("IMPORT_FILES", "files"),
    ],
)
def test_limits(limit, cause, monkeypatch):
    lists = {f"{n}.csv": "Length,Width\n600,400" for n in range(4)}
    archive = zipped(lists | {"photo.png": b"\x89PNG" + random.Random(4).randbytes(2**20)})
    assert len(reading(archive).items) == 4
    monkeypatch.setenv(f"KERFWISE_MAX_{limit}", "1")
    with pytest.raises(RefusedError, match=f"{cause}.*raise KERFWISE_MAX_{limit}"):
        reading(archive)


def test_a_small_workbook_that_claims_every_cell():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(content)
    with pytest.raises(RefusedError, match="cells"):
        reading(content.getvalue())

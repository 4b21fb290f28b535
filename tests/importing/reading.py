"""Short ways to read made-up files."""

import io
import zipfile

import openpyxl

from nesting.importing.read import read
from nesting.importing.reading import Options


def reading(content, kind="sheets", *, name="list", **options):
    data = content.encode() if isinstance(content, str) else content
    return read(data, name, kind, Options(**options))


def sizes(found):
    """Length, width if any, and quantity of each item."""
    return [
        tuple(float(item[key]) for key in ("length", "width", "quantity") if key in item)
        for item in found.items
    ]


def values(found, key):
    return [item.get(key) for item in found.items]


def reasons(found):
    return {row.row: row.reason for row in found.skipped}


def asked(found):
    return {question.key: question.answer for question in found.questions if question.open}


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def nc(mark="B1", code="I", profile="IPE200", length="1500.00", angles=(0, 0, 0, 0), quantity=2):
    head = ["JOB", "D1", "1", mark, "S355", quantity, profile, code, length]
    section = ["200.00", "100.00", "8.50", "5.60", "12.00", "22.40", "0.77"]
    lines = [f"  {line}" for line in (*head, *section, *angles, "", "", "", "")]
    return "\n".join(["ST", "** made for a test", *lines, "EN", ""])

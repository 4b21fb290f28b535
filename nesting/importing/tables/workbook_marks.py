"""What the workbook library passes over: hidden rows, and cells that hold an error.

It gives such a cell as empty, and an empty quantity would be 1.
"""

import io
import re
import zipfile
from dataclasses import dataclass, field
from functools import reduce
from xml.etree.ElementTree import Element, fromstring, iterparse

_UNCALCULATED = "#UNCALCULATED!"  # a formula that no spreadsheet program has worked out yet
_XLSX_MARKS = re.compile(rb"""\bt=["']e["']|\bhidden=["'][1t]|<(?:\w+:)?f[ >/]""")
_ODS_MARKS = re.compile(rb"visibility=|formula=")
_REFERENCE = re.compile("[A-Z]{1,3}")


@dataclass(slots=True)
class Marks:
    """Of one worksheet. Rows and columns count from 0."""

    hidden: list[range] = field(default_factory=list)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)


def marks_of(data: bytes) -> dict[str, Marks]:
    """By the worksheet's name."""
    if not data.startswith(b"PK"):
        return _xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

        def read(name: str) -> bytes:
            return archive.read(members[name.lower()]) if name.lower() in members else b""

        if "xl/workbook.xml" not in members:
            return _ods(read("content.xml"))
        links = fromstring(read("xl/_rels/workbook.xml.rels"))
        paths = {
            link.get("Id"): re.sub("^/?(xl/)?", "xl/", link.get("Target", "")) for link in links
        }
        return {
            sheet.get("name", ""): _xlsx(read(paths.get(_attribute(sheet, "id"), "")))
            for sheet in fromstring(read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
        }


def _xlsx(xml: bytes) -> Marks:
    marks, row = Marks(), -1
    for _, element in iterparse(io.BytesIO(xml)) if _XLSX_MARKS.search(xml) else ():
        if _name(element) != "row":
            continue
        row = int(element.get("r", row + 2)) - 1
        if element.get("hidden") in ("1", "true"):
            marks.hidden.append(range(row, row + 1))
        column = -1
        for cell in element:
            letters = _REFERENCE.match(cell.get("r", ""))
            column = _column(letters[0]) if letters else column + 1
            held = {_name(child): child.text for child in cell}
            if cell.get("t") == "e":
                marks.errors[row, column] = held.get("v") or "#VALUE!"
            elif "f" in held and not held.get("v") and cell.get("t", "n") == "n":
                marks.errors[row, column] = _UNCALCULATED
        element.clear()
    return marks


def _ods(xml: bytes) -> dict[str, Marks]:
    sheets, marks, row = {}, Marks(), 0
    for _, element in iterparse(io.BytesIO(xml)) if _ODS_MARKS.search(xml) else ():
        if _name(element) == "table":
            sheets[_attribute(element, "name")] = marks
            marks, row = Marks(), 0
        elif _name(element) == "table-row":
            rows = range(row, row + int(_attribute(element, "number-rows-repeated") or 1))
            if _attribute(element, "visibility") in ("collapse", "filter"):
                marks.hidden.append(rows)
            column = 0
            for cell in element:
                text = "".join(cell.itertext()).strip()
                if _attribute(cell, "formula") and text.startswith(("#", "Err:")):
                    marks.errors[row, column] = text if text[0] == "#" else "#VALUE!"
                column += int(_attribute(cell, "number-columns-repeated") or 1)
            row = rows.stop
            element.clear()
    return sheets


def _xls(data: bytes) -> dict[str, Marks]:
    import xlrd  # only the old format needs it

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
        logfile=io.StringIO(),
    )
    return {
        sheet.name: Marks(
            [range(row, row + 1) for row, about in sheet.rowinfo_map.items() if about.hidden],
            {
                (row, column): xlrd.error_text_from_code.get(cell.value, "#VALUE!")
                for row, cells in enumerate(sheet.get_rows())
                for column, cell in enumerate(cells)
                if cell.ctype == xlrd.XL_CELL_ERROR
            },
        )
        for sheet in book.sheets()
    }


def _column(letters: str) -> int:
    return reduce(lambda number, letter: 26 * number + ord(letter) - 64, letters, 0) - 1


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.endswith(f"}}{name}")), "")

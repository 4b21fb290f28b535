"""Text split into cells: CSV, TSV, Markdown tables and columns lined up with spaces."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace

from nesting.importing import limits
from nesting.importing.reading import RefusedError
from nesting.importing.tables.labels import label_of
from nesting.importing.tables.worksheets import Row, Typed, Worksheet, cleaned, is_number, rows_of

GAPS = "  "  # two spaces or more
SPACE = " "
_NONE = ""
_MARKS = ("\t", ";", "|", ",", "，", "；")  # on a tie, the comma is likelier to be in the data
_DECLARED = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_SPLIT = {
    GAPS: re.compile(r"\s{2,}|\t"),
    # Fractions and units stay with their numbers.
    SPACE: re.compile(
        r"(?<!\s)\s++(?![0-9]+/[0-9]|[¼-¾⅛-⅞]|(?:mm|cm|in)\b|\()|(?<![0-9\s])\s++(?=[0-9])"
    ),
}
_UNIT_AFTER = re.compile(r", ?(?:[mмcс]?[mм]|in)\.?$")  # Длина, мм
_SAMPLE_LINES = 200
_PROSE_LINES = 1000
_LONGEST_LINE = 100_000


def worksheet_of(text: str) -> Worksheet:
    limits.check_rows(text.count("\n") // 4)  # empty lines are cheap, but not free
    lines = text.split("\n")
    limits.check_rows(sum(bool(line.strip(" ,;\t")) for line in lines))
    if max(map(len, lines)) > _LONGEST_LINE:
        raise RefusedError(f"has a line of more than {_LONGEST_LINE:,} characters")
    if declared := _DECLARED.match(text):
        separator = declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        if not re.search(r"\d", "".join(lines[:_PROSE_LINES])) and len(lines) > _PROSE_LINES:
            raise RefusedError(f"holds no list: its first {_PROSE_LINES:,} lines have no number")
        separator = _separator(text)
    return Worksheet("", _rows(text, separator), separator)


def unpacked(sheet: Worksheet) -> Worksheet:
    """Split the lines that a wrong separator has left whole in their first cells."""
    rows = sheet.rows
    if not rows or any(len(row.filled) > 1 for row in rows):
        return sheet
    lines = [row.filled[0] for row in rows]
    if any(isinstance(line, Typed) for line in lines):
        return sheet
    inner = worksheet_of("\n".join(lines))
    if inner.separator not in _MARKS:
        return sheet
    renumbered = [Row(rows[row.number - 1].number, row.cells) for row in inner.rows]
    return replace(sheet, rows=renumbered, separator=inner.separator)


def _separator(text: str) -> str:
    """The separator that finds the most header words, or else the most rows of numbers."""
    sample = "\n".join(
        line[:2000] for line in text.lstrip().split("\n", _SAMPLE_LINES)[:-1] or [text]
    )
    sample += "\n" + text.rstrip().rpartition("\n")[2][:2000]
    tried = {
        separator: [cells for _, cells in _line_by_line(sample, separator) if any(cells)]
        for separator in (*(mark for mark in _MARKS if mark in sample), GAPS, SPACE, _NONE)
    }
    words = {key: max(map(_header_words, rows), default=0) for key, rows in tried.items()}
    numbers = {key: sum(map(_is_data, rows)) for key, rows in tried.items()}
    marks = [mark for mark in _MARKS if numbers.get(mark)]
    for separators in (marks, [GAPS], [SPACE]):
        best = max(separators, key=lambda key: words[key], default=None)
        if best and words[best] >= 2 and numbers[best]:
            return best
    if _is_one_column(tried[_NONE]):
        return _NONE
    most = max(numbers[key] for key in tried if key)
    best = next(key for key in tried if numbers[key] >= most * 0.8)
    return best if most else max(tried, key=lambda key: (key in _MARKS, words[key]))


def _header_words(cells: list[str]) -> int:
    return sum(bool(label_of(cell).concepts) for cell in cells)


def _is_data(cells: list[str]) -> bool:
    return len(cells) > 1 and any(map(is_number, cells))


def _is_one_column(lines: list[list[str]]) -> bool:
    """Whether the lines are lone numbers. `600,5` is one only under a lone header."""
    numbers = [line for (line,) in lines if is_number(line)]
    if len(numbers) < len(lines) / 2:
        return False
    texts = [line for (line,) in lines[:3] if not is_number(line)]
    headers = [label_of(line) for line in texts if "," not in _UNIT_AFTER.sub("", line)]
    named = any(label.concepts and not label.unknown for label in headers)
    return named or not all(re.fullmatch("[0-9]+[, ][0-9]+|.* [x×] .*", line) for line in numbers)


def _rows(text: str, separator: str) -> list[Row]:
    if separator in (GAPS, SPACE, _NONE) or '"' not in text:
        return rows_of(_line_by_line(text, separator))
    try:
        return rows_of(_records(text, separator))
    except csv.Error:
        return rows_of(_line_by_line(text, separator))


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Quoted cells may span lines. Raises `csv.Error` if a stray quote would swallow rows."""
    if separator == '"':
        raise csv.Error
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    line = 1
    for cells in reader:
        spans_rows = (cell.count(separator) >= len(cells) for cell in cells if "\n" in cell)
        if reader.line_num > line and any(spans_rows):
            raise csv.Error
        yield line, [cleaned(cell) for cell in cells]
        line = reader.line_num + 1


def _line_by_line(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(text.split("\n"), 1):
        if separator in _SPLIT:
            cells = _SPLIT[separator].split(line.strip())
        elif not separator:
            cells = [line[1:-1] if re.fullmatch('"[^"]*"', line) else line]
        elif '"' in line and separator != '"':
            cells = _quoted_cells(line, separator)
        else:
            cells = line.split(separator)
        yield number, [cleaned(cell) for cell in cells]


def _quoted_cells(line: str, separator: str) -> list[str]:
    """The cells of a line whose quotes may be inch marks that nobody doubled."""
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        mark = re.escape(separator)
        found = re.findall(rf'(?:^|{mark}) *(?:"(.{{0,500}}?)" *(?={mark}|$)|([^{mark}]*))', line)
        return [quoted or bare for quoted, bare in found]

"""Tables in HTML and in Excel's XML of 2003. Many programs save these under the name `.xls`."""

import re
from html.parser import HTMLParser

from nesting.importing import limits
from nesting.importing.reading import RefusedError
from nesting.importing.tables.worksheets import Typed, Worksheet, cleaned, rows_of

_MARKUP = re.compile(r"\s*<(?:[?!]|html|table|meta|head|body|div|svg)", re.IGNORECASE)
_ROWS = ("tr", "row")
_CELLS = ("td", "th", "cell")


def is_markup(text: str) -> bool:
    return _MARKUP.match(text) is not None


def worksheets_of(text: str) -> list[Worksheet]:
    parser = _Tables()
    try:
        parser.feed(text)
    except AssertionError:  # the parser's way to refuse a malformed declaration
        raise RefusedError("is a damaged web page or XML file") from None
    parser.end_cell()
    sheets = [Worksheet(name, rows_of(enumerate(rows, 1))) for name, rows in parser.sheets if rows]
    if not sheets:
        raise RefusedError("is a web page or XML file with no table in it")
    return sheets


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[tuple[str, list[list[str]]]] = [("", [])]
        self._text: list[str] | None = None  # of the open cell
        self._span = 1
        self._typed = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        rows = self.sheets[-1][1]
        if tag in ("worksheet", *_ROWS, *_CELLS):
            self.end_cell()
        if tag == "worksheet":
            self.sheets.append((cleaned(given.get("ss:name", "")), []))
        elif tag in _ROWS:
            rows.append([])
        elif tag in _CELLS and rows:
            rows[-1] += [""] * (_count(given, "ss:index") - 1 - len(rows[-1]))
            self._span = _count(given, "colspan") or _count(given, "ss:mergeacross") + 1
            self._text, self._typed = [], False
        elif tag == "data":
            self._typed = given.get("ss:type") == "Number"
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("table", *_ROWS, *_CELLS):
            self.end_cell()

    def handle_data(self, data: str) -> None:
        if self._text is not None:
            self._text.append(data)

    def end_cell(self) -> None:
        if self._text is not None:
            text = cleaned("".join(self._text))
            row = self.sheets[-1][1][-1]
            row += [Typed(text) if self._typed else text] + [""] * (self._span - 1)
            del row[limits.COLUMNS + 1 :]
            self._text = None


def _count(attributes: dict[str, str], name: str) -> int:
    value = attributes.get(name, "")
    return int(value) if re.fullmatch("[0-9]{1,2}", value) else 0

"""What a row says of a sheet part besides its size: grain, matching, turning and edge banding."""

import re
from collections.abc import Mapping
from decimal import Decimal

from nesting.importing.numbers import UnreadableError, read_length
from nesting.importing.reading import Item
from nesting.importing.session import Session
from nesting.importing.spellings import FLAGS, tidy
from nesting.importing.tables import words
from nesting.importing.tables.finding import Table
from nesting.importing.tables.labels import fold, index_of, label_of
from nesting.importing.tables.worksheets import Row, column_of
from solvers.fields import shown
from solvers.units import Unit

_GRAINS = index_of(words.GRAINS)
_LONG, _SHORT = ("bottom", "top"), ("left", "right")
_TURNED = {"bottom": "right", "right": "top", "top": "left", "left": "bottom"}
_PLAIN_BANDING = "Edge banding"
_THICKNESS = re.compile(r"\((.+?) x [^()]+\)$")  # OpenCutList: Oak edging (1 mm x 22 mm)
_COUNTED_EDGES = re.compile(r"(?:[0-2] ?[lwsab][-+,/ ]*){1,2}")
_NAMED_EDGES = re.compile(r"(?:[lws][12][-+,;/ ]*){1,4}")
_AS_MATERIAL = ("2", "same as material", "sameassheet")  # MaxCut's third answer to "Can Rotate"


class Panels:
    def __init__(self, table: Table, at: Mapping[str, int], session: Session, unit: Unit) -> None:
        self._at, self._session, self._unit = at, session, unit
        self._edges = {e: at[f"edge-{e}"] for e in _LONG + _SHORT if f"edge-{e}" in at}
        cells = {cell for c in self._edges.values() for cell in column_of(table.rows, c)}
        # Beside 0.4 or 2, a 1 is a thickness and not a yes.
        self._gauged = any(re.fullmatch("[0-9.,]+", cell) and cell not in FLAGS for cell in cells)
        header = Row(0, table.header).cell(at.get("length", at.get("size")))
        self._length = label_of(header)
        session.cutting_sizes |= self._length.has("raw")
        self._plain = not any(role.startswith(("edge", "grain", "rotate")) for role in at)
        self._across = {"width"}
        if "grain" in at:
            self._across.add(self._across_in(table))

    def add_to(self, item: Item, row: Row) -> None:
        group = row.cell(self._at.get("match"))
        if group and FLAGS.get(tidy(group)) is not False and tidy(group) != "n/a":
            item["match"] = str(group[:100])
        if self._plain:
            return
        grain = self._grain(row)
        may_turn = self._may_turn(row)
        if grain or may_turn is not None:  # a row that says nothing follows its material
            item["rotate"] = grain in ("", "free") and may_turn is not False
        banding = self._banding(row)
        if grain in self._across:
            item["length"], item["width"] = item["width"], item["length"]
            banding = {_TURNED[edge]: name for edge, name in banding.items()}
            self._session.note(
                "Where the grain runs across, length and width change places", row.number
            )
        if banding:
            item["banding"] = banding

    def _across_in(self, table: Table) -> str:
        """Which of vertical and horizontal grain runs along a part's width."""
        grains = [grain_of(cell) for cell in column_of(table.rows, self._at["grain"])]
        vertical, horizontal = grains.count("vertical"), grains.count("horizontal")
        along: str | None = "vertical"
        if (vertical or horizontal) and not self._length.has("height"):
            question = "Which grain direction runs along a part's length?"
            along = self._session.ask(
                "along", question, "vertical" if vertical >= horizontal else "horizontal"
            )
        return "horizontal" if along == "vertical" else "vertical"

    def _grain(self, row: Row) -> str:
        cell = row.cell(self._at.get("grain"))
        if not cell:
            return ""
        grain = grain_of(cell)
        if grain is None:
            self._session.note(
                f"The grain {shown(cell)} is taken to run along the length", row.number
            )
        return grain or "length"

    def _may_turn(self, row: Row) -> bool | None:
        cell = row.cell(self._at.get("rotate"))
        spelling = tidy(cell)
        if spelling in _AS_MATERIAL:
            note = "Parts that follow their material may turn, unless the catalogue gives it grain"
            self._session.note(note, row.number)
        elif cell and spelling not in FLAGS:
            note = f"{shown(cell)} is neither yes nor no, so the part may not turn"
            self._session.note(note, row.number)
            return False
        return FLAGS.get(spelling)

    def _banding(self, row: Row) -> dict[str, str]:
        cells = {edge: row.cell(column) for edge, column in self._edges.items()}
        banding = {
            edge: name for edge, cell in cells.items() if cell and (name := self._name(cell))
        }
        counts = (row.cell(self._at.get(role)) for role in ("edges-long", "edges-short"))
        for pair, count in zip((_LONG, _SHORT), counts, strict=True):
            if count in ("1", "2"):
                banding |= dict.fromkeys(pair[: int(count)], self._name("yes"))
        if code := row.cell(self._at.get("edges")):
            edges = _coded_edges(tidy(code))
            if edges is None and not banding:
                self._session.note(
                    f"The banding {shown(code)} names no edges and is left off", row.number
                )
            banding |= {edge: self._name("yes") for edge in edges or ()}
        return banding

    def _name(self, cell: str) -> str:
        """The name of the banding in a cell, which is entered among the bandings. Empty if none."""
        name, spelling = cell[:100], tidy(cell)
        thickness = found[1] if (found := _THICKNESS.search(name)) else ""
        if FLAGS.get(spelling) is False or not spelling.strip("0.,"):
            return ""
        if self._gauged and re.fullmatch("[0-9.,]+", spelling):
            thickness = f"{spelling.replace(',', '.')} mm"
            name = f"{_PLAIN_BANDING} {thickness}"[:100]
        elif spelling in FLAGS:
            name = _PLAIN_BANDING
        if name not in self._session.bandings:
            self._session.bandings[name] = {"thickness": self._thickness(thickness)}
        return name

    def _thickness(self, text: str) -> Decimal:
        try:
            return read_length(text, self._unit)
        except UnreadableError:
            return Decimal(0)


def grain_of(cell: str) -> str | None:
    spelling = tidy(cell[:60])
    if spelling in FLAGS:
        return "length" if FLAGS[spelling] else "free"
    found = {_GRAINS[word] for word in re.findall(r"[\w/]+", fold(spelling)) if word in _GRAINS}
    return next(
        (g for g in ("width", "horizontal", "vertical", "length", "free") if g in found), None
    )


def _coded_edges(code: str) -> list[str] | None:
    """The edges in `2L1W`, `L1 W2` or `all`."""
    if FLAGS.get(code) is False:
        return []
    if code in ("all", "4", "all round", "all edges"):
        return [*_LONG, *_SHORT]
    if _COUNTED_EDGES.fullmatch(code):
        pairs = re.findall("([0-2]) ?([lwsab])", code)
        return [
            e for count, side in pairs for e in (_LONG if side == "l" else _SHORT)[: int(count)]
        ]
    if _NAMED_EDGES.fullmatch(code):
        pairs = re.findall("([lws])([12])", code)
        return [(_LONG if side == "l" else _SHORT)[int(index) - 1] for side, index in pairs]
    return None

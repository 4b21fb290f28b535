"""What a row says of a bar's ends: angles and score lines."""

import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal

from nesting.importing.numbers import UnreadableError, read_angle
from nesting.importing.reading import Item
from nesting.importing.session import Session
from nesting.importing.tables.finding import Table
from nesting.importing.tables.measures import Measures
from nesting.importing.tables.worksheets import Row, column_of
from solvers.fields import shown

_ANGLE_ROLES = ("start", "end", "angles", "start-across", "end-across")
_PAIR = re.compile(r"(-?[0-9.,]{1,6}°?) ?(?:[/;|x]|(?<=[0-9°])-) ?(-?[0-9.,]{1,6}°?)")
_SQUARE_WORDS = ("", "-", "square", "sq", "straight", "gerade", "droit", "recto", "none")
_ZERO = Decimal(0)


class Ends:
    def __init__(
        self, table: Table, at: Mapping[str, int], session: Session, measures: Measures
    ) -> None:
        self._at, self._session, self._measures = at, session, measures
        cells = {
            cell for role in _ANGLE_ROLES if role in at for cell in column_of(table.rows, at[role])
        }
        angles: set[Decimal] = set()
        for cell in cells:
            with suppress(UnreadableError):
                angles |= {abs(read_angle(text)) for text in _both(cell)}
        self._angled = bool(cells)
        self._from_axis = False  # saws that call a square cut 90° measure from the bar's axis
        if any(angles):
            assumed = "90" if max(angles) >= 90 else "0"
            doubtful = not angles & {0, 90} and angles != {45}
            question = "Which angle means a square cut in this file?"
            self._from_axis = session.ask("square", question, assumed, doubtful=doubtful) == "90"

    def add_to(self, item: Item, row: Row) -> None:
        def cell(role: str) -> str:
            return row.cell(self._at.get(role))

        if self._angled:
            start, end = _both(cell("angles"))
            if "end" in self._at:
                end = cell("end")
            elif self._angle(start) and not _PAIR.fullmatch(cell("angles")):
                self._session.note("One angle is given, and is cut at both ends", row.number)
            item["start"] = [self._angle(cell("start") or start), self._angle(cell("start-across"))]
            item["end"] = [self._angle(end), self._angle(cell("end-across"))]
        if cell("start-score") or cell("end-score"):
            item["scores"] = [
                self._measures.length(cell(role), row, self._at.get(role, 0))
                for role in ("start-score", "end-score")
            ]

    def _angle(self, text: str) -> Decimal:
        if text.lower() in _SQUARE_WORDS:
            return _ZERO
        angle = read_angle(text)
        if self._from_axis and angle:
            angle = (90 - abs(angle)) * (1 if angle > 0 else -1) + 0
        if abs(angle) >= 90:
            raise UnreadableError(f"the angle {shown(text)} runs along the bar")
        return angle


def _both(cell: str) -> tuple[str, str]:
    """The two angles of `45/90`, or one angle twice."""
    pair = _PAIR.fullmatch(cell)
    return (pair[1], pair[2]) if pair else (cell, cell)

"""One import under way: what the readers have found, left out, assumed and asked."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from nesting.importing import limits
from nesting.importing.reading import (
    CHOICES,
    Item,
    Options,
    Question,
    Reading,
    RefusedError,
    Ring,
    Skipped,
    TableReading,
)
from solvers.kinds import KindName
from solvers.units import Unit

_ROWS_NAMED = 5
_LONGEST_QUOTATION = 120


class Session:
    def __init__(self, kind: KindName, options: Options) -> None:
        for key, answer in options.answers.items():
            if answer not in CHOICES.get(key, ()):
                raise RefusedError(f"{answer!r} is not an answer to {key!r}")
        self.kind = kind
        self.options = options
        self.source = ""  # the file, and worksheet, now being read
        self.items: list[Item] = []
        self.sections: dict[str, Item] = {}
        self.bandings: dict[str, Item] = {}
        self.cutting_sizes = False
        self.outlines: list[Ring] = []
        self.job: Mapping[str, Any] | None = None
        self.tables: list[TableReading] = []
        self._unit = options.unit
        self._rows = 0
        self._skipped: list[Skipped] = []
        self._notes: dict[str, list[int]] = {}
        self._questions: dict[str, Question] = {}

    def unit(self, written: str) -> Unit:
        """The unit of the reading. If none was asked for, the first that a file uses decides."""
        if self._unit is None:
            self._unit = "in" if written in ("in", "ft") else "mm"
        return self._unit

    def count_rows(self, rows: int) -> None:
        self._rows += rows
        limits.check_rows(self._rows)

    def skip(self, row: int, reason: str, text: str = "", *, fault: bool = False) -> None:
        self._skipped.append(Skipped(self.source, row, reason, text[:_LONGEST_QUOTATION], fault))

    def note(self, text: str, row: int | None = None) -> None:
        """Say what was assumed. The same note on many rows is said once."""
        rows = self._notes.setdefault(text, [])
        if row is not None and row not in rows[-1:]:
            rows.append(row)

    def ask(self, key: str, text: str, assumed: str | None, *, doubtful: bool = True) -> str | None:
        """The user's answer, or else the assumed one. A doubtful one leaves the question open."""
        given = self.options.answers.get(key)
        is_open = doubtful and given is None
        if key not in self._questions or (is_open and not self._questions[key].open):
            self._questions[key] = Question(key, text, given or assumed, is_open)
        return given or assumed

    def reading(self) -> Reading:
        make_ids_unique(self.items)
        sources = list(dict.fromkeys(row.source for row in self._skipped))
        order = {source: place for place, source in enumerate(sources)}
        return Reading(
            kind=self.kind,
            target=self.options.target,
            unit=self.unit("mm"),
            items=tuple(self.items),
            sections=self.sections,
            bandings=self.bandings,
            cutting_sizes=self.cutting_sizes,
            outlines=tuple(sorted(self.outlines, key=area, reverse=True)),
            job=self.job,
            tables=tuple(self.tables),
            skipped=tuple(sorted(self._skipped, key=lambda row: (order[row.source], row.row))),
            notes=tuple(f"{text}{_on_rows(rows)}." for text, rows in self._notes.items()),
            questions=tuple(self._questions.values()),
        )


def make_ids_unique(items: list[Item], keep: int = 0) -> None:
    """After the first `keep` items, number those that have no id or repeat one."""
    taken = {item.get("id", "") for item in items} | {""}
    seen = Counter(item.get("id", "") for item in items[:keep])
    for place, item in enumerate(items[keep:], keep + 1):
        wanted = item["id"] or str(place)
        if wanted in (seen if item["id"] else taken):
            seen[wanted] = seen[wanted] or 1
            while item["id"] in taken:
                seen[wanted] += 1
                item["id"] = f"{wanted} ({seen[wanted]})"
        else:
            item["id"] = wanted
            seen[wanted] = 1
        taken.add(item["id"])


def area(ring: Ring) -> float:
    x0, y0 = ring[0]
    sides = zip(ring, ring[1:] + ring[:1], strict=True)
    return abs(sum((a - x0) * (d - y0) - (b - y0) * (c - x0) for (a, b), (c, d) in sides)) / 2


def _on_rows(rows: list[int]) -> str:
    if not rows:
        return ""
    more = f" and {len(rows) - _ROWS_NAMED:,} more" if len(rows) > _ROWS_NAMED else ""
    return f" (row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:_ROWS_NAMED]))}{more})"

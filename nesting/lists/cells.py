"""A row as the text in its cells, and back.

The cells hold what the shop measures: finished sizes, lengths on the chosen line, and angles as
the saw shows them. The item holds what the job needs. Reading an item's cells gives the item back.
"""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from nesting.catalogue.grain import grained_materials, with_the_grain
from nesting.importing.numbers import UnreadableError
from nesting.lists import values
from nesting.lists.columns import COLUMNS
from nesting.lists.models import TYPED, CutList
from nesting.lists.values import Json, Value
from solvers import JobError, kinds
from solvers.bars.job import SQUARE, BarJob, End
from solvers.bars.profiles import Measure, from_tips, to_tips
from solvers.fields import read_record, shown
from solvers.sheets.job import Edges, SheetJob, cut_size
from solvers.units import exact, format_length, plain

Cells = dict[str, str]
Faults = dict[str, str]

_STEEPEST = 90
_NOTHING = (Decimal(0), Decimal(0))


class Translator:
    """Translates the rows of one table, under the list's settings as they are when it is made."""

    def __init__(self, cut_list: CutList, table: str) -> None:
        self.columns = COLUMNS[cut_list.kind, table]
        header = {key: value for key, value in cut_list.header.items() if key != TYPED}
        empty = {**header, "unit": cut_list.unit, "parts": [], "stock": []}
        self._job = read_record(kinds.get(cut_list.kind).job_type, empty, JobError)
        self._unit = self._job.unit
        self._is_parts = table == "parts"
        has_grain = (cut_list.kind, table) == ("sheets", "parts")
        self._grained = grained_materials() if has_grain else set()
        options = cut_list.options if cut_list.kind == "bars" else {}
        self._measure: Measure = options.get("measure", "tips")
        self._square_is_90 = options.get("square") == "90"

    def cells(self, item: Json) -> Cells:
        """The text of each cell that has any."""
        if TYPED in item:
            return dict(item[TYPED])
        if self._is_parts:
            item = {"quantity": 1, **with_the_grain(item, self._grained), **self._as_measured(item)}
        found = ((c, c.get(item)) for c in self.columns if c.place[0] in item)
        return {c.name: text for c, value in found if (text := self._write(c, value))}

    def derived(self, item: Json) -> str:
        """The size to cut, where it is not the size in the cells."""
        if TYPED in item or not self._is_parts:
            return ""
        measured = self._as_measured(item)
        if all(item[side] == size for side, size in measured.items()):
            return ""
        return " × ".join(format_length(item[side], self._unit) for side in measured)

    def item(self, cells: Mapping[str, str], before: Json) -> tuple[Json, Faults]:
        """The item that the cells describe. It keeps the keys of `before` that have no column."""
        owned = {column.place[0] for column in self.columns} | {TYPED, "finished"}
        item = {key: value for key, value in before.items() if key not in owned}
        faults: Faults = {}
        for column in self.columns:
            text = cells.get(column.name, "")
            try:
                if text.strip():
                    column.put(item, self._read(column, text))
                elif column.type == "size":
                    faults[column.name] = f"enter a {column.name}"
            except UnreadableError as error:
                faults[column.name] = str(error)
        if "rotate" not in item and self._is_told_to_turn(before):
            item["rotate"] = True
        if "scores" not in item and (cells.get("start_score") or cells.get("end_score")):
            item["scores"] = [0, 0]  # unlike a part with no score lines, it must keep the gap
        if self._is_parts and not faults:
            faults = self._to_cut(item)
        return item, faults

    def _is_told_to_turn(self, part: Json) -> bool:
        """Whether an empty Grain cell is the user's choice: the part has had a tick."""
        if part.get("rotate") is True:
            return True
        if TYPED in part:
            return "grain" in part[TYPED]
        return "rotate" in part or part.get("material") in self._grained

    def _read(self, column: Value, text: str) -> Any:
        # A triangle's short side is 0.
        short = column.name == "length" and self._is_parts and self._measure == "short"
        value = values.read("length" if short else column.type, text, self._unit)
        if column.name == "grain":
            return False if value else None
        if column.type == "angle":
            value = plain(_STEEPEST - exact(value)) if self._square_is_90 else value
            if abs(value) >= _STEEPEST:
                square = _STEEPEST if self._square_is_90 else 0
                cause = f"would run along the bar; a square cut is {square}° in this list"
                raise UnreadableError(f"{shown(text)} {cause}")
        return value

    def _write(self, column: Value, value: Any) -> str:
        if column.name == "grain":
            value = value is False
        elif column.type == "angle":
            if not value:
                return ""
            value = _STEEPEST - exact(value) if self._square_is_90 else value
        return values.write(column.type, value, self._unit)

    def _as_measured(self, part: Json) -> Json:
        """The part's length, and width, as the cells give them, where that can differ."""
        job = self._job
        if isinstance(job, SheetJob):
            if finished := part.get("finished"):
                return {"length": finished[0], "width": finished[1]}
            if "banding" not in part and not job.settings.oversize:
                return {}
            edges = Edges(**part.get("banding", {}))
            if set(edges.named().values()) <= job.bandings.keys():
                added = cut_size(_NOTHING, edges, job.bandings, job.settings.oversize)
                sides = zip(("length", "width"), added, strict=True)
                return {side: plain(exact(part[side]) - more) for side, more in sides}
        elif isinstance(job, BarJob) and self._measure != "tips":
            section = job.section_of(part.get("material", ""))
            length = from_tips(exact(part["length"]), self._measure, section, *_ends(part))
            return {"length": plain(length)}
        return {}

    def _to_cut(self, part: Json) -> Faults:
        """Turn the measured size of a part into the size to cut."""
        job = self._job
        if isinstance(job, BarJob):
            section = job.section_of(part.get("material", ""))
            length = to_tips(exact(part["length"]), self._measure, section, *_ends(part))
            part["length"] = plain(length)
            angled = (c for c in self.columns if c.type == "angle" and c.get(part))
            sides = {c.name: "width" if c.place[1] else "height" for c in angled}
            cause = "an angled end needs its material's {}; give it under Profiles"
            return {
                n: cause.format(side) for n, side in sides.items() if not getattr(section, side)
            }
        if isinstance(job, SheetJob) and ("banding" in part or job.settings.oversize):
            edges = Edges(**part.get("banding", {}))
            cause = "is not one of this list's bandings; add it under Banding"
            if unknown := {e: n for e, n in edges.named().items() if n not in job.bandings}:
                return {edge: f"{shown(name)} {cause}" for edge, name in unknown.items()}
            part["finished"] = [part["length"], part["width"]]
            finished = (exact(part["length"]), exact(part["width"]))
            size = cut_size(finished, edges, job.bandings, job.settings.oversize)
            part["length"], part["width"] = map(plain, size)
            cause = "leaves nothing to cut once its banding is taken off"
            return {side: cause for side in ("length", "width") if part[side] <= 0}
        return {}


def _ends(part: Json) -> tuple[End, End]:
    (a, b), (c, d) = part.get("start", SQUARE), part.get("end", SQUARE)
    return (exact(a), exact(b)), (exact(c), exact(d))

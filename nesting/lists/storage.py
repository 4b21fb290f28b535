"""A whole list to and from a draft: the mapping of a job file, which may be unfinished."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db import connection
from django.db.models import QuerySet
from django.db.models.fields.json import KT

from nesting.lists.cells import Faults, Translator
from nesting.lists.columns import column_at
from nesting.lists.models import TYPED, CutList, Row
from nesting.lists.values import Json
from solvers import Job, JobError
from solvers.job import FORMAT
from solvers.units import plain

RowValues = tuple[str, float, Json, Faults | None]  # key, position, item and faults
_OUTSIDE_HEADER = ("format", "kind", "unit", "parts", "stock")
_ROW_FIELDS = ("cut_list_id", "table", "key", "position", "item", "faults", "version")


def draft_of(cut_list: CutList) -> Json:
    """The list as a job file would hold it. Text that could not be read is under `typed` keys."""
    return {**frame_of(cut_list), **{table: items_of(cut_list, table) for table in cut_list.tables}}


def frame_of(cut_list: CutList) -> Json:
    """The draft without its rows."""
    return {"format": FORMAT, "kind": cut_list.kind, "unit": cut_list.unit, **cut_list.header}


def rows_of(cut_list: CutList, table: str) -> QuerySet[Row]:
    return cut_list.rows.filter(table=table).order_by("position", "key")


def items_of(cut_list: CutList, table: str) -> list[Json]:
    return list(rows_of(cut_list, table).values_list("item", flat=True))


@dataclass(frozen=True, slots=True)
class CheckedDraft:
    """A draft that is ready to store. Checking is the slow half, and needs no lock."""

    kind: str
    unit: str
    header: Json
    tables: dict[str, list[tuple[Json, Faults | None]]]


def check_draft(draft: Mapping[str, Any], options: Json, *, valid: bool) -> CheckedDraft:
    """Unless the draft is known to be `valid`, each row is checked under a list's `options`."""
    header = as_json({k: v for k, v in draft.items() if k not in _OUTSIDE_HEADER})
    frame = CutList(kind=draft["kind"], unit=draft["unit"], header=header, options=options)
    tables = {}
    for table in frame.tables:
        items: list[Json] = as_json(draft.get(table, []))
        faults = {} if valid else _check_rows(frame, table, items)
        tables[table] = [(item, faults.get(index)) for index, item in enumerate(items)]
    return CheckedDraft(frame.kind, frame.unit, header, tables)


def write_draft(cut_list: CutList, draft: CheckedDraft) -> None:
    """Make the list hold the draft, at its present version. The caller saves the list itself."""
    cut_list.kind, cut_list.unit, cut_list.header = draft.kind, draft.unit, draft.header
    cut_list.removal_version = cut_list.version
    if cut_list.kind != "bars":
        cut_list.options.pop("measure", None)
    keys = {
        (table, ident): key
        for table, ident, key in cut_list.rows.values_list("table", KT("item__id"), "key")
    }
    cut_list.rows.all().delete()
    for table, rows in draft.tables.items():
        put_rows(
            cut_list,
            table,
            (
                # An open page may have edits waiting for a row, so a row that stays keeps its key.
                (key or f"{cut_list.version}-{index}", index, item, faults)
                for index, (item, faults) in enumerate(rows)
                for key in [keys.pop((table, item.get("id")), None)]
            ),
        )


def put_rows(cut_list: CutList, table: str, rows: Iterable[RowValues]) -> None:
    """Store the rows, each in place of any that has its key.

    `bulk_create` takes several times as long, and on SQLite every other writer waits meanwhile.
    """
    quote = connection.ops.quote_name
    names, marks = ", ".join(map(quote, _ROW_FIELDS)), ", ".join(["%s"] * len(_ROW_FIELDS))
    pk, version, dumps = cut_list.pk, cut_list.version, json.dumps
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {quote(Row._meta.db_table)} ({names}) VALUES ({marks})"
            f" ON CONFLICT ({', '.join(map(quote, _ROW_FIELDS[:3]))}) DO UPDATE"
            " SET item = excluded.item, faults = excluded.faults, version = excluded.version",
            [
                (pk, table, key, position, dumps(item), dumps(faults) if faults else None, version)
                for key, position, item, faults in rows
            ],
        )


def refused_items(cut_list: CutList, table: str, items: Mapping[int, Json]) -> dict[int, Faults]:
    """What a job would refuse in each of these items."""
    frame = {key: value for key, value in frame_of(cut_list).items() if key != TYPED}
    faults: dict[int, Faults] = {}
    # Faults between values are looked for only once every value is sound, so this takes turns.
    while indices := [index for index in items if index not in faults]:
        try:
            Job.from_dict({**frame, "parts": [], "stock": [], table: [items[i] for i in indices]})
            break
        except JobError as error:
            in_rows = [p for p in error.problems if p.place[:1] == (table,) and len(p.place) > 1]
            for problem in in_rows:
                column = column_at(cut_list.kind, table, problem.place[2:])
                faults.setdefault(indices[int(problem.place[1])], {})[column.name] = problem.cause
            if not in_rows:
                break
    return faults


def as_json(value: Any) -> Any:
    """A copy with lists for tuples and plain numbers for decimals."""

    def convert(other: Any) -> Any:
        return plain(other) if isinstance(other, Decimal) else dict(other)

    return json.loads(json.dumps(value, default=convert, allow_nan=False))


def _check_rows(cut_list: CutList, table: str, items: list[Json]) -> dict[int, Faults]:
    """The faults by index. Items given as text or by finished size are brought up to date."""
    translator = Translator(cut_list, table)
    faults: dict[int, Faults] = {}
    typed = {}
    for index, item in enumerate(items):
        if TYPED in item or "finished" in item:
            typed[index] = translator.cells(item)
            items[index], found = translator.item(typed[index], item)
            if found:
                faults[index] = found
    sound = {index: item for index, item in enumerate(items) if index not in faults}
    faults |= refused_items(cut_list, table, sound)
    for index in faults.keys() & typed.keys():
        items[index][TYPED] = typed[index]
    return faults

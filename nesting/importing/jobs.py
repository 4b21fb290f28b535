"""Kerfwise's own job files, and lists saved as a JSON array of rows."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from nesting.documents import DocumentError, parse_json
from nesting.importing import limits
from nesting.importing.reading import RefusedError
from nesting.importing.session import Session
from nesting.importing.tables.lists import read_lists
from nesting.importing.tables.worksheets import Row, Worksheet, cell_of
from solvers.errors import JobError
from solvers.job import Job
from solvers.units import MM_PER_UNIT, Unit, convert

_JSON = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])')
_LENGTHS = ("length", "width", "height", "thickness", "overhang", "scores")


def is_json(text: str) -> bool:
    return _JSON.match(text) is not None


def read_json(text: str, session: Session) -> None:
    try:
        data = parse_json(text.encode(errors="replace"))
    except DocumentError as error:
        raise RefusedError(f"is not valid JSON: {error}") from None
    if isinstance(data, dict):
        _read_job(data["job"] if isinstance(data.get("job"), dict) else data, session)
    elif session.kind != "polygon" and all(isinstance(row, dict) for row in data):
        session.count_rows(len(data))
        read_lists([_worksheet_of(data)], session)
    else:
        raise RefusedError("is JSON, but neither a job nor a list of parts")


def _worksheet_of(records: list[dict[str, Any]]) -> Worksheet:
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(keys) > limits.COLUMNS or len(keys) * len(records) > limits.most_cells():
        raise RefusedError(f"has rows with {len(keys):,} different keys, which is too many")
    table: list[list[Any]] = [keys, *([record.get(key) for key in keys] for record in records)]
    return Worksheet("", [Row(n, [cell_of(value) for value in row]) for n, row in enumerate(table)])


def _read_job(data: Mapping[str, Any], session: Session) -> None:
    if "layouts" in data or "cuts" in data:
        raise RefusedError("is a plan; import the job that it was made from")
    try:
        job: dict[str, Any] = Job.from_dict(data).to_dict()
    except JobError as error:
        raise RefusedError(f"is not a valid job: {error}") from None
    if job["kind"] != session.kind:
        raise RefusedError(f"is a job for {job['kind']}, not for {session.kind}")
    source, unit = job["unit"], session.unit(job["unit"])
    session.job = job
    if session.kind == "polygon":
        scale = float(MM_PER_UNIT[source] / MM_PER_UNIT[unit])
        rings: list[Any] = [job["blank"], job["part"]]
        session.outlines += [tuple((x * scale, y * scale) for x, y in ring) for ring in rings]
        return
    target = session.options.target
    session.count_rows(len(job[target]))
    default = {"quantity": 1 if target == "parts" else None}
    session.items += [default | _converted(item, source, unit) for item in job[target]]
    for key, named in (("sections", session.sections), ("bandings", session.bandings)):
        named |= {name: _converted(each, source, unit) for name, each in job.get(key, {}).items()}


def _converted(record: Mapping[str, Any], source: Unit, unit: Unit) -> dict[str, Any]:
    def exactly(key: str, value: Any) -> Any:
        if isinstance(value, list):
            return [exactly(key, each) for each in value]
        if key in _LENGTHS or key == "finished":
            return convert(Decimal(str(value)), source, unit)
        return Decimal(str(value)) if key in ("start", "end", "cost", "priority") else value

    # Rounding could part a finished size from its cut size, and the cut size is what matters.
    dropped = () if source == unit else ("finished",)
    return {key: exactly(key, value) for key, value in record.items() if key not in dropped}

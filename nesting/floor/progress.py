"""What has been cut of a plan. It needs only the models, so any service may ask.

Sawn stock stays sawn, so a revision shares the progress of the plan that it revises. A revision of
a plan that was already marked cut is a new order, and starts afresh.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import solvers
from nesting.errors import ConflictError
from nesting.floor.models import Sawn
from nesting.plans.models import StoredPlan


@dataclass(frozen=True, slots=True)
class LayoutProgress:
    count: int
    copies: int = 0  # pieces of stock that are finished
    cuts: int = 0  # made on the one after those

    @property
    def finished(self) -> bool:
        return self.copies >= self.count

    @property
    def started(self) -> int:
        """Pieces of stock that have had any cut."""
        return self.copies + bool(self.cuts)


def progress_of(stored: StoredPlan) -> list[LayoutProgress]:
    """One for each layout, or a single one for a polygon."""
    counts = [layout["count"] for layout in _layouts(stored.plan_data)]
    if stored.cut_at:
        return [LayoutProgress(count, count) for count in counts]
    rows = {row.layout: row for row in Sawn.objects.filter(plan_id=origin_of(stored))}
    if not rows:
        return [LayoutProgress(count) for count in counts]
    found = (rows.get(mark) or Sawn() for mark in fingerprints(stored.plan_data))
    return [
        LayoutProgress(count, min(row.copies, count), row.cuts * (row.copies < count))
        for count, row in zip(counts, found, strict=True)
    ]


def started_copies(stored: StoredPlan) -> dict[int, int]:
    """How many pieces of stock the saw has touched, by the index of their layout."""
    return {index: p.started for index, p in enumerate(progress_of(stored)) if p.started}


def require_sawn_kept(stored: StoredPlan, edited: solvers.Plan) -> None:
    """Refuse an edit that changes or drops anything that the saw has touched."""
    if not (started := started_copies(stored)):
        return
    before, data = fingerprints(stored.plan_data), edited.to_dict()
    after = {
        mark: layout["count"]
        for mark, layout in zip(fingerprints(data), _layouts(data), strict=True)
    }
    for index, copies in started.items():
        if after.get(before[index], 0) < copies:
            what = f"Layout {index + 1}" if "layouts" in data else "This plan"
            raise ConflictError(f"{what} is ticked off as cut at the saw, so it cannot change.")


def origin_of(stored: StoredPlan) -> int:
    """The id of the plan under which this one's progress is kept."""
    plan_id, parent_id, made_at = stored.pk, stored.revision_of_id, stored.created_at
    while parent_id is not None:
        parent = StoredPlan.objects.values("revision_of", "created_at", "cut_at").get(pk=parent_id)
        if parent["cut_at"] and parent["cut_at"] <= made_at:
            break
        plan_id, parent_id, made_at = parent_id, parent["revision_of"], parent["created_at"]
    return plan_id


def fingerprints(plan_data: Mapping[str, Any]) -> list[str]:
    """A name for each layout that lasts through changes to its count, its lock and its place."""
    seen: Counter[str] = Counter()
    marks = []
    for layout in _layouts(plan_data):
        content = [layout.get(key) for key in ("stock", "parts", "cuts")]
        digest = hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
        marks.append(f"{digest}-{seen[digest]}")
        seen[digest] += 1
    return marks


def _layouts(plan_data: Mapping[str, Any]) -> list[dict[str, Any]]:
    layouts: list[dict[str, Any]] | None = plan_data.get("layouts")
    return [{"count": 1, "cuts": plan_data["cuts"]}] if layouts is None else layouts

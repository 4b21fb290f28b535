"""What has been worked out about a plan, kept by layout so that an edit pays for what it changes.

Plans are frozen and a move hands back the layouts that it left alone, so a layout that is the very
same object, for the very same job, needs no second check, summary or mapping.
"""

import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property, lru_cache
from typing import Any

import solvers
from nesting.plans.models import StoredPlan
from solvers import Job, Plan, kinds
from solvers.fields import write_record
from solvers.orders.check import check_order
from solvers.orders.job import AnyOrderJob, OrderJob
from solvers.orders.plan import AnyOrderPlan, Layout, OrderPlan
from solvers.summary import Summary, Usage

Document = dict[str, Any]


@dataclass
class _KnownLayout:
    job: AnyOrderJob
    alone: AnyOrderPlan  # a plan of this layout only
    passed: bool = False

    def check(self) -> None:
        if not self.passed:
            kinds.get(self.job.kind).module("check").check_layout(self.job, self.alone.layouts[0])
            self.passed = True

    @cached_property
    def document(self) -> Document:
        return dict(write_record(self.alone.layouts[0]))

    @cached_property
    def key(self) -> str:
        return _key_of(self.document)

    @cached_property
    def summary(self) -> Summary:
        return kinds.get(self.job.kind).summarise(self.job, self.alone)


class KnownPlan:
    """Its documents are shared with other requests, so they must not be changed."""

    def __init__(self, job: Job, plan: Plan, earlier: "KnownPlan | None" = None) -> None:
        self.job, self.plan = job, plan
        self._layouts: list[_KnownLayout] = []
        if isinstance(job, OrderJob) and isinstance(plan, OrderPlan):
            seen = earlier._by_identity if earlier and earlier.job is job else {}
            self._layouts = [
                seen.get(id(layout))
                or _KnownLayout(job, replace(plan, layouts=(layout,), unplaced=()))
                for layout in plan.layouts
            ]

    def then(self, plan: Plan) -> "KnownPlan":
        """Another plan for the same job."""
        return KnownPlan(self.job, plan, self)

    def check(self) -> None:
        """As `solvers.check`. Quantities, stock, cost and status are always checked whole."""
        if isinstance(self.job, OrderJob) and isinstance(self.plan, OrderPlan):
            check_order(self.job, self.plan, self._check_layout)
        else:
            solvers.check(self.job, self.plan)

    @cached_property
    def document(self) -> Document:
        if not isinstance(self.plan, OrderPlan):
            return self.plan.to_dict()
        rest = replace(self.plan, layouts=()).to_dict()
        return rest | {"layouts": [layout.document for layout in self._layouts]}

    @cached_property
    def keys(self) -> list[str]:
        """A name for each layout, or one for a polygon plan, that changes whenever it does."""
        if not isinstance(self.plan, OrderPlan):
            return [_key_of(self.document)]
        return [layout.key for layout in self._layouts]

    @cached_property
    def summary(self) -> Summary:
        if not self._layouts:
            return kinds.get(self.job.kind).summarise(self.job, self.plan)
        usages: defaultdict[str, list[Usage]] = defaultdict(list)
        for layout in self._layouts:
            for material, usage in layout.summary.materials.items():
                usages[material].append(usage)
        return Summary(
            materials={material: Usage.total(listed) for material, listed in usages.items()},
            offcuts=tuple(
                replace(offcut, layout=index)
                for index, layout in enumerate(self._layouts)
                for offcut in layout.summary.offcuts
            ),
        )

    @cached_property
    def _by_identity(self) -> dict[int, _KnownLayout]:
        return {id(layout.alone.layouts[0]): layout for layout in self._layouts}

    def _check_layout(self, layout: Layout) -> None:
        self._by_identity[id(layout)].check()


@dataclass
class _Shelf:
    """A stored plan's job and original never change. Its latest is used only if it still agrees."""

    job: Job | None = None
    original: Plan | None = None
    latest: KnownPlan | None = None


def recall(stored: StoredPlan) -> KnownPlan:
    """What is known of the plan as `stored` has it. Its `job` and `plan` are then read no more."""
    shelf = _shelf(stored.pk, stored.created_at)
    job = shelf.job = shelf.job or stored.job
    known = shelf.latest
    if known is None or known.document != stored.plan_data:
        known = shelf.latest = KnownPlan(job, Plan.from_dict(stored.plan_data, job))
    stored.job, stored.plan = known.job, known.plan
    return known


def remember(stored: StoredPlan, known: KnownPlan) -> None:
    _shelf(stored.pk, stored.created_at).latest = known
    stored.plan = known.plan


def original_of(stored: StoredPlan) -> Plan:
    shelf = _shelf(stored.pk, stored.created_at)
    shelf.original = shelf.original or stored.original
    return shelf.original


@lru_cache(maxsize=4)
def _shelf(plan_id: int, created_at: datetime) -> _Shelf:
    """The time tells plans apart whose id a restored backup has given out again."""
    return _Shelf()


def _key_of(document: Document) -> str:
    return hashlib.blake2b(json.dumps(document, sort_keys=True).encode(), digest_size=8).hexdigest()

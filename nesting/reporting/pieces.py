"""Every part and kept offcut that comes off the saw, in that order."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from nesting.reporting.cards import Card
from solvers import Job, Plan, kinds
from solvers.orders.job import OrderJob, Stock
from solvers.orders.plan import OrderPlan
from solvers.summary import Offcut


@dataclass(frozen=True, slots=True)
class KeptOffcut:
    code: str
    stock: Stock  # what it was cut from
    offcut: Offcut


def offcut_code(plan_id: int | None, layout: int, copy: int, offcut: int) -> str:
    """What an offcut's label says: `12-3-1-2`. The last three arguments count from 0."""
    place = f"{layout + 1}-{copy + 1}-{offcut + 1}"
    return place if plan_id is None else f"{plan_id}-{place}"


def kept_offcuts(plan_id: int | None, job: Job, plan: Plan) -> Iterator[KeptOffcut]:
    """One for each offcut label, with the same code."""
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        return
    offcuts = kinds.get(job.kind).summarise(job, plan).offcuts
    for index, group in groupby(offcuts, key=lambda offcut: offcut.layout):
        layout, listed = plan.layouts[index], list(group)
        for copy in range(layout.count):
            for place, offcut in enumerate(listed):
                code = offcut_code(plan_id, index, copy, place)
                yield KeptOffcut(code, job.stock_by_id[layout.stock], offcut)


def cutting_order(card: Card) -> list[tuple[bool, int]]:
    """`(False, i)` for the layout's part `i` and `(True, i)` for its offcut, as they come free."""
    freed = [
        (is_offcut, index)
        for step in card.steps
        for is_offcut, indices in ((False, step.parts), (True, step.offcuts))
        for index in indices
    ]
    # A part as large as its stock takes no cut.
    parts = [(False, index) for index in range(len(card.layout.parts) if card.layout else 1)]
    offcuts = [(True, index) for index in range(len(card.offcuts))]
    return list(dict.fromkeys(freed + parts + offcuts))

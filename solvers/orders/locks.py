"""Optimising again around the layouts that must stay as they are."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from solvers import kinds
from solvers.budget import Budget
from solvers.orders.job import AnyOrderJob
from solvers.orders.materials import parts_on, stock_under
from solvers.orders.plan import AnyOrderPlan, Layout
from solvers.orders.settling import plan_of
from solvers.plan import Plan


def solve_around_locks(job: AnyOrderJob, budget: Budget, method: str, start: AnyOrderPlan) -> Plan:
    """The search's bound holds only given the locks, so the result takes a bound of its own."""
    kind = kinds.get(job.kind)
    held = [layout for layout in start.layouts if layout.locked or layout.kept]
    loose = [
        layout for layout in start.layouts if layout.parts and not (layout.locked or layout.kept)
    ]
    rest = _without(job, held)
    rest_start = plan_of(rest, loose, start.unplaced)
    if not held:
        return kind.solve(job, budget, method, rest_start)

    def joined(fixed: Sequence[Layout], found: Plan) -> Plan:
        found = cast(AnyOrderPlan, found)
        return plan_of(job, (*fixed, *found.layouts), found.unplaced)

    report = budget.on_plan and (lambda found: budget.report(joined(held, found)))
    best = kind.solve(rest, replace(budget, on_plan=report), method, rest_start)
    return joined([replace(layout, kept=False) for layout in held], best)


def _without(job: AnyOrderJob, layouts: Sequence[Layout]) -> AnyOrderJob:
    """The job less the parts that these layouts cut and the stock that they use."""
    placed, used = parts_on(layouts), stock_under(layouts)
    parts = (
        replace(part, quantity=part.quantity - placed[part.id]) if placed[part.id] else part
        for part in job.parts
        if part.quantity > placed[part.id]
    )
    stock = (
        item if item.quantity is None else replace(item, quantity=item.quantity - used[item.id])
        for item in job.stock
    )
    return replace(job, parts=tuple(parts), stock=tuple(stock))

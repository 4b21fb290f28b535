"""Working out what a set of layouts amounts to: what is left over, its cost, bound and status."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import cast

from solvers import kinds
from solvers.orders.job import AnyOrderJob
from solvers.orders.materials import cost_of, parts_on
from solvers.orders.plan import AnyOrderPlan, Layout, Unplaced, status_of


def left_over(
    job: AnyOrderJob, layouts: Iterable[Layout], earlier: Iterable[Unplaced], reason: str
) -> tuple[Unplaced, ...]:
    """The parts that the layouts do not cut. One that was unplaced before keeps its reason."""
    placed, reasons = parts_on(layouts), {entry.id: entry.reason for entry in earlier}
    return tuple(
        Unplaced(id=part.id, quantity=missing, reason=reasons.get(part.id, reason))
        for part in job.parts
        if (missing := part.quantity - placed[part.id]) > 0
    )


def plan_of(
    job: AnyOrderJob,
    layouts: Iterable[Layout],
    unplaced: tuple[Unplaced, ...],
    trusted: Sequence[AnyOrderPlan] = (),
) -> AnyOrderPlan:
    """A bound speaks of the parts placed, so a trusted plan's holds only for the very same ones."""
    kind, layouts = kinds.get(job.kind), _merged(layouts)
    placed, cost = parts_on(layouts), cost_of(job, layouts)
    alike = [plan for plan in trusted if parts_on(plan.layouts) == placed]
    proof = max(alike, key=lambda plan: plan.lower_bound, default=None)
    bound: Decimal = proof.lower_bound if proof else kind.module("bounds").quick_bound(job, placed)
    bound = min(bound, cost)
    status = status_of(cost, bound, complete=not unplaced)
    if proof:
        return replace(
            proof, layouts=layouts, unplaced=unplaced, cost=cost, lower_bound=bound, status=status
        )
    plan_type = cast("type[AnyOrderPlan]", kind.plan_type)
    return plan_type(
        layouts=layouts, unplaced=unplaced, cost=cost, lower_bound=bound, status=status
    )


def _merged(layouts: Iterable[Layout]) -> tuple[Layout, ...]:
    """Layouts with the same parts in the same places are one, however their parts are listed."""
    merged: dict[object, Layout] = {}
    for layout in layouts:
        key = layout.stock, layout.locked, layout.kept, len(layout.parts), frozenset(layout.parts)
        twin = merged.get(key)
        merged[key] = replace(twin, count=twin.count + layout.count) if twin else layout
    return tuple(merged.values())

"""Planning a sheet job."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal

from solvers.budget import Budget
from solvers.orders.materials import join_plans, split_job
from solvers.orders.plan import status_of
from solvers.sheets.bounds import quick_bound
from solvers.sheets.greedy import fill_sheets
from solvers.sheets.job import SheetJob
from solvers.sheets.layouts import PlanWriter
from solvers.sheets.model import Model
from solvers.sheets.plan import SheetPlan


def solve(job: SheetJob, budget: Budget, method: str, start: SheetPlan | None) -> SheetPlan:
    if not job.parts:
        return SheetPlan(status="optimal", cost=Decimal(0), lower_bound=Decimal(0), layouts=())
    plans = []
    for share in split_job(job).values():
        model = Model(share)
        packing = fill_sheets(model, cross=True, virtual=lambda: not budget.over)
        plan = PlanWriter(model).plan(packing, Decimal(0))
        placed = Counter({part.id: part.quantity for part in share.parts})
        placed.subtract({entry.id: entry.quantity for entry in plan.unplaced})
        bound = quick_bound(share, placed)
        status = status_of(plan.cost, bound, complete=not plan.unplaced)
        plans.append(replace(plan, lower_bound=bound, status=status))
    plan = join_plans(plans)
    if start and len(start.unplaced) <= len(plan.unplaced) and start.cost < plan.cost:
        return start
    budget.report(plan)
    return plan


def warm_up() -> None:
    """The greedy fill has no kernels."""

"""Plan a bar job: one search for each material."""

from dataclasses import replace
from decimal import Decimal

from solvers.bars.bounds import boxed_cost
from solvers.bars.job import BarJob, BarPart, BarStock
from solvers.bars.plan import BarPlan
from solvers.bars.search import BarSearch
from solvers.budget import Budget
from solvers.orders.schedule import solve_by_material
from solvers.plan import Plan


def solve(job: BarJob, budget: Budget, method: str, start: BarPlan | None) -> BarPlan:
    if not job.parts:
        return BarPlan(status="optimal", cost=Decimal(0), lower_bound=Decimal(0), layouts=())

    def finished(plan: Plan) -> BarPlan:
        assert isinstance(plan, BarPlan)
        return replace(plan, boxed_cost=boxed_cost(job, plan))

    inner = replace(budget, on_plan=budget.on_plan and (lambda plan: budget.report(finished(plan))))
    return finished(solve_by_material(job, inner, start, BarSearch))


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    stock, part = BarStock(id="S", length=Decimal(2)), BarPart(id="P", length=Decimal(1))
    BarSearch(BarJob(unit="mm", stock=(stock,), parts=(part,)), None)

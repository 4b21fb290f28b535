"""Planning a sheet job, by the search or by the published greedy baseline."""

from decimal import Decimal

from solvers.budget import Budget
from solvers.orders.materials import join_plans, plan_for, split_job
from solvers.orders.schedule import solve_by_material
from solvers.sheets.greedy import baseline
from solvers.sheets.incumbent import Incumbent, model_of
from solvers.sheets.job import SheetJob, SheetPart, SheetStock
from solvers.sheets.plan import SheetPlan
from solvers.sheets.search import SheetSearch


def solve(job: SheetJob, budget: Budget, method: str, start: SheetPlan | None) -> SheetPlan:
    if not job.parts:
        return SheetPlan(status="optimal", cost=Decimal(0), lower_bound=Decimal(0), layouts=())
    if method == "search":
        return solve_by_material(job, budget, start, SheetSearch)
    plan = join_plans([_greedy(share, budget, start) for share in split_job(job).values()])
    budget.report(plan)
    return plan


def _greedy(job: SheetJob, budget: Budget, start: SheetPlan | None) -> SheetPlan:
    model = model_of(job)
    packing = baseline(model, lambda: not budget.over)
    return Incumbent(job, model, packing, start and plan_for(job, start)).plan()


def warm_up() -> None:
    # Imported here for the same reason as in `SheetSearch`.
    from solvers.sheets.annealing.annealer import Annealer
    from solvers.sheets.exhaustive import best_packing
    from solvers.sheets.pricing import Pricing
    from solvers.sheets.stripes.programme import Effort, Programme

    part = SheetPart(id="A", length=Decimal(3), width=Decimal(2), quantity=3)
    stock = SheetStock(id="S", length=Decimal(7), width=Decimal(5))
    model = model_of(SheetJob(unit="mm", parts=(part,), stock=(stock,)))
    best_packing(model, Budget(seconds=None))
    Pricing(model, 0, model.areas, Budget(seconds=None), stages=3).pattern()
    programme = Programme(model, [0], model.demand, model.supply, effort=Effort(7, 10, 9), seed=0)
    programme.converge(Budget(seconds=None), rounds=1)
    budget = Budget(seconds=None, iterations=10)
    Annealer(model).polish(baseline(model, lambda: True), model.supply, budget)

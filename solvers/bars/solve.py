"""Plan a bar job: one search for each material."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from solvers.bars.bounds import boxed_cost
from solvers.bars.exchange import anneal, make_rack, tighten
from solvers.bars.greedy import greedy
from solvers.bars.job import BarJob, BarPart, BarStock
from solvers.bars.model import Model
from solvers.bars.patterns import Pricer, without_joints
from solvers.bars.plan import BarPlan
from solvers.bars.search import BarSearch, NothingFits
from solvers.bars.shortfall import fitting_parts
from solvers.budget import Budget
from solvers.orders.schedule import Search, solve_by_material
from solvers.plan import Plan


def solve(job: BarJob, budget: Budget, method: str, start: BarPlan | None) -> BarPlan:
    """The `greedy` method is the search with no time to improve on its first plan."""
    if not job.parts:
        return BarPlan(status="optimal", cost=Decimal(0), lower_bound=Decimal(0), layouts=())
    searches: dict[str, BarSearch] = {}

    def begin(share: BarJob, first: BarPlan | None) -> Search[BarPlan]:
        if not fitting_parts(share):
            return NothingFits(share)
        search = searches[share.parts[0].material] = BarSearch(share, first, budget.seed)
        return search

    def with_saving(plan: Plan) -> BarPlan:
        assert isinstance(plan, BarPlan)
        known = {material: search.box_bound(plan) for material, search in searches.items()}
        return replace(plan, boxed_cost=boxed_cost(job, plan, known))

    inner = replace(
        budget,
        seconds=0 if method == "greedy" else budget.seconds,
        on_plan=budget.on_plan and (lambda plan: budget.report(with_saving(plan))),
    )
    return with_saving(solve_by_material(job, inner, start, begin))


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by calling each on a one-part order."""
    stock, part = BarStock(id="S", length=Decimal(2)), BarPart(id="P", length=Decimal(1))
    model = Model(BarJob(unit="mm", stock=(stock,), parts=(part,)), [part])
    greedy(model)
    table, room = model.table(np.arange(1)), model.supply.room
    rack = make_rack([[0]], room, 2, 0)
    anneal(table, rack, 0, 1.0, 1.0)
    tighten(table, rack, 0)
    for priced in (table, without_joints(table.size)):
        Pricer(priced, model.demand, room).best(np.ones(1), model.demand, np.zeros(1))

"""The search for one material."""

from collections import Counter
from decimal import Decimal

from solvers.bars.bounds import quick_bound
from solvers.bars.greedy import greedy
from solvers.bars.job import BarJob
from solvers.bars.layouts import Layouts, packing_of
from solvers.bars.model import Model
from solvers.bars.plan import BarPlan
from solvers.bars.shortfall import fitting_parts, unplaced
from solvers.budget import Budget
from solvers.orders.materials import cost_of
from solvers.orders.plan import status_of


class BarSearch:
    revision = 0
    appetite = 0.0

    def __init__(self, job: BarJob, start: BarPlan | None) -> None:
        layouts = ()
        if parts := fitting_parts(job):
            model = Model(job, parts)
            packings = [greedy(model)]
            if start:
                packings.append(greedy(model, packing_of(model, start.layouts)))
            layouts = Layouts(model).of(min(packings, key=lambda packing: packing.rank))
        placed: Counter[str] = Counter()
        for layout in layouts:
            for placement in layout.parts:
                placed[placement.id] += layout.count
        cost, missing = cost_of(job, layouts), unplaced(job, placed)
        bound = min(cost, quick_bound(job, placed)) if layouts else Decimal(0)
        status = status_of(cost, bound, complete=not missing)
        self._plan = BarPlan(
            status=status, cost=cost, lower_bound=bound, layouts=layouts, unplaced=missing
        )

    def plan(self) -> BarPlan:
        return self._plan

    def improve(self, budget: Budget) -> None:
        pass

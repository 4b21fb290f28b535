"""Solve a polygon job."""

from solvers.budget import Budget
from solvers.polygons.assemble import assemble
from solvers.polygons.bounds import quick_bound
from solvers.polygons.job import PolygonJob
from solvers.polygons.lines import cuts_along, edge_lines
from solvers.polygons.plan import PolygonPlan
from solvers.polygons.shapes import Shapes


def solve(job: PolygonJob, budget: Budget, method: str, start: PolygonPlan | None) -> PolygonPlan:
    shapes = Shapes.of(job)
    plan = assemble(job, cuts_along(shapes, edge_lines(shapes)), quick_bound(job))
    plan = start if start and start.cost < plan.cost else plan
    budget.report(plan)
    return plan


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""

"""Solve a polygon job. Each method goes on from the one before it, so it is never longer."""

import math
from decimal import Decimal

from solvers.budget import Budget
from solvers.polygons import reflex
from solvers.polygons.assemble import assemble, total_length
from solvers.polygons.bounds import open_perimeter, rounded_down
from solvers.polygons.certify import certify
from solvers.polygons.incumbent import Incumbent
from solvers.polygons.inner import prove_from_inside
from solvers.polygons.job import PolygonJob
from solvers.polygons.lines import completed, cuts_along, line_of
from solvers.polygons.plan import PolygonPlan
from solvers.polygons.shapes import Shapes
from solvers.polygons.tangents import NO_ANGLES, best_route, first_order, quick_route
from solvers.units import exact

_SECONDS_BETWEEN_REPORTS = 0.25
_REPORTING_SHARE = 0.1  # of the time, since every report is checked
_BOUND_SHARE = 0.3  # of the budget, in a blank that is not convex


def solve(job: PolygonJob, budget: Budget, method: str, start: PolygonPlan | None) -> PolygonPlan:
    shapes = Shapes.of(job)
    tolerance = job.settings.tolerance
    best = Incumbent(shapes, float(tolerance) if tolerance else None, bound=open_perimeter(shapes))
    plans = _Plans(job, best, budget, start)
    best.on_change = plans.report_if_due

    best.offer(first_order(shapes, budget))
    edges = best_route(shapes, shapes.blank, NO_ANGLES, budget, best.length)
    best.offer_route(edges)
    if math.isfinite(edges.length) or not budget.over:
        plans.edges_cost = exact(best.length)
    if method != "edges" and not budget.over:
        best.offer_route(quick_route(shapes, shapes.blank, budget, NO_ANGLES, best.length))
    if method == "best":
        if start:
            best.offer(completed(shapes, [line_of(shapes, cut) for cut in start.cuts]))
        _refine(best, budget)
    return plans.report()


def _refine(best: Incumbent, budget: Budget) -> None:
    if best.shapes.is_convex:
        certify(best, budget)
    elif not best.settled:
        proving = budget.share(_BOUND_SHARE)
        prove_from_inside(best, proving)
        budget.spent += proving.spent
        reflex.search(best, budget)


class _Plans:
    """Makes plans of the incumbent, and reports them as it improves."""

    def __init__(
        self, job: PolygonJob, best: Incumbent, budget: Budget, start: PolygonPlan | None
    ) -> None:
        self.job, self.best, self.budget, self.start = job, best, budget, start
        self.edges_cost: Decimal | None = None
        self._due = 0.0
        self._reported: PolygonPlan | None = None

    def report(self) -> PolygonPlan:
        cuts = cuts_along(self.best.shapes, self.best.lines)
        if self.start and total_length(self.start.cuts) <= total_length(cuts):
            cuts = self.start.cuts
        plan = assemble(self.job, cuts, rounded_down(self.best.bound), self.edges_cost)
        if plan != self._reported:
            self._reported = plan
            self.budget.report(plan)
        return plan

    def report_if_due(self) -> None:
        began = self.budget.elapsed
        if self.budget.on_plan and began >= self._due:
            self.report()
            took = self.budget.elapsed - began
            self._due = began + max(_SECONDS_BETWEEN_REPORTS, took / _REPORTING_SHARE)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    blank, part = ((0, 0), (9, 0), (9, 9), (0, 9)), ((3, 3), (6, 3), (4, 6))
    job = PolygonJob(unit="mm", blank=blank, part=part)
    solve(job, Budget(seconds=None, iterations=1), "best", None)

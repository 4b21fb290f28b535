"""Make a plan of some cuts: its cost, bound, status and warnings."""

import math
from collections.abc import Sequence
from decimal import Decimal

from solvers.polygons.job import PolygonJob
from solvers.polygons.pieces import remains
from solvers.polygons.plan import PolygonCut, PolygonPlan
from solvers.units import exact

OPTIMAL_GAP = 1e-4


def total_length(cuts: Sequence[PolygonCut]) -> float:
    return math.fsum(math.dist(cut.start, cut.end) for cut in cuts)


def assemble(
    job: PolygonJob, cuts: Sequence[PolygonCut], bound: Decimal, edges_cost: Decimal | None = None
) -> PolygonPlan:
    length = total_length(cuts)
    cost = exact(length)
    bound = min(bound, cost)
    return PolygonPlan(
        status="optimal" if bound >= length * (1 - OPTIMAL_GAP) else "feasible",
        cost=cost,
        lower_bound=bound,
        warnings=_warnings(job),
        cuts=tuple(cuts),
        edges_cost=edges_cost,
    )


def _warnings(job: PolygonJob) -> tuple[str, ...]:
    count = len(remains(job))
    if not count:
        return ()
    notches = "1 notch is" if count == 1 else f"{count} notches are"
    return (
        "The part is not convex, and through cuts cannot make a notch, so it is cut as its convex"
        f" hull. {notches} left to remove by other means.",
    )

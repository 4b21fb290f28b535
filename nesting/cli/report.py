"""A plan in a line of text."""

from solvers import Job, Plan
from solvers.orders.plan import OrderPlan
from solvers.units import exact


def describe(job: Job, plan: Plan) -> str:
    cost, bound = (f"{exact(round(value, 4)):f}" for value in (plan.cost, plan.lower_bound))
    verdict = "optimal" if plan.status == "optimal" else f"lower bound {bound}"
    if not isinstance(plan, OrderPlan):
        return f"{cost} {job.unit} of cutting, {verdict}"
    used = sum(layout.count for layout in plan.layouts)
    stock = job.kind.removesuffix("s") if used == 1 else job.kind
    left = sum(entry.quantity for entry in plan.unplaced)
    return f"{used} {stock}, cost {cost}, {verdict}" + (f", {left} unplaced" if left else "")

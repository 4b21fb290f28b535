"""The checker's bookkeeping for bars and sheets: quantities, materials, cost, bound and status."""

from collections import Counter
from collections.abc import Callable
from decimal import Decimal

from solvers.errors import PlanError
from solvers.orders.job import AnyOrderJob
from solvers.orders.materials import cost_of
from solvers.orders.plan import AnyOrderPlan, L, Layout, OrderPlan

# Shares of the total. Other tools add and bound in floats, and JSON itself keeps only 15 digits.
_FLOAT_NOISE, _JSON_NOISE = Decimal("1e-6"), Decimal("1e-12")


def check_order(job: AnyOrderJob, plan: OrderPlan[L], check_layout: Callable[[L], None]) -> None:
    """Check the whole plan, leaving each layout's geometry to `check_layout`."""
    for number, layout in enumerate(plan.layouts, 1):
        try:
            check_names(job, layout)
            check_layout(layout)
        except PlanError as fault:
            raise PlanError(f"layout {number}: {fault}") from None
    check_totals(job, plan)


def check_names(job: AnyOrderJob, layout: Layout) -> None:
    stock = job.stock_by_id.get(layout.stock)
    if stock is None:
        raise PlanError(f"the job has no stock {layout.stock!r}")
    for placement in layout.parts:
        part = job.parts_by_id.get(placement.id)
        if part is None:
            raise PlanError(f"the job has no part {placement.id!r}")
        if part.material != stock.material:
            raise PlanError(
                f"part {part.id} is {part.material!r}, but its stock is {stock.material!r}"
            )


def check_totals(job: AnyOrderJob, plan: AnyOrderPlan) -> None:
    made: Counter[str] = Counter()
    used: Counter[str] = Counter()
    for layout in plan.layouts:
        if layout.count < 1:
            raise PlanError(f"a layout is used {layout.count} times")
        used[layout.stock] += layout.count
        for placement in layout.parts:
            made[placement.id] += layout.count
    for entry in plan.unplaced:
        if entry.id not in job.parts_by_id:
            raise PlanError(f"unplaced: the job has no part {entry.id!r}")
        if entry.quantity < 1:
            raise PlanError(f"unplaced: part {entry.id} is listed {entry.quantity} times")
        made[entry.id] += entry.quantity
    for part in job.parts:
        if made[part.id] != part.quantity:
            raise PlanError(
                f"part {part.id}: {made[part.id]} accounted for, {part.quantity} wanted"
            )
    for name, count in used.items():
        limit = job.stock_by_id[name].quantity
        if limit is not None and count > limit:
            raise PlanError(f"stock {name}: {count} used, {limit} in stock")
    _check_claims(job, plan)


def _check_claims(job: AnyOrderJob, plan: AnyOrderPlan) -> None:
    cost = cost_of(job, plan.layouts)
    cheapest = min((stock.price for stock in job.stock if stock.price), default=cost)
    # However large the total, a whole piece of stock is never noise.
    slack = max(cost * _JSON_NOISE, min(cost * _FLOAT_NOISE, cheapest / 2))
    if abs(plan.cost - cost) > slack:
        raise PlanError(f"the stock costs {cost}, not {plan.cost}")
    if plan.lower_bound > cost + slack:
        raise PlanError(f"the lower bound {plan.lower_bound} is above the cost {cost}")
    if bool(plan.unplaced) != (plan.status == "partial"):
        truth = "parts are unplaced" if plan.unplaced else "every part is placed"
        raise PlanError(f"the status is {plan.status!r}, but {truth}")
    if plan.status == "optimal" and plan.lower_bound < cost - slack:
        raise PlanError(
            f"the status is 'optimal', but the bound {plan.lower_bound} is below {cost}"
        )

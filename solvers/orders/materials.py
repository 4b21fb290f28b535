"""Materials never share stock, so an order splits into one job each, whose plans join again."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

from solvers.orders.job import AnyOrderJob, Part, Stock
from solvers.orders.plan import AnyOrderPlan, L, status_of

J = TypeVar("J", bound=AnyOrderJob)
T = TypeVar("T", bound=AnyOrderPlan)


def split_job(job: J) -> dict[str, J]:
    """One job for each material that has parts, in the order of the list."""
    parts: defaultdict[str, list[Part]] = defaultdict(list)
    stock: defaultdict[str, list[Stock]] = defaultdict(list)
    for part in job.parts:
        parts[part.material].append(part)
    for item in job.stock:
        stock[item.material].append(item)
    return {
        material: replace(job, parts=tuple(listed), stock=tuple(stock[material]))
        for material, listed in parts.items()
    }


def plan_for(job: AnyOrderJob, plan: T) -> T:
    """The share of `plan` that belongs to `job`, one of `split_job`'s. Its bound is 0."""
    layouts = tuple(layout for layout in plan.layouts if layout.stock in job.stock_by_id)
    unplaced = tuple(entry for entry in plan.unplaced if entry.id in job.parts_by_id)
    cost = cost_of(job, layouts)
    return replace(
        plan,
        layouts=layouts,
        unplaced=unplaced,
        cost=cost,
        lower_bound=Decimal(0),
        status=status_of(cost, Decimal(0), complete=not unplaced),
    )


def join_plans(plans: Sequence[T]) -> T:
    """The plan for a whole job, from a plan for each of its one or more materials."""
    cost = sum((plan.cost for plan in plans), Decimal(0))
    bound = sum((plan.lower_bound for plan in plans), Decimal(0))
    unplaced = tuple(entry for plan in plans for entry in plan.unplaced)
    return replace(
        plans[0],
        layouts=tuple(layout for plan in plans for layout in plan.layouts),
        unplaced=unplaced,
        warnings=tuple(dict.fromkeys(warning for plan in plans for warning in plan.warnings)),
        cost=cost,
        lower_bound=bound,
        status=status_of(cost, bound, complete=not unplaced),
    )


def cost_of(job: AnyOrderJob, layouts: Iterable[L]) -> Decimal:
    prices = (job.stock_by_id[layout.stock].price * layout.count for layout in layouts)
    return sum(prices, Decimal(0))


def parts_on(layouts: Iterable[L]) -> Counter[str]:
    """How many of each part the layouts cut, by id."""
    counts: Counter[str] = Counter()
    for layout in layouts:
        for placement in layout.parts:
            counts[placement.id] += layout.count
    return counts


def stock_under(layouts: Iterable[L]) -> Counter[str]:
    """How many of each stock the layouts use, by id."""
    counts: Counter[str] = Counter()
    for layout in layouts:
        counts[layout.stock] += layout.count
    return counts

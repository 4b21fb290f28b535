"""How good a plan is, in a sentence that claims no more than its bound proves."""

import math
from collections.abc import Iterator
from decimal import ROUND_CEILING, Decimal

from nesting.reporting import words
from solvers import Job, Plan
from solvers.bars.plan import BarPlan
from solvers.orders.job import AnyOrderJob, OrderJob
from solvers.orders.plan import AnyOrderPlan, OrderPlan
from solvers.polygons.plan import PolygonPlan

_NOISE = Decimal("1e-9")


def verdict(job: Job, plan: Plan) -> str:
    gap = plan.cost - plan.lower_bound
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        if plan.status == "optimal":
            return (
                f"Optimal, to within {_share(gap, plan)}"
                if gap > 0 and plan.lower_bound
                else "Optimal"
            )
        return f"At most {_rounded_up(gap)} {job.unit} above the optimum" + (
            f" ({_share(gap, plan)})" if plan.lower_bound else ""
        )
    if not plan.layouts:
        return "Nothing could be placed" if plan.unplaced else "Nothing to cut"
    scope = " for the parts placed" if plan.unplaced else ""
    if gap <= 0 or plan.status == "optimal":
        return f"Optimal{scope}"
    noun = words.STOCK_NOUNS[job.kind]
    if price := _one_price(job, plan):
        if spare := math.floor(gap / price + _NOISE):
            return f"At most {words.counted(spare, noun)} above the optimum{scope}"
        return f"No plan uses fewer {noun}s{scope}"
    if not plan.lower_bound:
        return "The distance from the optimum is not known"
    return f"At most {_share(gap, plan)} above the optimum{scope}"


def savings(job: Job, plan: Plan) -> Iterator[str]:
    """What the method gained over the plain way of cutting the same job."""
    if isinstance(plan, BarPlan) and isinstance(job, OrderJob) and plan.boxed_cost:
        saved, price = plan.boxed_cost - plan.cost, _one_price(job, plan)
        if saved > 0:
            share = words.percent(saved / plan.boxed_cost)
            bars = price and math.ceil(saved / price - _NOISE)
            amount = (
                f"{words.counted(bars, 'bar')} ({share})" if bars else f"{share} of the stock cost"
            )
            yield f"Nesting the mitres saved at least {amount} against cutting each part as a box."
    if isinstance(plan, PolygonPlan) and plan.edges_cost:
        saved = plan.edges_cost - plan.cost
        if saved >= plan.edges_cost / 1000:
            amount = f"{saved:,.1f} {job.unit} ({words.percent(saved / plan.edges_cost)})"
            yield f"This saves {amount} against cutting along the part's edges only."
        elif saved >= 0:
            yield "This is about as long as cutting along the part's edges only."


def _one_price(job: AnyOrderJob, plan: AnyOrderPlan) -> Decimal | None:
    """The price of a piece of stock, if all that could be used cost the same."""
    materials = {job.stock_by_id[layout.stock].material for layout in plan.layouts}
    prices = {s.price for s in job.stock if s.material in materials and s.quantity != 0}
    return prices.pop() if len(prices) == 1 else None


def _share(gap: Decimal, plan: Plan) -> str:
    return f"{_rounded_up(100 * gap / plan.lower_bound)} %"


def _rounded_up(value: Decimal) -> str:
    """Two figures, no finer than a thousandth, and never less than the truth."""
    step = Decimal(1).scaleb(min(0, max(-3, value.adjusted() - 1)))
    return f"{value.quantize(step, ROUND_CEILING).normalize():,f}"

"""The job and the plan as JSON, which `kerfwise check` and the import page read again."""

import json
from dataclasses import replace
from decimal import Decimal

from nesting.exporting.order import Order
from solvers import Job, Plan
from solvers.bars.plan import BarPlan
from solvers.job import Rates
from solvers.orders.job import OrderJob
from solvers.orders.materials import cost_of
from solvers.orders.plan import OrderPlan, status_of
from solvers.polygons.job import PolygonJob
from solvers.sheets.job import SheetJob


def write_job(order: Order) -> bytes:
    job = order.report.job
    return _json(job if order.report.prices else _unpriced_job(job))


def write_plan(order: Order) -> bytes:
    job, plan = order.report.job, order.report.plan
    return _json(plan if order.report.prices else _unpriced_plan(_unpriced_job(job), plan))


def _json(record: Job | Plan) -> bytes:
    return (json.dumps(record.to_dict(), ensure_ascii=False) + "\n").encode()


def _unpriced_job(job: Job) -> Job:
    job = replace(job, rates=Rates())
    if isinstance(job, PolygonJob):
        return replace(job, blank_cost=None)
    if isinstance(job, SheetJob):
        free = {name: replace(banding, price=Decimal(0)) for name, banding in job.bandings.items()}
        job = replace(job, bandings=free)
    assert isinstance(job, OrderJob)
    return replace(job, stock=tuple(replace(stock, cost=None) for stock in job.stock))


def _unpriced_plan(unpriced: Job, plan: Plan) -> Plan:
    """The same layouts, costed by size. The bound held for the real prices, so it goes too."""
    if not isinstance(unpriced, OrderJob) or not isinstance(plan, OrderPlan):
        return plan
    if isinstance(plan, BarPlan):
        plan = replace(plan, boxed_cost=None)
    cost, bound = cost_of(unpriced, plan.layouts), Decimal(0)
    status = status_of(cost, bound, complete=not plan.unplaced)
    return replace(plan, cost=cost, lower_bound=bound, status=status)

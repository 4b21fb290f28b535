"""The front door: solve or check a job of any kind."""

import math
import os
from collections.abc import Callable, Mapping
from typing import Any

from solvers import kinds
from solvers.budget import Budget
from solvers.job import Job
from solvers.orders.job import OrderJob
from solvers.orders.locks import solve_around_locks
from solvers.orders.plan import OrderPlan
from solvers.plan import Plan

DEFAULT_TIME_LIMIT = 10.0


def solve(
    job: Job | Mapping[str, Any],
    time_limit: float | None = None,
    *,
    method: str | None = None,
    seed: int = 0,
    threads: int | None = None,
    iterations: int | None = None,
    start: Plan | Mapping[str, Any] | None = None,
    on_plan: Callable[[Plan], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """The best plan found in `time_limit` seconds, 10 by default. It has passed `check`.

    `iterations` with no time limit gives the same plan on every run with the same `seed` and
    `threads`. The search goes on from `start`, a plan for the same job, and leaves its locked
    layouts alone. `on_plan` receives each better plan, checked. The search ends early once
    `should_stop` returns true.
    """
    job = _as_job(job)
    kind = kinds.get(job.kind)
    if method is not None and method not in kind.methods:
        raise ValueError(f"method must be {' or '.join(kind.methods)} for {job.kind}, not {method}")
    if time_limit is not None and not 0 <= time_limit < math.inf:
        raise ValueError(f"time_limit must be 0 seconds or more, not {time_limit}")
    for name, count in (("threads", threads), ("iterations", iterations)):
        if count is not None and count < 1:
            raise ValueError(f"{name} must be at least 1, not {count}")
    if start is not None:
        start = check(job, start)

    budget = Budget(
        seconds=seconds_allowed(time_limit, iterations),
        iterations=iterations,
        seed=seed % 2**31,
        threads=threads or available_cores(),
        should_stop=should_stop,
        on_plan=None if on_plan is None else lambda plan: on_plan(check(job, plan)),
    )
    method = method or kind.methods[0]
    if isinstance(job, OrderJob) and isinstance(start, OrderPlan):
        return check(job, solve_around_locks(job, budget, method, start))
    return check(job, kind.solve(job, budget, method, start))


def check(job: Job | Mapping[str, Any], plan: Plan | Mapping[str, Any]) -> Plan:
    """The plan, if it can be cut as written. Otherwise raises `PlanError` with the first fault."""
    job = _as_job(job)
    plan = plan if isinstance(plan, Plan) else Plan.from_dict(plan, job)
    kinds.get(job.kind).check(job, plan)
    return plan


def seconds_allowed(time_limit: float | None, iterations: int | None) -> float | None:
    return DEFAULT_TIME_LIMIT if time_limit is None and iterations is None else time_limit


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _as_job(job: Job | Mapping[str, Any]) -> Job:
    return job if isinstance(job, Job) else Job.from_dict(job)

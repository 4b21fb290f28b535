"""What a run's tasks add up to: its state, its figures, and in the end its one plan.

Callers of `settle` and `end` hold the lock on the run's row. That is why it ends only once.
"""

import logging
from collections.abc import Iterable
from decimal import Decimal
from typing import cast

from django.utils import timezone

import solvers
from nesting.live.changes import notify, nudge
from nesting.operations import logs
from nesting.plans.models import StoredPlan
from nesting.plans.services import draft_plan, save_new_plan
from nesting.runs.models import Run, RunInput, RunState, TaskState
from solvers.orders.materials import join_plans
from solvers.orders.plan import AnyOrderPlan

_log = logging.getLogger(__name__)


def best_of_tasks(run: Run) -> tuple[solvers.Job, solvers.Plan] | None:
    """The job and the tasks' best plans, joined. There is none until every task has one."""
    found = list(run.tasks.order_by("pk").values_list("best__plan_data", flat=True))
    if not found or None in found:
        return None
    job_data = RunInput.objects.filter(run=run).values_list("job_data", flat=True).first()
    if job_data is None:
        return None
    job = solvers.Job.from_dict(job_data)
    plans = [solvers.Plan.from_dict(plan_data, job) for plan_data in found]
    if len(plans) == 1:
        return job, plans[0]
    return job, solvers.check(job, join_plans(cast(list[AnyOrderPlan], plans)))


def settle(run: Run) -> None:
    """Bring the run's row into line with its tasks, and end it if they have all finished."""
    tasks = list(run.tasks.defer("materials"))
    run.elapsed = max(task.elapsed for task in tasks)
    run.compiling = any(task.compiling for task in tasks)
    if all(task.revision for task in tasks):
        run.revision = sum(task.revision for task in tasks)
        run.cost = _total(task.cost for task in tasks)
        run.lower_bound = _total(task.lower_bound for task in tasks)
        counts = [task.stock_used for task in tasks if task.stock_used is not None]
        run.stock_used = sum(counts) if counts else None
    if all(task.state == TaskState.FINISHED for task in tasks):
        end(run, final_draft(run))
        return
    searching = any(task.state == TaskState.HELD and task.elapsed > 0 for task in tasks)
    run.state = RunState.RUNNING if searching else RunState.QUEUED
    run.save()
    nudge()


def final_draft(run: Run) -> StoredPlan | None:
    """The best plan, checked and ready to save. This is slow for a huge job, and needs no lock."""
    if best := best_of_tasks(run):
        author, origin = run.created_by, run.revision_of
        return draft_plan(run.cut_list, run.list_version, *best, author, revision_of=origin)
    return None


def end(run: Run, draft: StoredPlan | None = None, error: str = "") -> None:
    """End the run as done with its `draft`, as failed with its `error`, or else as cancelled."""
    run.plan = save_new_plan(draft) if draft else None
    run.state = RunState.FAILED if error else RunState.DONE if run.plan else RunState.CANCELLED
    run.error, run.compiling, run.ended_at = error, False, timezone.now()
    if not run.plan:
        run.cost = run.lower_bound = run.stock_used = None
    run.save()
    run.tasks.all().delete()
    RunInput.objects.filter(run=run).delete()
    notify(run.cut_list.project_id, "run", run.pk, run.revision)
    with logs.labelled(run=run.pk):
        _log.log(logging.WARNING if error else logging.INFO, "Ended: %s", error or run.state)


def _total(figures: Iterable[float | None]) -> float:
    return float(sum(Decimal(repr(figure or 0)) for figure in figures))

"""Starting, stopping and reading runs, as a user."""

import logging
import math
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.db import transaction
from django.db.models import Sum
from django.shortcuts import get_object_or_404
from django.utils import timezone

import solvers
from nesting.accounts.models import User
from nesting.errors import BusyError, InvalidError
from nesting.inventory.supply import job_to_run
from nesting.lists.models import CutList
from nesting.live.changes import notify
from nesting.operations import limits, logs
from nesting.plans.models import StoredPlan
from nesting.projects.access import require_role
from nesting.projects.models import Role
from nesting.runs import outcome
from nesting.runs.models import UNFINISHED, Run, RunInput, Task, TaskState, last_sign_of_life
from nesting.runs.queue import wake_worker
from solvers import kinds

_log = logging.getLogger(__name__)


def get_run(user: User | AnonymousUser, run_id: int, role: Role = Role.VIEWER) -> Run:
    run = get_object_or_404(Run.objects.select_related("cut_list"), pk=run_id)
    require_role(user, run.cut_list.project_id, role)
    return run


def start_run(
    user: User,
    cut_list: CutList,
    time_limit: float,
    method: str | None = None,
    start: solvers.Plan | Mapping[str, Any] | None = None,
    *,
    job: solvers.Job | None = None,
    list_version: int | None = None,
    revision_of: StoredPlan | None = None,
) -> Run:
    """Queue a run of the list as it stands, or of `job`, which the list held at `list_version`.

    The search goes on from `start`, a plan for the same job, and leaves its locked layouts alone.
    The new plan is recorded as a revision of `revision_of`.
    """
    require_role(user, cut_list.project_id, Role.PLANNER)
    if not 0 <= time_limit < math.inf:
        raise InvalidError("must be a number of seconds, 0 or more", ("time_limit",))
    limits.TIME_LIMIT.check(time_limit, "is {} seconds", ("time_limit",))
    job = job or job_to_run(cut_list)
    methods = kinds.get(job.kind).methods
    if method not in (None, *methods):
        raise InvalidError(f"must be {' or '.join(methods)} for {job.kind}", ("method",))
    job_data = job.to_dict()
    limits.check_job(job_data)
    try:
        start_data = None if start is None else solvers.check(job, start).to_dict()
    except solvers.PlanError as error:
        raise InvalidError(str(error), ("start",)) from None

    with transaction.atomic():
        _require_room(user)
        run = Run.objects.create(
            cut_list=cut_list,
            list_version=list_version or cut_list.version,
            created_by=user,
            revision_of=revision_of,
            method=method or methods[0],
            time_limit=time_limit,
            due=_due(user, time_limit),
        )
        RunInput.objects.create(run=run, job_data=job_data, start_data=start_data)
        Task.objects.create(run=run)
        wake_worker()
        notify(cut_list.project_id, "run", run.pk)
    with logs.labelled(run=run.pk):
        _log.info("Queued list %s for %g s", cut_list.pk, time_limit)
    return run


def stop_run(user: User, run: Run) -> Run:
    """End the run with its best plan so far. A worker that is on it does so within moments."""
    require_role(user, run.cut_list.project_id, Role.PLANNER, even_archived=True)
    with transaction.atomic():
        run = get_object_or_404(Run.objects.select_for_update(), pk=run.pk)
        if not run.ended:
            run.stop_requested = True
            run.save(update_fields=["stop_requested"])
            run.tasks.filter(state=TaskState.WAITING).update(state=TaskState.FINISHED)
            run.tasks.filter(heartbeat__lt=last_sign_of_life()).update(state=TaskState.FINISHED)
            outcome.settle(run)
    return run


def best_so_far(run: Run) -> tuple[solvers.Job, solvers.Plan] | None:
    """The run's job and its best checked plan, if it has one. `run.revision` rises with it."""
    if not run.ended and (best := outcome.best_of_tasks(run)):
        return best
    run.refresh_from_db()  # it may have ended this moment, taking its tasks with it
    return (run.plan.job, run.plan.plan) if run.plan else None


def _require_room(user: User) -> None:
    # The lock makes one user's simultaneous requests count each other.
    User.objects.select_for_update(no_key=True).filter(pk=user.pk).exists()
    unfinished = Run.objects.filter(created_by=user, state__in=UNFINISHED).count()
    if unfinished >= limits.RUNS.most:
        fact = f"You have {unfinished} unfinished runs"
        raise BusyError(f"Wait for a run to end, or stop one. {limits.RUNS.refusal(fact)}")


def _due(user: User, time_limit: float) -> datetime:
    """When the run would end if its user had a worker to themselves, and ran the shortest first.

    Taking runs in this order lets short ones pass long ones, and one user's few pass another's
    many. No run waits for ever, since none that comes after it was due can pass it.
    """
    ahead = Run.objects.filter(created_by=user, state__in=UNFINISHED, time_limit__lte=time_limit)
    seconds = ahead.aggregate(total=Sum("time_limit", default=0))["total"] + time_limit
    return timezone.now() + timedelta(seconds=seconds)

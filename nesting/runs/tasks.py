"""What workers do to the rows: claim a task, record its progress, and finish it or give it back."""

import logging
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Now

from nesting.operations import logs
from nesting.runs import outcome
from nesting.runs.models import BestPlan, Run, Task, TaskState, Worker, last_sign_of_life
from nesting.runs.queue import wake_worker

_log = logging.getLogger(__name__)

MOST_CRASHES = 3
# A task that no idle worker has taken in this time will not be taken by one.
_IDLE_WORKERS_TURN = timedelta(seconds=0.5)
_CANDIDATES = 10


class ClaimLostError(Exception):
    """The run has ended, or the task has gone to another worker."""


@dataclass(frozen=True, slots=True)
class Report:
    """How far an attempt has come."""

    elapsed: float
    plan_data: Mapping[str, Any] | None = None  # a better plan than the stored one
    compiling: bool = False


def waiting() -> QuerySet[Task]:
    """The queue, in order."""
    return Task.objects.filter(state=TaskState.WAITING).order_by("run__due", "pk")


def claim(worker: str) -> Task | None:
    return _claim_first(waiting(), worker)


def claim_more_urgent(task: Task, seconds_left: float) -> Task | None:
    """Claim a task that is due before `task`, and much shorter than what is left of it."""
    urgent = waiting().filter(
        run__due__lt=task.run.due,
        run__time_limit__lt=F("elapsed") + seconds_left / 2,
        heartbeat__lt=Now() - _IDLE_WORKERS_TURN,
    )
    return _claim_first(urgent, task.worker)


def _claim_first(queue: QuerySet[Task], worker: str) -> Task | None:
    for pk, attempt in list(queue.values_list("pk", "attempt")[:_CANDIDATES]):
        unclaimed = Task.objects.filter(pk=pk, attempt=attempt, state=TaskState.WAITING)
        if unclaimed.update(
            state=TaskState.HELD, attempt=attempt + 1, worker=worker, heartbeat=Now()
        ):
            return Task.objects.select_related("run").filter(pk=pk, attempt=attempt + 1).first()
    return None


def held(task: Task) -> QuerySet[Task]:
    """The task's row, for as long as this attempt holds it."""
    return Task.objects.filter(pk=task.pk, attempt=task.attempt, state=TaskState.HELD)


def spread(task: Task, job_data: Mapping[str, Any]) -> None:
    """Share the materials of a task that has not begun between it and the idle workers."""
    rows = Counter(part.get("material", "") for part in job_data.get("parts", ()))
    if len(rows) < 2 or task.materials is not None or task.revision:
        return
    busy = Task.objects.filter(state=TaskState.HELD).values("worker")
    idle = Worker.objects.alive().exclude(name__in=busy).count() - waiting().count()
    if idle < 1:
        return
    own, *others = _even_groups(rows, min(idle + 1, len(rows)))
    with _locked(task) as run:
        if run.stop_requested:
            return
        held(task).update(materials=own)
        for materials in others:
            Task.objects.create(run=run, materials=materials)
            wake_worker()
    task.materials = own


def _even_groups(rows: Counter[str], count: int) -> list[list[str]]:
    groups: list[list[str]] = [[] for _ in range(count)]
    loads = [0] * count
    for material, load in rows.most_common():
        lightest = loads.index(min(loads))
        groups[lightest].append(material)
        loads[lightest] += load
    return groups


def record(task: Task, report: Report, state: TaskState = TaskState.HELD) -> None:
    """Store the report. With `state` waiting, this also gives the task back."""
    changes: dict[str, Any] = {"elapsed": report.elapsed, "compiling": report.compiling}
    with _locked(task) as run:
        if report.plan_data is not None:
            BestPlan(task=task, plan_data=report.plan_data).save()
            changes |= {"revision": F("revision") + 1, **_figures(report.plan_data)}
        _move(run, task, state, changes)


def finish(task: Task, report: Report) -> None:
    """The last task to finish ends the run, and stays held until then in case its worker dies."""
    with _locked(task) as run:
        is_last = not run.tasks.exclude(pk=task.pk).exclude(state=TaskState.FINISHED).exists()
        record(task, report, TaskState.HELD if is_last else TaskState.FINISHED)
    if is_last:
        draft = outcome.final_draft(run)
        with _locked(task) as run:
            outcome.end(run, draft)


def crashed(task: Task, report: Report, cause: str) -> None:
    """Give the task back, to go on from its best plan, unless it keeps crashing."""
    with _locked(task) as run:
        record(task, report)
        _count_crash(run, task, cause)


def fail(task: Task, message: str) -> None:
    with _locked(task) as run:
        outcome.end(run, error=message)


def recover() -> None:
    """Give back the tasks of workers that have died, and forget those workers."""
    abandoned = Task.objects.filter(state=TaskState.HELD, heartbeat__lt=last_sign_of_life())
    for task in list(abandoned):
        with suppress(ClaimLostError), _locked(task) as run:
            if abandoned.filter(pk=task.pk).exists():
                _count_crash(run, task, "its worker stopped answering")
    dead = Worker.objects.filter(heartbeat__lt=last_sign_of_life())
    if dead.exists():
        dead.delete()


def _count_crash(run: Run, task: Task, cause: str) -> None:
    crashes = task.crashes + 1
    with logs.labelled(run=run.pk):
        _log.warning("Interrupted: %s", cause)
    if crashes >= MOST_CRASHES:
        outcome.end(run, error=f"The run was interrupted {crashes} times. The last time, {cause}.")
    else:
        _move(run, task, TaskState.WAITING, {"crashes": crashes, "compiling": False})


def _move(run: Run, task: Task, state: TaskState, changes: Mapping[str, Any]) -> None:
    if state == TaskState.WAITING and run.stop_requested:
        state = TaskState.FINISHED
    held(task).update(state=state, heartbeat=Now(), **changes)
    outcome.settle(run)
    if state == TaskState.WAITING:
        wake_worker()


@contextmanager
def _locked(task: Task) -> Iterator[Run]:
    """The task's run, locked. Every change to a held task is made under this lock."""
    with transaction.atomic():
        run = Run.objects.select_for_update().filter(pk=task.run_id).first()
        if run is None or not held(task).exists():
            raise ClaimLostError
        yield run


def _figures(plan_data: Mapping[str, Any]) -> dict[str, float | None]:
    layouts = plan_data.get("layouts")
    return {
        "cost": plan_data["cost"],
        "lower_bound": plan_data["lower_bound"],
        "stock_used": None if layouts is None else sum(layout["count"] for layout in layouts),
    }

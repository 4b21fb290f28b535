"""A run's rows are the whole truth about it. Any process can die, and another go on from them."""

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.db.models.expressions import Combinable
from django.db.models.functions import Now

from nesting.accounts.models import User
from nesting.lists.models import CutList
from nesting.plans.models import StoredPlan


def last_sign_of_life() -> Combinable:
    """A heartbeat older than this is a dead worker's. All machines go by the database's clock."""
    return Now() - timedelta(seconds=settings.WORKER_TIMEOUT)


class RunState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (RunState.QUEUED, RunState.RUNNING)


class Progress(models.Model):
    """The figures of the best plan so far. They are null until there is one."""

    cost = models.FloatField(null=True)
    lower_bound = models.FloatField(null=True)
    stock_used = models.PositiveBigIntegerField(null=True)
    revision = models.PositiveIntegerField(default=0)  # rises with each better plan
    elapsed = models.FloatField(default=0)  # seconds of search, over all attempts
    compiling = models.BooleanField(default=False)

    class Meta:
        abstract = True


class Run(Progress):
    cut_list = models.ForeignKey(CutList, models.CASCADE, related_name="runs")
    list_version = models.PositiveIntegerField()
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    revision_of = models.ForeignKey(StoredPlan, models.SET_NULL, null=True, related_name="+")
    method = models.CharField(max_length=20)
    time_limit = models.FloatField()
    state = models.CharField(
        max_length=10, choices=RunState, default=RunState.QUEUED, db_index=True
    )
    due = models.DateTimeField()  # workers take the earliest first
    stop_requested = models.BooleanField(default=False)
    plan = models.ForeignKey(StoredPlan, models.SET_NULL, null=True, related_name="runs")
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    ended_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Run {self.pk}"

    @property
    def ended(self) -> bool:
        return self.state not in UNFINISHED


class RunInput(models.Model):
    """What a run solves, until it ends. It is kept apart because the run's row changes often."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="input")
    job_data = models.JSONField()
    start_data = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"Input of run {self.pk}"


class WorkerQuerySet(models.QuerySet["Worker"]):
    def alive(self) -> "WorkerQuerySet":
        return self.filter(heartbeat__gte=last_sign_of_life())


class Worker(models.Model):
    name = models.CharField(max_length=300, primary_key=True)
    compiling = models.BooleanField(default=False)
    started_at = models.DateTimeField(auto_now_add=True)
    heartbeat = models.DateTimeField()

    objects = WorkerQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


class TaskState(models.TextChoices):
    WAITING = "waiting"
    HELD = "held"
    FINISHED = "finished"


class Task(Progress):
    """What one worker does for a run: the whole job, or some of its materials.

    Each claim raises `attempt`, and a write counts only under the latest one. So a worker that was
    taken for dead can do no harm by waking up.
    """

    run = models.ForeignKey(Run, models.CASCADE, related_name="tasks")
    materials = models.JSONField(null=True)  # null is the whole job
    state = models.CharField(max_length=10, choices=TaskState, default=TaskState.WAITING)
    attempt = models.PositiveIntegerField(default=0)
    crashes = models.PositiveIntegerField(default=0)
    worker = models.CharField(max_length=300, blank=True)
    heartbeat = models.DateTimeField(db_default=Now())  # while it waits: since when

    def __str__(self) -> str:
        return f"Task {self.pk} of run {self.run_id}"


class BestPlan(models.Model):
    """A task's best checked plan so far."""

    task = models.OneToOneField(Task, models.CASCADE, primary_key=True, related_name="best")
    plan_data = models.JSONField()

    def __str__(self) -> str:
        return f"Best plan of task {self.pk}"

from functools import cached_property

from django.db import models

import solvers
from nesting.accounts.models import User
from nesting.lists.models import CutList


class PlanState(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    APPROVED = "approved"
    REJECTED = "rejected"
    SUPERSEDED = "superseded"


class StoredPlan(models.Model):
    """A checked plan with its own copy of its job, so that later edits to the list leave it be."""

    cut_list = models.ForeignKey(CutList, models.PROTECT, related_name="plans")
    list_version = models.PositiveIntegerField()
    job_data = models.JSONField()
    plan_data = models.JSONField()
    state = models.CharField(max_length=10, choices=PlanState, default=PlanState.DRAFT)
    version = models.PositiveIntegerField(default=1)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Plan {self.pk}"

    @cached_property
    def job(self) -> solvers.Job:
        return solvers.Job.from_dict(self.job_data)

    @cached_property
    def plan(self) -> solvers.Plan:
        return solvers.Plan.from_dict(self.plan_data, self.job)

"""Plans as they are stored, the trail of what was done to them, and links that share them."""

from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone

import solvers
from nesting.accounts.models import User
from nesting.growing import GrowingModel
from nesting.lists.models import CutList

DOCUMENTS = ("job_data", "plan_data", "original_data")


class PlanState(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    APPROVED = "approved"
    REJECTED = "rejected"
    SUPERSEDED = "superseded"


EDITABLE = (PlanState.DRAFT, PlanState.SUBMITTED, PlanState.REJECTED)


class PlanQuerySet(models.QuerySet["StoredPlan"]):
    def listed(self) -> "PlanQuerySet":
        """Newest first, with their figures and without their documents, which can be megabytes."""
        return self.defer(*DOCUMENTS).order_by("-pk")


class StoredPlan(models.Model):
    """A checked plan with its own copy of its job, so that later edits to the list leave it be.

    It changes only by the conditional updates in `services` and `approval`.
    """

    cut_list = models.ForeignKey(CutList, models.PROTECT, related_name="plans")
    list_version = models.PositiveIntegerField()
    name = models.CharField(max_length=200)  # the list's, when the plan was made
    state = models.CharField(max_length=10, choices=PlanState, default=PlanState.DRAFT)
    version = models.PositiveIntegerField(default=1)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    edited = models.BooleanField(default=False)

    revision_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="revisions")
    submitted_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    # Approval numbers a list's plans from 1, and each supersedes the one before.
    revision = models.PositiveIntegerField(null=True)
    approved_at = models.DateTimeField(null=True)
    approver_name = models.CharField(max_length=500, blank=True)
    cut_at = models.DateTimeField(null=True)

    # Figures for lists of plans. The exact ones are in `plan`.
    kind = models.CharField(max_length=10)
    status = models.CharField(max_length=10)
    cost = models.FloatField()
    lower_bound = models.FloatField()
    stock_used = models.PositiveBigIntegerField()
    yield_share = models.FloatField()
    cuts = models.PositiveBigIntegerField()
    unplaced = models.PositiveBigIntegerField()

    # Last, because SQLite reads through a row's earlier columns to reach a later one.
    job_data = models.JSONField()
    plan_data = models.JSONField()
    original_data = models.JSONField(null=True)  # the solver's plan, once `plan_data` is edited

    objects = PlanQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["cut_list"],
                condition=models.Q(state="approved"),
                name="one_approved_plan_a_list",
            )
        ]
        indexes = [
            # All that decides whom a plan waits for, so that finding out reads no plan's long row.
            models.Index(
                fields=["-state", "cut_list", "id", "submitted_by", "cut_at"], name="plans_waiting"
            )
        ]

    def __str__(self) -> str:
        return f"Plan {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("plans:detail", kwargs={"plan_id": self.pk})

    @cached_property
    def job(self) -> solvers.Job:
        return solvers.Job.from_dict(self.job_data)

    @cached_property
    def plan(self) -> solvers.Plan:
        return solvers.Plan.from_dict(self.plan_data, self.job)

    @property
    def original(self) -> solvers.Plan:
        """The solver's own plan, whatever has been edited since."""
        if self.original_data is None:
            return self.plan
        return solvers.Plan.from_dict(self.original_data, self.job)

    @property
    def project_id(self) -> int:
        return self.cut_list.project_id

    @property
    def is_editable(self) -> bool:
        return self.state in EDITABLE


class Action(models.TextChoices):
    """Each label follows a person's name in the trail."""

    REVISED = "revised", "started this revision"
    EDITED = "edited", "edited the plan"
    SUBMITTED = "submitted", "submitted it"
    WITHDRAWN = "withdrawn", "withdrew it"
    APPROVED = "approved", "approved it"
    REJECTED = "rejected", "rejected it"
    SUPERSEDED = "superseded", "superseded it"
    CUT = "cut", "marked it cut"
    SHARED = "shared", "made a share link"
    UNSHARED = "unshared", "revoked a share link"
    COMMENTED = "commented", "commented"


class Event(GrowingModel):
    """One line of a plan's trail. It keeps the actor's name, whatever becomes of the account."""

    plan = models.ForeignKey(StoredPlan, models.PROTECT, related_name="events")
    plan_version = models.PositiveIntegerField()
    action = models.CharField(max_length=10, choices=Action)
    actor = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    actor_name = models.CharField(max_length=500)
    note = models.CharField(max_length=200, blank=True)  # the program's words
    comment = models.TextField(blank=True)  # the actor's words
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.actor_name} {self.get_action_display()}"


class Share(models.Model):
    """A link to one approved plan, for someone with no account. Revoking it deletes it."""

    plan = models.ForeignKey(StoredPlan, models.CASCADE, related_name="shares")
    key = models.CharField(max_length=64, unique=True)
    show_prices = models.BooleanField(default=False)
    expires = models.DateTimeField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Link {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("plans:shared", kwargs={"key": self.key})

    @property
    def has_expired(self) -> bool:
        return self.expires is not None and self.expires <= timezone.now()

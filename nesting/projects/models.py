"""Projects, who has which role in them, and invitations."""

import unicodedata
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from nesting.accounts.models import User


class Role(models.TextChoices):
    """Each role may do all that those before it may."""

    VIEWER = "viewer"
    PLANNER = "planner"
    APPROVER = "approver"
    OWNER = "owner"

    def includes(self, other: "Role") -> bool:
        return Role.values.index(self) >= Role.values.index(other)


class Status(models.TextChoices):
    QUOTE = "quote"
    ACTIVE = "active"
    ON_HOLD = "on_hold", "On hold"
    DONE = "done"


class Project(models.Model):
    name = models.CharField(max_length=200)
    customer = models.CharField(max_length=200, blank=True)
    due_date = models.DateField(null=True, blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.ACTIVE)
    separate_approver = models.BooleanField(default=False)
    archived = models.BooleanField(default=False)
    # The name and customer with case folded, which SQLite cannot do outside ASCII.
    search_text = models.TextField(editable=False, default="")
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_text = folded(f"{self.name} {self.customer}")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("projects:detail", args=[self.pk])

    @property
    def is_overdue(self) -> bool:
        is_open = self.status == Status.ACTIVE and not self.archived
        return is_open and self.due_date is not None and self.due_date < timezone.localdate()


def folded(text: str) -> str:
    """The text without case or accents, for searching."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_each")]

    def __str__(self) -> str:
        return f"{self.user} is {self.role} of {self.project}"


class Invitation(models.Model):
    """A link that admits one person: to a project, or with none to the installation alone."""

    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="invitations")
    role = models.CharField(max_length=10, choices=Role, default=Role.PLANNER)
    email = models.EmailField(blank=True)
    digest = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return f"Invitation for {self.email or 'anyone with the link'}"

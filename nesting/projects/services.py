"""Making, finding and changing projects."""

from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet

from nesting.accounts.models import User
from nesting.live.changes import notify
from nesting.projects.access import require_role
from nesting.projects.models import Project, Role, folded

_MOST_SEARCH_WORDS = 10


@transaction.atomic
def create_project(user: User, **details: Any) -> Project:
    project = Project.objects.create(**details)
    project.memberships.create(user=user, role=Role.OWNER)
    return project


def projects_of(
    user: User, *, search: str = "", status: str = "", archived: bool = False
) -> QuerySet[Project]:
    """The user's projects, newest first, each with their `role`. Every word must match."""
    projects = Project.objects.filter(memberships__user=user, archived=archived)
    if status:
        projects = projects.filter(status=status)
    for word in folded(search).split()[:_MOST_SEARCH_WORDS]:
        projects = projects.filter(search_text__contains=word)
    return projects.annotate(role=F("memberships__role")).order_by("-pk")


def update_project(user: User, project: Project, **details: Any) -> Project:
    require_role(user, project.pk, Role.OWNER)
    return _change(project, details)


def set_archived(user: User, project: Project, archived: bool) -> Project:
    require_role(user, project.pk, Role.OWNER, even_archived=True)
    return _change(project, {"archived": archived})


def lock(project_id: int) -> Project:
    """Make the transaction's changes to the project and its members wait their turn."""
    return Project.objects.select_for_update(no_key=True).get(pk=project_id)


@transaction.atomic
def _change(project: Project, details: dict[str, Any]) -> Project:
    current = lock(project.pk)
    for name, value in details.items():
        setattr(current, name, value)
    current.save()
    notify(current.pk, "project", current.pk)
    return current

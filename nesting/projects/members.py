"""Who belongs to a project. It always keeps an owner who can sign in."""

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from nesting.accounts.models import User
from nesting.errors import ConflictError, InvalidError
from nesting.live.changes import notify
from nesting.projects.access import require_role
from nesting.projects.models import Membership, Project, Role
from nesting.projects.services import lock


def members_of(project: Project) -> QuerySet[Membership]:
    return project.memberships.select_related("user").order_by("user__username")


@transaction.atomic
def set_member(user: User, project: Project, username: str, role: Role) -> tuple[Membership, bool]:
    """Give the role to a person, and say whether they are new to the project."""
    lock(project.pk)
    require_role(user, project.pk, Role.OWNER, even_archived=True)
    person = User.objects.filter(username=username, is_active=True).first()
    if person is None:
        raise InvalidError(f"Nobody here has the username “{username}”.", ("username",))
    membership, is_new = project.memberships.update_or_create(user=person, defaults={"role": role})
    _finish(project)
    return membership, is_new


@transaction.atomic
def remove_member(user: User, project: Project, member_id: int) -> None:
    """An owner removes anyone, and anyone may leave. `member_id` is the person's."""
    lock(project.pk)
    needed = Role.VIEWER if member_id == user.pk else Role.OWNER
    require_role(user, project.pk, needed, even_archived=True)
    get_object_or_404(project.memberships, user_id=member_id).delete()
    _finish(project)


@transaction.atomic
def adopt_orphans(heir: User, leaver: User) -> int:
    """Make `heir` the owner of each project that the deactivated `leaver` alone owned."""
    adopted = 0
    for project_id in leaver.memberships.order_by("project").values_list("project", flat=True):
        project = lock(project_id)
        if not _has_owner(project):
            project.memberships.update_or_create(user=heir, defaults={"role": Role.OWNER})
            adopted += 1
        notify(project_id, "members", project_id)
    return adopted


def _has_owner(project: Project) -> bool:
    return project.memberships.filter(role=Role.OWNER, user__is_active=True).exists()


def _finish(project: Project) -> None:
    if not _has_owner(project):
        raise ConflictError("A project needs an owner. Make someone else an owner first.")
    notify(project.pk, "members", project.pk)

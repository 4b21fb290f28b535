"""What waits for a person, a project's lists with their plans, and copying a project."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet, Subquery

from nesting.accounts.models import User
from nesting.lists.models import CutList
from nesting.lists.services import copy_list
from nesting.plans.models import PlanState, StoredPlan
from nesting.projects.access import require_role
from nesting.projects.models import Project, Role, Status
from nesting.projects.services import create_project

# In order of urgency, which is also backwards by name.
_WAITING = (PlanState.SUBMITTED, PlanState.REJECTED, PlanState.APPROVED)
_COPY = " (copy)"
_LONGEST_NAME = 200


def waiting_for(user: User) -> QuerySet[StoredPlan]:
    """Plans for the user to approve, the user's own to mend, and approved ones yet to be cut."""
    own = Q(submitted_by=user)
    later = StoredPlan.objects.filter(cut_list=OuterRef("cut_list"), pk__gt=OuterRef("pk"))
    replaced = Exists(later.filter(state__in=(PlanState.SUBMITTED, PlanState.APPROVED)))
    approves = _in_projects(user, Role.APPROVER)
    approves_own = _in_projects(user, Role.APPROVER, separate_approver=False)
    to_approve = Q(state=PlanState.SUBMITTED) & (approves_own | (~own & approves))
    to_mend = Q(state=PlanState.REJECTED) & own & _in_projects(user, Role.PLANNER) & ~replaced
    is_active = _in_projects(user, Role.PLANNER, status=Status.ACTIVE)
    to_cut = Q(state=PlanState.APPROVED, cut_at=None) & is_active
    lists = CutList.objects.select_related("project").defer("header")
    return (
        StoredPlan.objects.listed()
        .filter(to_approve | to_mend | to_cut, state__in=_WAITING)
        .prefetch_related(Prefetch("cut_list", lists), "submitted_by")
        .order_by("-state", "cut_list", "pk")
    )


def _in_projects(user: User, least: Role, **details: object) -> Q:
    """Plans in the current projects with these details, where the user has at least that role."""
    roles = [role for role in Role if role.includes(least)]
    projects = Project.objects.filter(
        memberships__user=user, memberships__role__in=roles, archived=False, **details
    )
    return Q(cut_list__project__in=projects)


@dataclass(frozen=True, slots=True)
class ListLine:
    cut_list: CutList
    plans: list[StoredPlan]  # the newest, and any that is submitted or approved


def lists_of(project: Project) -> list[ListLine]:
    newest = StoredPlan.objects.filter(cut_list=OuterRef("cut_list")).order_by("-pk").values("pk")
    shown = Q(pk=Subquery(newest[:1])) | Q(state__in=(PlanState.SUBMITTED, PlanState.APPROVED))
    plans = list(StoredPlan.objects.listed().filter(shown, cut_list__project=project))
    lines = {row.pk: ListLine(row, []) for row in project.lists.defer("header").order_by("pk")}
    for plan in plans:
        lines[plan.cut_list_id].plans.append(plan)
    return list(lines.values())


@transaction.atomic
def copy_project(user: User, project: Project, name: str = "") -> Project:
    """The user's own copy, with the lists and settings, but no members, plans or due date."""
    require_role(user, project.pk)
    copy = create_project(
        user,
        name=name or project.name[: _LONGEST_NAME - len(_COPY)] + _COPY,
        customer=project.customer,
        separate_approver=project.separate_approver,
    )
    for cut_list in project.lists.order_by("pk"):
        copy_list(user, cut_list, copy)
    return copy

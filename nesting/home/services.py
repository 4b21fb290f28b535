"""What waits for a person, a project's lists with their plans, and copying a project."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from nesting.accounts.models import User
from nesting.lists.models import CutList
from nesting.lists.services import copy_list
from nesting.plans.models import PlanState, StoredPlan
from nesting.projects.access import require_role
from nesting.projects.models import Project, Role, Status
from nesting.projects.services import create_project

_COPY = " (copy)"
_LONGEST_NAME = 200


def waiting_for(user: User) -> QuerySet[StoredPlan]:
    """Plans for the user to approve, the user's own to mend, and approved ones yet to be cut."""
    open_to = user.memberships.filter(project__archived=False).values("project")
    as_approver = Q(cut_list__project__in=open_to.filter(role__in=(Role.APPROVER, Role.OWNER)))
    as_planner = Q(cut_list__project__in=open_to.exclude(role=Role.VIEWER))
    own = Q(submitted_by=user)
    replacements = StoredPlan.objects.filter(cut_list=OuterRef("cut_list"), pk__gt=OuterRef("pk"))
    replaced = Exists(replacements.exclude(state=PlanState.DRAFT))

    barred = own & Q(cut_list__project__separate_approver=True)
    to_approve = Q(state=PlanState.SUBMITTED) & as_approver & ~barred
    to_mend = Q(state=PlanState.REJECTED) & as_planner & own & ~replaced
    is_active = Q(cut_list__project__status=Status.ACTIVE)
    to_cut = Q(state=PlanState.APPROVED, cut_at=None) & as_planner & is_active
    plans = StoredPlan.objects.listed().filter(to_approve | to_mend | to_cut)
    # Backwards by name, the states are in order of urgency: submitted, rejected, approved.
    return (
        plans.select_related("cut_list__project", "submitted_by")
        .defer("cut_list__header")
        .order_by("-state", "pk")
    )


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

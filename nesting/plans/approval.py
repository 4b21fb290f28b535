"""A plan's way from draft to approved.

A list has at most one approved plan. Approving another supersedes it.
"""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from nesting.accounts.models import User
from nesting.errors import ConflictError, InvalidError
from nesting.lists.models import CutList
from nesting.plans import signals
from nesting.plans.models import Action, Event, PlanState, StoredPlan
from nesting.plans.trail import advance, record, require_current
from nesting.projects.access import require_role
from nesting.projects.models import Role

LONGEST_COMMENT = 5000
UNSUBMITTED = (PlanState.DRAFT, PlanState.REJECTED)
_SUBMITTED = (PlanState.SUBMITTED,)


def approved_plan(list_id: int) -> StoredPlan | None:
    return StoredPlan.objects.listed().filter(cut_list=list_id, state=PlanState.APPROVED).first()


def needs_someone_else(user: User, stored: StoredPlan) -> bool:
    """Whether the project bars the user from approving this plan, as it stands or in one step."""
    is_own = stored.state != PlanState.SUBMITTED or stored.submitted_by_id == user.pk
    return is_own and stored.cut_list.project.separate_approver


@transaction.atomic
def submit(
    user: User,
    stored: StoredPlan,
    version: int,
    comment: str = "",
    *,
    confirm_shortfall: bool = False,
) -> StoredPlan:
    require_role(user, stored.project_id, Role.PLANNER)
    require_current(stored, version, UNSUBMITTED, "submitted")
    shortfall = f"{stored.unplaced:,} part{'' if stored.unplaced == 1 else 's'} uncut"
    if stored.unplaced and not confirm_shortfall:
        message = f"This plan leaves {shortfall}. Confirm the shortfall to submit it."
        raise ConflictError(message, unplaced=stored.unplaced)
    advance(stored, version, UNSUBMITTED, "submitted", state=PlanState.SUBMITTED, submitted_by=user)
    note = f"confirming that it leaves {shortfall}" if stored.unplaced else ""
    record(user, stored, Action.SUBMITTED, comment=comment, note=note)
    return stored


@transaction.atomic
def withdraw(user: User, stored: StoredPlan, version: int, comment: str = "") -> StoredPlan:
    require_role(user, stored.project_id, Role.PLANNER)
    advance(stored, version, _SUBMITTED, "withdrawn", state=PlanState.DRAFT, submitted_by=None)
    record(user, stored, Action.WITHDRAWN, comment=comment)
    return stored


@transaction.atomic
def reject(user: User, stored: StoredPlan, version: int, comment: str = "") -> StoredPlan:
    require_role(user, stored.project_id, Role.APPROVER)
    advance(stored, version, _SUBMITTED, "rejected", state=PlanState.REJECTED)
    record(user, stored, Action.REJECTED, comment=comment)
    return stored


@transaction.atomic
def approve(
    user: User, stored: StoredPlan, version: int, comment: str = "", *, revision: int | None = None
) -> StoredPlan:
    """`revision` is the number that the approver expects the plan to get.

    It differs if another plan of the list was approved after they compared the two.
    """
    require_role(user, stored.project_id, Role.APPROVER)
    require_current(stored, version, _SUBMITTED, "approved")
    if needs_someone_else(user, stored):
        raise PermissionDenied("In this project, whoever submits a plan may not approve it.")
    # Approvals within a list take turns, so that each sees the one before it.
    CutList.objects.select_for_update(no_key=True).only("pk").get(pk=stored.cut_list_id)
    previous = approved_plan(stored.cut_list_id)
    number = next_revision(previous)
    if revision not in (None, number):
        raise ConflictError("Another plan for this list has been approved since you opened this.")
    if previous is not None:
        _set_aside(previous)
    advance(
        stored,
        version,
        _SUBMITTED,
        "approved",
        state=PlanState.APPROVED,
        revision=number,
        approved_at=timezone.now(),
        approver_name=user.signature,
    )
    if previous is not None:
        record(user, previous, Action.SUPERSEDED, note=f"with revision {number}")
        signals.plan_superseded.send(StoredPlan, plan=previous, user=user)
    record(user, stored, Action.APPROVED, comment=comment, note=f"as revision {number}")
    signals.plan_approved.send(StoredPlan, plan=stored, user=user)
    return stored


@transaction.atomic
def submit_and_approve(
    user: User,
    stored: StoredPlan,
    version: int,
    comment: str = "",
    *,
    confirm_shortfall: bool = False,
    revision: int | None = None,
) -> StoredPlan:
    """The one-person shop's single click. Both steps happen, or neither."""
    submit(user, stored, version, confirm_shortfall=confirm_shortfall)
    return approve(user, stored, stored.version, comment, revision=revision)


def add_comment(user: User, stored: StoredPlan, comment: str) -> Event:
    require_role(user, stored.project_id, Role.PLANNER)
    if not comment.strip():
        raise InvalidError("Write the comment first.", ("comment",))
    return record(user, stored, Action.COMMENTED, comment=comment)


def next_revision(approved: StoredPlan | None) -> int:
    return 1 if approved is None else (approved.revision or 0) + 1


def _set_aside(approved: StoredPlan) -> None:
    row = StoredPlan.objects.filter(pk=approved.pk)
    row.update(state=PlanState.SUPERSEDED, version=F("version") + 1)
    approved.refresh_from_db(fields=["state", "version", "cut_at"])

"""Storing, finding and changing plans. Nothing is stored until the checker has passed it."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.http import Http404
from django.utils import timezone

import solvers
from nesting.accounts.models import User
from nesting.errors import ConflictError
from nesting.lists.models import CutList
from nesting.live.changes import notify
from nesting.plans import signals
from nesting.plans.known import KnownPlan, recall, remember
from nesting.plans.models import DOCUMENTS, EDITABLE, Action, PlanState, StoredPlan
from nesting.plans.trail import advance, record, require_current
from nesting.projects.access import require_role
from nesting.projects.models import Role
from solvers import editing
from solvers.orders.plan import OrderPlan


def get_plan(
    user: User, plan_id: int, role: Role = Role.VIEWER, *, lazily: bool = False
) -> StoredPlan:
    """The plan, with its list and project, if the user holds `role` there.

    `lazily` reads its documents only if they are used, when they may be of a later version.
    """
    row = StoredPlan.objects.filter(pk=plan_id)
    project_id = row.values_list("cut_list__project_id", flat=True).first()
    if project_id is None:
        raise Http404
    require_role(user, project_id, role)
    deferred = DOCUMENTS if lazily else ("original_data",)
    return row.select_related("cut_list__project").defer(*deferred).get()


def store_plan(
    cut_list: CutList,
    list_version: int,
    job: solvers.Job,
    plan: solvers.Plan,
    user: User | None,
    *,
    revision_of: StoredPlan | None = None,
) -> StoredPlan:
    """A new draft. It asks for no role, because a run may outlast its author's membership."""
    draft = draft_plan(cut_list, list_version, job, plan, user, revision_of=revision_of)
    return save_new_plan(draft)


def draft_plan(
    cut_list: CutList,
    list_version: int,
    job: solvers.Job,
    plan: solvers.Plan,
    user: User | None,
    *,
    revision_of: StoredPlan | None = None,
) -> StoredPlan:
    """The slow half of `store_plan`, to do before a transaction: checked, but not yet saved."""
    return StoredPlan(
        cut_list=cut_list,
        list_version=list_version,
        name=cut_list.name,
        kind=job.kind,
        job_data=job.to_dict(),
        created_by=user,
        revision_of=revision_of,
        **_checked_columns(KnownPlan(job, plan)),
    )


def save_new_plan(draft: StoredPlan) -> StoredPlan:
    draft.save(force_insert=True)
    notify(draft.project_id, "plan", draft.pk, draft.version)
    return draft


def replace_plan(user: User, stored: StoredPlan, plan: solvers.Plan, version: int) -> StoredPlan:
    """Put an edited plan in place of the one at `version`. `stored` is updated, and is a draft."""
    require_role(user, stored.project_id, Role.PLANNER)
    require_current(stored, version, EDITABLE, "edited")
    known = recall(stored).then(plan)
    changes = _checked_columns(known)
    if not stored.edited:
        changes |= {"edited": True, "original_data": stored.plan_data}
    with transaction.atomic():
        signals.plan_editing.send(StoredPlan, plan=stored, user=user, edited=plan)
        advance(
            stored, version, EDITABLE, "edited", state=PlanState.DRAFT, submitted_by=None, **changes
        )
        # Every drag of a part is a save. The trail takes one line for a person's run of them.
        if stored.events.values_list("action", "actor").last() != (Action.EDITED, user.pk):
            record(user, stored, Action.EDITED)
        else:
            notify(stored.project_id, "plan", stored.pk, stored.version)
    remember(stored, known)
    return stored


def adopt_plan(user: User, stored: StoredPlan, sent: Mapping[str, Any], version: int) -> StoredPlan:
    """`replace_plan` with a plan from outside, whose cost, status and bound are not believed."""
    require_current(stored, version, EDITABLE, "edited")
    plan = editing.adopt(stored.job, sent, stored.plan, stored.original)
    return replace_plan(user, stored, plan, version)


def new_revision(user: User, stored: StoredPlan) -> StoredPlan:
    """A draft copy of an approved or superseded plan."""
    require_role(user, stored.project_id, Role.PLANNER)
    if stored.is_editable:
        raise ConflictError("This plan has not been approved, so it can be edited as it is.")
    revision = draft_plan(
        stored.cut_list, stored.list_version, stored.job, stored.plan, user, revision_of=stored
    )
    revision.edited, revision.original_data = stored.edited, stored.original_data
    with transaction.atomic():
        record(user, save_new_plan(revision), Action.REVISED, note=f"from plan {stored.pk}")
    return revision


@transaction.atomic
def mark_cut(user: User, stored: StoredPlan) -> StoredPlan:
    """Record, once, that an approved plan has been cut."""
    require_role(user, stored.project_id, Role.PLANNER)
    now = timezone.now()
    row = StoredPlan.objects.filter(pk=stored.pk)
    if not row.filter(state=PlanState.APPROVED, cut_at=None).update(cut_at=now):
        if row.exclude(cut_at=None).exists():
            raise ConflictError("This plan is already marked cut.")
        raise ConflictError("Only an approved plan can be marked cut.")
    stored.cut_at = now
    signals.plan_cut.send(StoredPlan, plan=stored, user=user)
    record(user, stored, Action.CUT)
    return stored


def _checked_columns(known: KnownPlan) -> dict[str, Any]:
    known.check()
    plan, usage = known.plan, known.summary.total
    unplaced = plan.unplaced if isinstance(plan, OrderPlan) else ()
    return {
        "plan_data": known.document,
        "status": plan.status,
        "cost": float(plan.cost),
        "lower_bound": float(plan.lower_bound),
        "stock_used": usage.stock_used,
        "yield_share": usage.yield_share,
        "cuts": usage.cuts,
        "unplaced": sum(entry.quantity for entry in unplaced),
    }

"""Saving edits, and taking them back. Each one is checked and stored as it is made."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from nesting.accounts.models import User
from nesting.editor.models import Step
from nesting.editor.patches import patch_between, patched
from nesting.errors import ConflictError
from nesting.plans.known import original_of, recall
from nesting.plans.models import EDITABLE, StoredPlan
from nesting.plans.services import replace_plan
from nesting.plans.trail import require_current
from solvers import Plan, editing

_MOST_STEPS = 200


def after_move(stored: StoredPlan, version: int, move: Mapping[str, Any]) -> Plan:
    """What the plan would be. Nothing is stored."""
    require_current(stored, version, EDITABLE, "edited")
    known = recall(stored)
    return editing.apply(known.job, known.plan, move, original_of(stored))


def make_move(user: User, stored: StoredPlan, version: int, move: Mapping[str, Any]) -> None:
    _save_step(user, stored, version, after_move(stored, version, move))


def return_to_original(user: User, stored: StoredPlan, version: int) -> None:
    _save_step(user, stored, version, original_of(stored))


@transaction.atomic
def retrace(user: User, stored: StoredPlan, version: int, *, undo: bool) -> None:
    """Undo the last step, or redo the first that was undone."""
    require_current(stored, version, EDITABLE, "edited")
    waiting = history(stored).filter(undone=not undo).order_by("pk")
    step = waiting.last() if undo else waiting.first()
    if step is None:
        raise ConflictError(f"There is nothing to {'undo' if undo else 'redo'}.")
    replace_plan(user, stored, patched(recall(stored), step.undo if undo else step.redo), version)
    stored.edit_steps.filter(pk=step.pk).update(undone=undo)
    stored.edit_steps.filter(plan_version=version).update(plan_version=stored.version)


def history(stored: StoredPlan) -> QuerySet[Step]:
    return stored.edit_steps.filter(plan_version=stored.version)


@transaction.atomic
def _save_step(user: User, stored: StoredPlan, version: int, plan: Plan) -> None:
    before = recall(stored)
    after = recall(replace_plan(user, stored, plan, version))
    steps = stored.edit_steps
    recent = steps.filter(plan_version=version, undone=False).order_by("-pk")[: _MOST_STEPS - 1]
    steps.exclude(pk__in=list(recent.values_list("pk", flat=True))).only("pk").delete()
    steps.update(plan_version=stored.version)
    steps.create(
        plan_version=stored.version,
        undo=patch_between(after, before),
        redo=patch_between(before, after),
    )

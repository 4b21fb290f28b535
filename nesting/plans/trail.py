"""Changing a plan's row, and writing down who did it."""

from collections.abc import Collection
from typing import Any

from nesting.accounts.models import User
from nesting.errors import ConflictError
from nesting.live.changes import notify
from nesting.plans.models import Action, Event, PlanState, StoredPlan

_STALE = "This plan has changed since you opened it."


def record(
    user: User, stored: StoredPlan, action: Action, *, comment: str = "", note: str = ""
) -> Event:
    event = stored.events.create(
        plan_version=stored.version,
        action=action,
        actor=user,
        actor_name=user.signature,
        comment=comment,
        note=note,
    )
    notify(stored.project_id, "plan", stored.pk, stored.version)
    return event


def require_current(
    stored: StoredPlan, version: int, states: Collection[PlanState], verb: str
) -> None:
    """Refuse unless the plan is at `version` and in one of `states`. `verb` is as in "edited"."""
    facts = {"state": stored.state, "version": stored.version}
    if stored.state not in states:
        state = "a draft" if stored.state == PlanState.DRAFT else stored.state
        advice = " Make a new revision." if verb == "edited" else ""
        raise ConflictError(f"This plan is {state}, so it cannot be {verb}.{advice}", **facts)
    if stored.version != version:
        raise ConflictError(_STALE, **facts)


def advance(
    stored: StoredPlan, version: int, states: Collection[PlanState], verb: str, **changes: Any
) -> None:
    """Make `changes` and count a version. Of two callers with the same version, one is refused."""
    require_current(stored, version, states, verb)
    row = StoredPlan.objects.filter(pk=stored.pk)
    changes["version"] = version + 1
    if not row.filter(version=version, state__in=states).update(**changes):
        raise ConflictError(_STALE, **row.values("state", "version").get())
    for name, value in changes.items():
        setattr(stored, name, value)

"""Ticking cuts off."""

from django.db import transaction

from nesting.accounts.models import User
from nesting.errors import ConflictError, InvalidError
from nesting.floor.models import Sawn
from nesting.floor.progress import LayoutProgress, fingerprints, origin_of, progress_of
from nesting.live.changes import notify
from nesting.plans.models import PlanState, StoredPlan
from nesting.projects.access import require_role
from nesting.projects.models import Role
from nesting.reporting import Card


def ticks_per_copy(card: Card) -> int:
    """Stock that takes no cut is still ticked off, once."""
    return max(1, len(card.steps))


def ticks_done(card: Card, progress: LayoutProgress) -> int:
    return progress.copies * ticks_per_copy(card) + progress.cuts


def why_closed(stored: StoredPlan) -> str:
    """Why nothing of this plan can be ticked off, if that is so."""
    if stored.cut_at:
        return "This plan is marked cut."
    if stored.state == PlanState.SUPERSEDED:
        return "A later revision has replaced this plan. Do not cut from it."
    return ""


@transaction.atomic
def tick(user: User, stored: StoredPlan, card: Card, *, version: int, seen: int, done: int) -> None:
    """Move a layout from `seen` ticks to `done`, counted over all its copies.

    Sending the same again is harmless. A device that has missed another's ticks is refused, with
    the true count, so that it cannot wind them back.
    """
    require_role(user, stored.project_id, Role.PLANNER)
    now = (
        StoredPlan.objects.select_for_update().only("version", "state", "cut_at").get(pk=stored.pk)
    )
    if reason := why_closed(now):
        raise ConflictError(reason)
    if not now.version == stored.version == version:
        raise ConflictError("The plan has changed since this page was opened.")
    each = ticks_per_copy(card)
    if not 0 <= done <= each * card.count:
        raise InvalidError(f"must be from 0 to {each * card.count}, not {done}", ("done",))
    current = ticks_done(card, progress_of(stored)[card.index])
    if current not in (seen, done):
        raise ConflictError("Someone else has ticked off cuts of this layout.", done=current)
    copies, cuts = divmod(done, each)
    Sawn.objects.update_or_create(
        plan_id=origin_of(stored),
        layout=fingerprints(stored.plan_data)[card.index],
        defaults={"copies": copies, "cuts": cuts},
    )
    notify(stored.project_id, "saw", stored.pk)

"""Links that show one approved plan to someone with no account."""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone

from nesting.accounts.keys import new_key
from nesting.accounts.models import User
from nesting.errors import ConflictError, InvalidError
from nesting.plans.models import DOCUMENTS, Action, PlanState, Share, StoredPlan
from nesting.plans.trail import record
from nesting.projects.access import require_role
from nesting.projects.models import Role

_DOCUMENTS = [f"plan__{name}" for name in DOCUMENTS]


def get_share(key: str) -> Share:
    """The link, with its plan. An expired link is as unknown as a revoked one."""
    share = get_object_or_404(Share.objects.select_related("plan").defer(*_DOCUMENTS), key=key)
    if share.has_expired:
        raise Http404
    return share


def shares_of(user: User, stored: StoredPlan) -> QuerySet[Share]:
    """A link is as good as its plan, so only those who may share can see one."""
    require_role(user, stored.project_id, Role.APPROVER, even_archived=True)
    return stored.shares.all()


@transaction.atomic
def create_share(
    user: User, stored: StoredPlan, *, expires: datetime | None = None, show_prices: bool = False
) -> Share:
    require_role(user, stored.project_id, Role.APPROVER)
    if stored.state != PlanState.APPROVED:
        raise ConflictError("Only an approved plan can be shared.", state=stored.state)
    if expires is not None and expires <= timezone.now():
        raise InvalidError("has already passed", ("expires",))
    share = stored.shares.create(key=new_key(), expires=expires, show_prices=show_prices)
    prices = "with prices" if show_prices else "without prices"
    record(user, stored, Action.SHARED, note=f"link {share.pk}, {prices}")
    return share


@transaction.atomic
def revoke_share(user: User, share_id: int) -> StoredPlan:
    """Delete the link, and give the plan that it showed."""
    shares = Share.objects.select_related("plan__cut_list")
    share = get_object_or_404(shares.defer(*_DOCUMENTS), pk=share_id)
    require_role(user, share.plan.project_id, Role.APPROVER, even_archived=True)
    record(user, share.plan, Action.UNSHARED, note=f"link {share.pk}")
    share.delete()
    return share.plan

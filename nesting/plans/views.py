"""A plan's own page, what is done from it, and the page that a share link opens."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from nesting.accounts.authentication import signed_in
from nesting.accounts.models import User
from nesting.errors import ConflictError
from nesting.links import full_url
from nesting.plans import approval, services, sharing
from nesting.plans.differences import differences, predecessor
from nesting.plans.forms import ActionForm, ShareForm
from nesting.plans.models import PlanState, StoredPlan
from nesting.plans.services import get_plan
from nesting.projects.access import require_role
from nesting.projects.models import Role
from nesting.refusals import Refusal

_DIFFERENCES_SHOWN = 300
_GONE = "This link has expired or was revoked. Ask whoever sent it for a new one."


@require_safe
def detail(request: HttpRequest, plan_id: int) -> HttpResponse:
    return _page(request, plan_id)


@require_POST
def act(request: HttpRequest, plan_id: int) -> HttpResponse:
    """A refusal shows the plan as it now is, with the comment still in its box."""
    user = signed_in(request)
    decides = request.POST.get("action") in ("approve", "reject")
    stored = get_plan(user, plan_id, Role.APPROVER if decides else Role.PLANNER)
    form = ActionForm(request.POST)
    if not form.is_valid():
        return _page(request, plan_id, 400, form=form)
    try:
        return redirect(_perform(user, stored, form.cleaned_data))
    except ConflictError as error:
        form.add_error(None, str(error))
        return _page(request, plan_id, 409, form=form)


@require_POST
def share(request: HttpRequest, plan_id: int) -> HttpResponse:
    user = signed_in(request)
    stored = get_plan(user, plan_id, Role.APPROVER)
    form = ShareForm(request.POST)
    if not form.is_valid():
        return _page(request, plan_id, 400, share_form=form)
    show_prices = form.cleaned_data["show_prices"]
    sharing.create_share(user, stored, expires=form.expires, show_prices=show_prices)
    return redirect(stored)


@require_POST
def revoke_share(request: HttpRequest, share_id: int) -> HttpResponse:
    stored = sharing.revoke_share(signed_in(request), share_id)
    messages.success(request, "The link no longer works.")
    return redirect(stored)


@require_safe
@login_not_required
def shared(request: HttpRequest, key: str) -> HttpResponse:
    try:
        link = sharing.get_share(key)
    except Http404:
        return Refusal(404, _GONE).response(request)
    return render(request, "plans/shared.html", {"share": link, "plan": link.plan})


def _perform(user: User, stored: StoredPlan, given: dict[str, Any]) -> StoredPlan:
    """Do what the button asks, and give the plan to show next."""
    step = (user, stored, given["version"], given["comment"])
    confirmed, revision = given["confirm_shortfall"], given["revision"]
    match given["action"]:
        case "submit":
            return approval.submit(*step, confirm_shortfall=confirmed)
        case "withdraw":
            return approval.withdraw(*step)
        case "reject":
            return approval.reject(*step)
        case "approve" if stored.state in approval.UNSUBMITTED:
            return approval.submit_and_approve(
                *step, confirm_shortfall=confirmed, revision=revision
            )
        case "approve":
            return approval.approve(*step, revision=revision)
        case "revise":
            return _with_comment(user, services.new_revision(user, stored), given["comment"])
        case "cut":
            services.mark_cut(user, stored)
    return _with_comment(user, stored, given["comment"])


def _with_comment(user: User, stored: StoredPlan, comment: str) -> StoredPlan:
    if comment:
        approval.add_comment(user, stored, comment)
    return stored


def _page(request: HttpRequest, plan_id: int, status: int = 200, **forms: object) -> HttpResponse:
    user = signed_in(request)
    stored = get_plan(user, plan_id, lazily=True)
    role = require_role(user, stored.project_id)
    manages_links = require_role(user, stored.project_id, even_archived=True).includes(
        Role.APPROVER
    )
    links = sharing.shares_of(user, stored) if manages_links else ()
    old = predecessor(stored)
    changes = differences(old, stored) if old else []
    context = {
        "plan": stored,
        "project": stored.cut_list.project,
        "is_planner": role.includes(Role.PLANNER),
        "is_approver": role.includes(Role.APPROVER),
        "needs_someone_else": approval.needs_someone_else(user, stored),
        "is_unsubmitted": stored.state in approval.UNSUBMITTED,
        "list_has_changed": stored.cut_list.changed_since(stored.list_version),
        "predecessor": old,
        "next_revision": approval.next_revision(old),
        "successor": approval.approved_plan(stored.cut_list_id)
        if stored.state == PlanState.SUPERSEDED
        else None,
        "differences": changes[:_DIFFERENCES_SHOWN],
        "more_differences": max(0, len(changes) - _DIFFERENCES_SHOWN),
        "events": stored.events.all(),
        "links": [(link, full_url(request, link.get_absolute_url())) for link in links],
        "form": ActionForm(),
        "share_form": ShareForm(),
    }
    return render(request, "plans/detail.html", context | forms, status=status)

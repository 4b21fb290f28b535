from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import json_body
from nesting.editor import display, replanning, services
from nesting.errors import InvalidError
from nesting.plans.known import original_of, recall
from nesting.plans.models import EDITABLE, StoredPlan
from nesting.plans.services import get_plan
from nesting.plans.trail import require_current
from nesting.projects.models import Role
from nesting.reporting import Report
from nesting.reporting.rules import saw_rules
from nesting.reporting.words import STOCK_NOUNS
from nesting.viewer.fragments import viewer
from solvers.errors import JobError, MoveRefusedError, PlanError
from solvers.moves import read_part_of_move
from solvers.orders.bench import Bench, Pick
from solvers.orders.job import OrderJob
from solvers.orders.plan import OrderPlan
from solvers.solving import DEFAULT_TIME_LIMIT

_MOST_LAYOUTS_LIT = 200


@require_safe
@never_cache
def page(request: HttpRequest, plan_id: int) -> HttpResponse:
    stored = _plan(request, plan_id)
    known = recall(stored)
    job = known.job
    with suppress(PlanError):  # a fault is told when an edit is saved
        known.check()  # now, so that the first move is as quick as the others
    context = {
        "stored": stored,
        "state": display.state_of(stored) if stored.is_editable else None,
        "noun": STOCK_NOUNS[job.kind],
        "stock": display.stock_choices(job, job.stock) if isinstance(job, OrderJob) else None,
        "original": Report(job, original_of(stored)),
        "rules": saw_rules(job),
        "list_changed": stored.cut_list.changed_since(stored.list_version),
    }
    return render(request, "editor/page.html", context)


@require_safe
@never_cache
def state(request: HttpRequest, plan_id: int) -> HttpResponse:
    stored = _plan(request, plan_id)
    if request.GET.get("version") == str(stored.version):
        return HttpResponse(status=204)
    return JsonResponse(display.state_of(stored))


@require_safe
@never_cache
def cards(request: HttpRequest, plan_id: int) -> HttpResponse:
    return JsonResponse(display.cards_of(_plan(request, plan_id), request.GET.getlist("key")))


@require_safe
@never_cache
def original(request: HttpRequest, plan_id: int) -> HttpResponse:
    stored = _plan(request, plan_id)
    return viewer(request, Report(stored.job, original_of(stored)), "original")


@require_POST
def change(request: HttpRequest, plan_id: int) -> HttpResponse:
    user, stored = signed_in(request), _plan(request, plan_id)
    body, version = _versioned(request)
    drawn = set(recall(stored).keys)
    match body.get("action"):
        case "move":
            services.make_move(user, stored, version, body.get("move", {}))
        case "undo" | "redo" as way:
            services.retrace(user, stored, version, undo=way == "undo")
        case "original":
            services.return_to_original(user, stored, version)
        case _:
            raise InvalidError("must be move, undo, redo or original", ("action",))
    return JsonResponse(display.state_of(stored, drawn))


@require_POST
def preview(request: HttpRequest, plan_id: int) -> HttpResponse:
    """What a move would cost, for a total that follows a drag."""
    stored = _plan(request, plan_id)
    body, version = _versioned(request)
    try:
        cost = services.after_move(stored, version, body.get("move", {})).cost
    except MoveRefusedError as refusal:
        return JsonResponse({"refusal": str(refusal)})
    return JsonResponse({"cost": float(cost)})


@require_POST
def places(request: HttpRequest, plan_id: int) -> HttpResponse:
    """Where the picked parts can go, on the layouts that the page names."""
    stored = _plan(request, plan_id)
    body, version = _versioned(request)
    require_current(stored, version, EDITABLE, "edited")
    known = recall(stored)
    job, plan, layouts = known.job, known.plan, body.get("layouts")
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        raise InvalidError("A polygon plan has no parts to move.")
    if not isinstance(layouts, list) or not all(type(n) is int and n >= 0 for n in layouts):
        raise InvalidError("must be a list of layouts' indices", ("layouts",))
    bench = Bench(job, plan)
    hand = bench.pick_up(read_part_of_move(Pick, body.get("pick")))
    found = [
        {"layout": index, **place._asdict()}
        for index in layouts[:_MOST_LAYOUTS_LIT]
        for place in bench.places(hand, index)
    ]
    return JsonResponse({"lifted": hand.lifted, "places": found})


@require_POST
def replan(request: HttpRequest, plan_id: int) -> HttpResponse:
    user, stored = signed_in(request), _plan(request, plan_id)
    begin = replanning.update_plan if "update" in request.POST else replanning.optimise_rest
    try:
        result = begin(user, stored, DEFAULT_TIME_LIMIT)
    except (InvalidError, JobError, MoveRefusedError) as refusal:
        messages.error(request, f"No new plan was made. {refusal}")
        return redirect("editor:plan", plan_id=plan_id)
    if isinstance(result, StoredPlan):
        messages.success(request, "This is the plan for the list as it now is.")
        return redirect("editor:plan", plan_id=result.pk)
    return redirect("workspace:list", list_id=stored.cut_list_id)


def _plan(request: HttpRequest, plan_id: int) -> StoredPlan:
    return get_plan(signed_in(request), plan_id, Role.PLANNER)


def _versioned(request: HttpRequest) -> tuple[dict[str, Any], int]:
    body = json_body(request)
    if type(version := body.get("version")) is not int:
        raise InvalidError("must be the version of the plan that was edited", ("version",))
    return body, version

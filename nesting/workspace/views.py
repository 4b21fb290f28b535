"""The workspace page, and what its scripts ask for."""

from dataclasses import asdict

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods, require_safe

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import json_body
from nesting.catalogue.models import Banding, Material
from nesting.lists.columns import COLUMNS
from nesting.lists.editing import Edits, apply_edits, prepare_edits
from nesting.lists.models import CutList
from nesting.lists.services import get_list, lock
from nesting.lists.values import Json
from nesting.projects.access import require_role
from nesting.projects.models import Role
from nesting.reporting.words import STOCK_NOUNS
from nesting.runs.models import UNFINISHED
from nesting.runs.status import solver_is_compiling
from nesting.workspace.settings_form import groups_of
from nesting.workspace.state import news_of, state_of
from solvers.bars.profiles import PROFILE_NAMES

_PLANS_SHOWN = 30
_STANDARD_STOCK = {
    ("sheets", "mm"): "2440 × 1220",
    ("sheets", "in"): "96 × 48",
    ("bars", "mm"): "6000",
    ("bars", "in"): "240",
}


@require_safe
@never_cache
def workspace(request: HttpRequest, list_id: int) -> HttpResponse:
    cut_list = get_list(request.user, list_id)
    can_edit = _can_edit(request, cut_list)
    context = {
        "cut_list": cut_list,
        "can_edit": can_edit,
        "groups": groups_of(cut_list),
        "profiles": PROFILE_NAMES,
        "noun": STOCK_NOUNS[cut_list.kind],
        "standard_stock": _STANDARD_STOCK.get((cut_list.kind, cut_list.unit)),
        "config": _config(cut_list) | {"user": request.user.pk, "canEdit": can_edit},
    }
    return render(request, "workspace/list.html", context)


@require_http_methods(["GET", "POST"])
@never_cache
@gzip_page
def cells(request: HttpRequest, list_id: int) -> HttpResponse:
    """The list's changes since the page's version, after making the page's own, if it sends any."""
    if request.method == "GET":
        cut_list = get_list(request.user, list_id)
        since = _number(request, "since")
        news = news_of(cut_list, since)
        return JsonResponse(news | state_of(cut_list, since, whole=news["whole"]))
    cut_list = get_list(request.user, list_id, Role.PLANNER)
    edits = Edits.from_dict(json_body(request))
    prepared = prepare_edits(cut_list, edits)
    with transaction.atomic():
        lock(cut_list)
        news = news_of(cut_list, edits.version)
        outcome = apply_edits(signed_in(request), cut_list, edits, prepared)
    state = state_of(cut_list, edits.version, whole=news["whole"])
    return JsonResponse(news | state | asdict(outcome))


@require_safe
@never_cache
def plans(request: HttpRequest, list_id: int) -> HttpResponse:
    """The list's plans side by side, and what can be done with the chosen one, or the newest."""
    cut_list = get_list(request.user, list_id)
    listed = (
        cut_list.plans.listed()
        .select_related("created_by")
        .annotate(
            priced=Q(job_data__stock__0__has_key="cost"),
            outdated=Q(list_version__lt=cut_list.job_version),
            yield_percent=F("yield_share") * 100,
        )
    )
    shown = list(listed[:_PLANS_SHOWN])
    chosen = listed.filter(pk=_number(request, "plan")).first() or next(iter(shown), None)
    context = {
        "cut_list": cut_list,
        "can_edit": _can_edit(request, cut_list),
        "plans": shown,
        "count": cut_list.plans.count(),
        "chosen": chosen,
        "compiling": not chosen and solver_is_compiling(),
        "last_run": cut_list.runs.order_by("pk").last(),
        "run": cut_list.runs.filter(state__in=UNFINISHED).order_by("pk").last(),
    }
    return render(request, "workspace/plans.html", context)


def _config(cut_list: CutList) -> Json:
    kind, here = cut_list.kind, {"list_id": cut_list.pk}
    return {
        "id": cut_list.pk,
        "project": cut_list.project_id,
        "kind": kind,
        "form": cut_list.form,
        "columns": {
            table: [
                {"name": c.name, "title": c.title, "type": c.type} for c in COLUMNS[kind, table]
            ]
            for table in cut_list.tables
        },
        "catalogue": {
            "materials": _names(Material.objects.filter(kind=kind, in_use=True)),
            "bandings": _names(Banding.objects.all()) if kind == "sheets" else [],
        },
        "urls": {
            "pick": reverse("api:list-catalogue", kwargs=here),
            "cells": reverse("workspace:cells", kwargs=here),
            "plans": reverse("workspace:plans", kwargs=here),
            "part": reverse("viewer:part"),
            "runs": reverse("api:list-runs", kwargs=here),
            # The page puts a run's id in place of the 0.
            "stop": reverse("api:run-stop", kwargs={"run_id": 0}),
            "best": reverse("viewer:run", kwargs={"run_id": 0}),
        },
    }


def _names(entries: QuerySet[Material] | QuerySet[Banding]) -> list[str]:
    return list(entries.order_by("name").values_list("name", flat=True))


def _can_edit(request: HttpRequest, cut_list: CutList) -> bool:
    return require_role(request.user, cut_list.project_id).includes(Role.PLANNER)


def _number(request: HttpRequest, name: str) -> int:
    text = request.GET.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0

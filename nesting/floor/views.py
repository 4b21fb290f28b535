from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import json_body
from nesting.drawing import PHONE
from nesting.errors import InvalidError
from nesting.floor import services
from nesting.floor.progress import progress_of
from nesting.plans.models import StoredPlan
from nesting.plans.services import get_plan
from nesting.projects.access import require_role
from nesting.projects.models import Role
from nesting.reporting import Card, words
from nesting.viewer.reports import report_of


@require_safe
@never_cache
def saw(request: HttpRequest, plan_id: int) -> HttpResponse:
    """Layout `?layout=N`, or else the first that is not finished."""
    user = signed_in(request)
    stored = get_plan(user, plan_id, lazily=True)
    layouts, closed = progress_of(stored), services.why_closed(stored)
    may_tick = require_role(user, stored.project_id).includes(Role.PLANNER)
    context = {
        "stored": stored,
        "closed": closed,
        "may_tick": may_tick and not closed,
        "noun": words.STOCK_NOUNS[stored.kind],
        "layout_count": len(layouts),
    }
    if layouts:
        waiting = (number for number, layout in enumerate(layouts, 1) if not layout.finished)
        asked = request.GET.get("layout", "")
        number = (
            int(asked) if asked.isdecimal() and len(asked) < 10 else next(waiting, len(layouts))
        )
        card = _card(stored, number)
        state = {
            "done": services.ticks_done(card, layouts[card.index]),
            "progress": _progress(stored),
        }
        context |= {"card": card, "state": state}
    return render(request, "floor/saw.html", context)


@require_safe
@never_cache
def progress(request: HttpRequest, plan_id: int) -> HttpResponse:
    return JsonResponse(_progress(get_plan(signed_in(request), plan_id, lazily=True)))


@require_POST
def tick(request: HttpRequest, plan_id: int, number: int) -> HttpResponse:
    user = signed_in(request)
    stored = get_plan(user, plan_id, Role.PLANNER, lazily=True)
    body = json_body(request)
    numbers = {key: _whole_number(body, key) for key in ("version", "seen", "done")}
    services.tick(user, stored, _card(stored, number), **numbers)
    return JsonResponse(_progress(stored))


def _whole_number(body: dict[str, Any], key: str) -> int:
    value = body.get(key)
    if type(value) is not int:
        raise InvalidError("must be a whole number", (key,))
    return value


def _card(stored: StoredPlan, number: int) -> Card:
    report = report_of(stored)
    if not 1 <= number <= report.layout_count:
        raise Http404
    return Card(report.job, report.plan, number - 1, PHONE)


def _progress(stored: StoredPlan) -> dict[str, Any]:
    layouts = progress_of(stored)
    cut, total = sum(p.copies for p in layouts), sum(p.count for p in layouts)
    return {
        "version": stored.version,
        "cut": cut,
        "total": total,
        "words": f"{cut:,} of {words.counted(total, words.STOCK_NOUNS[stored.kind])} cut",
        "layouts": [[p.count, p.copies, p.cuts] for p in layouts],
    }

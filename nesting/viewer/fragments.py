"""The viewer's HTML. The first layouts come with the summary, and the rest as they are reached."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from nesting.drawing import PHONE, SCREEN, Style
from nesting.errors import ConflictError, InvalidError
from nesting.plans.models import StoredPlan
from nesting.reporting import Report
from solvers.orders.plan import OrderPlan

FIRST_LAYOUTS = 4
BATCH = 8


def viewer(
    request: HttpRequest, report: Report, version: object, followed: StoredPlan | None = None
) -> HttpResponse:
    """The whole viewer, or with `?first=N&version=V` one batch of its layouts.

    It shows the saw's progress with the `followed` plan. `?narrow` draws for a phone.
    """
    if "first" in request.GET:
        return _batch(request, report, str(version))
    starts = range(FIRST_LAYOUTS, report.layout_count, BATCH)
    context = {
        "report": report,
        "cards": report.cards(_style(request), most=FIRST_LAYOUTS),
        "batches": [(first, min(first + BATCH, report.layout_count)) for first in starts],
        "first_layouts": _first_layouts(report),
        "src": request.path,
        "version": version,
        "followed": followed,
    }
    return render(request, "viewer/viewer.html", context)


def _batch(request: HttpRequest, report: Report, version: str) -> HttpResponse:
    if request.GET.get("version", version) != version:
        raise ConflictError("The plan has changed since it was opened.")
    first = request.GET["first"]
    if not first.isdecimal() or len(first) > 9:
        raise InvalidError("must be a whole number", ("first",))
    cards = report.cards(_style(request), int(first), BATCH)
    return render(request, "viewer/batch.html", {"cards": cards})


def _style(request: HttpRequest) -> Style:
    return PHONE if "narrow" in request.GET else SCREEN


def _first_layouts(report: Report) -> list[tuple[str, int]]:
    """Where each part first appears, so that a page can go to one that is not loaded yet."""
    found: dict[str, int] = {}
    if isinstance(report.plan, OrderPlan):
        for index, layout in enumerate(report.plan.layouts):
            for placement in layout.parts:
                found.setdefault(placement.id, index)
    return list(found.items())

"""Views that take `plan_id` or `key` serve members and share links alike."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.utils.text import capfirst
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from nesting.accounts.authentication import signed_in
from nesting.drawing import draw_part
from nesting.errors import InvalidError
from nesting.plans.services import get_plan
from nesting.runs.services import get_run
from nesting.viewer.downloads import download
from nesting.viewer.forms import LabelsForm
from nesting.viewer.fragments import viewer
from nesting.viewer.reports import report_of, report_of_run
from nesting.viewer.sources import source_for

_DAY = 24 * 60 * 60


@require_safe
@never_cache
@gzip_page
def plan(request: HttpRequest, plan_id: int | None = None, key: str | None = None) -> HttpResponse:
    if plan_id is None:
        source = source_for(request, None, key)
        return viewer(request, source.report, source.stored.version)
    stored = get_plan(signed_in(request), plan_id, lazily=True)
    return viewer(request, report_of(stored), stored.version, followed=stored)


@require_safe
@never_cache
@gzip_page
def run(request: HttpRequest, run_id: int) -> HttpResponse:
    """The best plan so far, or no content while there is none."""
    found = get_run(signed_in(request), run_id)
    revision = found.revision
    report = report_of_run(found)
    return viewer(request, report, revision) if report else HttpResponse(status=204)


@require_safe
def export(
    request: HttpRequest, kind: str, plan_id: int | None = None, key: str | None = None
) -> HttpResponse:
    return download(request, source_for(request, plan_id, key), kind)


@require_safe
@never_cache
def labels(
    request: HttpRequest, plan_id: int | None = None, key: str | None = None
) -> HttpResponse:
    """Asks which labels, and then gives them."""
    source = source_for(request, plan_id, key)
    form = LabelsForm(source.report, request.GET if "labels" in request.GET else None)
    if form.is_valid():
        try:
            return download(request, source, "labels")
        except InvalidError as error:
            form.add_error(str(error.problem.place[0]), capfirst(f"{error.problem.cause}."))
    context = {"source": source, "form": form}
    return render(request, "viewer/labels.html", context, status=400 if form.errors else 200)


@require_safe
def part(request: HttpRequest) -> HttpResponse:
    """The thumbnail of a bar part: `?start=45,0&end=-45,0&id=A`."""
    svg = draw_part(_end(request, "start"), _end(request, "end"), request.GET.get("id", ""))
    response = HttpResponse(svg, content_type="image/svg+xml")
    patch_cache_control(response, private=True, max_age=_DAY)
    return response


def _end(request: HttpRequest, key: str) -> tuple[float, float]:
    first, _, second = request.GET.get(key, "").partition(",")
    refusal = InvalidError("must be one or two angles between −90 and 90", (key,))
    try:
        end = float(first or 0), float(second or 0)
    except ValueError:
        raise refusal from None
    if not all(-90 <= angle <= 90 for angle in end):
        raise refusal
    return end

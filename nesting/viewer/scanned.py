"""The pages that a label's QR code opens."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from nesting.drawing import PHONE
from nesting.reporting import Card, Report
from nesting.reporting.cards import PartRow
from nesting.reporting.pieces import offcut_code
from nesting.viewer.sources import source_for
from solvers.orders.job import OrderJob
from solvers.orders.plan import OrderPlan

_DRAWN = 4  # layouts; the rest are listed


@require_safe
@never_cache
def part(
    request: HttpRequest, number: int, plan_id: int | None = None, key: str | None = None
) -> HttpResponse:
    """Part `number` of the job, counted from 1, and where it is cut."""
    source = source_for(request, plan_id, key)
    row, material, indices = _find(source.report, number)
    cards = [Card(source.report.job, source.report.plan, index, PHONE) for index in indices]
    facts = {
        "Cut size": f"{row.size} {source.report.job.unit}",
        "Material": material,
        "Quantity": f"{row.quantity:,}",
        "Notes": row.notes,
        "Id": row.id if row.id != row.name and cards and cards[0].layout else "",
    }
    context = {
        "source": source,
        "title": row.name,
        "facts": facts,
        "lit": row.id,
        "cards": cards[:_DRAWN],
        "others": [card.number for card in cards[_DRAWN:]],
    }
    return render(request, "viewer/scanned.html", context)


@require_safe
@never_cache
def offcut(
    request: HttpRequest,
    layout: int,
    copy: int,
    number: int,
    plan_id: int | None = None,
    key: str | None = None,
) -> HttpResponse:
    source = source_for(request, plan_id, key)
    card = next(source.report.cards(PHONE, layout - 1, 1), None) if layout else None
    if card is None or not 1 <= copy <= card.count or not 1 <= number <= len(card.offcuts):
        raise Http404
    code = offcut_code(source.stored.pk, layout - 1, copy - 1, number - 1)
    facts = {"Size": f"{card.offcut_sizes[number - 1]} {card.job.unit}", "Cut from": card.stock}
    context = {"source": source, "title": f"Offcut {code}", "facts": facts, "cards": [card]}
    return render(request, "viewer/scanned.html", context)


def _find(report: Report, number: int) -> tuple[PartRow, str, list[int]]:
    """The part, its material, and the layouts that hold it."""
    job, plan = report.job, report.plan
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        if number != 1:
            raise Http404
        return Card(job, plan).parts[0], next(iter(report.summary.materials)), [0]
    if not 1 <= number <= len(job.parts):
        raise Http404
    found = job.parts[number - 1]
    holding = [
        i for i, layout in enumerate(plan.layouts) if any(p.id == found.id for p in layout.parts)
    ]
    return PartRow.of(found, job, found.quantity), found.material, holding

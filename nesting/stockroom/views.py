"""What a planner sees of the catalogue: picking from it, and what a plan needs bought."""

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from nesting.accounts.authentication import signed_in
from nesting.catalogue.keepers import keeps_stock
from nesting.catalogue.models import Banding, Material, SawPreset
from nesting.inventory.models import Offcut, Reason
from nesting.inventory.reserving import needs_of
from nesting.lists.models import CutList
from nesting.lists.services import get_list
from nesting.plans.services import get_plan
from nesting.projects.models import Role
from nesting.reporting import words
from nesting.stockroom.picking import Choice, materials_named, pick

_MATERIALS_SHOWN = 100
_OFFCUTS_SHOWN = 100


@require_http_methods(["GET", "POST"])
@never_cache
def picker(request: HttpRequest, list_id: int) -> HttpResponse:
    user = signed_in(request)
    cut_list = get_list(user, list_id, Role.PLANNER)
    if request.method == "GET":
        return _picker_page(request, cut_list)
    posted = {key: request.POST.getlist(key) for key in ("materials", "bandings")}
    if "missing" in request.POST:
        lacking = materials_named(cut_list, "parts") - materials_named(cut_list, "stock")
        known = Material.objects.filter(kind=cut_list.kind, in_use=True, name__in=lacking)
        posted["materials"] = list(known.values_list("name", flat=True))
    notes = pick(user, cut_list, Choice(**posted, saw=request.POST.get("saw", "")), version=None)
    if notes:
        messages.success(request, " ".join(notes))
    return redirect("workspace:list", list_id=list_id)


def _picker_page(request: HttpRequest, cut_list: CutList) -> HttpResponse:
    used = materials_named(cut_list, "parts") | materials_named(cut_list, "stock")
    search = request.GET.get("q", "").strip()
    offered = Material.objects.filter(kind=cut_list.kind, in_use=True).prefetch_related("sizes")
    others = offered.filter(~Q(name__in=used), *(Q(name__icontains=w) for w in search.split()))
    context = {
        "cut_list": cut_list,
        "search": search,
        "used": offered.filter(name__in=used),
        "others": others[:_MATERIALS_SHOWN],
        "more": max(0, others.count() - _MATERIALS_SHOWN),
        "saws": SawPreset.objects.filter(kind=cut_list.kind),
        "bandings": Banding.objects.all() if cut_list.kind == "sheets" else (),
        "is_keeper": keeps_stock(request.user),
    }
    return render(request, "stockroom/pick.html", context)


@require_safe
@never_cache
def plan_stock(request: HttpRequest, plan_id: int) -> HttpResponse:
    stored = get_plan(signed_in(request), plan_id)
    needs = [] if stored.cut_at or stored.state == "superseded" else needs_of(stored)
    booked = Offcut.objects.filter(movements__plan=stored, movements__reason=Reason.BOOKED)
    rows = [(need, words.item_size(need.stock, stored.job.unit)) for need in needs]
    context = {
        "plan": stored,
        "rows": rows if any(need.item for need in needs) else (),
        "to_buy": sum(need.missing for need in needs),
        "booked": booked.select_related("material").order_by("pk")[:_OFFCUTS_SHOWN],
    }
    return render(request, "stockroom/plan_stock.html", context)

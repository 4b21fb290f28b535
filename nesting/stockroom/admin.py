"""The catalogue in the admin."""

from decimal import Decimal
from typing import Any

from django.contrib import admin
from django.core.paginator import Paginator
from django.db.models import Count, F, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse

from nesting.catalogue.models import Banding, Material, Measured, SawPreset, StockSize, Supplier
from nesting.inventory.ledger import sizes_with_some, with_balances
from nesting.stockroom import actions, ledger_admin
from nesting.stockroom.history import changes_to
from nesting.stockroom.site import ForKeepers, site
from solvers.units import format_length

__all__ = ["site"]

ledger_admin.register(site)


class EntryAdmin(ForKeepers, admin.ModelAdmin):  # type: ignore[type-arg]
    search_fields = ["name"]

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        if (entry := self.get_object(request, object_id)) is None:
            raise Http404
        context = {
            **site.each_context(request),
            "title": f"History of {entry}",
            "object": entry,
            "opts": self.opts,
            "module_name": str(self.opts.verbose_name_plural).capitalize(),
            "page": Paginator(changes_to(entry), self.list_per_page).get_page(request.GET.get("p")),
        }
        return TemplateResponse(request, "stockroom/history.html", context)


def _length(column: str) -> Any:
    @admin.display(description=column, ordering=column)
    def shown(entry: Measured) -> str | None:
        value: Decimal | None = getattr(entry, column)
        return None if value is None else f"{format_length(value, entry.job_unit)} {entry.unit}"

    return shown


class Sizes(ForKeepers, admin.TabularInline):  # type: ignore[type-arg]
    model = StockSize
    fields = ["length", "width", "price", "supplier", "code", "buyable"]
    extra = 1


@admin.register(Material, site=site)
class MaterialAdmin(EntryAdmin):
    list_display = [
        "name",
        "kind",
        _length("thickness"),
        "profile",
        "size_count",
        "notes",
    ]
    list_filter = ["kind", "profile", "in_use", "unit"]
    inlines = [Sizes]
    actions = [actions.change_prices, actions.export_xlsx, actions.export_csv]
    save_as = True
    fieldsets = [
        (None, {"fields": ["name", ("kind", "unit"), "in_use"]}),
        ("As a sheet", {"fields": ["thickness", "grain"], "classes": ["for-sheets"]}),
        (
            "As a bar",
            {
                "fields": ["profile", ("height", "width"), "show_face", "direction"],
                "classes": ["for-bars"],
            },
        ),
        ("Cutting", {"fields": ["saw", ("kerf", "trim")]}),
        ("Offcuts", {"fields": [("offcut_length", "offcut_width"), "offcut_place"]}),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Material]:
        return Material.objects.annotate(size_count=Count("sizes")).order_by("name")

    @admin.display(description="sizes", ordering="size_count")
    def size_count(self, material: Any) -> int:
        return int(material.size_count)

    def notes(self, material: Material) -> str:
        return ", ".join(["Grain"] * material.grain + ["Not in use"] * (not material.in_use))


_SUPPLIES = {
    "held": ("On hand", Q(pk__in=sizes_with_some(F("on_hand")))),
    "short": ("To be bought", Q(pk__in=sizes_with_some(F("reserved") - F("on_hand")))),
    "unpriced": ("Without a price", Q(price=None)),
    "ended": ("Cannot be bought", Q(buyable=False)),
}


class Supply(admin.SimpleListFilter):
    title = parameter_name = "supply"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(key, label) for key, (label, _) in _SUPPLIES.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        supply = _SUPPLIES.get(self.value() or "")
        return queryset.filter(supply[1]) if supply else queryset


@admin.register(StockSize, site=site)
class StockSizeAdmin(EntryAdmin):
    list_display = ["material", "size", "price", "supplier", "code", "on_hand", "reserved"]
    list_display_links = ["material", "size"]
    list_filter = [Supply, "material__kind", "supplier"]
    search_fields = ["material__name", "code", "supplier__name"]
    actions = [actions.adjust_stock, actions.change_prices, actions.export_xlsx, actions.export_csv]
    change_list_template = "stockroom/sizes.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[StockSize]:
        return with_balances(StockSize.objects.select_related("material", "supplier"))

    @admin.display(ordering="on_hand")
    def on_hand(self, size: Any) -> int:
        return int(size.on_hand)

    @admin.display(ordering="reserved")
    def reserved(self, size: Any) -> int:
        return int(size.reserved)


@admin.register(SawPreset, site=site)
class SawPresetAdmin(EntryAdmin):
    list_display = ["name", "kind", _length("kerf"), _length("trim")]
    fieldsets = [
        (None, {"fields": ["name", ("kind", "unit"), "kerf", "trim", "per_cut", "per_metre"]}),
        (
            "On sheets",
            {
                "fields": ["stages", "exact", "first_cut", "min_stripe", "max_cut"],
                "classes": ["for-sheets"],
            },
        ),
    ]


@admin.register(Banding, site=site)
class BandingAdmin(EntryAdmin):
    list_display = ["name", _length("thickness"), _length("overhang"), "price", "supplier"]
    list_select_related = ["supplier"]
    list_filter = ["supplier"]


@admin.register(Supplier, site=site)
class SupplierAdmin(EntryAdmin):
    list_display = ["name", "contact"]

"""The Django admin, open to stock keepers. They may change all of it, and nobody else any."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import reverse

from nesting.catalogue.keepers import keeps_stock
from nesting.catalogue.models import Material
from nesting.stockroom.forms import SizedForm, length_field_for

_SECTIONS = (
    ("catalogue_material", "Materials", "Boards and profiles, with their grain, section and saw."),
    ("catalogue_stocksize", "Stock sizes", "Prices, and what is on hand. Book deliveries here."),
    ("inventory_offcut", "Offcuts", "Leftovers worth keeping, and where each one is."),
    ("inventory_movement", "Movements", "The ledger of all that came and went. Reverse mistakes."),
    ("catalogue_sawpreset", "Saw presets", "Each saw's kerf, trim, stages and limits."),
    ("catalogue_banding", "Bandings", "Edge banding, and its price a metre."),
    ("catalogue_supplier", "Suppliers", "Who sells it, and whom to call."),
)


class StockroomSite(admin.AdminSite):
    site_header = site_title = index_title = "Catalogue and stock"
    index_template = "stockroom/index.html"
    final_catch_all_view = enable_nav_sidebar = False

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        sections = [
            {"url": reverse(f"admin:{model}_changelist"), "name": name, "purpose": purpose}
            for model, name, purpose in _SECTIONS
        ]
        return super().each_context(request) | {"sections": sections}

    def has_permission(self, request: HttpRequest) -> bool:
        return keeps_stock(request.user)

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """Signing in is the app's own page, with its limit on failures."""
        if request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied("The catalogue is kept by administrators and stock keepers.")
        return redirect_to_login(request.GET.get("next", "/"))

    def index(self, request: HttpRequest, extra_context: Any = None) -> TemplateResponse:
        return super().index(request, {"is_empty": not Material.objects.exists()})

    def get_urls(self) -> list[Any]:
        """Accounts have their own pages, so the admin's are left out."""
        unused = ("password_change", "password_change_done", "view_on_site")
        return [url for url in super().get_urls() if getattr(url, "name", None) not in unused]


site = StockroomSite(name="admin")


class ForKeepers:
    """Mixed into every model's admin, in place of Django's permissions for each model."""

    list_per_page = 50
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    empty_value_display = "—"
    view_on_site = False
    form: Any = SizedForm

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **options: Any) -> Any:
        usual = super().formfield_for_dbfield  # type: ignore[misc]
        return length_field_for(db_field) or usual(db_field, request, **options)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        title = self.opts.verbose_name_plural.capitalize()  # type: ignore[attr-defined]
        return super().changelist_view(request, {"title": title})  # type: ignore[misc]

    def has_module_permission(self, request: HttpRequest) -> bool:
        return True  # the site has asked already

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

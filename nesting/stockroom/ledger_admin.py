"""Offcuts and the ledger in the admin. Neither is ever edited away: movements change them."""

from collections.abc import Callable, Iterable
from typing import Any

from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest

from nesting.accounts.authentication import signed_in
from nesting.errors import ConflictError
from nesting.inventory import ledger
from nesting.inventory.models import Movement, Offcut, Reason
from nesting.stockroom.site import ForKeepers

_STATES = {
    "free": ("In store", {"on_hand": 1, "reserved": 0}),
    "reserved": ("Reserved", {"on_hand": 1, "reserved": 1}),
    "gone": ("Used or scrapped", {"on_hand": 0}),
}


def register(site: admin.AdminSite) -> None:
    site.register(Offcut, OffcutAdmin)
    site.register(Movement, MovementAdmin)


class State(admin.SimpleListFilter):
    title = parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(key, label) for key, (label, _) in _STATES.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        state = _STATES.get(self.value() or "")
        return queryset.filter(**state[1]) if state else queryset


class OffcutAdmin(ForKeepers, admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ["code", "material", "size", "place", "state"]
    list_filter = [State, "material__kind"]
    search_fields = ["code", "material__name", "place"]
    fields = ["material", "length", "width", "place"]
    actions = ["scrap"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Offcut]:
        return ledger.with_balances(Offcut.objects.select_related("material"))

    def get_fields(self, request: HttpRequest, obj: Offcut | None = None) -> Any:
        return ["code", "material", "size", "state", "place"] if obj else self.fields

    def get_readonly_fields(self, request: HttpRequest, obj: Offcut | None = None) -> list[str]:
        return ["code", "material", "size", "state"] if obj else []

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Offcut, form: Any, change: bool) -> None:
        if change:
            obj.save(update_fields=["place"])
        else:
            ledger.add_offcut(signed_in(request), obj)

    def state(self, offcut: Any) -> str:
        key = "gone" if not offcut.on_hand else "reserved" if offcut.reserved else "free"
        return _STATES[key][0]

    @admin.action(description="Scrap these offcuts")
    def scrap(self, request: HttpRequest, offcuts: QuerySet[Offcut]) -> None:
        user = signed_in(request)
        _for_all(request, offcuts, "Scrapped", lambda o: ledger.adjust(user, o, Reason.SCRAPPED, 1))


class MovementAdmin(ForKeepers, admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = [
        "id",
        "at",
        "item",
        "what",
        "on_hand",
        "reserved",
        "plan_number",
        "actor_name",
        "note",
    ]
    list_display_links = None
    list_filter = ["reason", "at"]
    list_select_related = ["size__material", "offcut__material"]
    search_fields = ["size__material__name", "offcut__material__name", "offcut__code", "note"]
    fields = ["at", "item", "what", "on_hand", "reserved", "actor_name", "note"]
    actions = ["reverse"]

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def what(self, movement: Movement) -> str:
        of = f" of {movement.reverses_id}" if movement.reverses_id else ""
        return movement.get_reason_display() + of

    @admin.display(description="plan", ordering="plan_id")
    def plan_number(self, movement: Movement) -> int | None:
        return movement.plan_id

    @admin.action(description="Reverse these movements")
    def reverse(self, request: HttpRequest, movements: QuerySet[Movement]) -> None:
        user = signed_in(request)
        _for_all(request, movements.order_by("-pk"), "Reversed", lambda m: ledger.reverse(user, m))


def _for_all(
    request: HttpRequest, rows: Iterable[Any], done: str, act: Callable[[Any], object]
) -> None:
    try:
        with transaction.atomic():
            count = len([act(row) for row in rows])
    except ConflictError as refusal:
        messages.error(request, f"Nothing was changed. {refusal}")
    else:
        messages.success(request, f"{done}: {count}.")

"""What can be done to several materials or sizes at once."""

from typing import Any

from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from nesting.accounts.authentication import signed_in
from nesting.catalogue import prices
from nesting.catalogue.models import StockSize
from nesting.errors import ConflictError, InvalidError
from nesting.inventory import ledger
from nesting.inventory.models import Reason
from nesting.stockroom.forms import AdjustmentForm, PriceChangeForm
from nesting.stockroom.site import site
from nesting.stockroom.transfer import download

_MOST_SHOWN = 200


def _sizes(chosen: QuerySet[Any]) -> QuerySet[StockSize]:
    key = "pk__in" if chosen.model is StockSize else "material__in"
    sizes = StockSize.objects.filter(**{key: chosen.values("pk")})
    return sizes.select_related("material", "supplier")


def _ask(request: HttpRequest, template: str, title: str, **context: object) -> HttpResponse:
    """A page whose form posts the same action on the same rows again."""
    keys = ("action", "select_across", "_selected_action")
    again = [(key, value) for key in keys for value in request.POST.getlist(key)]
    context |= {**site.each_context(request), "title": title, "again": again}
    return render(request, f"stockroom/{template}.html", context)


@admin.action(description="Change prices…")
def change_prices(_: Any, request: HttpRequest, chosen: QuerySet[Any]) -> HttpResponse | None:
    form, changes = PriceChangeForm(request.POST if "way" in request.POST else None), []
    if form.is_valid():
        try:
            if "confirm" in request.POST:
                count = prices.change_prices(
                    signed_in(request), _sizes(chosen), **form.cleaned_data
                )
                messages.success(request, f"Prices changed: {count}.")
                return None
            changes = prices.new_prices(_sizes(chosen), **form.cleaned_data)
        except InvalidError as refusal:
            form.add_error("value", str(refusal))
    shown = {"changes": changes[:_MOST_SHOWN], "changed": len(changes)}
    return _ask(
        request, "prices", "Change prices", form=form, count=_sizes(chosen).count(), **shown
    )


@admin.action(description="Book a delivery or a count…")
def adjust_stock(_: Any, request: HttpRequest, chosen: QuerySet[Any]) -> HttpResponse | None:
    sizes = list(chosen[: _MOST_SHOWN + 1])
    if len(sizes) > _MOST_SHOWN:
        messages.error(request, f"Choose at most {_MOST_SHOWN} sizes at a time.")
        return None
    form = AdjustmentForm(sizes, request.POST if "reason" in request.POST else None)
    if form.is_valid():
        user, answers = signed_in(request), form.cleaned_data
        given = {name: size for name, size in form.sizes.items() if answers[name] is not None}
        try:
            with transaction.atomic():
                ledger.lock(given.values())
                for name, size in given.items():
                    ledger.adjust(
                        user, size, Reason(answers["reason"]), answers[name], answers["note"]
                    )
        except (ConflictError, InvalidError) as refusal:
            form.add_error(name, str(refusal))
        else:
            messages.success(request, f"Movements booked: {len(given)}.")
            return None
    return _ask(request, "adjust", "Book a delivery or a count", form=form)


@admin.action(description="Export as XLSX")
def export_xlsx(_: Any, request: HttpRequest, chosen: QuerySet[Any]) -> HttpResponse:
    return download(_sizes(chosen), "xlsx")


@admin.action(description="Export as CSV")
def export_csv(_: Any, request: HttpRequest, chosen: QuerySet[Any]) -> HttpResponse:
    return download(_sizes(chosen), "csv")

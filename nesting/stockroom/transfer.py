"""Filling the catalogue from a file or the starter set, and taking it out again."""

import base64
from collections.abc import Iterable

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from nesting.accounts.authentication import signed_in
from nesting.attachments import attachment
from nesting.catalogue.columns import COLUMNS, table_of
from nesting.catalogue.keepers import require_keeper
from nesting.catalogue.models import UNITS, StockSize
from nesting.catalogue.price_files import tables_in
from nesting.catalogue.price_lists import PriceList
from nesting.catalogue.starter import add_starter_catalogue
from nesting.errors import InvalidError
from nesting.exporting import FORMATS
from nesting.exporting.spreadsheets import csv_of, xlsx_of
from nesting.importing.reading import RefusedError
from nesting.stockroom.site import site

_LARGEST_FILE = 5_000_000  # the preview carries it back, so nothing is stored before it is agreed
_LINES_SHOWN = 300


class ImportForm(forms.Form):
    file = forms.FileField(help_text="CSV or XLSX, up to 5 MB.", required=False)
    unit = forms.ChoiceField(choices=UNITS, help_text="For new materials, if the file gives none.")
    encoding = forms.CharField(widget=forms.HiddenInput, required=False)
    content = forms.CharField(widget=forms.HiddenInput, required=False)

    def data_given(self) -> bytes:
        upload = self.cleaned_data["file"]
        try:
            data = upload.read() if upload else base64.b64decode(self.cleaned_data["content"])
        except ValueError:
            data = b""
        if not 0 < len(data) <= _LARGEST_FILE:
            raise InvalidError("That is more than 5 MB." if data else "Choose a file.")
        return data


@require_http_methods(["GET", "POST"])
def import_table(request: HttpRequest) -> HttpResponse:
    user = require_keeper(signed_in(request))
    form = ImportForm(request.POST, request.FILES) if request.POST else ImportForm()
    context = {**site.each_context(request), "title": "Import", "form": form, "columns": COLUMNS}
    if form.is_valid():
        try:
            data = form.data_given()
            sheets, encoding = tables_in(data, form.cleaned_data["encoding"])
            table = PriceList(sheets, form.cleaned_data["unit"])
            # What is stored is what was shown, so another encoding is previewed first.
            seen = not encoding or request.POST.get("confirm") == encoding.answer
            if "confirm" in request.POST and seen and not table.faults:
                table.store(user)
                messages.success(request, f"Rows imported: {len(table.lines):,}.")
                return redirect("admin:catalogue_stocksize_changelist")
        except RefusedError as refusal:
            form.add_error("file", f"The file {refusal}.")
        except InvalidError as refusal:
            form.add_error("file", str(refusal))
        else:
            context |= _preview(table, data) | {"encoding": encoding}
    return render(request, "stockroom/import.html", context)


def _preview(table: PriceList, data: bytes) -> dict[str, object]:
    new = [line for line in table.lines if line.new and not line.fault]
    changed = [line for line in table.lines if line.changes and not (line.new or line.fault)]
    listed = [*table.faults, *changed, *new]
    return {
        "table": table,
        "content": base64.b64encode(data).decode(),
        "several_sheets": len({line.sheet for line in table.lines}) > 1,
        "new": len(new),
        "changed": len(changed),
        "unchanged": len(table.lines) - len(listed),
        "lines": listed[:_LINES_SHOWN],
        "hidden": max(0, len(listed) - _LINES_SHOWN),
    }


@require_safe
def export(request: HttpRequest) -> HttpResponse:
    require_keeper(signed_in(request))
    sizes = StockSize.objects.select_related("material", "supplier")
    return download(sizes, "csv" if request.GET.get("as") == "csv" else "xlsx")


def download(sizes: Iterable[StockSize], ending: str) -> HttpResponse:
    rows = list(table_of(sizes))
    content = csv_of(rows) if ending == "csv" else xlsx_of("Catalogue", rows)
    return attachment(content, f"catalogue.{ending}", FORMATS[ending].media_type)


@require_POST
def starter(request: HttpRequest) -> HttpResponse:
    require_keeper(signed_in(request))
    added = add_starter_catalogue("in" if request.POST.get("unit") == "in" else "mm")
    messages.success(request, f"Materials added: {added}. Their prices are yours to fill in.")
    return redirect("admin:catalogue_stocksize_changelist")

from collections.abc import Sequence

from django import template
from django.urls import reverse
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from nesting.reporting.words import Table

register = template.Library()


@register.filter
def cells(row: Sequence[str], table: Table) -> SafeString:
    """A row's cells, each aligned as its column is."""
    opening = ('<td class="number">' if column.numeric else "<td>" for column in table.columns)
    return mark_safe(
        "".join(f"{td}{escape(cell)}</td>" for td, cell in zip(opening, row, strict=True))
    )


@register.simple_tag(takes_context=True)
def export_url(context: template.Context, kind: str) -> str:
    """The address of a file, under the context's share `token` or else its `plan_id`."""
    if token := context.get("token"):
        return reverse("viewer:shared-export", args=[token, kind])
    return reverse("viewer:export", args=[context["plan_id"], kind])

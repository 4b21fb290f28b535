"""An entry's history, in the shop's words. It is only read: a mistake is mended by a new change."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from itertools import groupby
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import models
from django.utils.text import capfirst

from nesting.catalogue.models import Material, StockSize, is_length
from solvers.units import Unit, format_length

_DEEDS = {"+": "Added", "~": "Changed", "-": "Deleted"}


@dataclass(frozen=True, slots=True)
class Change:
    at: datetime
    by: str
    what: str
    details: list[str]
    reason: str


def changes_to(entry: Any) -> list[Change]:
    """Newest first. A material's include those to its sizes, where its prices are."""
    material = entry.material if isinstance(entry, StockSize) else entry
    changes = list(_changes(entry.history.all(), material))
    if isinstance(entry, Material):
        changes += _changes(StockSize.history.filter(material_id=entry.pk), material)
    return sorted(changes, key=lambda change: change.at, reverse=True)


def _changes(history: Any, owner: Any) -> Iterator[Change]:
    records = history.select_related("history_user").order_by("id", "history_date", "history_id")
    for _, of_one in groupby(records, lambda record: record.id):
        before = None
        for record in of_one:
            what, details = _DEEDS[record.history_type], list(_details(before, record, owner))
            if record.instance_type is StockSize:
                what += f" {owner.size_words(record.length, record.width)}"
            if details or record.history_type != "~":  # a form that was saved as it stood
                by = record.history_user.display_name if record.history_user else ""
                yield Change(record.history_date, by, what, details, record.history_change_reason)
            before = record


def _details(before: Any, after: Any, owner: Any) -> Iterator[str]:
    if before is None:
        price = getattr(after, "price", None)
        yield from [f"Price: {price}"] * (price is not None)
        return
    for column in after.instance_type._meta.concrete_fields:
        if getattr(before, column.attname) != getattr(after, column.attname):
            old, new = (_shown(record, column, owner) for record in (before, after))
            yield f"{capfirst(column.verbose_name)}: {old} → {new}"


def _shown(record: Any, column: "models.Field[Any, Any]", owner: Any) -> str:
    try:
        value = getattr(record, column.name)
    except ObjectDoesNotExist:
        return "one since deleted"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal) and is_length(column):
        unit: Unit = getattr(record, "unit", None) or owner.job_unit
        return f"{format_length(value, unit)} {unit}"
    return "none" if value in (None, "") else str(dict(column.flatchoices).get(value, value))

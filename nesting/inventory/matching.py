"""Finding the catalogue's size or the offcut that a job's stock stands for.

A `ref` is believed only if the size agrees, since anyone can edit the row that carries it.
"""

from collections.abc import Iterable
from decimal import Decimal

from nesting.catalogue.models import Material, StockSize
from nesting.catalogue.picking import SIZE_REF, sides_in
from nesting.inventory.models import Item, Offcut
from solvers.orders.job import AnyOrderJob, Stock

OFFCUT_REF = "offcut:"
_CONVERSION_SLACK = Decimal("0.0001")


def items_of(job: AnyOrderJob, stock: Iterable[Stock]) -> dict[str, Item]:
    """By the stock's id. One-off stock, which the catalogue does not have, is left out."""
    stock = list(stock)
    sizes = StockSize.objects.filter(material__kind=job.kind).select_related("material", "supplier")
    named = sizes.filter(material__name__in={item.material for item in stock})
    offcuts = Offcut.objects.filter(material__kind=job.kind).select_related("material")
    by_ref: dict[str, Item] = {
        **{f"{SIZE_REF}{s.pk}": s for s in sizes.filter(pk__in=_ids(stock, SIZE_REF))},
        **{f"{OFFCUT_REF}{o.pk}": o for o in offcuts.filter(pk__in=_ids(stock, OFFCUT_REF))},
    }
    by_name: dict[str, list[Item]] = {}
    for size in named:
        by_name.setdefault(size.material.name, []).append(size)
    found = {}
    for item in stock:
        # The name comes first: it is what the planner sees. The ref outlasts a renaming.
        candidates = [] if item.offcut else list(by_name.get(item.material, ()))
        if (referred := by_ref.get(item.ref)) and (item.offcut or not candidates):
            candidates.append(referred)
        if match := next((c for c in candidates if _same_size(job, item, c)), None):
            found[item.id] = match
    return found


def materials_of(job: AnyOrderJob, stock: Iterable[Stock]) -> dict[str, Material]:
    """The catalogue's material for each stock id that has one, whatever its size."""
    stock = list(stock)
    known = Material.objects.filter(kind=job.kind, name__in={item.material for item in stock})
    by_name = {material.name: material for material in known}
    found = {item.id: by_name[item.material] for item in stock if item.material in by_name}
    return {name: item.material for name, item in items_of(job, stock).items()} | found


def _ids(stock: list[Stock], prefix: str) -> list[int]:
    tails = (item.ref.removeprefix(prefix) for item in stock if item.ref.startswith(prefix))
    return [int(tail) for tail in tails if tail.isascii() and tail.isdecimal() and len(tail) < 16]


def _same_size(job: AnyOrderJob, stock: Stock, item: Item) -> bool:
    sides = sides_in(item.material, item.length, item.width, job.unit)
    return all(abs(getattr(stock, key) - side) <= _CONVERSION_SLACK for key, side in sides.items())

"""The job that a run solves: the list, with what the store can give it at this moment."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import Any

from django.db.models import Q, Sum

import solvers
from nesting.catalogue.models import Material, StockSize
from nesting.catalogue.picking import least_offcut, sides_in
from nesting.inventory.ledger import balance_of, with_balances
from nesting.inventory.matching import OFFCUT_REF, items_of
from nesting.inventory.models import Movement
from nesting.lists.models import CutList
from nesting.lists.services import job_of
from solvers.bars.job import BarJob, BarStock
from solvers.orders.job import Stock
from solvers.sheets.job import SheetJob, SheetStock

MOST_OFFCUTS = 100  # of a material, offered to one run, the oldest first


def job_to_run(cut_list: CutList) -> solvers.Job:
    job = job_of(cut_list)
    if not isinstance(job, SheetJob | BarJob):
        return job
    names = {part.material for part in job.parts}
    materials = list(Material.objects.filter(kind=job.kind, name__in=names))
    if not materials:
        return job
    stock = list(_within_supply(cut_list, job))
    if cut_list.use_offcuts:
        stock += (offcut for material in materials for offcut in _offcuts(cut_list, job, material))
    least = {m.name: size for m in materials if (size := least_offcut(m, job.unit)) is not None}
    changes: dict[str, Any] = {"stock": tuple(stock), "min_offcuts": {**job.min_offcuts, **least}}
    return replace(job, **changes)


def _within_supply(cut_list: CutList, job: SheetJob | BarJob) -> Iterator[Stock]:
    """A size that cannot be bought is limited to what other lists have not reserved."""
    items, offered = items_of(job, job.stock), set()
    for stock in job.stock:
        item = items.get(stock.id)
        if isinstance(item, StockSize) and not item.buyable:
            others = item.movements.filter(~Q(plan__cut_list=cut_list))
            free = balance_of(item.movements.all()).on_hand - balance_of(others).reserved
            free = 0 if item in offered else max(0, free)
            offered.add(item)
            stock = replace(
                stock, quantity=free if stock.quantity is None else min(free, stock.quantity)
            )
        yield stock


def _offcuts(cut_list: CutList, job: SheetJob | BarJob, material: Material) -> Iterator[Stock]:
    """They cost nothing, which is what makes a plan use them first."""
    own = Movement.objects.filter(plan__cut_list=cut_list, offcut__isnull=False).order_by()
    held = own.values("offcut").annotate(total=Sum("reserved")).filter(total__gt=0)
    ours = Q(pk__in=held.values("offcut"))
    in_store = with_balances(material.offcuts.all()).filter(Q(reserved=0) | ours, on_hand=1)
    smallest = min(part.size for part in job.parts if part.material == material.name)
    offered = (
        (SheetStock if isinstance(job, SheetJob) else BarStock)(
            id=f"Offcut {offcut.code}",
            name=f"{offcut.code} in {offcut.place}",
            material=material.name,
            quantity=1,
            cost=Decimal(0),
            offcut=True,
            ref=f"{OFFCUT_REF}{offcut.pk}",
            **sides_in(material, offcut.length, offcut.width, job.unit),
        )
        for offcut in in_store.order_by("pk").iterator()
    )
    refs = {stock.ref for stock in job.stock}
    useful = (
        s
        for s in offered
        if s.size >= smallest and s.id not in job.stock_by_id and s.ref not in refs
    )
    yield from list(islice(useful, MOST_OFFCUTS))

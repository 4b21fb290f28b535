"""What approving, superseding and cutting a plan do to the stock. Each runs in that transaction."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from django.db.models import Min, Q

from nesting.accounts.models import User
from nesting.catalogue.models import Material
from nesting.errors import ConflictError
from nesting.inventory.ledger import balance_of, lock, unused_code, write
from nesting.inventory.matching import items_of, materials_of
from nesting.inventory.models import Item, Movement, Offcut, Reason
from nesting.plans.approval import approved_plan
from nesting.plans.models import PlanState, StoredPlan
from nesting.reporting.pieces import kept_offcuts
from solvers.orders.job import OrderJob, Stock
from solvers.orders.materials import stock_under
from solvers.orders.plan import OrderPlan
from solvers.units import convert


@dataclass(frozen=True, slots=True)
class Need:
    stock: Stock
    item: Item | None  # None for one-off stock
    quantity: int
    in_store: int

    @property
    def missing(self) -> int:
        return self.quantity - self.in_store


def needs_of(stored: StoredPlan) -> list[Need]:
    """The plan's stock, and how much of it the store has for it. Earlier approvals come first."""
    used = _used(stored)
    own = stored.movements.aggregate(first=Min("pk"))["first"]
    others = ~Q(plan__cut_list=stored.cut_list_id)  # a new plan of a list frees its old one's stock
    if own and stored.state == PlanState.APPROVED:
        earlier = Movement.objects.filter(reason=Reason.RESERVED, pk__lt=own).values("plan")
        others &= Q(plan__in=earlier)
    taken: Counter[Item] = Counter()
    needs = []
    for stock, item, quantity in used:
        have = 0
        if item:
            held = balance_of(item.movements.all()).on_hand
            free = held - balance_of(item.movements.filter(others)).reserved - taken[item]
            have = max(0, min(quantity, free))
            taken[item] += have
        needs.append(Need(stock, item, quantity, have))
    return needs


def reserve(plan: StoredPlan, user: User, **_: Any) -> None:
    """A size may be reserved beyond what is on hand, to be bought. An offcut has one taker."""
    wanted = _wanted(plan)
    lock(wanted)
    for item, quantity in wanted.items():
        if isinstance(item, Offcut) and balance_of(item.movements.all()).free < quantity:
            raise ConflictError(f"{item}, is no longer free. Optimise again to plan without it.")
        write(user, item, Reason.RESERVED, reserved=quantity, plan=plan)


def release(plan: StoredPlan, user: User, **_: Any) -> None:
    reserved, successor = _reserved(plan), approved_plan(plan.cut_list_id)
    # The successor reserves next. Locking for both at once keeps to the one order.
    lock({*reserved, *(_wanted(successor) if successor else ())})
    for item in reserved:
        if held := balance_of(item.movements.filter(plan=plan)).reserved:
            write(user, item, Reason.RELEASED, reserved=-held, plan=plan)


def consume(plan: StoredPlan, user: User, **_: Any) -> None:
    """What was not on hand must have been bought, so the ledger says so and never goes below 0."""
    reserved = _reserved(plan)
    lock(reserved)
    for item, quantity in reserved.items():
        now = balance_of(item.movements.all())
        held = balance_of(item.movements.filter(plan=plan)).reserved
        if isinstance(item, Offcut) and now.free + held < quantity:
            raise ConflictError(f"{item}, is no longer this plan's. Make a new revision.")
        if quantity > now.on_hand:
            write(user, item, Reason.BOUGHT, on_hand=quantity - now.on_hand, plan=plan)
        write(user, item, Reason.CONSUMED, on_hand=-quantity, reserved=-held, plan=plan)
    _book_offcuts(plan, user)


def _used(stored: StoredPlan) -> list[tuple[Stock, Item | None, int]]:
    job, plan = stored.job, stored.plan
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        return []
    counts = stock_under(plan.layouts)
    items = items_of(job, (job.stock_by_id[name] for name in counts))
    return [(job.stock_by_id[name], items.get(name), count) for name, count in counts.items()]


def _wanted(plan: StoredPlan) -> Counter[Item]:
    wanted: Counter[Item] = Counter()
    for _, item, quantity in _used(plan):
        if item:
            wanted[item] += quantity
    return wanted


def _reserved(plan: StoredPlan) -> dict[Item, int]:
    """What approval reserved, as the ledger has it, whatever has become of the catalogue since."""
    movements = plan.movements.filter(reason=Reason.RESERVED).select_related("size", "offcut")
    return {movement.item: movement.reserved for movement in movements}


def _book_offcuts(plan: StoredPlan, user: User) -> None:
    job = plan.job
    if not isinstance(job, OrderJob):
        return
    materials = materials_of(job, (stock for stock, _, _ in _used(plan)))
    for kept in kept_offcuts(plan.pk, job, plan.plan):
        if material := materials.get(kept.stock.id):
            length = convert(kept.offcut.length, job.unit, material.job_unit)
            width = kept.offcut.width and convert(kept.offcut.width, job.unit, material.job_unit)
            offcut = Offcut(material=material, length=length, width=width)
            if _is_useful(material, offcut):
                offcut.code, offcut.place = unused_code(kept.code), material.offcut_place
                offcut.save()
                write(user, offcut, Reason.BOOKED, on_hand=1, plan=plan)


def _is_useful(material: Material, offcut: Offcut) -> bool:
    sides = sorted(filter(None, (offcut.length, offcut.width)), reverse=True)
    least = sorted(filter(None, (material.offcut_length, material.offcut_width)), reverse=True)
    return all(side >= wanted for side, wanted in zip(sides, least, strict=False))

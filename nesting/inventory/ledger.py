"""Writing to the ledger and reading balances from it. A balance is always the sum of movements."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.db import models, transaction
from django.db.models import OuterRef, QuerySet, Subquery, Sum
from django.db.models.expressions import Combinable
from django.db.models.functions import Coalesce

from nesting.accounts.models import User
from nesting.catalogue.keepers import require_keeper
from nesting.catalogue.models import StockSize
from nesting.errors import ConflictError, InvalidError
from nesting.inventory.models import Item, Movement, Offcut, Reason

BY_HAND = (Reason.RECEIVED, Reason.COUNTED, Reason.SCRAPPED)


class Balance(NamedTuple):
    on_hand: int
    reserved: int

    @property
    def free(self) -> int:
        return max(0, self.on_hand - self.reserved)


def with_balances(items: QuerySet[Any]) -> QuerySet[Any]:
    """Stock sizes or offcuts, each with `on_hand` and `reserved`."""
    key = "offcut" if items.model is Offcut else "size"
    movements = Movement.objects.filter(**{key: OuterRef("pk")}).order_by().values(key)

    def total(column: str) -> Coalesce:
        summed = Subquery(movements.annotate(total=Sum(column)).values("total"))
        return Coalesce(summed, 0, output_field=models.BigIntegerField())

    balanced: QuerySet[Any] = items.annotate(on_hand=total("on_hand"), reserved=total("reserved"))
    return balanced


def sizes_with_some(amount: Combinable) -> QuerySet[Any]:
    """The ids of the sizes whose movements sum to more than 0, in one pass over the ledger."""
    by_size = Movement.objects.filter(size__isnull=False).order_by().values("size")
    return by_size.annotate(total=Sum(amount)).filter(total__gt=0).values("size")


def balance_of(movements: QuerySet[Movement]) -> Balance:
    sums = movements.aggregate(held=Sum("on_hand", default=0), taken=Sum("reserved", default=0))
    return Balance(sums["held"], sums["taken"])


def lock(items: Iterable[Item]) -> None:
    """Make writers of these take turns. Everyone locks in one order, so that none deadlock."""
    items = list(items)
    for model in (StockSize, Offcut):
        rows = model._default_manager.filter(pk__in=[i.pk for i in items if isinstance(i, model)])
        list(rows.select_for_update(no_key=True).order_by("pk").values_list("pk"))


def write(user: User, item: Item, reason: Reason, **details: Any) -> Movement:
    """Add a movement of an item that the caller has locked."""
    key = "offcut" if isinstance(item, Offcut) else "size"
    return Movement.objects.create(
        **{key: item}, reason=reason, actor=user, actor_name=user.signature, **details
    )


@transaction.atomic
def adjust(user: User, item: Item, reason: Reason, quantity: int, note: str = "") -> Movement:
    """So many were received or scrapped, or a count found so many."""
    require_keeper(user)
    if quantity < (reason != Reason.COUNTED):
        raise InvalidError("must be at least 1", ("quantity",))
    lock([item])
    now = balance_of(item.movements.all())
    change = {Reason.RECEIVED: quantity, Reason.SCRAPPED: -quantity}.get(
        reason, quantity - now.on_hand
    )
    _require_possible(item, Balance(now.on_hand + change, now.reserved))
    return write(user, item, reason, on_hand=change, note=note)


def unused_code(code: str) -> str:
    """An offcut's code, with a + for each other offcut that has taken it."""
    while Offcut.objects.filter(code=code).exists():
        code += "+"
    return code


@transaction.atomic
def add_offcut(user: User, offcut: Offcut) -> Offcut:
    """Take in an offcut that no plan left. Without a code it gets one."""
    offcut.save()
    if not offcut.code:
        offcut.code = unused_code(f"H{offcut.pk}")
        offcut.save(update_fields=["code"])
    adjust(user, offcut, Reason.RECEIVED, 1)
    return offcut


@transaction.atomic
def reverse(user: User, movement: Movement, note: str = "") -> Movement:
    """Take a movement back by a further one. Reversing a cut puts its stock back, unreserved."""
    require_keeper(user)
    item = movement.item
    lock([item])
    if Movement.objects.filter(reverses=movement).exists():
        raise ConflictError(f"{movement} is reversed already.")
    reserved = -movement.reserved if movement.reason == Reason.RESERVED else 0
    if not reserved and not movement.on_hand:
        raise ConflictError(f"{movement} changed nothing on hand, so there is nothing to reverse.")
    if reserved and balance_of(item.movements.filter(plan=movement.plan_id)).reserved <= 0:
        raise ConflictError(f"The plan of {movement} no longer holds that stock.")
    now = balance_of(item.movements.all())
    _require_possible(item, Balance(now.on_hand - movement.on_hand, now.reserved + reserved))
    changes = {"on_hand": -movement.on_hand, "reserved": reserved, "plan_id": movement.plan_id}
    return write(user, item, Reason.REVERSED, reverses=movement, note=note, **changes)


def _require_possible(item: Item, after: Balance) -> None:
    if after.on_hand < 0:
        raise ConflictError(f"{item}: that would leave {after.on_hand} on hand.")
    if isinstance(item, Offcut) and after.on_hand > 1:
        raise ConflictError(f"{item} is in store already.")
    if isinstance(item, Offcut) and after.reserved > after.on_hand:
        raise ConflictError(f"{item} is reserved for a plan. Reverse that reservation first.")

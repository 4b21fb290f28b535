"""Changing many prices at once."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from simple_history.utils import bulk_update_with_history

from nesting.accounts.models import User
from nesting.catalogue.models import StockSize
from nesting.errors import InvalidError

WAYS = {"percent": "by a percentage", "amount": "by an amount", "set": "to one price"}
_CENT = Decimal("0.01")


def new_prices(
    sizes: Iterable[StockSize], way: str, value: Decimal
) -> list[tuple[StockSize, Decimal]]:
    """Each size with its new price. One without a price gets one only when prices are set."""
    changes = []
    for size in sizes:
        if size.price is None and way != "set":
            continue
        old = size.price or Decimal(0)
        new = {"percent": old * (1 + value / 100), "amount": old + value, "set": value}[way]
        price = new.quantize(_CENT, ROUND_HALF_UP)
        try:
            StockSize._meta.get_field("price").run_validators(price)
        except ValidationError as error:
            raise InvalidError(f"{size} would cost {price}. {error.messages[0]}") from None
        changes.append((size, price))
    return changes


@transaction.atomic
def change_prices(user: User, sizes: Iterable[StockSize], way: str, value: Decimal) -> int:
    changes = new_prices(sizes, way, value)
    for size, price in changes:
        size.price = price
    bulk_update_with_history(
        [size for size, _ in changes],
        StockSize,
        ["price"],
        batch_size=500,
        default_user=user,
        default_change_reason=f"Price changed {WAYS[way]}: {value:f}",
    )
    return len(changes)

"""Stock comes in whole pieces, so only some costs can be reached, and a bound can be rounded up."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from solvers.orders.job import Stock
from solvers.units import Grid

_FLOAT_MARGIN = 1e-9  # of a bound that was worked out in floats
_MOST_STEPS = 1500
_MOST_KINDS = 200

Supply = tuple[int, int, int]  # what one piece covers, its price, how many there are


def round_up(bound: float, stock: Iterable[Stock]) -> Decimal:
    """The least cost of whole pieces of stock that is not below `bound`, float noise forgiven."""
    listed = list(stock)
    need = Fraction(max(0.0, bound) * (1 - _FLOAT_MARGIN))
    return cheapest_cover(need, listed, [item.price for item in listed])


def cheapest_cover(
    need: Decimal | Fraction, stock: Sequence[Stock], sizes: Sequence[Decimal]
) -> Decimal:
    """A lower bound on the price of whole pieces whose `sizes` add up to `need`.

    It is the least such price unless there are very many mixes. With too little stock for `need`,
    it is the price of all of it.
    """
    size_grid, price_grid = Grid.fitting(sizes), Grid.fitting(item.price for item in stock)
    wanted = math.ceil(Fraction(need) / Fraction(size_grid.step))
    supplies = [
        (steps, price_grid.steps(item.price), wanted if item.quantity is None else item.quantity)
        for item, size in zip(stock, sizes, strict=True)
        if (steps := size_grid.steps(size)) > 0
    ]
    supplies.sort(key=lambda supply: (Fraction(supply[1], supply[0]), -supply[0]))
    wanted = min(wanted, sum(size * count for size, _, count in supplies))
    return price_grid.length(_least_price(wanted, supplies))


def _least_price(wanted: int, supplies: list[Supply]) -> int:
    """Branch and bound, best value first."""
    floor = _fractional_price(wanted, supplies) or 0
    if len(supplies) > _MOST_KINDS:
        return floor
    best, steps = sum(price * count for _, price, count in supplies), 0

    def finishes(left: int, paid: int, first: int) -> bool:
        nonlocal best, steps
        if left <= 0:
            best = min(best, paid)
            return True
        size, price, stocked = supplies[first]
        enough = -(-left // size)
        for count in range(min(stocked, enough), -1, -1):
            steps += 1
            rest = _fractional_price(left - count * size, supplies[first + 1 :])
            if rest is None or paid + count * price + rest >= best:
                if count < enough:
                    break  # fewer of the better stock can only cost more
            elif steps > _MOST_STEPS or not finishes(
                left - count * size, paid + count * price, first + 1
            ):
                return False
        return True

    return best if finishes(wanted, 0, 0) else floor


def _fractional_price(wanted: int, supplies: list[Supply]) -> int | None:
    """The price if the last piece could be bought in part, or None if there is too little."""
    paid = 0
    for size, price, count in supplies:
        if wanted <= size * count:
            return paid + max(0, -(-wanted * price // size))
        wanted, paid = wanted - size * count, paid + price * count
    return paid if wanted <= 0 else None

"""Exact lengths: how they are stored, turned into integers for the kernels, and written."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, Self

Unit = Literal["mm", "in"]
MM_PER_UNIT: dict[Unit, Decimal] = {"mm": Decimal(1), "in": Decimal("25.4")}

# Six places hold every 64th of an inch. Finer input is floating-point noise, and is rounded.
PLACES = 6
RESOLUTION = Decimal(1).scaleb(-PLACES)
_FINEST_FRACTION = 64


def exact(value: Decimal | int | float) -> Decimal:
    """The value rounded to the resolution, without trailing zeros."""
    number = Decimal(repr(float(value))) if isinstance(value, float) else Decimal(value)
    return _trimmed(number if number == number.to_integral_value() else number.quantize(RESOLUTION))


def _trimmed(number: Decimal) -> Decimal:
    return Decimal(int(number)) if number == number.to_integral_value() else number.normalize()


def convert(length: Decimal, source: Unit, target: Unit) -> Decimal:
    return exact(length * MM_PER_UNIT[source] / MM_PER_UNIT[target])


def plain(number: Decimal) -> int | float:
    """The number as JSON holds it. A float prints back the same up to 15 significant digits."""
    return int(number) if number == number.to_integral_value() else float(number)


def format_length(length: Decimal | int | float, unit: Unit, places: int = PLACES) -> str:
    """The length as a shop writes it, without its unit: `352.5`, or `23 1/4` in inches."""
    number = exact(length)
    if unit == "in" and (number * _FINEST_FRACTION) % 1 == 0 and number % 1:
        whole, rest = divmod(Fraction(abs(number)), 1)
        return ("-" if number < 0 else "") + (f"{whole} {rest}" if whole else str(rest))
    return f"{exact(round(number, places)):f}"


@dataclass(frozen=True, slots=True)
class Grid:
    """A step that divides every length of a job, so that the kernels work in exact integers."""

    step: Decimal

    @classmethod
    def fitting(cls, lengths: Iterable[Decimal]) -> Self:
        """The coarsest such step. It can be as fine as the resolution: take areas in floats."""
        places = 2 * PLACES  # a sheet with no price is priced by its area
        divisor = math.gcd(*(int(length.scaleb(places)) for length in set(lengths)))
        return cls(_trimmed(Decimal(divisor).scaleb(-places)) if divisor else Decimal(1))

    def steps(self, length: Decimal) -> int:
        count, rest = divmod(length, self.step)
        if rest:
            raise ValueError(f"{length} is not a multiple of {self.step}")
        return int(count)

    def length(self, steps: int) -> Decimal:
        return _trimmed(int(steps) * self.step)

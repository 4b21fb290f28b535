"""Rectangles on a sheet, in exact decimals."""

from decimal import Decimal
from typing import NamedTuple

from solvers.sheets.job import SheetJob, SheetPart, SheetStock
from solvers.sheets.plan import Axis, SheetPlacement

OTHER_AXIS: dict[Axis, Axis] = {"x": "y", "y": "x"}
FIRST_AXIS: dict[str, Axis | None] = {"rip": "y", "cross": "x", "any": None}


class Box(NamedTuple):
    x0: Decimal
    x1: Decimal
    y0: Decimal
    y1: Decimal

    @property
    def length(self) -> Decimal:
        return self.x1 - self.x0

    @property
    def width(self) -> Decimal:
        return self.y1 - self.y0

    @property
    def area(self) -> Decimal:
        return self.length * self.width

    def along(self, axis: Axis) -> tuple[Decimal, Decimal]:
        return (self.x0, self.x1) if axis == "x" else (self.y0, self.y1)

    def between(self, axis: Axis, low: Decimal, high: Decimal) -> "Box":
        """The same box, with other ends on `axis`."""
        return Box(low, high, self.y0, self.y1) if axis == "x" else Box(self.x0, self.x1, low, high)


def trimmed_box(job: SheetJob, stock: SheetStock) -> Box:
    """What the trim leaves of a sheet. Its sides are 0 or less when the trim takes it all."""
    left, right, bottom, top = job.settings.trim
    return Box(left, stock.length - right, bottom, stock.width - top)


def part_box(part: SheetPart, placement: SheetPlacement) -> Box:
    length, width = (part.width, part.length) if placement.rotated else (part.length, part.width)
    return Box(placement.x, placement.x + length, placement.y, placement.y + width)

"""The bound that needs no search."""

from decimal import ROUND_FLOOR, Decimal

from solvers.polygons.job import PolygonJob
from solvers.polygons.shapes import Shapes
from solvers.units import RESOLUTION, exact


def quick_bound(job: PolygonJob) -> Decimal:
    """The hull's perimeter, less what lies on the blank's edge: every plan cuts that much."""
    return rounded_down(open_perimeter(Shapes.of(job)))


def open_perimeter(shapes: Shapes) -> float:
    return float(shapes.open_lengths(shapes.blank).sum())


def rounded_down(bound: float) -> Decimal:
    return exact(Decimal(repr(float(bound))).quantize(RESOLUTION, ROUND_FLOOR))

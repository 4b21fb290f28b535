"""Outlines made from a few dimensions, with their bottom left at the origin."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from nesting.errors import InvalidError
from solvers.fields import Point
from solvers.polygons.outlines import MOST_CORNERS

Sizes = Mapping[str, float]


@dataclass(frozen=True, slots=True)
class Dimension:
    key: str
    label: str
    example: float  # for the shape's picture
    if_empty: str = ""  # what leaving it out means. Such a size may also be 0
    is_count: bool = False


@dataclass(frozen=True, slots=True)
class Shape:
    """`corners` takes the sizes, and whether a curve's edges should stay outside it."""

    name: str
    dimensions: tuple[Dimension, ...]
    corners: Callable[[Sizes, bool], list[Point]]


def _rectangle(sizes: Sizes, _: bool) -> list[Point]:
    length, width = sizes["length"], sizes["width"]
    return [(0, 0), (length, 0), (length, width), (0, width)]


def _trapezoid(sizes: Sizes, _: bool) -> list[Point]:
    base, top, height = sizes["base"], sizes["top"], sizes["height"]
    inset = sizes.get("inset", (base - top) / 2)
    return [(0, 0), (base, 0), (inset + top, height), (inset, height)]


def _gable(sizes: Sizes, _: bool) -> list[Point]:
    base, side, height = sizes["base"], sizes["side"], sizes["height"]
    peak = sizes.get("peak", base / 2)
    if height <= side:
        raise InvalidError("must be more than the height at the sides", ("height",))
    if peak > base:
        raise InvalidError("must be within the base", ("peak",))
    return [(0, 0), (base, 0), (base, side), (peak, height), (0, side)]


def _regular(sizes: Sizes, _: bool) -> list[Point]:
    if not 3 <= sizes["sides"] <= MOST_CORNERS:
        raise InvalidError(f"must be from 3 to {MOST_CORNERS:,}", ("sides",))
    radius = sizes["side"] / 2 / math.sin(math.pi / sizes["sides"])
    return _round(int(sizes["sides"]), radius, radius)


def _circle(sizes: Sizes, outside: bool) -> list[Point]:
    return _ellipse({**sizes, "length": sizes["diameter"], "width": sizes["diameter"]}, outside)


def _ellipse(sizes: Sizes, outside: bool) -> list[Point]:
    """A part is never smaller than its curve, and a blank never larger."""
    a, b = sizes["length"] / 2, sizes["width"] / 2
    half_step = math.acos(max(a, b) / (max(a, b) + sizes["tolerance"]))
    if half_step * MOST_CORNERS < math.pi:
        raise InvalidError(
            f"is so fine that it needs over {MOST_CORNERS:,} corners", ("tolerance",)
        )
    sides = 4 * math.ceil(math.pi / half_step / 4)
    scale = 1 / math.cos(math.pi / sides) if outside else 1
    return _round(sides, a * scale, b * scale)


def _round(sides: int, a: float, b: float) -> list[Point]:
    """Corners at even angles on an ellipse, with an edge along the bottom."""
    angles = [math.pi * ((2 * k - 1) / sides - 0.5) for k in range(sides)]
    return [(a * math.cos(angle), b * math.sin(angle)) for angle in angles]


_LENGTH, _WIDTH = Dimension("length", "Length", 60), Dimension("width", "Width", 36)
_BASE = Dimension("base", "Base", 60)
_TOLERANCE = Dimension("tolerance", "Greatest distance from the true curve", 0.2)

SHAPES = {
    "rectangle": Shape("Rectangle", (_LENGTH, _WIDTH), _rectangle),
    "trapezoid": Shape(
        "Trapezoid",
        (
            _BASE,
            Dimension("top", "Top", 34),
            Dimension("height", "Height", 36),
            Dimension("inset", "Top's distance from the left", 13, "centred"),
        ),
        _trapezoid,
    ),
    "gable": Shape(
        "Gable",
        (
            _BASE,
            Dimension("side", "Height at the sides", 22),
            Dimension("height", "Height at the peak", 42),
            Dimension("peak", "Peak's distance from the left", 30, "centred"),
        ),
        _gable,
    ),
    "regular": Shape(
        "Regular polygon",
        (Dimension("sides", "Sides", 6, is_count=True), Dimension("side", "Length of a side", 24)),
        _regular,
    ),
    "circle": Shape("Circle", (Dimension("diameter", "Diameter", 42), _TOLERANCE), _circle),
    "ellipse": Shape("Ellipse", (_LENGTH, _WIDTH, _TOLERANCE), _ellipse),
}


def outline_of(shape: Shape, sizes: Sizes, *, outside: bool) -> list[Point]:
    corners = shape.corners(sizes, outside)
    left, bottom = (min(axis) for axis in zip(*corners, strict=True))
    return [(round(x - left, 6), round(y - bottom, 6)) for x, y in corners]

"""Corners and dimensions as they are typed on the drawing board."""

import re
from collections.abc import Iterable, Mapping

from nesting.board.shapes import Dimension, Shape
from nesting.errors import InvalidError
from nesting.importing.numbers import UnreadableError, read_length, read_quantity
from nesting.operations import limits
from solvers.fields import LARGEST_COORDINATE, LARGEST_LENGTH, Point, shown
from solvers.units import Unit, format_length

# Surveyed coordinates are larger than any length.
_FAR_OFF = re.compile(r"[0-9]{8,10}(\.[0-9]{1,9})?")


def write_corners(ring: Iterable[Point], unit: Unit) -> str:
    def written(value: float) -> str:
        return format_length(value, unit if abs(value) < LARGEST_LENGTH else "mm")  # no fraction

    return "\n".join(f"{written(x)}, {written(y)}" for x, y in ring)


def read_corners(text: str, unit: Unit) -> list[Point]:
    """A corner from each line that is not empty."""
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    limits.CORNERS.check(len(lines), "has {} corners", ())
    ring = []
    for number, line in lines:
        try:
            x, y = _halves(line.strip().strip("()[],"))
            ring.append((_coordinate(x, unit), _coordinate(y, unit)))
        except UnreadableError as error:
            raise InvalidError(f"Line {number}: {error}") from None
    return ring


def _halves(line: str) -> list[str]:
    """x and y. The clearest separator wins, since commas and spaces also occur inside numbers."""
    for separator in ("\t", ";", ", ", *([] if "/" in line else [" "]), ","):
        if separator in line:
            halves = [half.strip() for half in line.split(separator) if half.strip()]
            if len(halves) == 2:
                return halves
            break
    raise UnreadableError(f"{shown(line)} is not one corner; write x, y")


def _coordinate(text: str, unit: Unit) -> float:
    sign, size = (-1, text[1:].strip()) if text[0] in "-−" else (1, text)
    if _FAR_OFF.fullmatch(size) and float(size) <= LARGEST_COORDINATE:
        return sign * float(size)
    return sign * float(read_length(size, unit)) + 0.0


def read_dimensions(shape: Shape, typed: Mapping[str, object], unit: Unit) -> dict[str, float]:
    sizes = {}
    for dimension in shape.dimensions:
        text = str(typed.get(dimension.key, "")).strip()
        if text or not dimension.if_empty:
            sizes[dimension.key] = _dimension(dimension, text, unit)
    return sizes


def _dimension(dimension: Dimension, text: str, unit: Unit) -> float:
    try:
        size = float(read_quantity(text) if dimension.is_count else read_length(text, unit))
    except UnreadableError as error:
        raise InvalidError(str(error), (dimension.key,)) from None
    if not size and not dimension.if_empty:
        raise InvalidError("must be above 0", (dimension.key,))
    return size

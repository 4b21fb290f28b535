"""Picking the part and the blank among a file's outlines."""

from collections.abc import Sequence
from dataclasses import dataclass

from shapely import Polygon

from nesting.importing.reading import Reading, Ring
from nesting.imports.choices import Choices, one

KEEP = "keep"  # the ring that the list has
AROUND = "around"  # a rectangle around the part
MARGIN = {"mm": 20, "in": 1}


@dataclass(frozen=True, slots=True)
class Picked:
    part_choice: str  # an outline's number from 1, or KEEP
    blank_choice: str  # the same, or AROUND
    part: Ring
    blank: Ring

    @property
    def fits(self) -> bool:
        return _within(self.part, self.blank)


def pick(reading: Reading, part_now: Ring, blank_now: Ring, choices: Choices) -> Picked:
    """Unless told, an outline inside the largest is the part, and the largest is its blank."""
    rings = {str(number): ring for number, ring in enumerate(reading.outlines, 1)}
    nested = len(rings) > 1 and _within(rings["2"], rings["1"])
    parts = rings | ({KEEP: part_now} if part_now else {})
    part = one(choices, "part")
    part = part if part in parts else "2" if nested else "1"
    blanks = rings | {AROUND: _rectangle_around(parts[part], MARGIN[reading.unit])}
    blanks |= {KEEP: blank_now} if blank_now else {}
    blank = one(choices, "blank")
    if blank not in blanks or blank == part != KEEP:
        holding = ["1"] if (nested and part != "1") or part == KEEP else []
        fitting = (c for c in (*holding, KEEP) if c in blanks and _within(parts[part], blanks[c]))
        blank = next(fitting, AROUND)
    return Picked(part, blank, parts[part], blanks[blank])


def bounds(ring: Ring) -> tuple[float, float, float, float]:
    xs, ys = zip(*ring, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def sketch(rings: Sequence[Ring]) -> list[str]:
    """Each ring as the `points` of an SVG polygon, all fitted into a square of 100."""
    left, bottom, right, top = bounds(tuple(point for ring in rings for point in ring))
    scale = 96 / (max(right - left, top - bottom) or 1)
    x0, y0 = (left + right) / 2, (bottom + top) / 2
    return [
        " ".join(
            dict.fromkeys(
                f"{50 + (x - x0) * scale:.1f},{50 - (y - y0) * scale:.1f}" for x, y in ring
            )
        )
        for ring in rings
    ]


def _rectangle_around(ring: Ring, margin: float) -> Ring:
    left, bottom, right, top = bounds(ring)
    left, bottom, right, top = left - margin, bottom - margin, right + margin, top + margin
    return (left, bottom), (right, bottom), (right, top), (left, top)


def _within(inner: Ring, outer: Ring) -> bool:
    if len(inner) < 3 or len(outer) < 3:
        return False
    return bool(Polygon(outer).buffer(1e-6).covers(Polygon(inner).buffer(0)))

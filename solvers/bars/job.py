"""A bar job. A part's length is tip to tip."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, Literal

from solvers.errors import Place, Problem
from solvers.fields import Flag, JobRecord, Length, Size, Text, decimal_between
from solvers.orders.job import OrderJob, Part, Stock
from solvers.units import Unit, format_length

_ZERO = Decimal(0)

Angle = Annotated[Decimal, decimal_between(-90, 90)]
End = tuple[Angle, Angle]  # degrees off square over the section's height and over its width
Roll = Literal["none", "half", "quarter", "any"]
Profile = Literal["flat", "box", "tube", "i-beam", "channel", "angle", "timber", "window"]
SQUARE = (_ZERO, _ZERO)
STEEPEST = 85  # degrees off square; here the blade already takes 11 kerfs of the bar's length
Slope = tuple[float, float]  # the tangents of an end's two angles
_NOISE = 1e-7


def slope_of(end: End) -> Slope:
    return math.tan(math.radians(end[0])), math.tan(math.radians(end[1]))


@dataclass(frozen=True, slots=True, kw_only=True)
class Section(JobRecord):
    height: Size | None = None
    width: Size | None = None
    shape: Literal["box", "round"] = "box"
    roll: Roll = "half"
    reverse: Flag = True
    profile: Profile | None = None  # for drawings; `shape`, `roll` and `reverse` are the rules

    def reach(self, slope: Slope) -> float:
        """How far a face of this slope stands out from its own centre, along the bar."""
        rise, run = slope[0] * float(self.height or 0), slope[1] * float(self.width or 0)
        return (math.hypot(rise, run) if self.shape == "round" else abs(rise) + abs(run)) / 2

    @property
    def true_roll(self) -> Roll:
        """`roll`, less the turns that would not lay the section on itself.

        A quarter turn of a 100 × 50 box moves a mitre to the other face, and makes another part.
        """
        if self.roll in ("none", "half"):
            return self.roll
        if self.height != self.width:
            return "half"
        return self.roll if self.shape == "round" else "quarter"


@dataclass(frozen=True, slots=True, kw_only=True)
class BarPart(Part):
    start: End = SQUARE
    end: End = SQUARE
    scores: tuple[Length, Length] | None = None

    @property
    def angled(self) -> bool:
        return self.start != SQUARE or self.end != SQUARE


@dataclass(frozen=True, slots=True, kw_only=True)
class BarStock(Stock):
    pass


@dataclass(frozen=True, slots=True, kw_only=True)
class BarSettings(JobRecord):
    kerf: Length = _ZERO
    trim: tuple[Length, Length] = (_ZERO, _ZERO)
    min_score_gap: Length = _ZERO
    min_offcut: Length | None = None  # the least useful leftover


@dataclass(frozen=True, kw_only=True)
class BarJob(OrderJob[BarPart, BarStock]):
    kind = "bars"
    stock: tuple[BarStock, ...]
    parts: tuple[BarPart, ...]
    settings: BarSettings = field(default_factory=BarSettings)
    sections: Mapping[Text, Section] = field(default_factory=dict)
    # The least useful leftover of a material, where it differs from the settings'.
    min_offcuts: Mapping[Text, Length] = field(default_factory=dict)

    def section_of(self, material: str) -> Section:
        return self.sections.get(material) or Section()

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        for index, part in enumerate(self.parts):
            if part.angled:
                section, place = self.section_of(part.material), ("parts", index)
                problems = list(_angle_problems(part, section, place))
                yield from problems or _crossing_problems(part, section, place, self.unit)


def _angle_problems(part: BarPart, section: Section, place: Place) -> Iterator[Problem]:
    owner = f"the section of {part.material!r}" if part.material else "the section"
    sizes = (("height", section.height), ("width", section.width))
    for key, end in (("start", part.start), ("end", part.end)):
        for angle, (dimension, size) in zip(end, sizes, strict=True):
            if abs(angle) > STEEPEST:
                cause = f"{angle}° off square runs almost along the bar; the most is {STEEPEST}°"
                yield Problem((*place, key), f"{cause}, and a square cut is 0°")
            elif angle and size is None:
                yield Problem((*place, key), f"is cut at {angle}°, so {owner} needs a {dimension}")


def _crossing_problems(
    part: BarPart, section: Section, place: Place, unit: Unit
) -> Iterator[Problem]:
    start, end = slope_of(part.start), slope_of(part.end)
    tips = section.reach(start) + section.reach(end)
    least = tips + section.reach((start[0] + end[0], start[1] + end[1]))
    # A triangle's ends meet and are allowed. Parallel ends that meet leave nothing between them.
    if float(part.length) < least - _NOISE or float(part.length) <= tips + _NOISE:
        needed = format_length(math.floor(least * 100 + _NOISE) / 100 + 0.01, unit)
        cause = f"the ends cross: at these angles the part needs {needed} {unit} tip to tip"
        yield Problem((*place, "length"), cause)

"""A bar job. A part's length is tip to tip."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, Literal

from solvers.errors import Problem
from solvers.fields import Flag, JobRecord, Length, Size, Text, decimal_between
from solvers.orders.job import OrderJob, Part, Stock

_ZERO = Decimal(0)

Angle = Annotated[Decimal, decimal_between(-90, 90)]
End = tuple[Angle, Angle]  # degrees off square over the section's height and over its width
Roll = Literal["none", "half", "quarter", "any"]
Profile = Literal["flat", "box", "tube", "i-beam", "channel", "angle", "timber", "window"]
SQUARE = (_ZERO, _ZERO)


@dataclass(frozen=True, slots=True, kw_only=True)
class Section(JobRecord):
    height: Size | None = None
    width: Size | None = None
    shape: Literal["box", "round"] = "box"
    roll: Roll = "half"
    reverse: Flag = True
    profile: Profile | None = None  # for drawings; `shape`, `roll` and `reverse` are the rules


@dataclass(frozen=True, slots=True, kw_only=True)
class BarPart(Part):
    start: End = SQUARE
    end: End = SQUARE
    scores: tuple[Length, Length] | None = None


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

"""Where the faces of a placed part lie, and its outline from the side and from above.

`x` runs along the bar, `up` over the section's height and `across` over its width, the last two
from the bar's axis. A positive second angle cuts the side at positive `across` shorter.
"""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from solvers.bars.job import BarJob, BarPart, Section, Slope, slope_of
from solvers.bars.plan import BarPlacement

View = Literal["side", "above"]
Point = tuple[float, float]

_FLAT = 1e-7  # slopes this close are the same: a roll is stored to a millionth of a degree


@dataclass(frozen=True, slots=True)
class Face:
    """The plane `x = centre + lean[0] · up + lean[1] · across`."""

    centre: float
    lean: Slope

    @property
    def square(self) -> bool:
        return math.hypot(*self.lean) < _FLAT

    @property
    def widening(self) -> float:
        """The length of bar that a blade takes along this face, in kerfs."""
        return math.hypot(1, *self.lean)

    def parallel_to(self, other: "Face") -> bool:
        return math.dist(self.lean, other.lean) < _FLAT * self.widening

    def edge(self, section: Section, view: View) -> tuple[Point, Point]:
        """The face's lower and upper end in a view, halfway through the section's depth.

        The second coordinate runs from 0 to 1 over the section, so a drawing can stretch it.
        """
        size, lean = (
            (section.height, self.lean[0]) if view == "side" else (section.width, self.lean[1])
        )
        half = lean * float(size or 0) / 2
        return (self.centre - half, 0.0), (self.centre + half, 1.0)


def leans(part: BarPart, reverse: bool, roll: Decimal | float) -> tuple[Slope, Slope]:
    """The lean of the part's left and right face. Two faces match when their leans are equal."""
    left, right = slope_of(part.start), slope_of(part.end)
    if reverse:
        left, right = (right[0], -right[1]), (left[0], -left[1])
    return turned(left, roll), turned((-right[0], -right[1]), roll)


def turned(slope: Slope, degrees: Decimal | float) -> Slope:
    quarters, rest = divmod(float(degrees), 90)
    a, b = slope
    for _ in range(int(quarters) % 4):  # exact, where a cosine would leave noise
        a, b = -b, a
    cos, sin = math.cos(math.radians(rest)), math.sin(math.radians(rest))
    return a * cos - b * sin + 0.0, a * sin + b * cos + 0.0  # adding 0.0 turns −0.0 into 0.0


def faces(job: BarJob, placement: BarPlacement) -> tuple[Face, Face]:
    """The left and right face of a placed part."""
    part = job.parts_by_id[placement.id]
    section = job.section_of(part.material)
    left, right = leans(part, placement.reversed, placement.roll)
    return (
        Face(float(placement.x) + section.reach(left), left),
        Face(float(placement.x + part.length) - section.reach(right), right),
    )


def outline(job: BarJob, placement: BarPlacement, view: View = "side") -> tuple[Point, ...]:
    """The part's four corners, anticlockwise from the lower left, as `Face.edge` gives them.

    This is a slice through the bar's axis, so neighbours never overlap in it, though their
    shadows do when they nest in the other plane.
    """
    section = job.section_of(job.parts_by_id[placement.id].material)
    left, right = (face.edge(section, view) for face in faces(job, placement))
    return left[0], right[0], right[1], left[1]


def needs_view_from_above(job: BarJob, placements: tuple[BarPlacement, ...]) -> bool:
    """Whether any face leans over the section's width, which the side view cannot show."""
    return any(abs(face.lean[1]) >= _FLAT for p in placements for face in faces(job, p))

"""Whether a bar plan can be cut as written. It shares no geometry with the search.

Positions have a tolerance, for the tangents of angles and for plans computed in floats.
"""

import cmath
import math
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from solvers.bars.job import BarJob, BarPart, Section
from solvers.bars.plan import BarLayout, BarPlacement, BarPlan
from solvers.errors import PlanError
from solvers.orders.check import check_names, check_order
from solvers.units import format_length

_TOLERANCE = Decimal("0.0001")
_ROLL_STEPS = {"none": 360, "half": 180, "quarter": 90}


@dataclass(frozen=True, slots=True)
class _Placed:
    """A slope is a complex number, tan a + i·tan b, so that a roll is a product."""

    part: BarPart
    x: Decimal
    slopes: tuple[complex, ...]  # left, right
    scores: tuple[Decimal, ...] | None


def check(job: BarJob, plan: BarPlan) -> None:
    """Raise `PlanError` with the first fault, if there is one."""
    check_order(job, plan, lambda layout: _check_geometry(job, layout))


def check_layout(job: BarJob, layout: BarLayout) -> None:
    """The same for one layout, leaving quantities aside."""
    check_names(job, layout)
    _check_geometry(job, layout)


def _check_geometry(job: BarJob, layout: BarLayout) -> None:
    stock = job.stock_by_id[layout.stock]
    section = job.section_of(stock.material)
    in_order = sorted(layout.parts, key=lambda placement: placement.x)
    row = [_place(job.parts_by_id[placement.id], section, placement) for placement in in_order]
    tolerance = min([_TOLERANCE, *(placed.part.length / 4 for placed in row)])
    low, high = job.settings.trim[0], stock.length - job.settings.trim[1]
    for placed in row:
        if placed.x < low - tolerance:
            where = "inside the trim" if placed.x >= 0 else "before the bar"
            raise PlanError(f"part {placed.part.id} starts {where}")
        if (over := placed.x + placed.part.length - high) > tolerance:
            where = "into the trim" if over <= job.settings.trim[1] else "off the bar"
            raise PlanError(f"part {placed.part.id} runs {where}: {_shown(job, over)} too long")
    for before, after in pairwise(row):
        _check_joint(job, section, before, after, tolerance)


def _place(part: BarPart, section: Section, placement: BarPlacement) -> _Placed:
    if placement.reversed and not section.reverse:
        raise PlanError(f"part {part.id} may not be reversed")
    if section.roll != "any" and placement.roll % _ROLL_STEPS[section.roll]:
        raise PlanError(f"part {part.id} may not be rolled by {placement.roll}°")
    ends = (part.start, part.end)
    slopes = [complex(*(math.tan(math.radians(angle)) for angle in end)) for end in ends]
    scores: tuple[Decimal, ...] | None = part.scores
    if placement.reversed:
        slopes = [slope.conjugate() for slope in reversed(slopes)]
        scores = scores and scores[::-1]
    turn = cmath.rect(1, math.radians(placement.roll))
    return _Placed(part, placement.x, tuple(slope * turn for slope in slopes), scores)


def _check_joint(
    job: BarJob, section: Section, before: _Placed, after: _Placed, tolerance: Decimal
) -> None:
    names = f"parts {before.part.id} and {after.part.id}"
    gap, blade = after.x - before.x - before.part.length, job.settings.kerf
    one, other = before.slopes[1], after.slopes[0]
    if one or other:
        nested = _spread(one, section) + _spread(other, section) - _spread(one + other, section)
        gap += Decimal(nested / 2)
        blade *= Decimal(math.hypot(1, max(abs(one), abs(other))))
    if gap < -tolerance:
        raise PlanError(f"{names} overlap by {_shown(job, -gap)}")
    if gap < blade - tolerance:
        raise PlanError(
            f"{names} are {_shown(job, abs(gap))} apart, but the blade needs {_shown(job, blade)}"
        )
    if before.scores and after.scores:
        apart, least = before.scores[1] + after.scores[0], job.settings.min_score_gap
        if apart < least:
            raise PlanError(
                f"the score lines of {names} are {_shown(job, apart)} apart,"
                f" but must be {_shown(job, least)}"
            )


def _spread(slope: complex, section: Section) -> float:
    """The length of bar that a plane of this slope runs through."""
    rise, run = slope.real * float(section.height or 0), slope.imag * float(section.width or 0)
    return math.hypot(rise, run) if section.shape == "round" else abs(rise) + abs(run)


def _shown(job: BarJob, length: Decimal) -> str:
    return f"{format_length(length, job.unit)} {job.unit}"

"""The cuts that a layout takes, in sawing order from the start of the bar."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal

from solvers.bars.faces import Face, faces
from solvers.bars.job import SQUARE, BarJob, End, Section, Slope
from solvers.bars.plan import BarLayout
from solvers.units import exact

_TOUCHING = 2e-4  # twice the checker's tolerance
_ANGLE_PLACES = 4


@dataclass(frozen=True, slots=True, kw_only=True)
class SawCut:
    """One stroke of the saw. Parts are given as indices into the layout's `parts`."""

    face: Face  # the blade's side nearer the start of the bar
    blade: float  # the length of bar that it takes from there: the kerf, widened by the angle
    # Degrees off square over the height and the width, once the bar is turned by `roll`. A positive
    # first angle leans the top away from the start of the bar.
    angles: End
    roll: Decimal  # the turn of a round or square bar that makes this a cut in one plane
    fence: Decimal  # from the tip of the piece in hand: the length that comes off, tip to tip
    frees: tuple[int, ...]  # the parts that are finished after it
    ends: int | None  # the part whose right face it makes
    starts: int | None  # the part whose left face it makes
    trim: bool  # it takes waste off the start of the bar

    @property
    def position(self) -> Decimal:
        """From the start of the bar to the blade, on the centre line. It can overhang, below 0."""
        return exact(self.face.centre)

    @property
    def shared(self) -> bool:
        return self.ends is not None and self.starts is not None


def saw_cuts(job: BarJob, layout: BarLayout) -> tuple[SawCut, ...]:
    """Matching faces a blade apart are one cut. A square face at an end of the bar takes none."""
    stock = job.stock_by_id[layout.stock]
    section, kerf = job.section_of(stock.material), float(job.settings.kerf)
    cuts: list[SawCut] = []

    def cut(face: Face, *, ends: int | None = None, starts: int | None = None) -> None:
        angles, roll = _saw_setting(face.lean, section)
        if ends is not None:
            fence = job.parts_by_id[layout.parts[ends].id].length
        else:
            last = cuts[-1] if cuts else None
            tip = last.face.centre + last.blade - section.reach(last.face.lean) if last else 0
            fence = exact(max(0.0, face.centre + section.reach(face.lean) - tip))
        made = SawCut(
            face=face,
            blade=kerf * face.widening,
            angles=angles,
            roll=roll,
            fence=fence,
            frees=() if ends is None else (ends,),
            ends=ends,
            starts=starts,
            trim=not cuts and ends is None,
        )
        cuts.append(made)

    for index, placement in sorted(enumerate(layout.parts), key=lambda entry: entry[1].x):
        left, right = faces(job, placement)
        near_side = Face(left.centre - kerf * left.widening, left.lean)
        if cuts and _coincide(cuts[-1].face, near_side):
            cuts[-1] = replace(cuts[-1], starts=index)
        elif placement.x > 0 or not left.square:
            cut(near_side, starts=index)
        if placement.x + job.parts_by_id[placement.id].length < stock.length or not right.square:
            cut(right, ends=index)
        elif cuts:
            cuts[-1] = replace(cuts[-1], frees=(*cuts[-1].frees, index))
    return tuple(cuts)


def _coincide(one: Face, other: Face) -> bool:
    return one.parallel_to(other) and abs(one.centre - other.centre) <= _TOUCHING


def _saw_setting(lean: Slope, section: Section) -> tuple[End, Decimal]:
    if not any(lean):
        return SQUARE, Decimal(0)
    a, b = (_degrees(math.atan(slope)) for slope in lean)
    if b and section.true_roll == "any":
        direction = _degrees(math.atan2(lean[1], lean[0])) if a else Decimal(90).copy_sign(b)
        angle = _degrees(math.atan(math.hypot(*lean)))
        if not -90 < direction <= 90:
            direction, angle = direction - Decimal(180).copy_sign(direction), -angle
        return (angle, Decimal(0)), direction
    if b and not a and section.true_roll == "quarter":
        return (b, a), Decimal(90)
    return (a, b), Decimal(0)


def _degrees(radians: float) -> Decimal:
    return exact(round(math.degrees(radians), _ANGLE_PLACES))

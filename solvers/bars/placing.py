"""Turning a sequence of parts into placements, each nested against the one before it."""

import math
from collections.abc import Iterable
from decimal import ROUND_CEILING, Decimal
from typing import NamedTuple

from solvers.bars.faces import leans, turned
from solvers.bars.job import BarJob, BarPart, BarStock, Section, Slope
from solvers.bars.plan import BarPlacement
from solvers.errors import MoveRefusedError
from solvers.units import exact, format_length

_ANGLED_OVERHANG = Decimal("0.00005")  # for rounding; half of what the checker allows
_ROLLS = {"none": (0,), "half": (0, 180), "quarter": (0, 90, 180, 270), "any": (0, 90, 180, 270)}


class Pose(NamedTuple):
    """A part and the way that it lies. Any such triple will do in its place."""

    id: str
    reversed: bool = False
    roll: Decimal = Decimal(0)


def orientations(job: BarJob, part: BarPart) -> tuple[tuple[bool, Decimal], ...]:
    """The allowed `(reversed, roll)`. A round bar may take any roll; the quarters are listed."""
    section = job.section_of(part.material)
    ways = (False, True) if section.reverse else (False,)
    return tuple((way, Decimal(roll)) for way in ways for roll in _ROLLS[section.true_roll])


def close_up(
    job: BarJob, stock: BarStock, sequence: Iterable[tuple[str, bool, Decimal]]
) -> tuple[BarPlacement, ...]:
    """The parts in this order from the start of the bar, as close as the blade allows.

    Raises `MoveRefusedError` with the reason if they cannot be cut so.
    """
    section, settings = job.section_of(stock.material), job.settings
    placements = []
    # Positions are rounded one by one from these two sums, so that rounding does not add up.
    x, nested = settings.trim[0], 0.0
    overhang = Decimal(0)
    before: tuple[BarPart, Slope, Decimal | None] | None = None  # with its right lean and score
    for name, reverse, roll in sequence:
        part = job.parts_by_id[name]
        _require_allowed(part, stock, section, reverse, roll)
        left, right = leans(part, reverse, roll) if part.angled else ((0.0, 0.0), (0.0, 0.0))
        scores = part.scores[:: -1 if reverse else 1] if part.scores else (None, None)
        if before:
            _require_scores_apart(job, before[0], part, before[2], scores[0])
            x += settings.kerf
            nested += _nesting(section, float(settings.kerf), before[1], left)
        at = exact(x - exact(nested))
        placements.append(BarPlacement(id=name, x=at, reversed=reverse, roll=exact(roll)))
        overhang = _ANGLED_OVERHANG if part.angled else overhang
        x += part.length
        before = part, right, scores[1]
    over = x - exact(nested) - (stock.length - settings.trim[1])
    if placements and over > overhang:
        raise MoveRefusedError(f"{_shown(job, over)} too long for this bar")
    return tuple(placements)


def nested_rolls(
    job: BarJob, row: Iterable[tuple[str, bool]], saw: Slope = (0.0, 0.0)
) -> list[Pose]:
    """For parts given as `(id, reversed)`, the rolls that nest each closest to the one before.

    `saw` is the lean of the last mitre before this bar.
    """
    poses = []
    right = (0.0, 0.0)
    for name, reverse in row:
        part, roll = job.parts_by_id[name], Decimal(0)
        if part.angled:
            own = leans(part, reverse, 0)
            roll = best_roll(job.section_of(part.material), own, right, saw)
            left, right = (turned(lean, roll) for lean in own)
            saw = right if any(right) else left
        else:
            right = (0.0, 0.0)
        poses.append(Pose(name, reverse, roll))
    return poses


def best_roll(
    section: Section, own: tuple[Slope, Slope], before: Slope, saw: Slope = (0.0, 0.0)
) -> Decimal:
    """How far to roll a part with its `own` two leans, to nest against the lean `before` it.

    Where rolls tie, its first mitre is turned to the lean of the `saw`, or else left as it is.
    """
    first = own[0] if any(own[0]) else own[1]
    if section.true_roll == "any":
        aim = before if any(before) and any(own[0]) else saw
        turn = math.atan2(aim[1], aim[0]) - math.atan2(first[1], first[0]) if any(aim) else 0
        return exact(math.degrees(turn) % 360) % 360

    def fault(roll: int) -> tuple[float, bool]:
        saved = _nesting(section, 0, before, turned(own[0], roll))
        return -round(saved, 9), turned(first, roll) != saw

    return Decimal(min(_ROLLS[section.true_roll], key=fault))


def _nesting(section: Section, kerf: float, right: Slope, left: Slope) -> float:
    """How much closer two parts with these leans can lie than boxes. A wide blade can undo it."""
    if not any(right) and not any(left):
        return 0.0
    wedge = section.reach((right[0] - left[0], right[1] - left[1]))
    widening = max(math.hypot(1, *right), math.hypot(1, *left)) - 1
    return section.reach(right) + section.reach(left) - wedge - kerf * widening


def _require_allowed(
    part: BarPart, stock: BarStock, section: Section, reverse: bool, roll: Decimal
) -> None:
    if part.material != stock.material:
        raise MoveRefusedError(f"{part.label} is of another material than this bar")
    if reverse and not section.reverse:
        raise MoveRefusedError("this section may not be turned end for end")
    if roll and section.true_roll != "any" and float(roll) % 360 not in _ROLLS[section.true_roll]:
        raise MoveRefusedError(f"this section may not be rolled by {roll}°")


def _require_scores_apart(
    job: BarJob, first: BarPart, second: BarPart, one: Decimal | None, other: Decimal | None
) -> None:
    if one is not None and other is not None and one + other < job.settings.min_score_gap:
        raise MoveRefusedError(
            f"score lines too close: {_shown(job, one + other)} between {first.label} and"
            f" {second.label}, and the least is {_shown(job, job.settings.min_score_gap)}"
        )


def _shown(job: BarJob, length: Decimal) -> str:
    if job.unit == "mm" or (length * 64) % 1:
        length = length.quantize(Decimal("0.01"), ROUND_CEILING)
    return f"{format_length(length, job.unit)} {job.unit}"

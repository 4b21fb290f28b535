"""A layout's cuts as instructions, numbered as its drawing numbers them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from nesting.drawing.polygons import Corners
from nesting.drawing.sheets import fence_edge, size_of
from nesting.reporting.words import columns, degrees
from solvers.bars.cuts import SawCut, saw_cuts
from solvers.bars.job import BarJob
from solvers.bars.plan import BarLayout
from solvers.fields import Point
from solvers.orders.job import Part
from solvers.polygons import pieces as polygon_pieces
from solvers.polygons.job import PolygonJob
from solvers.polygons.plan import PolygonPlan
from solvers.sheets.job import SheetJob
from solvers.sheets.pieces import replay
from solvers.sheets.plan import SheetLayout
from solvers.summary import Offcut
from solvers.units import Unit, format_length

STEP_COLUMNS = {
    "sheets": columns("#No.", "Cut", "Piece in hand", "#Fence", "Gives"),
    "bars": columns("#No.", "#Stop", "#Position", "Angle", "Roll", "Gives"),
    "polygon": columns("#No.", "From", "To", "#Angle", "#Length", "Mark out"),
}
STEP_NOTES = {
    "sheets": "A rip runs along the sheet's length. The fence is measured on the piece in hand, "
    "from its left or bottom edge as drawn unless the cut names another. "
    "A trim has the opposite edge to the fence.",
    "bars": "The stop is the length that comes off, tip to tip. The position is on the centre "
    "line, from the start of the bar to the blade's near side. "
    "Angles are off square, and / or \\ is the lean as drawn. "
    "A roll is from the bar's first position, with the drawn side facing you and its start on your "
    "left. Where a cut leans both ways, the angles are those marked on the bar's side and top. "
    "On a compound saw, swing to the one from above and tilt the blade to the bevel.",
    "polygon": "Corners of the blank have letters. Cut 3 makes corners 3a and 3b. "
    "The blade runs on the waste side of the line.",
}
_OPPOSITE = {"left": "right", "right": "left", "bottom": "top", "top": "bottom"}


@dataclass(frozen=True, slots=True, kw_only=True)
class Instruction:
    number: int
    action: str  # "Rip · fence at"
    setting: str  # what to set the saw to: "400"
    detail: str  # the rest, in sentences
    cells: tuple[str, ...]  # under the kind's `STEP_COLUMNS`
    parts: tuple[int, ...] = ()  # those finished after it, as indices into the layout's parts
    offcuts: tuple[int, ...] = ()  # likewise, into the layout's kept offcuts


def sheet_steps(job: SheetJob, layout: SheetLayout) -> Iterator[Instruction]:
    sawn, unit = replay(job, layout), job.unit
    parts = {piece.box: piece.part for piece in sawn.sheet.walk() if piece.part is not None}
    offcuts = {piece.box: index for index, piece in enumerate(sawn.offcuts)}
    for number, step in enumerate(sawn.steps, 1):
        axis, at = step.cut.axis, step.cut.at
        low, high = step.piece.along(axis)
        sides = (
            step.piece.between(axis, low, at),
            step.piece.between(axis, at + job.settings.kerf, high),
        )
        freed = tuple(parts[side] for side in sides if side in parts)
        kept = [side for side in sides if side in offcuts]
        names = [_name(job.parts_by_id[layout.parts[index].id]) for index in freed]
        gives = ", ".join(
            names + [f"offcut {size_of(box.length, box.width, unit)}" for box in kept]
        )
        direction, edge = "Rip" if axis == "y" else "Crosscut", fence_edge(step)
        action = f"Trim {_OPPOSITE[edge]}" if step.is_trim else direction
        piece, fence = (
            size_of(step.piece.length, step.piece.width, unit),
            format_length(step.fence, unit),
        )
        named = f"{action} from {edge}" if edge in ("top", "right") and not step.is_trim else action
        yield Instruction(
            number=number,
            action=f"{action} · fence at",
            setting=fence,
            detail=f"Piece {piece}, {edge} edge to the fence." + _gives(gives),
            cells=(str(number), named, piece, fence, gives),
            parts=freed,
            offcuts=tuple(offcuts[box] for box in kept),
        )


def bar_steps(job: BarJob, layout: BarLayout, offcuts: Sequence[Offcut]) -> Iterator[Instruction]:
    cuts = saw_cuts(job, layout)
    rolls = any(cut.roll for cut in cuts)
    for number, cut in enumerate(cuts, 1):
        kept = offcuts if number == len(cuts) else ()
        names = [_name(job.parts_by_id[layout.parts[index].id]) for index in cut.frees]
        gives = ", ".join(names + [f"offcut {format_length(o.length, job.unit)}" for o in kept])
        shared = cut.shared and not cut.face.square
        stop = (
            format_length(cut.fence, job.unit)
            if cut.ends is not None
            else _measured(cut.fence, job.unit)
        )
        # A square cut suits any roll. Otherwise a blank would read as "leave it as it is".
        angle, roll = _angle(cut), _roll(cut.roll) if rolls and not cut.face.square else ""
        sentences = [
            _rolling(cut.roll) if roll else "",
            "What comes off is waste." if cut.ends is None else "",
            "This cut also makes the next part's start." if shared else "",
        ]
        outcome = f"{gives} (shared cut)" if shared else gives or "waste"
        yield Instruction(
            number=number,
            action=f"{'Trim' if cut.trim else 'Cut'} {angle} · stop at",
            setting=stop,
            detail=(" ".join(filter(None, sentences)) + _gives(gives)).strip(),
            cells=(str(number), stop, _measured(cut.position, job.unit), angle, roll, outcome),
            parts=cut.frees,
            offcuts=tuple(range(len(kept))),
        )


def polygon_steps(job: PolygonJob, plan: PolygonPlan) -> Iterator[Instruction]:
    steps = polygon_pieces.steps(job, plan)
    corners = Corners(steps)

    def point(at: Point) -> str:
        return ", ".join(_surveyed(value, job.unit) for value in at)

    def mark_out(step: polygon_pieces.Step, mark: polygon_pieces.Mark) -> str:
        corner, towards = (corners.name(step.before[i]) for i in (mark.corner, mark.towards))
        if not mark.distance:
            return f"corner {corner}"
        return f"{_taped(mark.distance, job.unit)} from {corner} towards {towards}"

    for step in steps:
        start, end = (mark_out(step, mark) for mark in step.marks)
        angle, length = degrees(step.angle), _surveyed(step.length, job.unit)
        yield Instruction(
            number=step.number,
            action=f"Cut at {angle} · length",
            setting=length,
            detail=f"Start: {start}.\nEnd: {end}.",
            cells=(
                str(step.number),
                point(step.cut.start),
                point(step.cut.end),
                angle,
                length,
                f"{start}; {end}",
            ),
            parts=(0,) if step is steps[-1] else (),
        )


def _name(part: Part) -> str:
    """A part that has only a number is called "part 2", or "Gives 2" would read as a count."""
    return f"part {part.label}" if part.label.isdecimal() else part.label


def _gives(names: str) -> str:
    return f" Gives {names}." if names else ""


def _angle(cut: SawCut) -> str:
    side, above = (
        degrees(abs(angle)) + (" /" if angle > 0 else " \\") if angle else ""
        for angle in cut.angles
    )
    if side and above:
        return f"{side} side, {above} above (bevel\N{NO-BREAK SPACE}{degrees(_bevel(cut))})"
    return f"{above} above" if above else side or "square"


def _bevel(cut: SawCut) -> float:
    """A blade tilts in its own swung frame, so by less than the angle seen from the side."""
    side, above = (math.radians(abs(angle)) for angle in cut.angles)
    return math.degrees(math.atan(math.tan(side) * math.cos(above)))


def _roll(roll: Decimal) -> str:
    """The far side comes up in a positive roll, since the view from above has it at the top."""
    if not roll:
        return degrees(0)
    return f"{degrees(abs(roll))} top {'towards you' if roll > 0 else 'away'}"


def _rolling(roll: Decimal) -> str:
    if not roll:
        return "The bar lies in its first position."
    return f"From its first position, roll the bar {_roll(roll)}."


def _measured(length: Decimal, unit: Unit) -> str:
    """A length that an angle made odd, as finely as a saw's scale reads."""
    steps = 10 if unit == "mm" else 64
    return format_length(round(length * steps) / Decimal(steps), unit)


def _taped(length: float, unit: Unit) -> str:
    """An inch tape shows no decimals, so the nearest 64th is given beside one."""
    written = _surveyed(length, unit)
    if unit == "mm" or "." not in written:
        return written
    return f"{written} (about {format_length(round(length * 64) / 64, unit)})"


def _surveyed(length: float, unit: Unit) -> str:
    return format_length(length, unit, 2 if unit == "mm" else 3)

"""Replaying a layout's cuts into a tree of pieces and a list of steps at the saw."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from solvers.errors import PlanError
from solvers.sheets.boxes import FIRST_AXIS, OTHER_AXIS, Box, part_box, trimmed_box
from solvers.sheets.job import SheetJob, SheetStock
from solvers.sheets.plan import Axis, Cut, SheetLayout
from solvers.units import format_length


@dataclass(slots=True, eq=False)
class Piece:
    """The trimmed sheet, or a piece that one stage's cuts leave: a stripe, a stack, a part."""

    box: Box
    stage: int = 0  # of the cuts that made it; 0 for the trimmed sheet
    axis: Axis | None = None  # of the cuts that divide it; None when it is not cut further
    children: list["Piece"] = field(default_factory=list)  # in rising order along `axis`
    part: int | None = None  # index into the layout's parts
    kept: bool = False  # a leftover that is worth keeping

    @property
    def is_waste(self) -> bool:
        return self.axis is None and self.part is None and not self.kept

    def walk(self) -> Iterator["Piece"]:
        """This piece and all inside it, each before its children."""
        waiting = [self]
        while waiting:
            piece = waiting.pop()
            yield piece
            waiting.extend(reversed(piece.children))

    def count_parts(self) -> int:
        return sum(piece.part is not None for piece in self.walk())


class Step(NamedTuple):
    cut: Cut
    stage: int  # 0 for a trim cut
    piece: Box  # the piece in hand
    # The size of what lies between fence and blade: the low side of the cut, or the side
    # that is kept where the cut only cleans an edge.
    fence: Decimal

    @property
    def is_trim(self) -> bool:
        return self.stage == 0

    @property
    def length(self) -> Decimal:
        return self.cut.span[1] - self.cut.span[0]


@dataclass(frozen=True, slots=True)
class Replay:
    sheet: Piece  # the trimmed sheet
    steps: tuple[Step, ...]  # the trim cuts, then the layout's cuts

    @property
    def offcuts(self) -> list[Piece]:
        return [piece for piece in self.sheet.walk() if piece.kept]


def replay(job: SheetJob, layout: SheetLayout) -> Replay:
    """Saw the layout. Raises `PlanError` if a cut cannot be made or a part does not come free."""
    stock = job.stock_by_id[layout.stock]
    saw = _Saw(job, Piece(trimmed_box(job, stock)))
    steps = list(_trim_steps(job, stock))
    for number, cut in enumerate(layout.cuts, 1):
        step = saw.cut(cut)
        if step is None:
            raise PlanError(f"cut {number} does not cross one piece from edge to edge")
        steps.append(step)
    for index, placement in enumerate(layout.parts):
        piece = saw.piece_like(part_box(job.parts_by_id[placement.id], placement))
        if piece is None or piece.part is not None:
            x, y = (format_length(at, job.unit) for at in (placement.x, placement.y))
            raise PlanError(f"the cuts do not free part {placement.id} at {x}, {y}")
        piece.part = index
    long, short = job.least_offcut(stock.material)
    for piece in saw.sheet.walk():
        if piece.is_waste:
            sides = piece.box.length, piece.box.width
            piece.kept = max(sides) >= long and min(sides) >= short
    return Replay(saw.sheet, tuple(steps))


def _trim_steps(job: SheetJob, stock: SheetStock) -> Iterator[Step]:
    """The long edges first. Each trim includes its own kerf."""
    kerf, goal = job.settings.kerf, trimmed_box(job, stock)
    box = Box(Decimal(0), stock.length, Decimal(0), stock.width)
    axes: tuple[Axis, Axis] = ("y", "x")
    for axis in axes:
        (start, end), (low, high) = box.along(axis), goal.along(axis)
        span = box.along(OTHER_AXIS[axis])
        if low > start:
            yield Step(Cut(axis=axis, at=low - kerf, span=span), 0, box, end - low)
            box = box.between(axis, low, end)
        if high < end:
            yield Step(Cut(axis=axis, at=high, span=span), 0, box, high - low)
            box = box.between(axis, low, high)


class _Saw:
    """Finds pieces by descending the tree, so that a sheet of many thousand parts stays quick."""

    def __init__(self, job: SheetJob, sheet: Piece) -> None:
        self.sheet = sheet
        self._kerf, self._tolerance = job.settings.kerf, job.tolerance
        self._first_axis = FIRST_AXIS[job.settings.first_cut]

    def cut(self, cut: Cut) -> Step | None:
        axis, at, slack = cut.axis, cut.at, self._tolerance
        middle = (cut.span[0] + cut.span[1]) / 2
        found = self._find(*((at + slack, middle) if axis == "x" else (middle, at + slack)))
        if found is None:
            return None
        parent, index, piece = found
        (low, high), (start, end) = piece.box.along(axis), piece.box.along(OTHER_AXIS[axis])
        beyond = at + self._kerf
        if abs(start - cut.span[0]) > slack or abs(end - cut.span[1]) > slack:
            return None
        if beyond <= low + slack or at >= high - slack:
            return None
        if parent is None:
            stage = 1 if self._first_axis in (None, axis) else 2
        else:
            stage = piece.stage + (parent.axis != axis)
        sides = [
            Piece(piece.box.between(axis, *side), stage)
            for side in ((low, at), (beyond, high))
            if side[1] - side[0] > slack
        ]
        if parent is not None and parent.axis == axis:
            parent.children[index : index + 1] = sides
        else:
            piece.axis, piece.children = axis, sides
        fence = at - low if at - low > slack else max(high - beyond, Decimal(0))
        return Step(cut, stage, piece.box, fence)

    def piece_like(self, box: Box) -> Piece | None:
        found = self._find((box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2)
        if found is None:
            return None
        piece = found[2]
        if piece.box == box:
            return piece
        near = all(abs(a - b) <= self._tolerance for a, b in zip(piece.box, box, strict=True))
        return piece if near else None

    def _find(self, x: Decimal, y: Decimal) -> tuple[Piece | None, int, Piece] | None:
        """The first uncut piece that ends beyond the point, with its parent and place there."""
        parent, index, piece = None, 0, self.sheet
        while piece.axis:
            at, end = (x, _x_end) if piece.axis == "x" else (y, _y_end)
            index = bisect_right(piece.children, at, key=end)
            if index == len(piece.children):
                return None
            parent, piece = piece, piece.children[index]
        return parent, index, piece


def _x_end(piece: Piece) -> Decimal:
    return piece.box.x1


def _y_end(piece: Piece) -> Decimal:
    return piece.box.y1

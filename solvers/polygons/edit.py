"""Hand edits to a polygon plan.

A move changes the list of lines that the cuts lie on. The cuts are then made afresh, each from edge
to edge of the piece as it then is, so that one with nothing left to cut drops out.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, NamedTuple

import numpy as np

from solvers.errors import MoveRefusedError, PlanError
from solvers.fields import Count, JobRecord, Point, float_between
from solvers.moves import item_at, read_move
from solvers.polygons.assemble import assemble
from solvers.polygons.bounds import quick_bound
from solvers.polygons.check import check
from solvers.polygons.job import PolygonJob
from solvers.polygons.lines import TURN, Line, completed, cuts_along, is_edge, line_of
from solvers.polygons.pieces import Step, steps
from solvers.polygons.plan import PolygonPlan
from solvers.polygons.rotation import best_angle
from solvers.polygons.shapes import Shapes


class Handle(NamedTuple):
    """How a cut can be handled. One that makes an edge of the part can only be reordered."""

    is_edge: bool
    pivot: Point
    length: float
    angle: float


def move(job: PolygonJob, plan: PolygonPlan, data: Mapping[str, Any]) -> PolygonPlan:
    shapes = Shapes.of(job)
    lines = read_move(data, _MOVES).apply(shapes, [line_of(shapes, cut) for cut in plan.cuts])
    cuts = cuts_along(shapes, completed(shapes, list(dict.fromkeys(lines))))
    moved = settle(job, replace(plan, cuts=cuts), [plan])
    try:
        check(job, moved)
    except PlanError as fault:
        raise MoveRefusedError(str(fault)) from None
    return moved


def settle(job: PolygonJob, plan: PolygonPlan, trusted: Sequence[PolygonPlan]) -> PolygonPlan:
    bound = max(other.lower_bound for other in trusted) if trusted else quick_bound(job)
    edges_cost = next((other.edges_cost for other in trusted if other.edges_cost), None)
    return assemble(job, plan.cuts, bound, edges_cost)


def handles(job: PolygonJob, plan: PolygonPlan) -> list[Handle]:
    shapes = Shapes.of(job)

    def handle(step: Step) -> Handle:
        line = line_of(shapes, step.cut)
        pivot = shapes.hull[shapes.corner_at(line.angle)] if line.pivot is None else line.pivot
        return Handle(
            is_edge(shapes, line), shapes.placed(np.array(pivot)), step.length, step.angle
        )

    return [handle(step) for step in steps(job, plan)]


def corners(job: PolygonJob) -> list[Point]:
    """The corners of the part at which a cut can be added, as the `add` move numbers them."""
    shapes = Shapes.of(job)
    return [shapes.placed(corner) for corner in shapes.hull]


@dataclass(frozen=True, kw_only=True)
class _Move(JobRecord, ABC):
    @abstractmethod
    def apply(self, shapes: Shapes, lines: list[Line]) -> list[Line]: ...


@dataclass(frozen=True, kw_only=True)
class _Reorder(_Move):
    cut: Count
    to: Count

    def apply(self, shapes: Shapes, lines: list[Line]) -> list[Line]:
        item_at(lines, max(self.cut, self.to), "cut")
        lines.insert(self.to, lines.pop(self.cut))
        return lines


@dataclass(frozen=True, kw_only=True)
class _Add(_Move):
    corner: Count
    to: Count = 0

    def apply(self, shapes: Shapes, lines: list[Line]) -> list[Line]:
        """The new cut lies square across its corner, to be turned from there."""
        normals = shapes.normals.tolist()
        after, before = item_at(normals, self.corner, "corner"), normals[self.corner - 1]
        line = Line(before).turned((after - before) % TURN / 2)
        if any(other.pivot is None and math.isclose(other.angle, line.angle) for other in lines):
            raise MoveRefusedError("that corner has such a cut already; turn it first")
        return _made(shapes, [*lines[: self.to], line, *lines[self.to :]], line)


@dataclass(frozen=True, kw_only=True)
class _OnSpareCut(_Move, ABC):
    cut: Count

    def spare(self, shapes: Shapes, lines: list[Line]) -> Line:
        line = item_at(lines, self.cut, "cut")
        if is_edge(shapes, line):
            raise MoveRefusedError(f"cut {self.cut + 1} makes an edge of the part")
        return line


@dataclass(frozen=True, kw_only=True)
class _Remove(_OnSpareCut):
    def apply(self, shapes: Shapes, lines: list[Line]) -> list[Line]:
        spare = self.spare(shapes, lines)
        return [line for line in lines if line != spare]


@dataclass(frozen=True, kw_only=True)
class _Turn(_OnSpareCut):
    by: Annotated[float, float_between(-360, 360)]  # degrees anticlockwise

    def apply(self, shapes: Shapes, lines: list[Line]) -> list[Line]:
        lines[self.cut] = self.spare(shapes, lines).turned(math.radians(self.by))
        return _made(shapes, lines, lines[self.cut])


@dataclass(frozen=True, kw_only=True)
class _BestAngle(_OnSpareCut):
    def apply(self, shapes: Shapes, lines: list[Line]) -> list[Line]:
        self.spare(shapes, lines)
        lines[self.cut] = best_angle(shapes, lines, self.cut)
        return lines


def _made(shapes: Shapes, lines: list[Line], line: Line) -> list[Line]:
    """The lines, provided that this one of them cuts something."""
    place = lines.index(line)
    if len(cuts_along(shapes, lines[: place + 1])) == len(cuts_along(shapes, lines[:place])):
        cause = (
            "find nothing left to cut" if line.pivot is None else "miss the waste or hit the part"
        )
        raise MoveRefusedError(f"the cut would {cause}")
    return lines


_MOVES: dict[str, type[_Move]] = {
    "reorder": _Reorder,
    "add": _Add,
    "remove": _Remove,
    "turn": _Turn,
    "best-angle": _BestAngle,
}

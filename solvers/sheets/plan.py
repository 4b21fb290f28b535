"""A sheet plan. Positions are on the untrimmed sheet, from its bottom left corner."""

from dataclasses import dataclass, field
from typing import Literal

from solvers.fields import ALWAYS, Flag, PlanRecord, Position
from solvers.orders.plan import Layout, OrderPlan, Placement

Axis = Literal["x", "y"]


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetPlacement(Placement):
    y: Position
    rotated: Flag = field(default=False, metadata=ALWAYS)


@dataclass(frozen=True, slots=True, kw_only=True)
class Cut(PlanRecord):
    """The blade removes `at` to `at + kerf` on `axis`, over `span` on the other. "y" is a rip."""

    axis: Axis
    at: Position
    span: tuple[Position, Position]


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetLayout(Layout):
    parts: tuple[SheetPlacement, ...]
    cuts: tuple[Cut, ...]  # in sawing order, starting from the trimmed sheet


@dataclass(frozen=True, kw_only=True)
class SheetPlan(OrderPlan[SheetLayout]):
    layouts: tuple[SheetLayout, ...]

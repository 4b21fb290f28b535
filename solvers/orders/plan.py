"""The keys that bar and sheet plans share."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Generic, TypeVar

from solvers.fields import ALWAYS, Flag, Id, PlanRecord, Position, Quantity, Text
from solvers.plan import Plan, Status


@dataclass(frozen=True, slots=True, kw_only=True)
class Placement(PlanRecord):
    id: Id
    x: Position


@dataclass(frozen=True, slots=True, kw_only=True)
class Layout(PlanRecord):
    """One way to cut a piece of stock, used `count` times."""

    stock: Id
    count: Quantity
    parts: tuple[Placement, ...]
    locked: Flag = False  # optimising again leaves it as it is
    kept: Flag = False  # the same, for one run only: it was carried over from an earlier plan


@dataclass(frozen=True, slots=True, kw_only=True)
class Unplaced(PlanRecord):
    id: Id
    quantity: Quantity
    reason: Text = field(default="", metadata=ALWAYS)


L = TypeVar("L", bound=Layout, covariant=True)


@dataclass(frozen=True, kw_only=True)
class OrderPlan(Plan, Generic[L]):
    layouts: tuple[L, ...]
    unplaced: tuple[Unplaced, ...] = field(default=(), metadata=ALWAYS)


AnyOrderPlan = OrderPlan[Layout]


def status_of(cost: Decimal, lower_bound: Decimal, *, complete: bool) -> Status:
    if not complete:
        return "partial"
    return "optimal" if lower_bound == cost else "feasible"

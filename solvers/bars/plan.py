"""A bar plan. A placement's `x` is the part's leftmost point."""

from dataclasses import dataclass, field
from decimal import Decimal

from solvers.fields import ALWAYS, Flag, Total, Turn
from solvers.orders.plan import Layout, OrderPlan, Placement


@dataclass(frozen=True, slots=True, kw_only=True)
class BarPlacement(Placement):
    reversed: Flag = field(default=False, metadata=ALWAYS)
    roll: Turn = field(default=Decimal(0), metadata=ALWAYS)


@dataclass(frozen=True, slots=True, kw_only=True)
class BarLayout(Layout):
    parts: tuple[BarPlacement, ...]


@dataclass(frozen=True, kw_only=True)
class BarPlan(OrderPlan[BarLayout]):
    layouts: tuple[BarLayout, ...]
    # What the placed parts would cost at least as boxes, each tip to tip and a kerf from the next.
    # A material with no angled end counts at its cost here, so nesting saved `boxed_cost - cost`
    # or more. None unless that is a saving.
    boxed_cost: Total | None = None

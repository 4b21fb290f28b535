"""A polygon plan. Its cost is the total length of cut."""

from dataclasses import dataclass, field
from typing import Annotated

from pydantic import Field

from solvers.fields import PlanRecord, Point, Total
from solvers.plan import Plan


@dataclass(frozen=True, slots=True, kw_only=True)
class PolygonCut(PlanRecord):
    start: Annotated[Point, Field(alias="from")] = field(metadata={"key": "from"})
    end: Annotated[Point, Field(alias="to")] = field(metadata={"key": "to"})


@dataclass(frozen=True, kw_only=True)
class PolygonPlan(Plan):
    cuts: tuple[PolygonCut, ...]
    edges_cost: Total | None = None  # the shortest sequence of cuts along the part's edges alone

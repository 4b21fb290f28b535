"""A polygon job: one part, inside its blank."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from solvers.errors import Problem
from solvers.fields import Flag, JobRecord, Length, Point, Price, Size, Text
from solvers.job import Job
from solvers.polygons.outlines import outline_problems

Ring = tuple[Point, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class PolygonSettings(JobRecord):
    tolerance: Size | None = None  # a length; None is 0.01 % of the total
    kerf: Length = Decimal(0)  # the blade runs on the waste side, so it changes no cut
    feed_rate: Size | None = None  # in the job's unit a minute
    rotate: Flag = True  # whether the search for a best position may turn the part


@dataclass(frozen=True, kw_only=True)
class PolygonJob(Job):
    kind = "polygon"
    blank: Ring
    part: Ring
    material: Text = ""
    blank_cost: Price | None = None
    settings: PolygonSettings = field(default_factory=PolygonSettings)

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        yield from outline_problems(self.blank, self.part)

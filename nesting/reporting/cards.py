"""Everything that is shown of one layout. A polygon plan is one such card."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from nesting.drawing import SCREEN, Drawing, Style, draw_bar, draw_polygon, draw_sheet, part_colour
from nesting.drawing.polygons import draw_detail
from nesting.reporting import words
from nesting.reporting.steps import (
    STEP_COLUMNS,
    STEP_NOTES,
    Instruction,
    bar_steps,
    polygon_steps,
    sheet_steps,
)
from solvers import Job, Plan, kinds
from solvers.bars.job import BarJob, BarPart
from solvers.bars.plan import BarLayout
from solvers.orders.job import OrderJob, Part
from solvers.orders.plan import Layout, OrderPlan
from solvers.polygons.job import PolygonJob, Ring
from solvers.polygons.plan import PolygonPlan
from solvers.sheets.job import SheetJob, SheetPart
from solvers.sheets.plan import SheetLayout
from solvers.summary import Offcut, Summary
from solvers.units import exact, format_length

POLYGON_PART = "part"  # the id of a polygon job's one part


@dataclass(frozen=True, slots=True, kw_only=True)
class PartRow:
    id: str
    name: str
    size: str
    quantity: int
    notes: str = ""
    key: str = ""

    @classmethod
    def of(cls, part: Part, job: Job, quantity: int, key: str = "") -> "PartRow":
        size, notes = words.item_size(part, job.unit), "; ".join(part_notes(part, job))
        return cls(id=part.id, name=part.label, size=size, quantity=quantity, notes=notes, key=key)

    @property
    def colour(self) -> str:
        return part_colour(self.id)


@dataclass(frozen=True)
class Card:
    """Layout `index` of a plan. Each thing is worked out when it is first asked for."""

    job: Job
    plan: Plan
    index: int = 0
    style: Style = SCREEN

    @cached_property
    def layout(self) -> Layout | None:
        return self.plan.layouts[self.index] if isinstance(self.plan, OrderPlan) else None

    @property
    def number(self) -> int:
        return self.index + 1

    @property
    def count(self) -> int:
        return self.layout.count if self.layout else 1

    @property
    def title(self) -> str:
        return f"Layout {self.number}" if self.layout else "Cutting sequence"

    @property
    def stock(self) -> str:
        """What to lay on the saw: "Oak 18, 2440 × 1220 mm"."""
        job = self.job
        if isinstance(job, OrderJob) and self.layout:
            stock = job.stock_by_id[self.layout.stock]
            size = f"{'offcut ' * stock.offcut}{words.item_size(stock, job.unit)} {job.unit}"
            facts = stock.material, stock.name, size, _lie(job, stock.material)
            return ", ".join(filter(None, dict.fromkeys(facts)))
        assert isinstance(job, PolygonJob)
        return ", ".join(filter(None, (job.material, f"blank {extent(job.blank, job)} {job.unit}")))

    @property
    def grain_matches(self) -> list[str]:
        """The names of the grain-matched groups on it."""
        job = self.job
        if not isinstance(job, SheetJob) or not self.layout:
            return []
        names = (job.parts_by_id[placement.id].match for placement in self.layout.parts)
        return list(filter(None, dict.fromkeys(names)))

    @cached_property
    def _summary(self) -> Summary:
        plan = self.plan
        if isinstance(plan, OrderPlan):
            plan = replace(plan, layouts=(replace(plan.layouts[self.index], count=1),))
        return kinds.get(self.job.kind).summarise(self.job, plan)

    @property
    def yield_words(self) -> str:
        return words.percent(self._summary.total.yield_share)

    @property
    def offcuts(self) -> Sequence[Offcut]:
        return self._summary.offcuts

    @property
    def offcut_sizes(self) -> list[str]:
        return [words.size(o.length, o.width, self.job.unit) for o in self.offcuts]

    @cached_property
    def drawing(self) -> Drawing:
        match self.job, self.layout, self.plan:
            case SheetJob() as job, SheetLayout() as layout, _:
                return draw_sheet(job, layout, self.style)
            case BarJob() as job, BarLayout() as layout, _:
                return draw_bar(job, layout, self.offcuts, self.style)
            case PolygonJob() as job, None, PolygonPlan() as plan:
                return draw_polygon(job, plan, self.style)
        raise TypeError("the plan is not of the job's kind")

    @cached_property
    def detail(self) -> Drawing | None:
        if isinstance(self.job, PolygonJob) and isinstance(self.plan, PolygonPlan):
            return draw_detail(self.job, self.plan, self.style)
        return None

    @cached_property
    def steps(self) -> list[Instruction]:
        match self.job, self.layout, self.plan:
            case SheetJob() as job, SheetLayout() as layout, _:
                return list(sheet_steps(job, layout))
            case BarJob() as job, BarLayout() as layout, _:
                return list(bar_steps(job, layout, self.offcuts))
            case PolygonJob() as job, None, PolygonPlan() as plan:
                return list(polygon_steps(job, plan))
        raise TypeError("the plan is not of the job's kind")

    @property
    def cut_table(self) -> words.Table:
        kind, rows = self.job.kind, [step.cells for step in self.steps]
        return words.Table("Cuts", STEP_COLUMNS[kind], rows, note=STEP_NOTES[kind])

    @cached_property
    def parts(self) -> list[PartRow]:
        job = self.job
        if isinstance(job, PolygonJob):
            return [
                PartRow(
                    id=POLYGON_PART, name=job.name or "Part", size=extent(job.part, job), quantity=1
                )
            ]
        assert isinstance(job, OrderJob)
        assert self.layout
        quantities = Counter(placement.id for placement in self.layout.parts)
        return [
            PartRow.of(job.parts_by_id[part_id], job, quantity, self.drawing.keys.get(part_id, ""))
            for part_id, quantity in quantities.items()
        ]

    @property
    def keyed_parts(self) -> list[PartRow]:
        return [row for row in self.parts if row.key]


def part_notes(part: Part, job: Job) -> Iterator[str]:
    """What a part's name and size leave unsaid."""
    if isinstance(part, SheetPart):
        if part.finished and part.finished != (part.length, part.width):
            yield f"finished {words.size(*part.finished, job.unit)}"
        if not part.rotate:
            yield "grain along the length"
        if part.match:
            yield f"grain match {part.match}"
        edges: dict[str, list[str]] = {}
        for edge, banding in part.banding.named().items():
            edges.setdefault(banding, []).append(edge)
        for banding, named in edges.items():
            yield f"banding {banding}: {'all edges' if len(named) == 4 else ', '.join(named)}"
    elif isinstance(part, BarPart):
        if part.angled:
            ends = (
                "/".join(map(words.degrees, end if end[1] else end[:1]))
                for end in (part.start, part.end)
            )
            yield f"ends {' and '.join(ends)}"
        if part.scores:
            yield f"scores {' and '.join(format_length(s, job.unit) for s in part.scores)}"


def _lie(job: Job, material: str) -> str:
    """Which way up a bar goes on the saw, since its mitres are wrong on the other face."""
    if not isinstance(job, BarJob):
        return ""
    section = job.section_of(material)
    if not section.height or not section.width or section.height == section.width:
        return ""
    height, width = (format_length(side, job.unit) for side in (section.height, section.width))
    return f"lying {height} high and {width} wide"


def bounding_size(ring: Ring) -> tuple[Decimal, Decimal]:
    across, up = (exact(round(max(values) - min(values), 3)) for values in zip(*ring, strict=True))
    return across, up


def extent(ring: Ring, job: Job) -> str:
    return words.size(*bounding_size(ring), job.unit)

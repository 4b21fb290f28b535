"""What is said of a whole plan."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from nesting.drawing import SCREEN, Style
from nesting.reporting import words
from nesting.reporting.cards import Card, extent
from nesting.reporting.costs import CostLine, banding_used, cost_lines, stock_used
from nesting.reporting.rules import saw_rules
from nesting.reporting.verdict import savings, verdict
from nesting.reporting.words import Table, columns
from solvers import Job, Plan, kinds
from solvers.orders.job import OrderJob
from solvers.orders.plan import OrderPlan
from solvers.polygons.job import PolygonJob
from solvers.summary import Summary


@dataclass(frozen=True, slots=True)
class Figure:
    name: str
    value: str
    note: str = ""


@dataclass(frozen=True)
class Report:
    """A checked plan. Without `prices`, nothing that it says gives a price away."""

    job: Job
    plan: Plan
    prices: bool = True
    summarised: Summary | None = None  # the plan's summary, if the caller has it already

    @cached_property
    def summary(self) -> Summary:
        return self.summarised or kinds.get(self.job.kind).summarise(self.job, self.plan)

    @property
    def layout_count(self) -> int:
        return len(self.plan.layouts) if isinstance(self.plan, OrderPlan) else 1

    def cards(
        self, style: Style = SCREEN, first: int = 0, most: int | None = None
    ) -> Iterator[Card]:
        for index in range(self.layout_count)[first:][:most]:
            yield Card(self.job, self.plan, index, style)

    @property
    def verdict(self) -> str:
        return verdict(self.job, self.plan)

    @property
    def savings(self) -> list[str]:
        return list(savings(self.job, self.plan))

    @cached_property
    def cost_lines(self) -> list[CostLine]:
        return cost_lines(self.job, self.plan, self.summary) if self.prices else []

    @property
    def total_cost(self) -> Decimal:
        return sum((line.amount for line in self.cost_lines), Decimal(0))

    @cached_property
    def figures(self) -> list[Figure]:
        job, total = self.job, self.summary.total
        if isinstance(job, PolygonJob):
            figures = [
                Figure("Cut length", f"{self.plan.cost:,.1f} {job.unit}"),
                Figure("Cuts", f"{total.cuts:,}"),
            ]
            if feed := job.settings.feed_rate:
                minutes, seconds = divmod(round(60 * self.plan.cost / feed), 60)
                time = f"{minutes:,} min {seconds} s" if minutes else f"{seconds} s"
                figures.append(Figure("Time", time, f"at {feed:f} {job.unit}/min"))
            figures.append(Figure("Yield", words.percent(total.yield_share)))
        else:
            stock = words.counted(total.stock_used, words.STOCK_NOUNS[job.kind])
            sawn = words.total_length(total.cut_length, job.unit) if job.kind == "sheets" else ""
            figures = [
                Figure("Stock used", stock, words.counted(self.layout_count, "layout")),
                Figure(
                    "Yield",
                    words.percent(total.yield_share),
                    words.counted(total.parts_cut, "part"),
                ),
                Figure("Cuts", f"{total.cuts:,}", sawn),
            ]
        if self.cost_lines:
            figures.append(Figure("Cost", words.money(self.total_cost, job), self._unpriced))
        elif self.prices:
            figures.append(Figure("Cost", "—", "no prices given"))
        return figures

    @cached_property
    def unplaced(self) -> Table | None:
        job, plan = self.job, self.plan
        if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan) or not plan.unplaced:
            return None
        parts = ((job.parts_by_id[entry.id], entry) for entry in plan.unplaced)
        rows = [
            (p.label, words.item_size(p, job.unit), f"{e.quantity:,}", e.reason) for p, e in parts
        ]
        title = words.counted(sum(entry.quantity for entry in plan.unplaced), "part")
        return Table(f"{title} not placed", columns("Part", "Size", "#Quantity", "Why"), rows)

    @cached_property
    def tables(self) -> list[Table]:
        """Stock, yield, banding, costs and the saw's rules, where there are any."""
        every = (
            self._stock(),
            self._materials(),
            self._banding(),
            self._costs(),
            saw_rules(self.job),
        )
        return [table for table in every if table.rows]

    @property
    def _unpriced(self) -> str:
        count = sum(n for stock, n in stock_used(self.job, self.plan) if stock.cost is None)
        return f"{words.counted(count, words.STOCK_NOUNS[self.job.kind])} not priced" * bool(count)

    def _stock(self) -> Table:
        job, used = self.job, stock_used(self.job, self.plan)
        heads = columns("Stock", "Material", f"Size ({job.unit})", "#Quantity")
        if isinstance(job, PolygonJob):
            return Table(
                "Stock to fetch or buy",
                heads,
                [("Blank", job.material, extent(job.blank, job), "1")],
            )
        rows = [
            [
                stock.label + " (offcut)" * stock.offcut,
                stock.material,
                words.item_size(stock, job.unit),
                f"{count:,}",
            ]
            for stock, count in used
        ]
        if self.prices and any(stock.cost is not None for stock, _ in used):
            heads += columns("#Each", "#Amount")
            for row, (stock, count) in zip(rows, used, strict=True):
                row += [
                    "" if stock.cost is None else words.money(stock.cost * n, job)
                    for n in (1, count)
                ]
        return Table("Stock to fetch or buy", heads, rows)

    def _materials(self) -> Table:
        rows = [
            (
                material or "—",
                *(
                    words.total_size(size, self.job)
                    for size in (use.stock_size, use.part_size, use.offcut_size, use.waste_size)
                ),
                words.percent(use.yield_share),
            )
            for material, use in self.summary.materials.items()
        ]
        heads = columns("Material", "#Stock", "#Parts", "#Kept offcuts", "#Waste", "#Yield")
        return Table("Yield and waste", heads, rows)

    def _banding(self) -> Table:
        rows = [
            (use.name, f"{use.edges:,}", words.total_length(use.length, self.job.unit))
            for use in banding_used(self.job, self.plan)
        ]
        heads = columns("Banding", "#Edges", "#Length")
        return Table("Edge banding", heads, rows, note="Lengths include each edge's overhang.")

    def _costs(self) -> Table:
        rows = [
            (line.name, line.basis, words.money(line.amount, self.job)) for line in self.cost_lines
        ]
        total = ("Total", self._unpriced, words.money(self.total_cost, self.job))
        return Table("Costs", columns("Item", "Basis", "#Amount"), rows, total)

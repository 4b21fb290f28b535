"""What a plan costs: stock, cutting and banding, less the offcuts that it leaves."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from nesting.reporting import words
from solvers import Job, Plan
from solvers.orders.job import OrderJob, Stock
from solvers.orders.materials import parts_on, stock_under
from solvers.orders.plan import OrderPlan
from solvers.polygons.job import PolygonJob
from solvers.sheets.job import SheetJob
from solvers.summary import Summary

_ZERO, _CENT = Decimal(0), Decimal("0.01")
_MONEY = Context(prec=40, rounding=ROUND_HALF_UP)  # digits for the dearest job that is valid


@dataclass(frozen=True, slots=True)
class BandingUse:
    name: str
    edges: int
    length: Decimal  # in the job's unit, overhang included
    cost: Decimal


@dataclass(frozen=True, slots=True)
class CostLine:
    name: str
    basis: str
    amount: Decimal  # to the cent, so that the printed lines add up to the printed total


def stock_used(job: Job, plan: Plan) -> list[tuple[Stock, int]]:
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        return []
    counts = stock_under(plan.layouts)
    return [(stock, counts[stock.id]) for stock in job.stock if counts[stock.id]]


def banding_used(job: Job, plan: Plan) -> list[BandingUse]:
    """Each banded edge of a placed part takes its finished length and one overhang."""
    if not isinstance(job, SheetJob) or not isinstance(plan, OrderPlan) or not job.bandings:
        return []
    edges: Counter[str] = Counter()
    lengths: defaultdict[str, Decimal] = defaultdict(Decimal)
    for part_id, quantity in parts_on(plan.layouts).items():
        part = job.parts_by_id[part_id]
        length, width = part.finished or (part.length, part.width)
        for edge, name in part.banding.named().items():
            side = length if edge in ("bottom", "top") else width
            edges[name] += quantity
            lengths[name] += quantity * (side + job.bandings[name].overhang)
    return [
        BandingUse(
            name, edges[name], lengths[name], words.metres(lengths[name], job.unit) * banding.price
        )
        for name, banding in job.bandings.items()
        if edges[name]
    ]


def cost_lines(job: Job, plan: Plan, summary: Summary) -> list[CostLine]:
    """Empty when nothing has a price. Stock without one adds nothing here."""
    return [
        CostLine(name, basis, amount.quantize(_CENT, context=_MONEY))
        for name, basis, amount in _amounts(job, plan, summary)
    ]


def _amounts(job: Job, plan: Plan, summary: Summary) -> Iterator[tuple[str, str, Decimal]]:
    rates, total, noun = job.rates, summary.total, words.STOCK_NOUNS[job.kind]
    priced = [
        (stock.cost, count) for stock, count in stock_used(job, plan) if stock.cost is not None
    ]
    if isinstance(job, PolygonJob) and job.blank_cost is not None:
        priced = [(job.blank_cost, 1)]
    if priced:
        pieces = sum(count for _, count in priced)
        yield "Stock", words.counted(pieces, noun), sum((c * n for c, n in priced), _ZERO)
    if rates.per_cut:
        yield (
            "Cuts",
            f"{words.counted(total.cuts, 'cut')} at {rates.per_cut:f}",
            total.cuts * rates.per_cut,
        )
    if rates.per_metre:
        sawn = words.metres(total.cut_length, job.unit)
        yield "Sawing", f"{sawn:,.2f} m at {rates.per_metre:f}", sawn * rates.per_metre
    for use in banding_used(job, plan):
        if use.cost:
            yield f"Banding {use.name}", words.total_length(use.length, job.unit), use.cost
    if credit := rates.offcut_value * _offcut_worth(job, plan, summary):
        yield "Less kept offcuts", f"at {words.percent(rates.offcut_value)} of stock price", -credit


def _offcut_worth(job: Job, plan: Plan, summary: Summary) -> Decimal:
    worth = _ZERO
    if isinstance(job, OrderJob) and isinstance(plan, OrderPlan):
        for offcut in summary.offcuts:
            layout = plan.layouts[offcut.layout]
            stock = job.stock_by_id[layout.stock]
            size = offcut.length * (offcut.width or 1)
            worth += layout.count * (stock.cost or _ZERO) * size / stock.size
    return worth

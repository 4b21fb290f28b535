"""The figures of a bar plan: stock, yield, cuts and the offcuts worth keeping."""

from collections import defaultdict
from decimal import ROUND_FLOOR, Decimal

from solvers.bars.cuts import SawCut, saw_cuts
from solvers.bars.job import BarJob, BarPart, Section
from solvers.bars.plan import BarLayout, BarPlan
from solvers.bars.profiles import from_tips
from solvers.summary import Offcut, Summary, Usage
from solvers.units import Unit, exact

_DEFAULT_MIN_OFFCUT: dict[Unit, Decimal] = {"mm": Decimal(500), "in": Decimal(20)}
# An angled cut leaves an odd length, which is rounded down to what a tape can measure.
_TAPE_STEP: dict[Unit, Decimal] = {"mm": Decimal(1), "in": Decimal("0.0625")}


def summarise(job: BarJob, plan: BarPlan) -> Summary:
    """A part counts by its centre line, so that nested parts never yield more than the bar."""
    usages: defaultdict[str, list[Usage]] = defaultdict(list)
    offcuts = []
    for index, layout in enumerate(plan.layouts):
        stock, count = job.stock_by_id[layout.stock], layout.count
        section, cuts = job.section_of(stock.material), saw_cuts(job, layout)
        parts = [job.parts_by_id[placement.id] for placement in layout.parts]
        offcut = _offcut(job, layout, index, cuts)
        offcuts += [offcut] if offcut else []
        usage = Usage(
            stock_used=count,
            stock_size=count * stock.length,
            stock_cost=count * stock.price,
            parts_cut=count * len(parts),
            part_size=count * sum((_centre_line(part, section) for part in parts), Decimal(0)),
            offcut_size=count * offcut.length if offcut else Decimal(0),
            cuts=count * len(cuts),
            cut_length=count * exact(sum(_stroke(cut, section) for cut in cuts)),
        )
        usages[stock.material].append(usage)
    totals = {material: Usage.total(listed) for material, listed in usages.items()}
    return Summary(materials=totals, offcuts=tuple(offcuts))


def min_offcut(job: BarJob, material: str) -> Decimal:
    """The least leftover of this material that is worth keeping."""
    least = job.min_offcuts.get(material, job.settings.min_offcut)
    return _DEFAULT_MIN_OFFCUT[job.unit] if least is None else least


def _offcut(job: BarJob, layout: BarLayout, index: int, cuts: tuple[SawCut, ...]) -> Offcut | None:
    """The full section left between the last cut and the end trim."""
    stock = job.stock_by_id[layout.stock]
    end = stock.length - job.settings.trim[1]
    tips = [p.x + job.parts_by_id[p.id].length for p in layout.parts]
    x = max(tips) + (exact(cuts[-1].blade) if cuts else 0) if tips else job.settings.trim[0]
    length = end - x
    if any(not cut.face.square for cut in cuts):
        step = _TAPE_STEP[job.unit]
        length = (length / step).to_integral_value(ROUND_FLOOR) * step
    if length <= 0 or length < min_offcut(job, stock.material):
        return None
    return Offcut(layout=index, x=exact(end - length), length=exact(length))


def _centre_line(part: BarPart, section: Section) -> Decimal:
    if not part.angled:
        return part.length
    return from_tips(part.length, "centre", section, part.start, part.end)


def _stroke(cut: SawCut, section: Section) -> float:
    """How far the blade runs over the section's height; 0 where the section has no size."""
    return float(section.height or section.width or 0) * cut.face.widening

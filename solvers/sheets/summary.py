"""The figures of a sheet plan: stock, parts, offcuts and cuts, by material."""

from collections import defaultdict
from decimal import Decimal

from solvers.sheets.job import SheetJob
from solvers.sheets.pieces import replay
from solvers.sheets.plan import SheetPlan
from solvers.summary import Offcut, Summary, Usage


def summarise(job: SheetJob, plan: SheetPlan) -> Summary:
    usages: defaultdict[str, list[Usage]] = defaultdict(list)
    offcuts: list[Offcut] = []
    for index, layout in enumerate(plan.layouts):
        stock, count, sawn = job.stock_by_id[layout.stock], layout.count, replay(job, layout)
        kept = [piece.box for piece in sawn.offcuts]
        offcuts.extend(
            Offcut(layout=index, x=box.x0, y=box.y0, length=box.length, width=box.width)
            for box in kept
        )
        part_sizes = (job.parts_by_id[placement.id].size for placement in layout.parts)
        usages[stock.material].append(
            Usage(
                stock_used=count,
                stock_size=stock.size * count,
                stock_cost=stock.price * count,
                parts_cut=len(layout.parts) * count,
                part_size=sum(part_sizes, Decimal(0)) * count,
                offcut_size=sum((box.area for box in kept), Decimal(0)) * count,
                cuts=len(sawn.steps) * count,
                cut_length=sum((step.length for step in sawn.steps), Decimal(0)) * count,
            )
        )
    return Summary(
        materials={material: Usage.total(listed) for material, listed in usages.items()},
        offcuts=tuple(offcuts),
    )

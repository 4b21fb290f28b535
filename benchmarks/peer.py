"""Giving PackingSolver a Kerfwise job, and putting its answer through Kerfwise's checker.

One kerf is added to every part and to the trimmed stock, which is the same problem without a kerf.
"""

import subprocess
from decimal import Decimal
from pathlib import Path
from typing import Any

import solvers
from benchmarks.trial import Trial, ask
from solvers.bars.job import BarJob
from solvers.bars.plan import BarLayout, BarPlacement
from solvers.orders.job import Item
from solvers.orders.plan import Layout
from solvers.orders.settling import left_over, plan_of
from solvers.sheets.cuts import derive_cuts
from solvers.sheets.job import SheetJob
from solvers.sheets.plan import SheetLayout, SheetPlacement
from solvers.units import Grid

_GRACE_SECONDS = 60


def peer_can_solve(job: solvers.Job) -> bool:
    """It has no model of angled ends, score lines, grain matching or several materials."""
    if not isinstance(job, SheetJob | BarJob) or len({s.material for s in job.stock}) > 1:
        return False
    if isinstance(job, SheetJob):
        return not (job.match_groups or job.settings.min_stripe or job.settings.max_cut)
    return not any(part.angled or part.scores for part in job.parts)


def run_peer(python: Path, job: solvers.Job, seconds: float, *, reduce: bool, rip: bool) -> Trial:
    """`rip` holds it to ripping first where the job allows either, which narrows its search."""
    assert isinstance(job, SheetJob | BarJob)
    kerf, trim = job.settings.kerf, job.settings.trim
    sizes = [side for item in (*job.stock, *job.parts) for side in _sides(item)]
    grid, total = Grid.fitting([kerf, *trim, *sizes]), sum(part.quantity for part in job.parts)
    margins = [sum(trim[:2]), sum(trim[2:])]
    request: dict[str, Any] = {"kind": job.kind, "seconds": seconds, "reduce": reduce}
    request["stock"] = [
        {
            "size": [
                grid.steps(s - m + kerf) for s, m in zip(_sides(stock), margins, strict=False)
            ],
            "cost": float(stock.price),
            "copies": total if stock.quantity is None else stock.quantity,
        }
        for stock in job.stock
    ]
    request["parts"] = [
        {
            "size": [grid.steps(side + kerf) for side in _sides(part)],
            "copies": part.quantity,
            "rotate": getattr(part, "rotate", False),
        }
        for part in job.parts
    ]
    if isinstance(job, SheetJob):
        rules = job.settings
        first_cut = "rip" if rip and rules.first_cut == "any" else rules.first_cut
        request |= {"stages": rules.stages, "exact": rules.exact, "first_cut": first_cut}
    command = [str(python), "-P", str(Path(__file__).with_name("peer_process.py"))]
    try:
        answer = ask(command, request, seconds + _GRACE_SECONDS)
    except (subprocess.TimeoutExpired, subprocess.CalledProcessError):
        return Trial(None, seconds, 0)
    layouts = [_layout(job, grid, *found) for found in answer["layouts"]]
    complete = not left_over(job, layouts, (), "")
    plan = solvers.check(job, plan_of(job, layouts, ())) if complete else None
    return Trial(plan, answer["seconds"], answer["megabytes"])


def _sides(item: Item) -> list[Decimal]:
    return [item.length, *([item.width] if hasattr(item, "width") else [])]


def _layout(
    job: SheetJob | BarJob, grid: Grid, stock: int, count: int, found: list[list[int]]
) -> Layout:
    trim = job.settings.trim
    if isinstance(job, BarJob):
        row = (BarPlacement(id=job.parts[n].id, x=trim[0] + grid.length(x)) for n, x in found)
        return BarLayout(stock=job.stock[stock].id, count=count, parts=tuple(row))
    parts = tuple(
        SheetPlacement(
            id=job.parts[n].id,
            x=trim[0] + grid.length(x),
            y=job.settings.trim[2] + grid.length(y),
            rotated=grid.length(along) != job.parts[n].length + job.settings.kerf,
        )
        for n, x, y, along in found
    )
    cuts = derive_cuts(job, job.stock[stock], parts)
    return SheetLayout(stock=job.stock[stock].id, count=count, parts=parts, cuts=cuts)

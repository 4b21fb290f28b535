"""A plan as rows of plain values, for spreadsheets. Layouts and cuts count from 1."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from nesting.reporting import Report
from nesting.reporting.cards import POLYGON_PART, bounding_size
from solvers.bars.cuts import saw_cuts
from solvers.bars.job import BarJob, BarPart
from solvers.bars.plan import BarPlacement, BarPlan
from solvers.orders.job import OrderJob, Part
from solvers.orders.materials import parts_on
from solvers.orders.plan import OrderPlan
from solvers.polygons.job import PolygonJob
from solvers.polygons.pieces import steps
from solvers.polygons.plan import PolygonPlan
from solvers.sheets.job import SheetJob, SheetPart
from solvers.sheets.pieces import replay
from solvers.sheets.plan import SheetPlacement, SheetPlan

Value = str | bool | int | float | Decimal | None
Row = dict[str, Value]  # `{unit}` in a key stands for the job's


def rows_of(table: str, report: Report) -> list[list[Value]]:
    """The header and the rows, or nothing when there are no rows."""
    rows = list(_TABLES[table](report))
    header: list[Value] = [key.format(unit=report.job.unit) for key in rows[0]] if rows else []
    return [header, *(list(row.values()) for row in rows)] if rows else []


def _sizes(part: Part) -> Row:
    width = {"Width ({unit})": part.width} if isinstance(part, SheetPart) else {}
    return {"Length ({unit})": part.length, **width}


def _parts(report: Report) -> Iterator[Row]:
    job, plan = report.job, report.plan
    if isinstance(job, PolygonJob):
        length, width = bounding_size(job.part)
        yield {
            "Id": POLYGON_PART,
            "Name": job.name,
            "Material": job.material,
            "Length ({unit})": length,
            "Width ({unit})": width,
            "Quantity": 1,
        }
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        return
    placed = parts_on(plan.layouts)
    for part in job.parts:
        row: Row = {
            "Id": part.id,
            "Name": part.name,
            "Material": part.material,
            **_sizes(part),
            "Quantity": part.quantity,
            "Placed": placed[part.id],
        }
        if isinstance(part, SheetPart):
            row["Rotate"] = part.rotate
            row["Finished length ({unit})"], row["Finished width ({unit})"] = part.finished or (
                None,
                None,
            )
            row |= {
                f"Banding {edge}": getattr(part.banding, edge)
                for edge in ("left", "right", "bottom", "top")
            }
            row["Grain match"] = part.match
        elif isinstance(part, BarPart):
            row["Start angle"], row["Start angle over width"] = part.start
            row["End angle"], row["End angle over width"] = part.end
            row["Start score ({unit})"], row["End score ({unit})"] = part.scores or (None, None)
        yield row


def _placements(report: Report) -> Iterator[Row]:
    job, plan = report.job, report.plan
    if isinstance(job, PolygonJob):
        for outline, ring in (("blank", job.blank), (POLYGON_PART, job.part)):
            for number, (x, y) in enumerate(ring, 1):
                yield {"Outline": outline, "Point": number, "X ({unit})": x, "Y ({unit})": y}
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        return
    for number, layout in enumerate(plan.layouts, 1):
        for placement in layout.parts:
            part = job.parts_by_id[placement.id]
            row: Row = {
                "Layout": number,
                "Count": layout.count,
                "Stock": layout.stock,
                "Material": part.material,
                "Id": part.id,
                "Name": part.name,
                **_sizes(part),
                "X ({unit})": placement.x,
            }
            if isinstance(placement, SheetPlacement):
                row |= {"Y ({unit})": placement.y, "Rotated": placement.rotated}
            elif isinstance(placement, BarPlacement):
                row |= {"Reversed": placement.reversed, "Roll": placement.roll}
            yield row


def _cuts(report: Report) -> Iterator[Row]:
    match report.job, report.plan:
        case SheetJob() as sheet_job, SheetPlan() as sheet_plan:
            yield from _sheet_cuts(sheet_job, sheet_plan)
        case BarJob() as bar_job, BarPlan() as bar_plan:
            yield from _bar_cuts(bar_job, bar_plan)
        case PolygonJob() as job, PolygonPlan() as plan:
            for step in steps(job, plan):
                row: Row = {"Cut": step.number}
                row["From X ({unit})"], row["From Y ({unit})"] = step.cut.start
                row["To X ({unit})"], row["To Y ({unit})"] = step.cut.end
                yield row | {
                    "Length ({unit})": round(step.length, 6),
                    "Angle": round(step.angle, 6),
                }


def _sheet_cuts(job: SheetJob, plan: SheetPlan) -> Iterator[Row]:
    for number, layout in enumerate(plan.layouts, 1):
        for place, step in enumerate(replay(job, layout).steps, 1):
            yield {
                "Layout": number,
                "Count": layout.count,
                "Cut": place,
                "Pass": "rip" if step.cut.axis == "y" else "crosscut",
                "Stage": step.stage,
                "At ({unit})": step.cut.at,
                "From ({unit})": step.cut.span[0],
                "To ({unit})": step.cut.span[1],
                "Fence ({unit})": step.fence,
                "In hand along ({unit})": step.piece.length,
                "In hand across ({unit})": step.piece.width,
            }


def _bar_cuts(job: BarJob, plan: BarPlan) -> Iterator[Row]:
    for number, layout in enumerate(plan.layouts, 1):
        for place, cut in enumerate(saw_cuts(job, layout), 1):
            yield {
                "Layout": number,
                "Count": layout.count,
                "Cut": place,
                "Position ({unit})": cut.position,
                "Stop ({unit})": cut.fence,
                "Angle": cut.angles[0],
                "Angle over width": cut.angles[1],
                "Roll": cut.roll,
                "Shared": cut.shared,
                "Ends part": None if cut.ends is None else layout.parts[cut.ends].id,
            }


def _offcuts(report: Report) -> Iterator[Row]:
    job, plan = report.job, report.plan
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        return
    for offcut in report.summary.offcuts:
        layout = plan.layouts[offcut.layout]
        row: Row = {
            "Layout": offcut.layout + 1,
            "Count": layout.count,
            "Material": job.stock_by_id[layout.stock].material,
            "Length ({unit})": offcut.length,
        }
        yield row if offcut.width is None else row | {"Width ({unit})": offcut.width}


_TABLES: dict[str, Callable[[Report], Iterator[Row]]] = {
    "parts": _parts,
    "placements": _placements,
    "cuts": _cuts,
    "offcuts": _offcuts,
}

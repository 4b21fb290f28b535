"""Why a part is left out of a plan, in the shop's words."""

from decimal import Decimal

from solvers.sheets.boxes import Box, trimmed_box
from solvers.sheets.job import MatchGroup, SheetJob, SheetPart
from solvers.sheets.model import Model
from solvers.units import format_length


def why_unplaced(model: Model, index: int, part: SheetPart) -> str:
    """The reason for `part`, which is one of the model's item `index`."""
    job, item = model.job, model.items[index]
    if model.demand[index]:
        return "the stock ran out"
    if not job.stock:
        return f"there is no stock of {part.material}" if part.material else "there is no stock"
    size = _group_size(job, item.group) if item.group else (part.length, part.width)
    holding = [s for s in job.stock if _holds(trimmed_box(job, s), *size, rotate=item.rotate)]
    if not holding:
        misfit = _misfit(job, *size, rotate=item.rotate)
        return f"its grain-matched group is {misfit}" if item.group else misfit
    if all(stock.quantity == 0 for stock in holding):
        return "the sheets that are large enough are out of stock"
    return f"it cannot be cut with {_saw_rules(job)}"


def _group_size(job: SheetJob, group: MatchGroup) -> tuple[Decimal, Decimal]:
    kerf, first = job.settings.kerf, group.parts[0]
    sides = ((p.length if group.end_to_end else p.width, p.quantity) for p in group.parts)
    run = sum(((side + kerf) * count for side, count in sides), -kerf)
    return (run, first.width) if group.end_to_end else (first.length, run)


def _holds(sheet: Box, length: Decimal, width: Decimal, *, rotate: bool) -> bool:
    ways = ((length, width), (width, length)) if rotate else ((length, width),)
    return any(x <= sheet.length and y <= sheet.width for x, y in ways)


def _misfit(job: SheetJob, length: Decimal, width: Decimal, *, rotate: bool) -> str:
    def written(size: Decimal) -> str:
        return format_length(max(size, Decimal(0)), job.unit)

    boxes = [trimmed_box(job, stock) for stock in job.stock]
    sheets = [(box.length, box.width) for box in boxes]
    note = " after trim" if any(job.settings.trim) else ""
    if rotate:
        length, width = max(length, width), min(length, width)
        sheets = [(max(sheet), min(sheet)) for sheet in sheets]
    elif any(_holds(box, length, width, rotate=True) for box in boxes):
        note += ", and the grain keeps it from turning"
    longest, widest = (max(sides) for sides in zip(*sheets, strict=True))
    if length > longest:
        return f"{written(length)} long; the longest sheet gives {written(longest)}{note}"
    if width > widest:
        return f"{written(width)} wide; the widest sheet gives {written(widest)}{note}"
    return f"{written(length)} × {written(width)}; no sheet is both that long and that wide{note}"


def _saw_rules(job: SheetJob) -> str:
    settings, rules = job.settings, []
    if settings.stages is not None and (settings.stages < 3 or settings.min_stripe):
        rules.append("one stage" if settings.stages == 1 else f"{settings.stages} stages")
    if settings.min_stripe:
        rules.append(f"stripes of at least {format_length(settings.min_stripe, job.unit)}")
    if settings.max_cut:
        rules.append(f"cuts of at most {format_length(settings.max_cut, job.unit)}")
    return " and ".join(rules)

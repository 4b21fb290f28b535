"""Which of two packings is better: more value cut, then less cost, then what the job prefers."""

from decimal import Decimal
from typing import NamedTuple

from solvers.sheets.job import SheetJob
from solvers.sheets.model import Model
from solvers.sheets.patterns import Block, Packing, made_by, price_of
from solvers.sheets.plan import SheetPlan


class Rank(NamedTuple):
    lost_value: Decimal
    lost_parts: int
    cost: Decimal


def rank_of(model: Model, packing: Packing) -> Rank:
    value, parts = Decimal(0), 0
    for item, made in zip(model.items, made_by(model, packing).tolist(), strict=True):
        if lost := item.count - made:
            value += lost * item.value
            parts += sum(part.quantity for part in item.parts) if item.group else lost
    return Rank(value, parts, price_of(model, packing))


def rank_of_plan(job: SheetJob, plan: SheetPlan) -> Rank:
    values = (job.parts_by_id[entry.id].value * entry.quantity for entry in plan.unplaced)
    return Rank(sum(values, Decimal(0)), sum(entry.quantity for entry in plan.unplaced), plan.cost)


def finish_of(model: Model, packing: Packing) -> tuple[int, ...]:
    """What decides between packings of one rank. Lower is better."""
    free_area, offcut, cuts = 0, 0, 0
    for pattern, count in packing.items():
        frame = model.frames[pattern.frame]
        if not model.prices[frame.stock]:
            free_area += count * frame.span * frame.height
        largest, needed = _leftovers(pattern.stripes, frame.height, frame.span)
        offcut, cuts = max(offcut, largest), cuts + count * needed
    preferred = {
        "offcut": (-offcut, cuts, len(packing)),
        "cuts": (cuts, -offcut, len(packing)),
        "layouts": (len(packing), -offcut, cuts),
    }
    # Opening a free sheet for nothing would leave the largest offcut of all.
    return (free_area, *preferred[model.job.settings.prefer])


def _leftovers(blocks: tuple[Block, ...], room: int, across: int) -> tuple[int, int]:
    """The largest leftover and the number of cuts in a piece that holds these blocks."""
    spare = room - sum(block.thick for block in blocks)
    largest, cuts = spare * across, len(blocks) - (spare == 0)
    for block in blocks:
        if block.children:
            inside, more = _leftovers(block.children, across, block.thick)
        else:
            inside, more = (across - block.used) * block.thick, int(block.used < across)
        largest, cuts = max(largest, inside), cuts + more
    return largest, cuts

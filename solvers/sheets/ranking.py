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
    """What decides between packings of one rank. Lower is better.

    The offcut that counts is on a sheet that is paid for, so that free stock is used up first.
    Where nothing is paid for, it matters most to use little.
    """
    is_free = not price_of(model, packing)
    area, offcut, cuts = 0, 0, 0
    for pattern, count in packing.items():
        frame = model.frames[pattern.frame]
        largest, needed = _leftovers(pattern.stripes, frame.height, frame.span)
        area, cuts = area + count * frame.span * frame.height, cuts + count * needed
        if is_free or model.prices[frame.stock]:
            offcut = max(offcut, largest)
    preferred = {
        "offcut": (-offcut, cuts, len(packing)),
        "cuts": (cuts, -offcut, len(packing)),
        "layouts": (len(packing), -offcut, cuts),
    }
    return (area if is_free else 0, *preferred[model.job.settings.prefer])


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

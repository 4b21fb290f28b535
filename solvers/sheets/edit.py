"""Hand edits to one sheet, as `solvers.orders.handling.Handling` describes them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import product

from solvers.errors import MoveRefusedError, PlanError
from solvers.orders.handling import Place
from solvers.sheets.blocks import (
    Block,
    Extent,
    Node,
    Row,
    arrange,
    block_of,
    closed_up,
    substituted,
    turned,
)
from solvers.sheets.boxes import FIRST_AXIS, Box, trimmed_box
from solvers.sheets.check import check_layout
from solvers.sheets.cuts import derive_cuts
from solvers.sheets.job import SheetJob
from solvers.sheets.pieces import Piece, replay
from solvers.sheets.plan import Axis, SheetLayout, SheetPlacement
from solvers.sheets.slots import Slot, slots
from solvers.units import format_length

Held = Sequence[SheetPlacement]


def empty(stock_id: str) -> SheetLayout:
    return SheetLayout(stock=stock_id, count=1, parts=(), cuts=())


def from_tray(job: SheetJob, part_id: str) -> Held:
    """The part, or its whole grain-matched group."""
    group, zero = job.match_groups.get(part_id), Decimal(0)
    if group is None:
        return (SheetPlacement(id=part_id, x=zero, y=zero),)
    held, at = [], zero
    for part in (member for member in group.parts for _ in range(member.quantity)):
        x, y = (at, zero) if group.end_to_end else (zero, at)
        held.append(SheetPlacement(id=part.id, x=x, y=y))
        at += (part.length if group.end_to_end else part.width) + job.settings.kerf
    return tuple(held)


def inseparable(job: SheetJob, layout: SheetLayout, indices: Sequence[int]) -> tuple[int, ...]:
    wanted = set(indices)
    return tuple(sorted(i for unit in _units(job, layout) if wanted & set(unit) for i in unit))


def groups(job: SheetJob, layout: SheetLayout) -> dict[str, list[list[int]]]:
    def holdings(pieces: Iterable[Piece]) -> list[list[int]]:
        found = ([p.part for p in piece.walk() if p.part is not None] for piece in pieces)
        return [parts for parts in found if parts]

    sheet = replay(job, layout).sheet
    stripes = sheet.children or [sheet]
    stacks = [stack for stripe in stripes for stack in stripe.children or [stripe]]
    return {"stripe": holdings(stripes), "stack": holdings(stacks)}


def without(job: SheetJob, layout: SheetLayout, lifted: Sequence[int]) -> SheetLayout:
    """The rest closes up if it then can still be cut, and otherwise stays where it is."""
    rest = [part for index, part in enumerate(layout.parts) if index not in lifted]
    return _first_allowed(
        partial(_closed, job, layout, _tree(job, layout, lifted)),
        partial(_cut, job, layout, rest),
    )


def places(job: SheetJob, layout: SheetLayout, held: Held, lifted: Sequence[int]) -> list[Place]:
    staying = (part for index, part in enumerate(layout.parts) if index not in lifted)
    if sum(job.parts_by_id[part.id].size for part in (*staying, *held)) > _sheet(job, layout).area:
        return []  # as on most sheets of a good plan
    root, ways = _tree(job, layout, lifted), _ways_round(job, held)
    seen = {frozenset(layout.parts)}
    found = []
    for slot in _slots(job, layout, root, ways):
        for block in (way for way in ways if _fits(way.size, slot.room)):
            with suppress(MoveRefusedError):
                result = frozenset(_fill(job, layout, root, slot, block).parts)
                if result not in seen:
                    seen.add(result)
                    found.append(_place(slot, block, is_turned=block is not ways[0]))
                break
    return found


def put(
    job: SheetJob,
    layout: SheetLayout,
    held: Held,
    lifted: Sequence[int],
    where: str | tuple[float, float],
) -> SheetLayout:
    root, ways = _tree(job, layout, lifted), _ways_round(job, held)
    every = _slots(job, layout, root, ways)
    if isinstance(where, str):
        chosen = [slot for slot in every if slot.key == where]
    else:
        nearest = min(_distance(slot.mark, where) for slot in every)
        chosen = [slot for slot in every if _distance(slot.mark, where) == nearest]
    if not chosen:
        raise MoveRefusedError("there is no such place on this sheet")
    tries = (partial(_fill, job, layout, root, slot, way) for slot in chosen for way in ways)
    return _first_allowed(*tries)


def exchange(
    job: SheetJob, layout: SheetLayout, swaps: Mapping[tuple[int, ...], Held]
) -> SheetLayout:
    options = product(*(_ways_round(job, held) for held in swaps.values()))
    tries = (partial(_replaced, job, layout, dict(zip(swaps, o, strict=True))) for o in options)
    return _first_allowed(*tries)


def turn(job: SheetJob, layout: SheetLayout, indices: Sequence[int], how: str) -> SheetLayout:
    """Where it lies if that can be cut, otherwise in the nearest place on its sheet that can."""
    if how != "quarter":
        raise MoveRefusedError("a part on a sheet can only be turned a quarter")
    block, *others = _ways_round(job, [layout.parts[index] for index in indices])
    if not others:
        raise MoveRefusedError("it would lie across the grain")
    root, corner = _tree(job, layout, indices), (float(block.box.x0), float(block.box.y0))
    nearby = sorted(_slots(job, layout, root, others), key=lambda s: _distance(s.mark, corner))
    return _first_allowed(
        partial(_replaced, job, layout, {tuple(indices): others[0]}),
        *(partial(_fill, job, layout, root, slot, others[0]) for slot in nearby),
    )


def restock(job: SheetJob, layout: SheetLayout, stock_id: str) -> SheetLayout:
    return _closed(job, replace(layout, stock=stock_id), _tree(job, layout, ()))


def best_order(job: SheetJob, layout: SheetLayout) -> SheetLayout:
    raise MoveRefusedError("only a bar has a best order; lock the other sheets and optimise")


def _units(job: SheetJob, layout: SheetLayout) -> list[list[int]]:
    """The layout's parts as they can be handled: singly, but a grain-matched group as one."""
    units: defaultdict[int | str, list[int]] = defaultdict(list)
    for index, placement in enumerate(layout.parts):
        group = job.match_groups.get(placement.id)
        units[group.name if group else index].append(index)
    return list(units.values())


def _first_axis(job: SheetJob, layout: SheetLayout) -> Axis:
    return FIRST_AXIS[job.settings.first_cut] or (layout.cuts[0].axis if layout.cuts else "y")


def _blocks(job: SheetJob, layout: SheetLayout, lifted: Iterable[int]) -> list[Block]:
    gone = set(lifted)
    units = (unit for unit in _units(job, layout) if unit[0] not in gone)
    return [block_of(job, [layout.parts[index] for index in unit]) for unit in units]


def _tree(job: SheetJob, layout: SheetLayout, lifted: Iterable[int]) -> Row:
    return arrange(job, _blocks(job, layout, lifted), _first_axis(job, layout))


def _ways_round(job: SheetJob, held: Held) -> list[Block]:
    block = block_of(job, held)
    may_turn = all(job.parts_by_id[placement.id].rotate for placement in held)
    return [block, turned(job, block)] if may_turn else [block]


def _sheet(job: SheetJob, layout: SheetLayout) -> Box:
    return trimmed_box(job, job.stock_by_id[layout.stock])


def _slots(job: SheetJob, layout: SheetLayout, root: Row, ways: list[Block]) -> list[Slot]:
    """Free spaces come before seams, so that of two with one result the plainer is shown."""
    sheet = _sheet(job, layout)
    found = {slot.key: slot for way in ways for slot in slots(job, root, sheet, way.size)}
    return sorted(found.values(), key=lambda slot: not slot.mark.area)


def _fits(size: Extent, room: Extent) -> bool:
    return size.x <= room.x and size.y <= room.y


def _require_room(job: SheetJob, size: Extent, room: Extent, holder: str) -> None:
    if _fits(size, room):
        return
    over, word = max((size.x - room.x, "long"), (size.y - room.y, "tall"))
    raise MoveRefusedError(
        f"{format_length(over, job.unit)} {job.unit} too {word} for this {holder}"
    )


def _fill(job: SheetJob, layout: SheetLayout, root: Row, slot: Slot, block: Block) -> SheetLayout:
    _require_room(job, block.size, slot.room, slot.holder)
    return _closed(job, layout, slot.filled(job, root, block))


def _replaced(
    job: SheetJob, layout: SheetLayout, swaps: Mapping[tuple[int, ...], Block]
) -> SheetLayout:
    leaving = [block_of(job, [layout.parts[index] for index in indices]) for indices in swaps]
    staying = _blocks(job, layout, (index for indices in swaps for index in indices))
    root = arrange(job, [*staying, *leaving], _first_axis(job, layout))
    if not set(leaving) <= set(_nodes(root)):
        raise MoveRefusedError("these parts cannot be cut free as one piece")
    new: dict[Node, Node] = dict(zip(leaving, swaps.values(), strict=True))
    return _closed(job, layout, substituted(job, root, new))


def _nodes(node: Node) -> Iterator[Node]:
    yield node
    for member in node.members if isinstance(node, Row) else ():
        yield from _nodes(member)


def _closed(job: SheetJob, layout: SheetLayout, root: Row) -> SheetLayout:
    if root.members:
        sheet = _sheet(job, layout)
        _require_room(job, root.size, Extent(sheet.length, sheet.width), "sheet")
    paddings = dict.fromkeys((Decimal(0), job.settings.min_stripe))
    return _first_allowed(*(partial(_cut, job, layout, closed_up(job, root, p)) for p in paddings))


def _cut(job: SheetJob, layout: SheetLayout, parts: Held) -> SheetLayout:
    cuts = derive_cuts(job, job.stock_by_id[layout.stock], parts)
    result = replace(layout, parts=tuple(parts), cuts=cuts)
    try:
        check_layout(job, result)
    except PlanError as fault:
        raise MoveRefusedError(str(fault)) from None
    return result


def _first_allowed(*tries: Callable[[], SheetLayout]) -> SheetLayout:
    """The first result that is not refused. If all are, the first refusal is the reason."""
    refusals = []
    for attempt in tries:
        try:
            return attempt()
        except MoveRefusedError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _distance(box: Box, point: tuple[float, float]) -> float:
    x, y = point
    x0, x1, y0, y1 = map(float, box)
    return math.hypot(max(x0 - x, 0, x - x1), max(y0 - y, 0, y - y1))


def _place(slot: Slot, block: Block, *, is_turned: bool) -> Place:
    mark = slot.mark
    if mark.area:
        length, width = min(mark.length, block.size.x), min(mark.width, block.size.y)
        label = "a new stripe" if slot.depth == 0 else f"the end of a {slot.holder}"
    else:
        length, width, label = mark.length, mark.width, f"a seam in the {slot.holder}"
    label += ", turned" if is_turned else ""
    return Place(slot.key, label, float(mark.x0), float(mark.y0), float(length), float(width))

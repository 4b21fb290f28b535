"""Carrying a plan over to a changed list, keeping what can be kept."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from solvers import kinds
from solvers.errors import MoveRefusedError, PlanError
from solvers.orders.bench import Bench, Pick
from solvers.orders.edit import move
from solvers.orders.handling import handling
from solvers.orders.job import AnyOrderJob, Item
from solvers.orders.plan import AnyOrderPlan, Layout
from solvers.orders.settling import left_over, plan_of

_NEW = "new since the last plan"
_SHAPE = ("material", "length", "width", "start", "end")
_MOST_LOOKS = 400  # at a layout, for a gap; it bounds the wait, and the search does the rest


def carry_over(
    old: AnyOrderJob, plan: AnyOrderPlan, job: AnyOrderJob, already_cut: Mapping[int, int]
) -> AnyOrderPlan:
    """A plan for `job`, in which new parts fill the gaps of the layouts that `plan` had for `old`.

    `already_cut` gives the copies of each layout that the saw has begun; they become locked. If a
    locked layout no longer suits the list, `MoveRefusedError` says why. If parts are left over, the
    untouched layouts are marked `kept`, for a search to go on from.
    """
    if (old.kind, old.unit) != (job.kind, job.unit):
        raise MoveRefusedError("the list has another unit now; optimise it afresh")
    carrier = _Carrier(old, job)
    layouts = [
        (f"Layout {index + 1} is {'already cut' if index in already_cut else 'locked'}", share)
        for index, layout in enumerate(plan.layouts)
        for share in _split(layout, already_cut.get(index, 0))
    ]
    carried = {
        place: carrier.carry(layout, name)
        for locked in (True, False)  # locked layouts have first claim on parts and stock
        for place, (name, layout) in enumerate(layouts)
        if layout.locked == locked
    }
    remaining = [layout for place in sorted(carried) for layout in carried[place]]
    result = _fill_gaps(job, plan_of(job, remaining, left_over(job, remaining, (), _NEW)))
    return plan_of(job, _marked(job, result, plan), result.unplaced)


def lock_copies(plan: AnyOrderPlan, copies: Mapping[int, int]) -> Iterator[Layout]:
    """The plan's layouts, with so many copies of each locked."""
    for index, layout in enumerate(plan.layouts):
        yield from _split(layout, copies.get(index, 0))


def _split(layout: Layout, locked: int) -> Iterator[Layout]:
    if locked:
        yield replace(layout, count=min(locked, layout.count), locked=True)
    if layout.count > locked:
        yield replace(layout, count=layout.count - locked)


class _Carrier:
    """Takes layouts over one at a time, counting down the parts and stock that the new list has."""

    def __init__(self, old: AnyOrderJob, job: AnyOrderJob) -> None:
        self._old, self._job = old, job
        self._wanted = Counter(
            {p.id: p.quantity for p in job.parts if _same(old.parts_by_id.get(p.id), p)}
        )
        self._in_stock = {
            s.id: s.quantity for s in job.stock if _same(old.stock_by_id.get(s.id), s)
        }

    def carry(self, layout: Layout, name: str) -> list[Layout]:
        left = self._in_stock.get(layout.stock, 0)
        copies = layout.count if left is None else min(layout.count, left)
        if layout.locked:
            if cause := self._obstacle(layout, copies):
                raise MoveRefusedError(f"{name}, but {cause}")
            return [self._taken(layout, copies)]
        carried = []
        while copies and (fewer := self._trimmed(layout)):
            needed = Counter(placement.id for placement in fewer.parts)
            count = min(copies, *(self._wanted[part] // n for part, n in needed.items()))
            carried.append(self._taken(fewer, count))
            copies -= count
        return carried

    def _obstacle(self, layout: Layout, copies: int) -> str | None:
        if copies < layout.count:
            return f"the list no longer has its stock, {self._old.stock_by_id[layout.stock].label}"
        for part, count in Counter(placement.id for placement in layout.parts).items():
            if self._wanted[part] < count * copies:
                return f"its part {self._old.parts_by_id[part].label} has changed or gone"
        return self._fault(layout)

    def _fault(self, layout: Layout) -> str | None:
        try:
            kinds.get(self._job.kind).module("check").check_layout(self._job, layout)
        except PlanError as fault:
            return f"it breaks the list's present rules: {fault}"
        return None

    def _trimmed(self, layout: Layout) -> Layout | None:
        """The layout less the parts that are no longer wanted, if any of it is left to cut."""
        seen: Counter[str] = Counter()
        unwanted = []
        for index, placement in enumerate(layout.parts):
            seen[placement.id] += 1
            if seen[placement.id] > self._wanted[placement.id]:
                unwanted.append(index)
        if len(unwanted) == len(layout.parts):
            return None
        with suppress(MoveRefusedError):
            kind = handling(self._job)
            if unwanted:
                lifted = kind.inseparable(self._old, layout, unwanted)
                layout = kind.without(self._old, layout, lifted)
            return layout if layout.parts and not self._fault(layout) else None
        return None

    def _taken(self, layout: Layout, count: int) -> Layout:
        for placement in layout.parts:
            self._wanted[placement.id] -= count
        if (left := self._in_stock[layout.stock]) is not None:
            self._in_stock[layout.stock] = left - count
        return replace(layout, count=count)


def _same(before: Item | None, after: Item) -> bool:
    return all(getattr(before, key, None) == getattr(after, key, None) for key in _SHAPE)


def _spare_size(job: AnyOrderJob, layout: Layout) -> Decimal:
    used = sum(job.parts_by_id[placement.id].size for placement in layout.parts)
    return job.stock_by_id[layout.stock].size - used


def _fill_gaps(job: AnyOrderJob, plan: AnyOrderPlan) -> AnyOrderPlan:
    """Put the waiting parts, largest first, each in the emptiest layout that has a place for it."""
    looks = 0
    for part in sorted((job.parts_by_id[e.id] for e in plan.unplaced), key=lambda p: -p.size):
        while looks < _MOST_LOOKS and any(entry.id == part.id for entry in plan.unplaced):
            bench = Bench(job, plan)
            hand = bench.pick_up(Pick(tray=part.id))
            spare = {
                index: _spare_size(job, layout)
                for index, layout in enumerate(plan.layouts)
                if job.stock_by_id[layout.stock].material == part.material
            }
            for index in sorted(spare, key=lambda index: -spare[index])[: _MOST_LOOKS - looks]:
                looks += 1
                if places := bench.places(hand, index):
                    slot = max(places, key=lambda place: place.length * place.width).slot
                    where = {"layout": index, "slot": slot, "all": True}
                    plan = move(job, plan, {"move": "place", "pick": {"tray": part.id}, **where})
                    break
            else:
                break
    return plan


def _marked(job: AnyOrderJob, plan: AnyOrderPlan, earlier: AnyOrderPlan) -> Iterator[Layout]:
    """Where parts are left over, the search may use the layouts that changed, and the emptiest."""
    short = {job.parts_by_id[entry.id].material for entry in plan.unplaced}
    untouched = {frozenset(layout.parts) for layout in earlier.layouts}
    emptiest: dict[str, Layout] = {}
    for layout in sorted(plan.layouts, key=lambda layout: _spare_size(job, layout)):
        if not layout.locked and layout.count == 1:
            emptiest[job.stock_by_id[layout.stock].material] = layout
    for layout in plan.layouts:
        material = job.stock_by_id[layout.stock].material
        free = material in short and (
            layout is emptiest.get(material) or frozenset(layout.parts) not in untouched
        )
        yield replace(layout, kept=bool(short) and not free and not layout.locked)

"""Hand edits to a bar or sheet plan. The geometry is in each kind's own `edit.py`.

No move counts parts: the tray is always the list less what the layouts cut, so none can be lost.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from solvers.errors import MoveRefusedError, PlanError
from solvers.fields import Count, Flag, Id, JobRecord, Point, Text
from solvers.moves import read_move
from solvers.orders.bench import Bench, Pick
from solvers.orders.check import check_names
from solvers.orders.job import AnyOrderJob
from solvers.orders.materials import stock_under
from solvers.orders.plan import AnyOrderPlan, Layout
from solvers.orders.settling import left_over, plan_of

TAKEN_OFF = "taken off by hand"


def move(job: AnyOrderJob, plan: AnyOrderPlan, data: Mapping[str, Any]) -> AnyOrderPlan:
    layouts = read_move(data, _MOVES).apply(Bench(job, plan))
    for name, count in stock_under(layouts).items():
        stock = job.stock_by_id[name]
        if stock.quantity is not None and count > stock.quantity:
            raise MoveRefusedError(f"it needs {count} of {stock.label}; there are {stock.quantity}")
    unplaced = left_over(job, layouts, plan.unplaced, TAKEN_OFF)
    return replace(plan, layouts=tuple(layouts), unplaced=unplaced)


def settle(job: AnyOrderJob, plan: AnyOrderPlan, trusted: Sequence[AnyOrderPlan]) -> AnyOrderPlan:
    for number, layout in enumerate(plan.layouts, 1):
        try:
            check_names(job, layout)
        except PlanError as fault:
            raise PlanError(f"layout {number}: {fault}") from None
    return plan_of(job, plan.layouts, plan.unplaced, trusted)


@dataclass(frozen=True, kw_only=True)
class _Move(JobRecord, ABC):
    all: Flag = False  # whether every copy of a repeated layout is meant, or just one

    @abstractmethod
    def apply(self, bench: Bench) -> list[Layout]: ...

    def copies(self, *counts: int) -> int:
        return min(counts) if self.all else 1


@dataclass(frozen=True, kw_only=True)
class _Place(_Move):
    pick: Pick
    layout: Count
    slot: Text | None = None
    point: Point | None = None

    def apply(self, bench: Bench) -> list[Layout]:
        where = self.slot or self.point
        if where is None:
            raise MoveRefusedError("place: needs a slot or a point")
        hand = bench.pick_up(self.pick)
        target = bench.receiving(self.layout, hand.material)
        lifted = hand.lifted if hand.source == self.layout else ()
        changes = {self.layout: bench.kind.put(bench.job, target, hand.held, lifted, where)}
        if hand.source is not None and not lifted:
            source = bench.layout(hand.source)
            changes[hand.source] = bench.kind.without(bench.job, source, hand.lifted)
        return bench.changed(changes, self.copies(hand.copies, target.count))


@dataclass(frozen=True, kw_only=True)
class _Lift(_Move):
    pick: Pick

    def apply(self, bench: Bench) -> list[Layout]:
        hand = bench.pick_up(self.pick)
        if hand.source is None:
            raise MoveRefusedError("it is in the tray already")
        rest = bench.kind.without(bench.job, bench.layout(hand.source), hand.lifted)
        return bench.changed({hand.source: rest}, self.copies(hand.copies))


@dataclass(frozen=True, kw_only=True)
class _Swap(_Move):
    pick: Pick
    other: Pick

    def apply(self, bench: Bench) -> list[Layout]:
        one, other = bench.pick_up(self.pick), bench.pick_up(self.other)
        if one.source == other.source and (not one.lifted or set(one.lifted) & set(other.lifted)):
            raise MoveRefusedError("a swap needs two different parts, one of them on the stock")
        swaps: dict[int, dict[tuple[int, ...], object]] = {}
        for leaving, coming in ((one, other), (other, one)):
            if leaving.source is not None:
                bench.receiving(leaving.source, coming.material)
                swaps.setdefault(leaving.source, {})[leaving.lifted] = coming.held
        changes = {
            index: bench.kind.exchange(bench.job, bench.layout(index), swap)
            for index, swap in swaps.items()
        }
        return bench.changed(changes, self.copies(one.copies, other.copies))


@dataclass(frozen=True, kw_only=True)
class _Turn(_Move):
    pick: Pick
    how: Literal["quarter", "reverse", "roll"] = "quarter"

    def apply(self, bench: Bench) -> list[Layout]:
        hand = bench.pick_up(self.pick)
        if hand.source is None:
            raise MoveRefusedError("a part in the tray is turned as it is placed")
        turned = bench.kind.turn(bench.job, bench.layout(hand.source), hand.lifted, self.how)
        return bench.changed({hand.source: turned}, self.copies(hand.copies))


@dataclass(frozen=True, kw_only=True)
class _Add(_Move):
    stock: Id

    def apply(self, bench: Bench) -> list[Layout]:
        layouts, material = list(bench.plan.layouts), bench.stock(self.stock).material
        alike = (
            n for n, old in enumerate(layouts, 1) if bench.stock(old.stock).material == material
        )
        layouts.insert(max(alike, default=len(layouts)), bench.kind.empty(self.stock))
        return layouts


@dataclass(frozen=True, kw_only=True)
class _Remove(_Move):
    layout: Count

    def apply(self, bench: Bench) -> list[Layout]:
        return bench.changed({self.layout: None}, self.copies(bench.unlocked(self.layout).count))


@dataclass(frozen=True, kw_only=True)
class _Restock(_Move):
    layout: Count
    stock: Id

    def apply(self, bench: Bench) -> list[Layout]:
        layout = bench.unlocked(self.layout)
        bench.require_material(bench.stock(self.stock), bench.stock(layout.stock).material)
        moved = bench.kind.restock(bench.job, layout, self.stock)
        return bench.changed({self.layout: moved}, self.copies(layout.count))


@dataclass(frozen=True, kw_only=True)
class _BestOrder(_Move):
    layout: Count

    def apply(self, bench: Bench) -> list[Layout]:
        layout = bench.unlocked(self.layout)
        ordered = bench.kind.best_order(bench.job, layout)
        return bench.changed({self.layout: ordered}, self.copies(layout.count))


@dataclass(frozen=True, kw_only=True)
class _Lock(_Move):
    layout: Count
    locked: Flag = True

    def apply(self, bench: Bench) -> list[Layout]:
        layout = bench.layout(self.layout)
        locked = replace(layout, locked=self.locked)
        return bench.changed({self.layout: locked}, self.copies(layout.count))


_MOVES: dict[str, type[_Move]] = {
    "place": _Place,
    "lift": _Lift,
    "swap": _Swap,
    "turn": _Turn,
    "add": _Add,
    "remove": _Remove,
    "restock": _Restock,
    "best-order": _BestOrder,
    "lock": _Lock,
}

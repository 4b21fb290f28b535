"""A plan in the editor's hands: picking parts up, and changing one or all copies of a layout."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from solvers.errors import MoveRefusedError
from solvers.fields import Count, Id, JobRecord
from solvers.moves import item_at
from solvers.orders.handling import Held, Place, handling
from solvers.orders.job import AnyOrderJob, Stock
from solvers.orders.plan import AnyOrderPlan, Layout


@dataclass(frozen=True, slots=True, kw_only=True)
class Pick(JobRecord):
    """Parts of one layout, by their indices, or one part from the tray, by its id."""

    layout: Count | None = None
    parts: tuple[Count, ...] = ()
    tray: Id | None = None


class Hand(NamedTuple):
    held: Held
    material: str
    source: int | None  # the layout that the parts came from; None is the tray
    lifted: tuple[int, ...]
    copies: int  # how many times over they could be taken


class Bench:
    def __init__(self, job: AnyOrderJob, plan: AnyOrderPlan) -> None:
        self.job, self.plan, self.kind = job, plan, handling(job)
        self.noun = job.kind.removesuffix("s")

    def layout(self, index: int) -> Layout:
        return item_at(self.plan.layouts, index, "layout")

    def unlocked(self, index: int) -> Layout:
        layout = self.layout(index)
        if layout.locked:
            raise MoveRefusedError(f"this {self.noun} is locked")
        return layout

    def stock(self, stock_id: str) -> Stock:
        if stock_id not in self.job.stock_by_id:
            raise MoveRefusedError(f"the list has no stock {stock_id!r}")
        return self.job.stock_by_id[stock_id]

    def receiving(self, index: int, material: str) -> Layout:
        layout = self.unlocked(index)
        self.require_material(self.stock(layout.stock), material)
        return layout

    def require_material(self, stock: Stock, material: str) -> None:
        if stock.material != material:
            have, want = stock.material or "no material", material or "no material"
            raise MoveRefusedError(f"this {self.noun} is {have}, not {want}")

    def pick_up(self, pick: Pick) -> Hand:
        if pick.tray is not None:
            return self._from_tray(pick.tray)
        if pick.layout is None or not pick.parts:
            raise MoveRefusedError("pick: needs a layout and its parts, or a part in the tray")
        layout = self.unlocked(pick.layout)
        item_at(layout.parts, max(pick.parts), "part")
        lifted = self.kind.inseparable(self.job, layout, sorted(set(pick.parts)))
        held = tuple(layout.parts[index] for index in lifted)
        return Hand(held, self.stock(layout.stock).material, pick.layout, lifted, layout.count)

    def _from_tray(self, part_id: str) -> Hand:
        waiting = sum(entry.quantity for entry in self.plan.unplaced if entry.id == part_id)
        if not waiting:
            raise MoveRefusedError(f"part {part_id!r} is not in the tray")
        held = self.kind.from_tray(self.job, part_id)
        copies = waiting // sum(placement.id == part_id for placement in held)
        return Hand(held, self.job.parts_by_id[part_id].material, None, (), max(1, copies))

    def places(self, hand: Hand, index: int) -> list[Place]:
        layout = self.layout(index)
        if layout.locked or self.stock(layout.stock).material != hand.material:
            return []
        lifted = hand.lifted if hand.source == index else ()
        return self.kind.places(self.job, layout, hand.held, lifted)

    def changed(self, changes: Mapping[int, Layout | None], copies: int) -> list[Layout]:
        """The layouts, with so many copies of each changed one replaced, or removed for None."""
        layouts = []
        for index, layout in enumerate(self.plan.layouts):
            if index not in changes:
                layouts.append(layout)
                continue
            if layout.count > copies:
                layouts.append(replace(layout, count=layout.count - copies))
            new = changes[index]
            if new is not None and (new.parts or not layout.parts):  # an emptied one goes
                layouts.append(replace(new, count=copies))
        return layouts

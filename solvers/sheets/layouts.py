"""Turning a packing into a plan: real parts for items, decimal positions, and cuts."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from solvers.orders.materials import cost_of
from solvers.orders.plan import Unplaced, status_of
from solvers.sheets.cuts import derive_cuts
from solvers.sheets.job import MatchGroup, SheetPart
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, Pattern, fill_of, positions
from solvers.sheets.plan import Axis, Cut, SheetLayout, SheetPlacement, SheetPlan
from solvers.sheets.reasons import why_unplaced
from solvers.units import exact


class PlanWriter:
    """Writes one model's plans. It remembers the last plan's cuts, since most sheets stay."""

    def __init__(self, model: Model) -> None:
        self._model, self._job = model, model.job
        left, _, bottom, _ = model.job.settings.trim
        self._x = cache(lambda steps: exact(left + steps * model.grid.step))
        self._y = cache(lambda steps: exact(bottom + steps * model.grid.step))
        self._cuts: dict[Pattern, tuple[Cut, ...]] = {}

    def plan(self, packing: Packing, bound: Decimal) -> SheetPlan:
        """The most repeated and fullest layouts come first, so that the big offcut comes last."""
        left = Counter({part.id: part.quantity for part in self._job.parts})
        waiting = [list(item.parts) for item in self._model.items]
        order = sorted(packing, key=lambda p: (-packing[p], -fill_of(self._model, p), p))
        layouts = tuple(
            layout
            for pattern in order
            for layout in self._layouts(pattern, packing[pattern], waiting, left)
        )
        self._cuts = {pattern: self._cuts[pattern] for pattern in packing}
        unplaced = tuple(
            Unplaced(
                id=part.id, quantity=left[part.id], reason=why_unplaced(self._model, index, part)
            )
            for index, item in enumerate(self._model.items)
            for part in item.parts
            if left[part.id]
        )
        cost = cost_of(self._job, layouts)
        status = status_of(cost, bound, complete=not unplaced)
        return SheetPlan(
            status=status, cost=cost, lower_bound=bound, layouts=layouts, unplaced=unplaced
        )

    def _layouts(
        self, pattern: Pattern, count: int, waiting: list[list[SheetPart]], left: Counter[str]
    ) -> Iterator[SheetLayout]:
        """One layout, or several where an item's parts have different names."""
        model = self._model
        frame, spots = model.frames[pattern.frame], list(positions(model, pattern))
        stock = model.stock[frame.stock]
        while count:
            repeats = count if count == 1 else self._repeats(pattern, count, waiting, left)
            placements: list[SheetPlacement] = []
            for shape, along, up in spots:
                item, turned = model.items[shape // 2], shape % 2 != frame.cross
                x, y = (up, along) if frame.cross else (along, up)
                if item.group:
                    placements.extend(self._members(item.group, x, y, turned=turned))
                    left.subtract({part.id: part.quantity for part in item.parts})
                    continue
                part = _draw(waiting[shape // 2], repeats, left)
                if part.rotate:  # then the item's length is the part's longer side
                    turned = part.length != part.width and turned != (part.width > part.length)
                placements.append(self._place(part, x, y, turned=turned))
            if pattern not in self._cuts:
                # Only a sheet with much left over can gain from being sawn the other way.
                axis: Axis = "x" if frame.cross else "y"
                first_try = axis if fill_of(model, pattern) > 0.85 else None
                self._cuts[pattern] = derive_cuts(self._job, stock, placements, first_try)
            cuts = self._cuts[pattern]
            yield SheetLayout(stock=stock.id, count=repeats, parts=tuple(placements), cuts=cuts)
            count -= repeats

    def _repeats(
        self, pattern: Pattern, count: int, waiting: list[list[SheetPart]], left: Counter[str]
    ) -> int:
        """How many sheets can have the same part in every place."""
        needs = [
            ([left[part.id] for part in waiting[item]], places)
            for item, places in pattern.item_counts().items()
        ]

        def too_many(repeats: int) -> bool:
            return any(sum(n // repeats for n in counts) < places for counts, places in needs)

        return bisect_left(range(1, count + 1), True, key=too_many)

    def _members(
        self, group: MatchGroup, x: int, y: int, *, turned: bool
    ) -> Iterator[SheetPlacement]:
        for part in group.parts:
            step = self._model.steps(part.length if group.end_to_end else part.width)
            for _ in range(part.quantity):
                yield self._place(part, x, y, turned=turned)
                x, y = (x + step, y) if group.end_to_end != turned else (x, y + step)

    def _place(self, part: SheetPart, x: int, y: int, *, turned: bool) -> SheetPlacement:
        return SheetPlacement(id=part.id, x=self._x(x), y=self._y(y), rotated=turned)


def _draw(parts: list[SheetPart], count: int, left: Counter[str]) -> SheetPart:
    """Take `count` of the first part that has so many left."""
    place = next(place for place, part in enumerate(parts) if left[part.id] >= count)
    part = parts[place]
    left[part.id] -= count
    if not left[part.id]:
        del parts[place]
    return part

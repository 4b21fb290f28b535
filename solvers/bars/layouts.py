"""Between the search's packings and a plan's layouts."""

from collections import Counter, deque
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Generic, TypeVar

from solvers.bars.faces import leans
from solvers.bars.job import BarPart, BarStock, Slope
from solvers.bars.model import Model
from solvers.bars.packing import Bar, Packing, make_bar, pack
from solvers.bars.placing import close_up, nested_rolls
from solvers.bars.plan import BarLayout, BarPlacement

T = TypeVar("T", BarPart, BarStock)

_PLACEMENTS_KEPT = 20_000


class _Queue(Generic[T]):
    """Hands out the ids of one kind or one stock, in the order of the job's list."""

    def __init__(self, items: Sequence[T]) -> None:
        self._items: deque[T] = deque(items)
        self.left: int | None = items[0].quantity

    def take(self) -> T:
        """The next one. `skip` may then pass over as many more of it as are `left`."""
        while self.left == 0:
            self._items.popleft()
            self.left = self._items[0].quantity
        self.skip(1)
        return self._items[0]

    def skip(self, count: int) -> None:
        if self.left is not None:
            self.left -= count

    def repeats(self, taken: Sequence[T], most: int) -> int:
        """How many more times the ids just taken could be taken, up to `most`."""
        if taken[0] is not taken[-1]:
            return 0
        return most if self.left is None else min(most, self.left // len(taken))


class Layouts:
    """Lays packings out. It remembers bars, since most of them outlast an improvement."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._place = lru_cache(_PLACEMENTS_KEPT)(self._placements)

    def of(self, packing: Packing) -> tuple[BarLayout, ...]:
        """By stock, the most repeated first, and so the bar with the long offcut comes last."""
        model = self._model
        parts = [_Queue(kind) for kind in model.kinds]
        stocks = [_Queue(items) for items in model.supply.items]
        counts: Counter[tuple[str, tuple[BarPlacement, ...]]] = Counter()
        in_order = sorted(packing.bars.items(), key=lambda e: (e[0].stock, -e[1], -e[0].load))
        saw = (0.0, 0.0)
        for bar, count in in_order:
            for stock, row, times in _name(bar, count, stocks[bar.stock], parts):
                placements, last_mitre = self._place(stock.id, row, saw)
                counts[stock.id, placements] += times
            saw = last_mitre
        return tuple(
            BarLayout(stock=stock, count=count, parts=placements)
            for (stock, placements), count in counts.items()
        )

    def _placements(
        self, stock: str, row: tuple[tuple[str, bool], ...], saw: Slope
    ) -> tuple[tuple[BarPlacement, ...], Slope]:
        """Also the lean that the saw is left at."""
        job = self._model.job
        placements = close_up(job, job.stock_by_id[stock], nested_rolls(job, row, saw))
        for placement in reversed(placements):
            if (part := job.parts_by_id[placement.id]).angled:
                left, right = leans(part, placement.reversed, placement.roll)
                return placements, right if any(right) else left
        return placements, saw


def _name(
    bar: Bar, count: int, stocks: _Queue[BarStock], parts: Sequence[_Queue[BarPart]]
) -> Iterator[tuple[BarStock, tuple[tuple[str, bool], ...], int]]:
    """Give ids to `count` copies of a bar, in as few runs of equal bars as they allow."""
    while count:
        stock = stocks.take()
        taken: dict[int, list[BarPart]] = {}
        row = []
        for pose in bar.poses:
            part = parts[pose >> 1].take()
            taken.setdefault(pose >> 1, []).append(part)
            row.append((part.id, bool(pose & 1)))
        more = stocks.repeats([stock], count - 1)
        for kind, listed in taken.items():
            more = parts[kind].repeats(listed, more)
        stocks.skip(more)
        for kind, listed in taken.items():
            parts[kind].skip(more * len(listed))
        count -= more + 1
        yield stock, tuple(row), more + 1


def packing_of(model: Model, layouts: Sequence[BarLayout]) -> Packing:
    """The packing of checked layouts, less any that fit only by a tolerance or a false roll."""
    kinds = _numbers(model.kinds)
    stocks = _numbers(model.supply.items)
    bars = []
    for layout in layouts:
        if layout.stock in stocks and all(p.id in kinds for p in layout.parts):
            in_order = sorted(layout.parts, key=_position)
            poses = (2 * kinds[p.id] + p.reversed for p in in_order)
            bar = make_bar(model, stocks[layout.stock], poses)
            if bar.load <= model.supply.room[bar.stock]:
                bars.append((bar, layout.count))
    return pack(model, bars)


def _position(placement: BarPlacement) -> Decimal:
    return placement.x


def _numbers(groups: Sequence[Sequence[BarPart | BarStock]]) -> Mapping[str, int]:
    return {item.id: number for number, group in enumerate(groups) for item in group}

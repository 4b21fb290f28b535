"""A plan as the search holds it, and which of two is the better."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, SupportsFloat

import numpy as np

from solvers.bars.joints import Ints
from solvers.bars.model import Model


class Bar(NamedTuple):
    stock: int
    poses: tuple[int, ...]
    load: float

    @property
    def kinds(self) -> tuple[int, ...]:
        return tuple(sorted(pose >> 1 for pose in self.poses))


class Rank(NamedTuple):
    """Lower is better, field by field."""

    missing_value: float
    missing_size: float
    cost: Decimal
    bought_room: float
    minus_offcut: float  # the longest leftover on a bar that was paid for
    free_room: float
    layouts: int
    load: float  # less waste at the joints means more shared cuts and fewer changes of angle

    @property
    def essentials(self) -> tuple[float, float, Decimal]:
        """All but the tie-breaks."""
        return self.missing_value, self.missing_size, self.cost


@dataclass(frozen=True, slots=True)
class Packing:
    bars: Mapping[Bar, int]
    placed: Ints  # by kind
    used: Ints  # by stock
    rank: Rank

    @property
    def cost(self) -> Decimal:
        return self.rank.cost


def make_bar(model: Model, stock: int, poses: Iterable[int], load: float | None = None) -> Bar:
    row = tuple(sorted(pose & ~1 for pose in poses) if model.plain else poses)
    return Bar(stock, row, model.load(row) if load is None else load)


def pack(model: Model, bars: Iterable[tuple[Bar, int]]) -> Packing:
    """The packing of these bars, each moved to the cheapest stock that holds it."""
    supply = model.supply
    counts = _refit(model, _shortest_sequences(bars))
    placed, used = np.zeros_like(model.demand), np.zeros_like(supply.limit)
    poses = np.array([pose for bar in counts for pose in bar.poses], np.int64)
    times = np.repeat(np.array(list(counts.values()), np.int64), [len(b.poses) for b in counts])
    np.add.at(placed, poses >> 1, times)
    for bar, count in counts.items():
        used[bar.stock] += count
    missing, bought = model.demand - placed, supply.price > 0
    leftovers = (supply.room[bar.stock] - bar.load for bar in counts if bought[bar.stock])
    rank = Rank(
        missing_value=_rounded(missing @ model.value),
        missing_size=_rounded(missing @ model.size),
        cost=sum((supply.items[s][0].price * int(used[s]) for s in used.nonzero()[0]), Decimal(0)),
        bought_room=_rounded(used[bought] @ supply.room[bought]),
        minus_offcut=-_rounded(max(leftovers, default=0.0)),
        free_room=_rounded(used[~bought] @ supply.room[~bought]),
        layouts=len(counts),
        load=_rounded(sum(bar.load * count for bar, count in counts.items())),
    )
    return Packing(counts, placed, used, rank)


def _rounded(total: SupportsFloat) -> float:
    """Without the float noise that would make equal totals differ."""
    return float(f"{float(total):.12g}")


def _shortest_sequences(bars: Iterable[tuple[Bar, int]]) -> Counter[Bar]:
    """Bars that hold the same parts become one layout."""
    shortest: dict[tuple[int, ...], Bar] = {}
    listed = [(bar.kinds, bar, count) for bar, count in bars if count and bar.poses]
    for kinds, bar, _ in listed:
        if bar.load < shortest.setdefault(kinds, bar).load:
            shortest[kinds] = bar
    counts: Counter[Bar] = Counter()
    for kinds, bar, count in listed:
        counts[Bar(bar.stock, *shortest[kinds][1:])] += count
    return counts


def _refit(model: Model, counts: Counter[Bar]) -> Counter[Bar]:
    """Stocks are numbered cheapest first, so the fullest bars choose first among the lowest."""
    room, left = model.supply.room, model.supply.limit.copy()
    if len(room) == 1:
        return counts
    refitted: Counter[Bar] = Counter()
    for bar, count in sorted(counts.items(), key=lambda entry: -entry[0].load):
        # A bar is known to fit its own stock, though its load may have been summed another way.
        for stock in np.flatnonzero((room >= min(bar.load, room[bar.stock])) & (left > 0)):
            taken = min(count, int(left[stock]))
            refitted[bar._replace(stock=int(stock))] += taken
            left[stock] -= taken
            if not (count := count - taken):
                break
    return refitted

"""The first plan: fill one bar at a time, and repeat it as often as the order allows."""

from collections.abc import Iterator

import numpy as np

from solvers.bars.joints import BAR_END, FORBIDDEN, Floats, Ints
from solvers.bars.model import Model, Table
from solvers.bars.packing import Bar, Packing, make_bar, pack
from solvers.kernels import kernel

_WASTE_WEIGHT = 30.0  # a part that nests worse by 1 must be this much longer to be chosen
_EASE_WEIGHT = 4.0  # in longest parts, which is too little to outweigh a priority
_STOCKS_TRIED = 8
# Filling takes the square of the number of kinds, so a long list is filled in batches.
_BATCH = 2000
_BATCH_WITH_MANY_FACES = 250


def greedy(model: Model, start: Packing | None = None) -> Packing:
    """A packing that keeps the bars of `start`, and adds as many of the other parts as it can."""
    by_size = pack(model, _fill_all(model, start, by_value=False))
    if (by_size.placed == model.demand).all():
        return by_size
    by_value = pack(model, _fill_all(model, start, by_value=True))
    return min(by_size, by_value, key=lambda packing: packing.rank)


def _fill_all(model: Model, start: Packing | None, *, by_value: bool) -> list[tuple[Bar, int]]:
    wanted = model.demand - (start.placed if start else 0)
    stock_left = model.supply.limit - (start.used if start else 0)
    bars = list(start.bars.items()) if start else []
    kinds = np.flatnonzero(wanted)
    batch = _BATCH if model.whole else _BATCH_WITH_MANY_FACES
    count = max(1, -(-len(kinds) // batch))
    if by_value:
        urgent_first = np.argsort(-_priorities(model, kinds), kind="stable")
        batches = np.array_split(kinds[urgent_first], count)
    else:
        batches = [kinds[first::count] for first in range(count)]
    carried = kinds[:0]
    for number, fresh in enumerate(batches, 1):
        chosen = np.concatenate((carried, fresh))
        filled = list(_fill_batch(model, chosen, wanted, stock_left, by_value))
        carried = kinds[:0]
        if filled and number < count:  # the last bar is part empty: its parts join the next batch
            bar, times = filled.pop()
            np.add.at(wanted, list(bar.kinds), times)
            stock_left[bar.stock] += times
            carried = np.unique(bar.kinds)
        bars += filled
    return bars


def _fill_batch(
    model: Model, kinds: Ints, wanted: Ints, stock_left: Ints, by_value: bool
) -> Iterator[tuple[Bar, int]]:
    """Bars for these kinds. It counts `wanted` and `stock_left` down."""
    if not len(kinds) or not stock_left.any():
        return
    supply, table = model.supply, model.table(kinds)
    worth = model.value[kinds] if by_value else table.size
    appeal = table.size
    if by_value:  # priority comes first, and size settles ties
        level = np.unique(_priorities(model, kinds), return_inverse=True)[1]
        appeal = table.size + level * table.size.max() * _WASTE_WEIGHT
    appeal = np.repeat(appeal, 2)
    if model.scored:  # a face that may follow many others is kept for when no other will do
        ease = (table.waste < FORBIDDEN).mean(axis=0)[table.left]
        appeal -= _EASE_WEIGHT * table.size.max() * ease
    by_rate = np.lexsort((supply.room, supply.price / supply.room))
    usable = stock_left > 0
    left = wanted[kinds]
    row = np.empty(int(min(left.sum(), supply.room.max() / table.size.min() + 1)), np.int64)
    while left.any() and usable.any():
        options = []
        for stock in by_rate[usable[by_rate]][:_STOCKS_TRIED].tolist():
            length, load = _fill_bar(table, appeal, left, supply.room[stock], row)
            if not length:
                usable[stock] = False
                continue
            gain = worth[row[:length] >> 1].sum()
            cost = supply.room[stock] if by_value else supply.price[stock]
            options.append((-gain / cost if cost else -np.inf, stock, load, row[:length].copy()))
        if not options:
            continue
        _, stock, load, poses = min(options, key=lambda option: option[:2])
        taken = np.bincount(poses >> 1, minlength=len(kinds))
        on_bar = taken > 0
        times = int(min(stock_left[stock], (left[on_bar] // taken[on_bar]).min()))
        left -= times * taken
        stock_left[stock] -= times
        usable[stock] = stock_left[stock] > 0
        yield make_bar(model, stock, (2 * kinds[poses >> 1] + (poses & 1)).tolist(), load), times
    wanted[kinds] = left


def _priorities(model: Model, kinds: Ints) -> Floats:
    parts = (model.kinds[kind][0] for kind in kinds)
    return np.array([float(part.value / part.length) for part in parts])


@kernel(_nrt=False)
def _fill_bar(
    table: Table, appeal: Floats, left: Ints, room: float, row: Ints
) -> tuple[int, float]:
    """Write one bar's poses to `row`, and return their number and load.

    `appeal` is by pose. `left` is by kind, and ends unchanged.
    """
    length, face, load = 0, BAR_END, 0.0
    while length < len(row):
        best, best_score = -1, -np.inf
        for kind in range(len(left)):
            if left[kind] == 0 or load + table.size[kind] > room:
                continue
            for pose in range(2 * kind, 2 * kind + table.ways):
                if appeal[pose] <= best_score:
                    continue
                waste = table.waste[face, table.left[pose]]
                after = load + waste + table.size[kind] + table.waste[table.right[pose], BAR_END]
                score = appeal[pose] - _WASTE_WEIGHT * waste
                if after <= room and score > best_score:
                    best, best_score = pose, score
        if best < 0:
            break
        load += table.waste[face, table.left[best]] + table.size[best >> 1]
        face = table.right[best]
        left[best >> 1] -= 1
        row[length] = best
        length += 1
    for index in range(length):
        left[row[index] >> 1] += 1
    return length, load + table.waste[face, BAR_END]

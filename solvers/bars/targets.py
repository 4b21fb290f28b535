"""The targets that annealing is set: which bars it has, and how much each may hold."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from solvers.bars.joints import Floats, Ints
from solvers.bars.model import Model
from solvers.bars.packing import Bar, Packing

NO_STOCK = -1  # of a bar that has to end up empty
_TRADES_TRIED = 24
_MOST_SPARE_BARS = 12


@dataclass(frozen=True, slots=True)
class Target:
    """The first bar is the spill: the target is met when the rest fit and it is light enough."""

    rows: list[tuple[int, ...]]
    stock: list[int]
    cap: Floats
    spill_below: float
    spill_weight: float = 1.0


def drain(model: Model, packing: Packing, bars: list[Bar], weight: float) -> Target:
    """Move as much as possible off the first bar, on to the others and on to free stock."""
    paid = model.supply.price[bars[0].stock] > 0
    spare = _spare(model, packing, np.flatnonzero(model.supply.price == 0)) if paid else []
    stock = [bar.stock for bar in bars] + spare
    cap = _caps(model, stock)
    cap[0] = 0
    rows = [bar.poses for bar in bars] + [()] * len(spare)
    return Target(rows, stock, cap, bars[0].load * (1 - 1e-12), weight)


def cheapen(model: Model, packing: Packing, bars: list[Bar], rng: Generator) -> Target | None:
    """Trade a few bars for stock that costs less, or None if no trade leaves room enough."""
    supply = model.supply
    paid = [index for index, bar in enumerate(bars) if supply.price[bar.stock] > 0]
    if not paid:
        return None
    spare = _spare(model, packing, np.flatnonzero(supply.price == 0))
    stock = [bar.stock for bar in bars] + spare
    sizes = model.size[np.array([pose for bar in bars for pose in bar.poses]) >> 1]
    slack = _caps(model, stock).sum() - sizes.sum()
    trades = []
    for trial in range(_TRADES_TRIED if len(supply.room) > 1 else 1):
        sold = rng.permutation(paid)[: rng.integers(1, 4)].tolist() if trial else paid[:1]
        bought = _buy_cheaper(model, packing, [stock[index] for index in sold], rng)
        lost = sum(supply.room[stock[index]] for index in sold) - supply.room[bought].sum()
        if lost <= slack:
            trades.append((lost, sold, bought))
    if not trades:
        return None
    _, sold, bought = min(trades[: rng.integers(1, _TRADES_TRIED)], key=lambda trade: trade[0])
    bought.sort(key=lambda number: supply.room[number])
    for index in sorted(sold, key=lambda index: -bars[index].load):
        stock[index] = bought.pop() if bought else NO_STOCK
    stock += bought
    rows = [bar.poses for bar in bars] + [()] * (len(stock) - len(bars))
    return _all_must_fit(model, rows, stock)


def squeeze_in(model: Model, packing: Packing, bars: list[Bar], rng: Generator) -> Target | None:
    """Find room for a part that is left out, at the cost of less valuable ones if need be."""
    missing = np.flatnonzero(packing.placed < model.demand)
    if not bars or not len(missing):
        return None
    kind = int(rng.choice(missing))
    spare = _spare(model, packing, np.argsort(model.supply.room))
    stock = [NO_STOCK, *(bar.stock for bar in bars), *spare]
    rows = [(2 * kind,), *(bar.poses for bar in bars), *[()] * len(spare)]
    slack = _caps(model, stock).sum() - model.size[np.concatenate(rows[: len(bars) + 1]) >> 1].sum()
    gain, evict = model.value[kind], rng.random() < 0.5
    for index in rng.integers(1, len(bars) + 1, _TRADES_TRIED).tolist():
        if slack >= 0 and not evict:
            break
        if row := rows[index]:
            place = int(rng.integers(len(row)))
            out, rest = row[place] >> 1, row[:place] + row[place + 1 :]
            if model.value[out] < gain and model.load(rest) <= model.supply.room[stock[index]]:
                rows[index], evict = rest, False
                gain, slack = gain - model.value[out], slack + model.size[out]
    return _all_must_fit(model, rows, stock) if slack >= 0 else None


def _all_must_fit(model: Model, rows: list[tuple[int, ...]], stock: list[int]) -> Target:
    cap = _caps(model, stock)
    return Target(rows, stock, cap, float(np.nextafter(cap[0], np.inf)))


def _buy_cheaper(model: Model, packing: Packing, sold: list[int], rng: Generator) -> list[int]:
    """Random paid stock that costs less in all than what is sold."""
    price, left = model.supply.price, model.supply.limit - packing.used
    np.add.at(left, sold, 1)
    funds, bought = price[sold].sum() * (1 - 1e-12), list[int]()
    while len(bought) <= len(sold) + 1:
        affordable = np.flatnonzero((price > 0) & (price < funds) & (left > 0))
        if not len(affordable):
            break
        bought.append(int(affordable[rng.integers(len(affordable))]))
        funds -= price[bought[-1]]
        left[bought[-1]] -= 1
    return bought


def _spare(model: Model, packing: Packing, stocks: Ints) -> list[int]:
    """Some unused pieces of these stocks, the last ones if there are many."""
    left = np.minimum(model.supply.limit - packing.used, _MOST_SPARE_BARS)
    return [int(stock) for stock in np.repeat(stocks, left[stocks])[-_MOST_SPARE_BARS:]]


def _caps(model: Model, stock: list[int]) -> Floats:
    return np.append(model.supply.room, 0.0)[stock]  # NO_STOCK picks the last

"""The pricing kernels' working space, and what they find as bars."""

from typing import NamedTuple

import numpy as np

from solvers.bars.joints import Floats, Ints
from solvers.bars.model import Table
from solvers.bars.packing import Bar
from solvers.bars.pricing import SEEN_SLOTS, Haul, Outlook, Trail, explore, fill_by_face, fill_plain

_STEPS_PER_ITERATION = 12_000  # of the kernels' innermost loops
_PLAIN_STEPS, _FACE_STEPS = 600_000, 2_500_000  # what one dynamic programme may take
_FEWEST_CELLS, _MOST_CELLS = 400, 20_000
_SEARCH_STEPS, _THOROUGH_STEPS = 1_500_000, 40_000_000
_BARS_A_ROUND = 60


class Priced(NamedTuple):
    bars: list[Bar]
    richest: Floats  # by stock: no bar is worth more
    work: int  # in iterations


def without_joints(size: Floats) -> Table:
    """The table in which order does not matter. No joint is below 0, so its bounds are true."""
    face = np.zeros(2 * len(size), np.int64)
    return Table(size, face, face, np.zeros((1, 1)), 1)


def most_parts(size: Floats, demand: Ints, room: float) -> int:
    """No bar holds more parts than this."""
    order = np.argsort(size)
    before = np.append(0, np.cumsum(size[order] * demand[order])[:-1])
    return int(np.clip((room - before) / size[order] + 1e-6, 0, demand[order]).astype(int).sum())


def can_price_joints(table: Table, demand: Ints, room: float) -> bool:
    """Whether a grid that is fine enough for these parts is also quick enough."""
    cells = _cells(table, room, plain=False)
    quick = _face_steps(table) * cells <= 2 * _FACE_STEPS
    return bool(quick and table.size[demand > 0].min() * cells / room >= 2)


class Pricer:
    def __init__(self, table: Table, demand: Ints, rooms: Floats) -> None:
        self._table, self._rooms = table, rooms
        self._plain = table.waste.size == 1
        kinds, longest = len(demand), float(rooms.max())
        cells = _cells(table, longest, plain=self._plain)
        self._per_step = 1.0 if longest <= cells and _whole(table) else cells / longest
        cells = int(longest * self._per_step + 1e-6) + 1
        self._most = np.zeros((kinds + 1 if self._plain else len(table.waste), cells))
        self._opening = np.zeros((table.waste.shape[1], cells))
        self._depth = most_parts(table.size, demand, longest) + 2
        self._node_steps = 10 + kinds * table.ways * (1 if self._plain else 2)
        salts = kinds + len(table.waste)
        self._trail = Trail(
            pose=np.zeros(self._depth, np.int64),
            load=np.zeros(self._depth),
            worth=np.zeros(self._depth),
            promise=np.zeros(self._depth),
            key=np.zeros(self._depth, np.uint64),
            salt=np.random.default_rng(0).integers(2**63, size=salts, dtype=np.uint64),
            seen_key=np.zeros(SEEN_SLOTS, np.uint64),
            seen_load=np.zeros(SEEN_SLOTS),
        )

    def best(
        self, worth: Floats, demand: Ints, hurdle: Floats, *, thorough: bool = False
    ) -> Priced:
        """Some of the bars that beat their stock's hurdle by the most."""
        outlook, steps = self._outlook(worth, demand if not self._plain else demand * (worth > 0))
        stocks = np.flatnonzero(np.isfinite(hurdle))
        richest = np.zeros(len(hurdle))
        richest[stocks] = hurdle[stocks]
        allowed = _THOROUGH_STEPS if thorough else _SEARCH_STEPS
        nodes = max(40 * self._depth, allowed // (self._node_steps * max(1, len(stocks))))
        haul = self._haul(max(2, _BARS_A_ROUND // max(1, len(stocks))))
        gains: list[tuple[float, Bar]] = []
        for stock in stocks.tolist():
            found, unreached, used = self._explore(
                outlook, haul, stock, hurdle[stock], nodes, False
            )
            richest[stock] = haul.worth[:found].max(initial=max(unreached, hurdle[stock]))
            gains += zip(haul.worth[:found] - hurdle[stock], _bars(haul, found, stock), strict=True)
            steps += 3 * used * self._node_steps
        bars = [bar for _, bar in sorted(gains, reverse=True)[:_BARS_A_ROUND]]
        return Priced(bars, richest, 5 + 2 * len(stocks) + steps // _STEPS_PER_ITERATION)

    def every(self, worth: Floats, demand: Ints, least: Floats, most: int) -> list[Bar] | None:
        """All the bars worth more than their stock's `least`, or None if there are too many."""
        outlook, _ = self._outlook(worth, demand)
        haul = self._haul(most if self._plain else 8 * most)
        nodes = _THOROUGH_STEPS // self._node_steps
        bars: dict[tuple[int, tuple[int, ...]], Bar] = {}
        for stock in range(len(least)):
            found, unreached, used = self._explore(outlook, haul, stock, least[stock], nodes, True)
            if unreached > least[stock]:
                return None
            bars.update(((stock, bar.kinds), bar) for bar in _bars(haul, found, stock))
            if len(bars) > most:
                return None
            nodes -= used
        return list(bars.values())

    def _outlook(self, worth: Floats, demand: Ints) -> tuple[Outlook, int]:
        outlook = Outlook(
            self._table, self._plain, worth, demand.copy(), self._per_step, self._most
        )
        if self._plain:
            fill_plain(outlook, self._opening[0])
            return outlook, self._most.size // 3
        fill_by_face(outlook, self._opening)
        return outlook, 2 * _face_steps(self._table) * self._most.shape[1]

    def _explore(
        self, outlook: Outlook, haul: Haul, stock: int, least: float, nodes: int, every: bool
    ) -> tuple[int, float, int]:
        if not self._plain:
            self._trail.seen_key[:] = 0
        return explore(outlook, self._trail, haul, self._rooms[stock], least, nodes, every)

    def _haul(self, bars: int) -> Haul:
        rows = np.empty((bars, self._depth), np.int64)
        return Haul(rows, np.empty(bars, np.int64), np.empty(bars), np.empty(bars))


def _bars(haul: Haul, found: int, stock: int) -> list[Bar]:
    listed = zip(haul.rows[:found], haul.length.tolist(), haul.load.tolist(), strict=False)
    return [Bar(stock, tuple(row[:length].tolist()), load) for row, length, load in listed]


def _cells(table: Table, room: float, *, plain: bool) -> int:
    cells = _PLAIN_STEPS // len(table.size) if plain else _FACE_STEPS // _face_steps(table)
    return max(_FEWEST_CELLS, min(_MOST_CELLS if plain else _MOST_CELLS // 4, cells))


def _face_steps(table: Table) -> int:
    return table.waste.size + table.ways * len(table.size)


def _whole(table: Table) -> bool:
    return table.waste.size == 1 and bool((table.size % 1 == 0).all())

"""A packing laid out in the kernels' arrays, dealt into hands that can move at the same time."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.sheets.annealing import state as arrays
from solvers.sheets.annealing.state import BRANCH, State
from solvers.sheets.arrays import Integers, Records
from solvers.sheets.model import Model
from solvers.sheets.patterns import Block, Packing, Pattern, join, leaf, pattern_of

MOST_NODES = 1500  # on one sheet; a move on a larger tree takes too long to be of use
_SPARE_SHEETS = 3
Layouts = list[tuple[Pattern, int]]  # each pattern with its count; one may be listed twice


class Tables(NamedTuple):
    """What the kernels read of a model."""

    frames: Records
    shapes: Records
    items: Records
    scale: float  # one over the largest sheet's area
    row_length: int

    @staticmethod
    def of(model: Model) -> "Tables":
        scale = 1 / max(frame.span * frame.height for frame in model.frames)
        shapes = np.zeros(len(model.along), arrays.SHAPE)
        shapes["along"], shapes["up"], shapes["seams"] = model.along, model.up, model.seams
        items = np.zeros(len(model.items), arrays.ITEM)
        items["short"] = np.minimum(model.along, model.up)[::2]
        items["sides"] = ((1 << model.along % 61) | (1 << model.up % 61))[::2]
        items["area"] = model.areas * scale
        items["weight"] = items["area"]
        order = np.argsort(model.areas)
        smallest = np.repeat(items["area"][order], np.minimum(model.demand[order], MOST_NODES))
        most_parts = int(np.searchsorted(np.cumsum(smallest), 1.0)) + 1
        return Tables(
            _frames(model, scale), shapes, items, scale, min(MOST_NODES, 3 * most_parts + 8)
        )


def _frames(model: Model, scale: float) -> Records:
    frames = np.zeros(len(model.frames), arrays.FRAME)
    for name in ("stock", "depth", "exact", "span", "height", "tallest"):
        frames[name] = [getattr(frame, name) for frame in model.frames]
    frames["area"] = frames["span"] * frames["height"] * scale
    frames["price"] = model.prices[frames["stock"]]
    frames["family"] = [
        frame.cross if frame.tallest == frame.height and frame.depth > 1 else -1
        for frame in model.frames
    ]
    return frames


def node_count(pattern: Pattern) -> int:
    return 1 + sum(1 for _ in _flatten(pattern.stripes, 1))


class Floor:
    """Open sheets, a pool of waiting items, and the stock that is still to be had."""

    def __init__(self, model: Model, tables: Tables, layouts: Layouts, supply: Integers) -> None:
        """`supply` is the stock besides what the layouts use."""
        self._model, self._tables = model, tables
        self.pool: Counter[int] = Counter()
        self.supply, self._held = supply.copy(), np.zeros_like(supply)
        self.sheets: Records = np.zeros(0, arrays.SHEET)
        self._nodes: Records = np.zeros((0, tables.row_length), arrays.NODE)
        self._scratch: list[tuple[Records, Records, Records]] = []
        self._lay_out(layouts)

    @property
    def cost(self) -> float:
        return float(self.sheets["count"] @ self._tables.frames["price"][self.sheets["frame"]])

    @property
    def open_count(self) -> int:
        return int(np.count_nonzero(self.sheets["count"]))

    @property
    def waste(self) -> float:
        """The share of the open sheets that holds no parts, if items weigh their area."""
        room = self.sheets["count"] @ self._tables.frames["area"][self.sheets["frame"]]
        return float(1 - self.sheets["count"] @ self.sheets["weight"] / room) if room else 0.0

    @property
    def pool_weight(self) -> float:
        return float(sum(self._tables.items["weight"][item] * n for item, n in self.pool.items()))

    def _lay_out(self, layouts: Layouts) -> None:
        self._reserve(len(layouts))
        for index, (pattern, count) in enumerate(layouts):
            sheet, listed = self.sheets[index], list(_flatten(pattern.stripes, 1))
            depths, shapes = np.array(listed, dtype=np.int64).reshape(-1, 2).T
            nodes = self._nodes[sheet["row"], 1 : 1 + len(listed)]
            nodes["depth"], nodes["shape"] = depths, shapes
            nodes["along"], nodes["up"] = self._model.along[shapes], self._model.up[shapes]
            sheet["frame"], sheet["count"], sheet["size"] = pattern.frame, count, 1 + len(listed)
            sheet["weight"] = self._tables.items["weight"][shapes[shapes != BRANCH] // 2].sum()

    def close_emptiest(self) -> None:
        """Send the sheet that holds least for its price to the pool, and its stock back."""
        prices = self._tables.frames["price"][self.sheets["frame"]]
        paid = np.flatnonzero((self.sheets["count"] > 0) & (prices > 0))
        self._close(paid[np.argmin(self.sheets["weight"][paid] / prices[paid])])

    def force_another_mix(self, rng: np.random.Generator) -> None:
        """Close a sheet at random, and hold back the rest of its stock until `release`."""
        if self.open_count:
            index = rng.choice(np.flatnonzero(self.sheets["count"]))
            stock = self._model.frames[self.sheets["frame"][index]].stock
            self._close(index)
            self._held[stock] += self.supply[stock]
            self.supply[stock] = 0

    def release(self) -> None:
        self.supply += self._held
        self._held[:] = 0

    def _close(self, index: int) -> None:
        """Only for a layout that is cut once."""
        sheet = self.sheets[index]
        shapes = self._nodes["shape"][sheet["row"], : sheet["size"]]
        self.pool.update((shapes[shapes != BRANCH] // 2).tolist())
        self.supply[self._model.frames[sheet["frame"]].stock] += 1
        sheet["count"], sheet["size"] = 0, 1

    def packing(self) -> Packing:
        packing: Packing = Counter()
        for frame, count, row, size in self.sheets[["frame", "count", "row", "size"]].tolist():
            if count and size > 1:
                nodes = self._nodes[row, 1:size][["depth", "shape"]].tolist()[::-1]
                packing[pattern_of(frame, _unflatten(self._model, nodes, 1))] += count
        return packing

    def deal(self, hands: int, run: Records, slack: float, rng: np.random.Generator) -> list[State]:
        """Share out the sheets and the pool at random. The first hand gets the spare stock."""
        spare = _SPARE_SHEETS * hands + self.open_count // 16
        self._reserve(spare)
        order = rng.permutation(len(self.sheets))
        is_open = self.sheets["count"][order] > 0
        dealt = np.concatenate([order[is_open], order[~is_open][:spare]])
        self._resting = self.sheets[order[~is_open][spare:]]
        waiting = list(self.pool.items())
        owners = rng.integers(hands, size=len(waiting)).tolist()
        states = []
        for hand in range(hands):
            mine = [entry for entry, owner in zip(waiting, owners, strict=True) if owner == hand]
            state = self._state(hand, run.copy(), self.sheets[dealt[hand::hands]], mine)
            if hand == 0:
                state.run["slack"], state.supply[:] = slack, self.supply
            states.append(state)
        return states

    def gather(self, states: list[State]) -> None:
        self.sheets = np.concatenate([*(state.sheets for state in states), self._resting])
        self.supply = np.sum([state.supply for state in states], axis=0)
        self.pool = Counter()
        for state in states:
            for _, item, count, _ in state.pool[: state.run["pool_size"][0]].tolist():
                self.pool[item] += count

    def _state(
        self, hand: int, run: Records, sheets: Records, pool: list[tuple[int, int]]
    ) -> State:
        tables = self._tables
        if hand == len(self._scratch):
            pools = np.zeros((2, len(tables.items) + 1), arrays.WAITING)
            self._scratch.append((pools[0], pools[1], self._nodes[:0]))
        waiting, saved_pool, saved_nodes = self._scratch[hand]
        if len(saved_nodes) < len(sheets):
            saved_nodes = np.zeros((len(sheets) + _SPARE_SHEETS, tables.row_length), arrays.NODE)
            self._scratch[hand] = waiting, saved_pool, saved_nodes
        waiting[: len(pool)] = [(0.0, item, count, 1) for item, count in pool]
        run["pool_size"] = len(pool)
        return State(
            run=run,
            frames=tables.frames,
            shapes=tables.shapes,
            items=tables.items,
            allowed=self._model.allowed,
            supply=np.zeros_like(self.supply),
            sheets=sheets,
            nodes=self._nodes,
            pool=waiting,
            touched=np.zeros(len(sheets), np.int64),
            saved_sheets=np.empty_like(sheets),
            saved_nodes=saved_nodes,
            saved_pool=saved_pool,
        )

    def _reserve(self, closed: int) -> None:
        """Make sure that there are this many closed sheets."""
        missing = closed - (len(self.sheets) - self.open_count)
        if missing <= 0:
            return
        sheets = np.zeros(missing + 4 * _SPARE_SHEETS, arrays.SHEET)
        sheets["row"], sheets["size"] = len(self.sheets) + np.arange(len(sheets)), 1
        nodes = np.zeros((len(sheets), self._tables.row_length), arrays.NODE)
        nodes["shape"][:, 0] = BRANCH
        self.sheets = np.concatenate([self.sheets, sheets])
        self._nodes = np.concatenate([self._nodes, nodes])


def _flatten(blocks: tuple[Block, ...], depth: int) -> Iterator[tuple[int, int]]:
    for block in blocks:
        yield depth, BRANCH if block.children else block.shape
        yield from _flatten(block.children, depth + 1)


def _unflatten(model: Model, nodes: list[tuple[int, int]], depth: int) -> Iterator[Block]:
    """Take the blocks at this depth off the end of `nodes`."""
    while nodes and nodes[-1][0] == depth:
        _, shape = nodes.pop()
        if shape == BRANCH:
            yield join(_unflatten(model, nodes, depth + 1))
        else:
            yield leaf(model, shape, depth)

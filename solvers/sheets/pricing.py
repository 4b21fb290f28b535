"""The pattern that is worth most, by one knapsack for each stage, from the last stage to the first.

An item may appear any number of times (Gilmore and Gomory). Where a frame has too many grid steps,
sizes are rounded to coarser cells: up for a pattern that can be cut, down for a bound.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.sheets.arrays import Floats, Integers
from solvers.sheets.knapsacks import choose, combine, fullest
from solvers.sheets.model import Model
from solvers.sheets.patterns import NO_SHAPE, Block, Pattern, join, leaf, pattern_of

MOVES_PER_PRICING = 100  # what one counts for in a budget of iterations
_MOST_CELLS, _MOST_CELLS_DEEP = 5000, 1300  # along a side; beyond three stages, work is cubic
_MOST_STAGES = 16  # a bound for more stages needs the tables to settle before this


class _Blocks(NamedTuple):
    """The candidates at one depth, in cells. A branch has `used` cells for its children."""

    thick: Integers
    used: Integers
    worth: Floats
    shape: Integers
    pin: Integers  # in steps: what an exact last stage needs children to have in common

    def pick(self, chosen: Integers) -> "_Blocks":
        return _Blocks._make(column[chosen] for column in self)

    def followed_by(self, other: "_Blocks") -> "_Blocks":
        return _Blocks._make(map(np.concatenate, zip(self, other, strict=True)))

    def matches(self, other: "_Blocks | None") -> bool:
        return (
            other is not None
            and np.array_equal(self.thick, other.thick)
            and np.array_equal(self.used, other.used)
            and np.allclose(self.worth, other.worth, rtol=1e-12, atol=0)
        )


class Pricing:
    """One frame's knapsacks under one set of item worths."""

    def __init__(
        self,
        model: Model,
        index: int,
        worth: Floats,
        budget: Budget,
        *,
        stages: int,
        bound: bool = False,
    ) -> None:
        self._model, self._index, self._frame = model, index, model.frames[index]
        frame, self._bound = self._frame, bound
        self._stages, self._exact = stages, frame.exact and stages == frame.depth
        cells = _MOST_CELLS if stages <= 3 else _MOST_CELLS_DEEP
        # By the parity of a depth: stacks line up along the span, and stripes up the height.
        self._steps = frame.span, frame.height
        self._cells = min(cells, frame.span), min(cells, frame.height)
        self._shapes = np.flatnonzero(model.allowed[index] & np.repeat(worth > 0, 2))
        self._worth = worth[self._shapes // 2]
        self._levels: dict[int, _Blocks] = {}
        # If the work is not done, no pattern is worth having, and no bound holds.
        richest = self._climb(budget)
        self.richest = (math.inf if bound else 0.0) if richest is None else richest
        budget.spend(MOVES_PER_PRICING)

    def pattern(self) -> Pattern:
        stripes = self._levels[1]
        chosen = choose(stripes.thick, stripes.worth, self._cells[1])
        return pattern_of(self._index, self._build(1, chosen))

    def _climb(self, budget: Budget) -> float | None:
        depth = min(self._stages, _MOST_STAGES + self._stages % 2)
        blocks, settled = self._leaves(depth, last=True), depth == self._stages
        if not (blocks.thick.all() and blocks.used.all()):
            return None
        earlier: dict[int, _Blocks] = {}  # by parity
        while depth > 1:
            if budget.over:
                return None
            branches = self._branches(blocks, depth)
            depth -= 1
            if self._bound and depth > 1 and branches.matches(earlier.get(depth % 2)):
                depth, settled = min(depth, 2 + depth % 2), True  # further stages change nothing
            earlier[depth % 2] = branches
            blocks = branches.followed_by(self._leaves(depth, last=False))
        stripes = self._levels[1] = self._stripes(blocks)
        best = np.zeros(self._cells[1] + 1)
        fullest(stripes.thick, stripes.worth, best, np.empty(len(stripes.thick)))
        return float(best[-1]) if settled else None

    def _in_cells(self, steps: Integers | int, parity: int) -> Integers:
        scaled = np.asarray(steps) * self._cells[parity]
        size = self._steps[parity]
        return scaled // size if self._bound else -(-scaled // size)

    def _leaves(self, depth: int, *, last: bool) -> _Blocks:
        model, parity, shapes = self._model, depth % 2, self._shapes
        sides = model.along[shapes], model.up[shapes]
        thick, used = (
            self._in_cells(sides[parity], parity),
            self._in_cells(sides[1 - parity], 1 - parity),
        )
        usable = np.ones(len(shapes), np.bool_)
        if last:
            usable &= model.seams[shapes] != 1 - parity
        if depth > 1 and self._frame.tallest < self._frame.height:
            usable &= (sides[1] <= self._frame.tallest) & (sides[0] < self._frame.span)
        return _Blocks(thick, used, self._worth, shapes, sides[1 - parity]).pick(
            np.flatnonzero(usable)
        )

    def _branches(self, blocks: _Blocks, depth: int) -> _Blocks:
        """The useful lines of these blocks, which are the blocks of the depth above."""
        pinned, room = self._exact and depth == self._stages, self._cells[depth % 2]
        if depth == 2 and self._model.min_stripe:  # see `tree.measure`
            longest = (self._frame.span - self._model.sliver) * room // self._frame.span
            blocks = blocks.pick(np.flatnonzero(blocks.thick <= longest))
        classes = blocks.pin if pinned else blocks.used.astype(np.int16)  # which sorts faster
        order = np.argsort(classes, kind="stable")
        blocks, classes = blocks.pick(order), classes[order].astype(np.int64)
        kept, count, rows = np.zeros(len(order), np.bool_), -1, 16 * (room + 1)
        if depth == 2 and not pinned:  # a stripe always has the whole span to itself
            reached = np.empty(len(order))
            fullest(blocks.thick, blocks.worth, np.zeros(room + 1), reached)
            last = np.flatnonzero(np.diff(reached, prepend=0.0) > 0)
            self._levels[depth] = blocks
            lengths, worth = np.full(len(last), room), reached[last]
        else:
            while count < 0:
                rows *= 4
                found = np.empty((rows, 3))
                count = combine(
                    blocks.thick, blocks.worth, classes, np.zeros(room + 1), pinned, kept, found
                )
            self._levels[depth] = blocks.pick(np.flatnonzero(kept))
            (last, lengths), worth = found[:count, :2].T.astype(np.int64), found[:count, 2]
        return _Blocks(
            blocks.used[last], lengths, worth, np.full(len(last), NO_SHAPE), blocks.pin[last]
        )

    def _stripes(self, blocks: _Blocks) -> _Blocks:
        """The blocks at depth 1 that the saw's limits allow, thinnest first."""
        frame, room = self._frame, self._cells[1]
        tallest = frame.tallest * room // frame.height
        order = np.argsort(blocks.thick, kind="stable")
        blocks = blocks.pick(order[((blocks.thick <= tallest) | (blocks.shape != NO_SHAPE))[order]])
        least = self._in_cells(min(self._model.min_stripe, frame.height), 1)
        return blocks._replace(thick=np.maximum(blocks.thick, least))

    def _build(self, depth: int, chosen: list[int]) -> list[Block]:
        built = {block: self._block(depth, block) for block in set(chosen)}
        return [built[block] for block in chosen]

    def _block(self, depth: int, block: int) -> Block:
        level = self._levels[depth]
        if level.shape[block] != NO_SHAPE:
            return leaf(self._model, int(level.shape[block]), depth)
        below = self._levels[depth + 1]
        if self._exact and depth + 1 == self._stages:
            usable = np.flatnonzero(below.pin == level.pin[block])
        else:
            usable = np.flatnonzero(below.used <= level.thick[block])
        chosen = choose(below.thick[usable], below.worth[usable], int(level.used[block]))
        return join(self._build(depth + 1, usable[chosen].tolist()))

"""One frame's side of the programme: the heights that its stripes may have, and what fills them."""

import numpy as np

from solvers.sheets.arrays import Floats, Integers, Records
from solvers.sheets.model import Model
from solvers.sheets.stripes.records import COLUMN, PIECE
from solvers.sheets.stripes.stacks import pile_up

_MOST_COPIES = 12  # of one shape along a stripe
_LEAST_PILES = 200


class Ladder:
    """Its heights have the rows from `first_row` on, lowest first. Item rows index `items`."""

    def __init__(
        self, model: Model, index: int, items: Integers, first_row: int, *, relaxed: bool
    ) -> None:
        self._relaxed = relaxed
        self.index, self.frame = index, model.frames[index]
        frame = self.frame
        shapes = (2 * items[:, None] + (0, 1)).reshape(-1)
        entries = np.flatnonzero(model.allowed[index, shapes])
        shapes = shapes[entries]
        singles = self._singles = np.zeros(len(shapes), PIECE)
        singles["length"], singles["height"] = model.along[shapes], model.up[shapes]
        singles["size"], singles["entries"][:, 0] = 1, entries
        # The others can only be stripes of their own.
        self._joins = (singles["height"] <= frame.tallest) & (
            (model.seams[shapes] != 1) | (frame.depth > 2)
        )
        if model.min_stripe:
            self._joins &= singles["length"] <= frame.span - model.sliver
        self._stacks = self._joins & (model.seams[shapes] < 0) & (frame.depth > 2)
        self.heights = self._heights(model.min_stripe)
        self.rows = first_row + np.arange(len(self.heights))
        singles["need"] = self._row_for(singles["height"])

    def lone_columns(self) -> Records:
        """Each shape as a stripe of its own, and each height in place of the next lower one."""
        count = len(self._singles)
        columns = np.zeros(count + len(self.rows) - 1, COLUMN)
        columns["size"] = columns["starts"] = 1
        columns["entries"][:, 0] = np.append(self._singles["entries"][:, 0], 2 * self.rows[:-1])
        columns["need"] = np.append(self._singles["need"], self.rows[1:])
        return columns

    def stacks(self, worth: Floats, left: Integers, rng: np.random.Generator) -> Records:
        """The pieces for a stripe, lowest first. A relaxed line repeats them by itself."""
        rows = self._singles["entries"][:, 0] >> 1
        self._singles["worth"] = worth[rows]
        usable = np.flatnonzero(self._joins & (left[rows] > 0))
        room = self.frame.span // self._singles["length"][usable]
        copies = np.minimum(
            np.minimum(left[rows[usable]], room), 1 if self._relaxed else _MOST_COPIES
        )
        piles = self._piles(usable[self._stacks[usable]], worth, left, rng)
        if not self._relaxed:
            piles = piles[: _LEAST_PILES + np.count_nonzero(self._stacks[usable]) // 2]
        pieces = _joined(self._singles.take(np.repeat(usable, copies)), piles)
        pieces = pieces.take(np.lexsort((pieces["length"], pieces["height"])))
        if self.frame.depth == 2 and self.frame.exact:
            pieces["first"] = np.searchsorted(pieces["height"], pieces["height"])
        return pieces

    def rungs(self, worth: Floats, stock_row: int) -> Records:
        """The pieces for a sheet: the heights that are worth more than all lower ones."""
        worths = worth[self.rows]
        useful = np.diff(np.maximum.accumulate(worths), prepend=0.0) > 0
        pieces = np.zeros(np.count_nonzero(useful), PIECE)
        pieces["length"], pieces["worth"] = self.heights[useful], worths[useful]
        pieces["need"], pieces["size"] = stock_row, 1
        pieces["entries"][:, 0] = 2 * self.rows[useful]
        return pieces

    def _piles(
        self, usable: Integers, worth: Floats, left: Integers, rng: np.random.Generator
    ) -> Records:
        """Stacks of several items, those that waste least first."""
        frame, usable = self.frame, rng.permutation(usable)
        singles = self._singles.take(usable[np.argsort(self._singles["length"][usable])])
        piles = np.empty(50 * len(singles), PIECE)
        tallest, exact = frame.tallest, frame.exact and frame.depth == 3
        piles = piles[: pile_up(singles, left, tallest, exact, piles) if len(singles) else 0]
        piles["need"] = self._row_for(piles["height"])
        loss = worth[piles["need"]] * piles["length"] / frame.span - piles["worth"]
        return piles.take(np.argsort(loss))

    def _heights(self, least: int) -> Integers:
        """Those of the shapes. A bound also needs what low stripes leave for one of tall stacks."""
        own, whole = np.maximum(self._singles["height"], least), self.frame.height
        rests = whole - own[2 * own < whole] if self._relaxed and self._stacks.any() else own
        return np.union1d(np.append(own, whole), rests)

    def _row_for(self, heights: Integers) -> Integers:
        return self.rows[np.searchsorted(self.heights, heights)]


def _joined(first: Records, second: Records) -> Records:
    """As `np.concatenate`, which is slow on records."""
    return np.concatenate([first.view(np.uint8), second.view(np.uint8)]).view(first.dtype)

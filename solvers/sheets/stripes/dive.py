"""From fractions to a plan: fix some stripes and sheets, solve again for the rest, and so on.

Stripes of large parts go first, since small parts fit anywhere. A fixed stripe still only needs a
height, and a fixed sheet only offers heights, so they are not matched until the end.
"""

import math
from collections import Counter

import numpy as np

from solvers.budget import Budget
from solvers.sheets.arrays import Floats, Integers, Record
from solvers.sheets.model import Model
from solvers.sheets.patterns import Block, Packing, Pattern, join, leaf
from solvers.sheets.stripes.assembly import assemble
from solvers.sheets.stripes.programme import Programme
from solvers.sheets.stripes.records import MOST_ENTRIES

_FASTEST = 0.5
_WHOLE_STRIPE, _WHOLE_SHEET = 0.95, 0.8  # amounts that count as one
_UNUSED = 1e-3


class StripeDive:
    def __init__(self, programme: Programme) -> None:
        self._programme, self._model = programme, programme.model
        self._items = len(programme.items)
        self._areas = self._model.areas[programme.items]
        self._stripes: Counter[tuple[int, Block]] = Counter()  # with the row of its height
        self._sheets: Counter[tuple[int, ...]] = Counter()  # as the rows of their heights

    def run(self, slowest: float, budget: Budget) -> Packing:
        """Sheets for the items, but for those that the budget or the stock runs out on.

        The pace is the share of the fractional columns that one step rounds up.
        """
        programme, pace, used = self._programme, slowest, budget.used
        while True:
            open_sheets = self._open_sheets()
            has_fixed = self._fix_stripes(pace)
            has_fixed |= self._fix_sheets(pace, open_sheets)
            if budget.over:
                self._fix_stripes(math.inf)
            if not has_fixed or budget.over:
                return self._packing()
            programme.improve(budget)
            programme.settle(budget)
            steps_left = max(1.0, (1 - budget.used) / max(budget.used - used, 1e-9))
            pace = min(_FASTEST, max(slowest, math.log(2 + open_sheets.sum()) / steps_left))
            used = budget.used

    def _open_sheets(self) -> Floats:
        """The amount of each stock in the programme."""
        columns, first = self._programme.columns, self._programme.first_height
        amounts = np.bincount(columns["need"], columns["amount"], first)
        return amounts[self._items : first].astype(float)

    def _fix_stripes(self, pace: float) -> bool:
        programme, columns = self._programme, self._programme.columns
        is_stripe = columns["entries"][:, 0] < 2 * self._items
        places = np.flatnonzero(is_stripe & (columns["amount"] > _UNUSED))
        amounts, sizes = columns["amount"][places], columns["size"][places]
        rows = np.minimum(columns["entries"][places] >> 1, self._items - 1)
        areas = (self._areas[rows] * (np.arange(MOST_ENTRIES) < sizes[:, None])).sum(axis=1)
        order = np.argsort(-np.minimum(amounts, 1) * (areas / sizes) ** 2)
        guesses = max(1, int(min(len(places), pace * float(np.minimum(amounts, 1).sum()))))
        has_fixed = False
        for place, amount in zip(places[order].tolist(), amounts[order].tolist(), strict=True):
            copies = math.floor(amount + 1 - _WHOLE_STRIPE)
            if not (copies or guesses):
                continue
            column = columns[place]
            yields = Counter(_rows(column))
            fixed = min(max(1, copies), *(int(programme.left[r]) // n for r, n in yields.items()))
            if fixed:
                guesses, has_fixed = guesses - (not copies), True
                for row, count in yields.items():
                    programme.left[row] -= fixed * count
                self._take(column, fixed)
                stripe = _stripe(self._model, programme.items, column)
                self._stripes[int(column["need"]), stripe] += fixed
        return has_fixed

    def _fix_sheets(self, pace: float, open_sheets: Floats) -> bool:
        """They keep behind the stripes, which tell which heights are wanted."""
        programme, columns = self._programme, self._programme.columns
        count, area = open_sheets.sum(), float(open_sheets @ self._model.stock_areas)
        loose = programme.left[: self._items] @ self._areas
        behind = count * (1 - loose / max(area, 1.0)) - 1 if loose else count
        guesses, has_fixed = min(max(1, int(pace * count)), int(behind)), False
        is_sheet = columns["need"] < programme.first_height
        places = np.flatnonzero(is_sheet & (columns["amount"] > _UNUSED))
        touched: set[int] = set()
        for place in places[np.argsort(-columns["amount"][places])].tolist():
            column = columns[place]
            copies, rows = math.floor(column["amount"] + 1 - _WHOLE_SHEET), _rows(column)
            if not copies and guesses <= 0:
                break
            fixed = min(max(1, copies), round(-programme.wanted[column["need"]]))
            if fixed and (copies or touched.isdisjoint(rows)):
                guesses, has_fixed = guesses - (not copies), True
                touched.update(rows)
                self._take(column, fixed)
                self._sheets[tuple(rows)] += fixed
        return has_fixed

    def _take(self, column: Record, copies: int) -> None:
        wanted = self._programme.wanted
        wanted[column["need"]] += copies
        for row in _rows(column):
            wanted[row] -= copies
        column["amount"] = max(0.0, column["amount"] - copies)

    def _packing(self) -> Packing:
        programme, packing = self._programme, Counter[Pattern]()
        supply = [round(-spare) for spare in programme.wanted[self._items : programme.first_height]]
        for ladder in programme.ladders:
            rows, stock = range(ladder.rows[0], ladder.rows[-1] + 1), ladder.frame.stock
            stripes = {stripe: n for stripe, n in self._stripes.items() if stripe[0] in rows}
            sheets = Counter({sheet: n for sheet, n in self._sheets.items() if sheet[0] in rows})
            found = assemble(self._model, ladder.index, stripes, sheets, supply[stock])
            supply[stock] -= found.total() - sheets.total()
            packing.update(found)
        return packing


def _rows(column: Record) -> list[int]:
    return [entry >> 1 for entry in column["entries"][: column["size"]].tolist()]


def _stripe(model: Model, items: Integers, column: Record) -> Block:
    stacks: list[list[Block]] = []
    for place, entry in enumerate(column["entries"][: column["size"]].tolist()):
        if column["starts"] >> place & 1:
            stacks.append([])
        stacks[-1].append(leaf(model, 2 * int(items[entry >> 1]) + entry % 2, 3))
    return join(join(stack) for stack in stacks)

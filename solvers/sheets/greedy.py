"""The published baseline: fill one sheet after another with the longest candidate that fits.

After Wang, Han, Zhang and He. A candidate is a part, or a virtual component of two or three parts
of one width. Without virtual components the same fill gives the search its first plan.
"""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from solvers.sheets.model import Model
from solvers.sheets.patterns import (
    Block,
    Packing,
    Pattern,
    join,
    leaf,
    made_by,
    pattern_of,
    stock_used,
)


def baseline(model: Model, has_time: Callable[[], bool]) -> Packing:
    """The published method, whose stripes run across the sheet. Out of time, it joins no parts."""
    return _fill(model, Counter(), short_stripes=True, virtual=has_time)


def complete(model: Model, packing: Packing) -> Packing:
    """The packing, with more sheets for the parts that it leaves, as far as the stock goes."""
    return _fill(model, Counter(packing), short_stripes=False, virtual=lambda: False)


def _fill(
    model: Model, packing: Packing, *, short_stripes: bool, virtual: Callable[[], bool]
) -> Packing:
    """Use the stock that is cheapest by area first, and repeat each pattern while parts last."""
    left = (model.demand - made_by(model, packing)).tolist()
    supply = (model.supply - stock_used(model, packing)).tolist()

    def preference(index: int) -> tuple[float, bool, float, int]:
        frame = model.frames[index]
        stock = model.stock[frame.stock]
        rate = float(stock.price) / (frame.span * frame.height)
        return rate, not stock.offcut, float(stock.size), frame.span * (1 if short_stripes else -1)

    for index in sorted(range(len(model.frames)), key=preference):
        stock = model.frames[index].stock
        if not supply[stock] or not any(left):
            continue
        filler = _Filler(model, index, left)
        while supply[stock] and (pattern := filler.next_sheet(virtual=virtual())).stripes:
            counts = pattern.item_counts()
            again = min(supply[stock] - 1, *(left[item] // n for item, n in counts.items()))
            if again:
                for item, n in counts.items():
                    filler.take(item, n * again)
            packing[pattern] += 1 + again
            supply[stock] -= 1 + again
    return packing


class _Filler:
    """The shapes that are left for one frame, indexed by height and by width."""

    def __init__(self, model: Model, index: int, left: list[int]) -> None:
        self._model, self._index, self._frame, self._left = model, index, model.frames[index], left
        self._along, self._up = model.along.tolist(), model.up.tolist()
        self._seams = model.seams.tolist()
        shapes = np.flatnonzero(model.allowed[index] & np.repeat(np.array(left) > 0, 2))
        self._rising = shapes[np.lexsort((model.along[shapes], model.up[shapes]))].tolist()
        self._place = {shape: place for place, shape in enumerate(self._rising)}
        self._heights = [self._up[shape] for shape in self._rising]
        self._widths = _Minima([self._along[shape] for shape in self._rising])
        self._of_width: dict[int, list[int]] = {}
        for shape in self._rising:
            if self._seams[shape] < 0:
                self._of_width.setdefault(self._along[shape], []).append(shape)

    def take(self, item: int, count: int = 1) -> None:
        self._left[item] -= count
        if self._left[item]:
            return
        for shape in (2 * item, 2 * item + 1):
            if shape in self._place:
                self._widths.remove(self._place[shape])
                if self._seams[shape] < 0:
                    self._of_width[self._along[shape]].remove(shape)

    def next_sheet(self, *, virtual: bool) -> Pattern:
        frame, least = self._frame, self._model.min_stripe
        stripes: list[Block] = []
        room = frame.height
        while room >= least or not stripes:
            first = self._longest(room, frame.span, virtual=virtual and frame.depth >= 3)
            if not first:
                break
            height = max(least, sum(self._up[shape] for shape in first))
            stripes.append(join(self._stacks(first, height, virtual=virtual)))
            room -= height
        return pattern_of(self._index, stripes)

    def _stacks(self, shapes: list[int], height: int, *, virtual: bool) -> Iterator[Block]:
        frame, room = self._frame, self._frame.span
        while True:
            room -= self._along[shapes[0]]
            yield self._stack(shapes, height)
            if frame.depth == 1 or not self._may_share(shapes[0], height):
                return
            shapes = self._longest(height, room, virtual=virtual and frame.depth >= 3)
            if not shapes or not self._may_share(shapes[0], height):
                return

    def _may_share(self, shape: int, height: int) -> bool:
        """Whether the shape can be one of several stacks in a stripe."""
        if self._frame.depth > 2:
            return True
        return self._seams[shape] != 1 and (self._up[shape] == height or not self._frame.exact)

    def _stack(self, shapes: list[int], height: int) -> Block:
        """Take the candidate, and use the room above it for shapes of the same width."""
        for shape in shapes:
            self.take(shape // 2)
            height -= self._up[shape]
        if self._frame.depth >= 3 and self._seams[shapes[0]] < 0:
            same = self._of_width[self._along[shapes[0]]]
            while place := bisect_right(same, height, key=self._up.__getitem__):
                shapes.append(same[place - 1])
                height -= self._up[shapes[-1]]
                self.take(shapes[-1] // 2)
        return join(leaf(self._model, shape, 3) for shape in shapes)

    def _longest(self, height: int, room: int, *, virtual: bool) -> list[int]:
        place = self._widths.last_within(bisect_right(self._heights, height), room)
        best = [] if place is None else [self._rising[place]]
        if virtual and best:
            limit, reached = min(height, self._frame.tallest), self._up[best[0]]
            for width in sorted(self._of_width, reverse=True):
                if width <= room and reached < limit:
                    found = self._component(self._of_width[width], reached, limit)
                    if found:
                        best, reached = found, sum(self._up[shape] for shape in found)
        return best

    def _component(self, same: list[int], beat: int, limit: int) -> list[int]:
        """The longest two or three of `same` that are longer than `beat` and within `limit`."""
        if not same or 3 * self._up[same[-1]] <= beat:
            return []
        # A square shows up as two shapes of one item.
        items = {shape // 2: shape for shape in same}
        shapes = [shape for item, shape in items.items() for _ in range(min(3, self._left[item]))]
        ups, best = [self._up[shape] for shape in shapes], []
        for first in range(bisect_left(ups, limit) - 1, 0, -1):
            for second in range(bisect_right(ups, limit - ups[first], hi=first) - 1, -1, -1):
                pair = ups[first] + ups[second]
                if pair + ups[second] <= beat:
                    break
                third = bisect_right(ups, limit - pair, hi=second) - 1
                chosen = [first, second, third] if third >= 0 else [first, second]
                if (total := sum(ups[place] for place in chosen)) > beat:
                    beat, best = total, [shapes[place] for place in chosen]
                if beat == limit:
                    return best
        return best


class _Minima:
    """A segment tree over a list, for finding its last value within a limit."""

    def __init__(self, values: list[int]) -> None:
        self._size = 1 << len(values).bit_length()
        tree = [math.inf] * self._size + values + [math.inf] * (self._size - len(values))
        for node in range(self._size - 1, 0, -1):
            tree[node] = min(tree[2 * node], tree[2 * node + 1])
        self._tree = tree

    def remove(self, place: int) -> None:
        tree, node = self._tree, place + self._size
        tree[node] = math.inf
        while node > 1 and tree[node // 2] != (least := min(tree[node], tree[node ^ 1])):
            node //= 2
            tree[node] = least

    def last_within(self, end: int, limit: int) -> int | None:
        """The last place before `end` whose value is at most `limit`."""
        tree, node = self._tree, end + self._size
        while node > 1 and not (node % 2 and tree[node - 1] <= limit):
            node //= 2
        if node == 1:
            return None
        node -= 1
        while node < self._size:
            node = 2 * node + (tree[2 * node + 1] <= limit)
        return node - self._size

"""One material's job in whole numbers, as the methods see it.

Every part and every trimmed sheet grows by one kerf, after which kerf plays no role.

An *item* stands for all parts of one size, or for a grain-matched group. A *frame* is a sheet with
a first direction: its stripes are `span` long and pile up to `height`. A *shape* is an item lying
one way in a frame: shape `2 * item` has its length along the stripes, `2 * item + 1` across them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np

from solvers.sheets.arrays import Flags, Floats, Integers
from solvers.sheets.boxes import trimmed_box
from solvers.sheets.job import MatchGroup, SheetJob, SheetPart, SheetStock
from solvers.units import Grid

DEEPEST = 6  # more stages than this gain next to nothing, and slow the search


@dataclass(frozen=True, slots=True)
class Item:
    length: int
    width: int
    rotate: bool
    count: int
    value: Decimal
    parts: tuple[SheetPart, ...]
    group: MatchGroup | None = None


@dataclass(frozen=True, slots=True)
class Frame:
    stock: int
    cross: bool  # whether the stripes run across the sheet
    span: int
    height: int
    depth: int  # stages
    exact: bool
    tallest: int  # the most that a stripe may measure, unless it is one part


class Model:
    def __init__(self, job: SheetJob) -> None:
        self.job, settings = job, job.settings
        boxes = {stock.id: trimmed_box(job, stock) for stock in job.stock if stock.quantity != 0}
        sheets = {name: (box.length, box.width) for name, box in boxes.items()}
        self.stock = [s for s in job.stock if s.id in sheets and min(sheets[s.id]) > 0]
        sides = [side for part in job.parts for side in (part.length, part.width)]
        sides += [side for stock in self.stock for side in sheets[stock.id]]
        sides += [limit for limit in (settings.min_stripe, settings.max_cut) if limit]
        self.grid = Grid.fitting(side + settings.kerf for side in set(sides))
        self.min_stripe = self.steps(settings.min_stripe) if settings.min_stripe else 0
        # The least leftover that takes a cut. Anything thinner is within the checker's tolerance.
        self.sliver = int(job.tolerance / self.grid.step) + 1
        self.items = list(self._items())
        self.frames = [
            frame for index, stock in enumerate(self.stock) for frame in self._frames(index, stock)
        ]
        sizes = np.array([(item.length, item.width) for item in self.items], dtype=np.int64)
        self.along: Integers = sizes.reshape(-1)  # by shape
        self.up: Integers = sizes[:, ::-1].reshape(-1)
        self.areas: Floats = sizes.astype(float).prod(axis=1)  # by item
        self.prices: Floats = np.array([float(stock.price) for stock in self.stock])

    def steps(self, length: Decimal) -> int:
        return self.grid.steps(length + self.job.settings.kerf)

    @cached_property
    def allowed(self) -> Flags:
        """Whether a shape may lie in a frame, by frame and shape."""
        rows = [self._allowed_in(frame) for frame in self.frames]
        return np.array(rows, dtype=bool).reshape(len(rows), len(self.along))

    @cached_property
    def demand(self) -> Integers:
        """How many of each item are wanted, leaving out those that fit no sheet."""
        fits = self.fitting(list(range(len(self.frames))))
        return np.array([item.count for item in self.items], dtype=np.int64) * fits

    def fitting(self, frames: list[int]) -> Flags:
        """By item, whether it may lie in one of these frames."""
        return np.asarray(self.allowed[frames].any(axis=0).reshape(-1, 2).any(axis=1))

    @cached_property
    def supply(self) -> Integers:
        """How many there are of each stock. No plan needs more than one for each part."""
        most = int(self.demand.sum())
        counts = [most if s.quantity is None else min(most, s.quantity) for s in self.stock]
        return np.array(counts, dtype=np.int64)

    @cached_property
    def stock_areas(self) -> Floats:
        areas = {frame.stock: float(frame.span * frame.height) for frame in self.frames}
        return np.array([areas[index] for index in range(len(self.stock))])

    @cached_property
    def seams(self) -> Integers:
        """By shape: 1 if a group's own cuts run along the stripes, 0 if across, -1 if it has none.

        That is the parity of the stages that can make them.
        """
        seams = np.full((len(self.items), 2), -1, dtype=np.int64)
        for index, item in enumerate(self.items):
            if item.group:
                seams[index] = (0, 1) if item.group.end_to_end else (1, 0)
        return seams.reshape(-1)

    @cached_property
    def turnable(self) -> Flags:
        return np.array([item.rotate for item in self.items], dtype=bool)

    def with_the_grain(self, cross: bool) -> Flags:
        """By shape, whether its grain lets it lie in a frame of this direction."""
        shapes = np.arange(len(self.along))
        return np.asarray(self.turnable[shapes // 2] | (shapes % 2 == cross))

    def _items(self) -> Iterator[Item]:
        alike: dict[tuple[Decimal, Decimal, bool, Decimal], list[SheetPart]] = {}
        for part in self.job.parts:
            group = self.job.match_groups.get(part.id)
            if group is None or (len(group.parts) == 1 and part.quantity == 1):
                turned = part.rotate and part.width > part.length
                sides = (part.width, part.length) if turned else (part.length, part.width)
                alike.setdefault((*sides, part.rotate, part.value), []).append(part)
            elif part is group.parts[0]:
                yield self._group_item(group)
        for (length, width, rotate, value), parts in alike.items():
            count = sum(part.quantity for part in parts)
            yield Item(self.steps(length), self.steps(width), rotate, count, value, tuple(parts))

    def _group_item(self, group: MatchGroup) -> Item:
        parts = group.parts
        length, width = self.steps(parts[0].length), self.steps(parts[0].width)
        if group.end_to_end:
            length = sum(self.steps(part.length) * part.quantity for part in parts)
        else:
            width = sum(self.steps(part.width) * part.quantity for part in parts)
        value = sum((part.value * part.quantity for part in parts), Decimal(0))
        # No sheet is this long, and a longer group would overflow.
        length, width = min(length, 2**52), min(width, 2**52)
        return Item(length, width, all(part.rotate for part in parts), 1, value, parts, group)

    def _frames(self, index: int, stock: SheetStock) -> Iterator[Frame]:
        """The frames of one stock, with the longer stripes first."""
        settings, box = self.job.settings, trimmed_box(self.job, stock)
        length, width = self.steps(box.length), self.steps(box.width)
        for cross in (False, True) if length >= width else (True, False):
            stages = settings.stages or DEEPEST + 2
            if settings.first_cut == ("rip" if cross else "cross"):
                # An empty first stage is one full stripe, which only the saw's limits rule out.
                if not (settings.min_stripe or settings.max_cut) or stages == 1:
                    continue
                stages -= 1
            span, height = (width, length) if cross else (length, width)
            tallest = height - self.sliver if settings.min_stripe else height
            if settings.max_cut:
                longest = self.steps(settings.max_cut)
                tallest = min(tallest, longest) if span <= longest else 0
            exact = settings.exact and stages <= DEEPEST
            yield Frame(index, cross, span, height, min(stages, DEEPEST), exact, tallest)

    def _allowed_in(self, frame: Frame) -> Flags:
        """The shapes that can be cut from the frame as a stripe of their own."""
        along, up, seams = self.along, self.up, self.seams
        full = along == frame.span
        whole_sheet = full & (up == frame.height) & (seams < 0)
        fits = (along <= frame.span) & (np.maximum(up, self.min_stripe) <= frame.height)
        fits &= (np.maximum(up, self.min_stripe) <= frame.tallest) | (
            full & (seams != 0) & (up >= self.min_stripe) & (frame.tallest > 0)
        )
        if frame.depth == 1:
            fits &= (seams != 0) & (full | (not frame.exact))
        if self.min_stripe:
            # A narrow part is cut from a wider stripe: first to length, and then to width.
            spare = along <= frame.span - self.sliver
            narrow = up < self.min_stripe
            fits &= ~narrow | (spare & (frame.depth + (not frame.exact) >= 3))
            fits &= (self._narrowest_member >= self.min_stripe) | (spare & (frame.depth >= 3))
        return np.asarray((fits | whole_sheet) & self.with_the_grain(frame.cross))

    @cached_property
    def _narrowest_member(self) -> Integers:
        """By shape: the narrowest stripe that a group's own cuts would make."""
        narrowest = np.full(len(self.along), self.min_stripe)
        for shape in np.flatnonzero(self.seams == 1):
            parts = self.items[shape // 2].parts
            narrowest[shape] = self.steps(min(p.length if shape % 2 else p.width for p in parts))
        return narrowest

"""A pattern is one sheet as a tree of blocks: stripes, their stacks, and so on down to shapes.

A block's children lie next to each other, and each level runs across the one above it. Children
are sorted, widest first, so that equal patterns compare equal and like widths are sawn together.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from solvers.sheets.arrays import Integers
from solvers.sheets.model import Model

NO_SHAPE = -1


class Block(NamedTuple):
    thick: int  # the room that it takes among its siblings
    used: int  # its extent the other way
    shape: int = NO_SHAPE
    children: tuple["Block", ...] = ()


class Pattern(NamedTuple):
    frame: int
    stripes: tuple[Block, ...]

    def shapes(self) -> Iterator[int]:
        waiting = list(self.stripes)
        while waiting:
            block = waiting.pop()
            waiting.extend(block.children)
            if not block.children:
                yield block.shape

    def item_counts(self) -> Counter[int]:
        return Counter(shape // 2 for shape in self.shapes())


Packing = Counter[Pattern]  # how many sheets are cut to each pattern


def leaf(model: Model, shape: int, depth: int) -> Block:
    """A shape as a block at `depth`, where stripes are at 1."""
    along, up = int(model.along[shape]), int(model.up[shape])
    return Block(up, along, shape) if depth % 2 else Block(along, up, shape)


def join(children: Iterable[Block]) -> Block:
    """The block that holds these. A lone shape needs no block around it."""
    ordered = tuple(sorted(children, reverse=True))
    if len(ordered) == 1 and not ordered[0].children:
        return Block(ordered[0].used, ordered[0].thick, ordered[0].shape)
    thick, used = max(child.used for child in ordered), sum(child.thick for child in ordered)
    return Block(thick, used, NO_SHAPE, ordered)


def pattern_of(frame: int, stripes: Iterable[Block]) -> Pattern:
    return Pattern(frame, tuple(sorted(stripes, reverse=True)))


def limited(pattern: Pattern, most: Integers) -> Pattern:
    """The pattern with no more of any item than `most`."""
    taken: Counter[int] = Counter()

    def kept(blocks: Iterable[Block]) -> Iterator[Block]:
        for block in blocks:
            if block.children:
                if children := list(kept(block.children)):
                    yield join(children)
            elif taken[block.shape // 2] < most[block.shape // 2]:
                taken[block.shape // 2] += 1
                yield block

    return pattern_of(pattern.frame, kept(pattern.stripes))


def keeps_the_rules(model: Model, pattern: Pattern) -> bool:
    """Whether the search may hold this pattern, which must have no grain-matched group."""
    frame = model.frames[pattern.frame]
    longest_stack = frame.span - model.sliver if model.min_stripe else frame.span

    def within_stages(block: Block, depth: int) -> bool:
        if block.children and depth >= frame.depth:
            return False
        if depth + 1 == frame.depth and frame.exact:
            return all(c.used == block.thick and not c.children for c in block.children)
        return all(within_stages(child, depth + 1) for child in block.children)

    return (
        all(model.allowed[pattern.frame, shape] for shape in pattern.shapes())
        and sum(max(s.thick, model.min_stripe) for s in pattern.stripes) <= frame.height
        and all(
            stripe.used <= frame.span
            and (not stripe.children or stripe.thick <= frame.tallest)
            and all(stack.thick <= longest_stack for stack in stripe.children)
            and within_stages(stripe, 1)
            for stripe in pattern.stripes
        )
    )


def made_by(model: Model, packing: Packing) -> Integers:
    """How many of each item the packing cuts."""
    made = [0] * len(model.items)
    for pattern, count in packing.items():
        for shape in pattern.shapes():
            made[shape // 2] += count
    return np.array(made, dtype=np.int64)


def part_count(packing: Packing) -> int:
    return sum(count * sum(1 for _ in pattern.shapes()) for pattern, count in packing.items())


def stock_used(model: Model, packing: Packing) -> Integers:
    used = np.zeros(len(model.stock), dtype=np.int64)
    for pattern, count in packing.items():
        used[model.frames[pattern.frame].stock] += count
    return used


def price_of(model: Model, packing: Packing) -> Decimal:
    used = zip(model.stock, stock_used(model, packing).tolist(), strict=True)
    return sum((stock.price * count for stock, count in used if count), Decimal(0))


def fill_of(model: Model, pattern: Pattern) -> float:
    """The share of the sheet that its parts cover."""
    frame = model.frames[pattern.frame]
    covered = sum(model.areas[shape // 2] for shape in pattern.shapes())
    return float(covered / (frame.span * frame.height))


def positions(model: Model, pattern: Pattern) -> Iterator[tuple[int, int, int]]:
    """Each shape, with how far it lies along the stripes and up the sheet.

    A stripe's stacks run from wide to narrow, or back again if that starts nearer to where the
    stripe before it left the fence.
    """
    up, fence = 0, None
    for stripe in pattern.stripes:
        if stacks := stripe.children:
            if fence is not None and abs(stacks[-1].thick - fence) < abs(stacks[0].thick - fence):
                stacks = stacks[::-1]
            yield from _positions(stacks, 0, up, rising=False)
        else:
            yield stripe.shape, 0, up
        fence = stacks[-1].thick if stacks else stripe.used
        up += max(stripe.thick, model.min_stripe)


def _positions(
    blocks: Iterable[Block], along: int, up: int, *, rising: bool
) -> Iterator[tuple[int, int, int]]:
    for block in blocks:
        if block.children:
            yield from _positions(block.children, along, up, rising=not rising)
        else:
            yield block.shape, along, up
        along, up = (along, up + block.thick) if rising else (along + block.thick, up)

"""A layout as nested rows of rigid blocks, which closes up by itself when one comes or goes.

The tree knows no rule of the saw. The editor proposes arrangements with it, and `derive_cuts`
says which can be cut.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from solvers.sheets.boxes import OTHER_AXIS, Box, part_box
from solvers.sheets.job import SheetJob
from solvers.sheets.plan import Axis, SheetPlacement

_ZERO = Decimal(0)


class Extent(NamedTuple):
    x: Decimal
    y: Decimal

    def along(self, axis: Axis) -> Decimal:
        return self.x if axis == "x" else self.y

    @staticmethod
    def of(axis: Axis, along: Decimal, across: Decimal) -> "Extent":
        return Extent(along, across) if axis == "x" else Extent(across, along)


@dataclass(frozen=True, slots=True, eq=False)
class Block:
    """A part, or parts that keep their places beside each other."""

    parts: tuple[SheetPlacement, ...]
    box: Box  # where it is drawn

    @property
    def size(self) -> Extent:
        return Extent(self.box.length, self.box.width)


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    """Blocks and rows that follow each other along an axis, a kerf apart."""

    axis: Axis
    members: tuple["Node", ...]
    box: Box  # where it is drawn
    size: Extent  # once closed up


Node = Block | Row


def block_of(job: SheetJob, parts: Sequence[SheetPlacement]) -> Block:
    return Block(tuple(parts), _around(part_box(job.parts_by_id[p.id], p) for p in parts))


def turned(job: SheetJob, block: Block) -> Block:
    """The block with its length and width exchanged."""
    return block_of(job, [replace(p, x=p.y, y=p.x, rotated=not p.rotated) for p in block.parts])


def row_of(job: SheetJob, axis: Axis, members: Sequence[Node]) -> Row:
    if not members:
        left, _, bottom, _ = job.settings.trim
        return Row(axis, (), Box(left, left, bottom, bottom), Extent(_ZERO, _ZERO))
    along = sum(m.size.along(axis) for m in members) + job.settings.kerf * (len(members) - 1)
    across = max(m.size.along(OTHER_AXIS[axis]) for m in members)
    box = _around(member.box for member in members)
    return Row(axis, tuple(members), box, Extent.of(axis, along, across))


def arrange(job: SheetJob, blocks: Sequence[Block], axis: Axis) -> Row:
    """The tree of blocks as they lie, parted wherever a blade can pass, first along `axis`."""
    return row_of(job, axis, [_node(job, band, axis) for band in _bands(job, blocks, axis)])


def _node(job: SheetJob, blocks: list[Block], parted_along: Axis) -> Node:
    if len(blocks) == 1:
        return blocks[0]
    if len(_bands(job, blocks, OTHER_AXIS[parted_along])) == 1:  # only a cut through a block would
        return block_of(job, [part for block in blocks for part in block.parts])
    return arrange(job, blocks, OTHER_AXIS[parted_along])


def _bands(job: SheetJob, blocks: Sequence[Block], axis: Axis) -> list[list[Block]]:
    bands: list[list[Block]] = []
    reached, least_gap = _ZERO, job.settings.kerf - job.tolerance
    for block in sorted(blocks, key=lambda block: block.box.along(axis)):
        low, high = block.box.along(axis)
        if not bands or low - reached >= least_gap:
            bands.append([])
        bands[-1].append(block)
        reached = max(reached, high)
    return bands


def substituted(job: SheetJob, row: Row, new: dict[Node, Node]) -> Row:
    """The tree with each key of `new` replaced by its value."""

    def visit(node: Node) -> Node:
        if node in new:
            return new[node]
        return substituted(job, node, new) if isinstance(node, Row) else node

    return row_of(job, row.axis, [visit(member) for member in row.members])


def closed_up(job: SheetJob, root: Row, least_stripe: Decimal = _ZERO) -> list[SheetPlacement]:
    """The placements with everything pushed to the bottom left of the trimmed sheet."""
    left, _, bottom, _ = job.settings.trim
    return list(_laid(job, root, left, bottom, least_stripe))


def _laid(
    job: SheetJob, node: Node, x: Decimal, y: Decimal, least: Decimal = _ZERO
) -> Iterator[SheetPlacement]:
    if isinstance(node, Block):
        right, up = x - node.box.x0, y - node.box.y0
        yield from (replace(p, x=p.x + right, y=p.y + up) if right or up else p for p in node.parts)
        return
    for member in node.members:
        yield from _laid(job, member, x, y)
        step = max(member.size.along(node.axis), least) + job.settings.kerf
        x, y = (x + step, y) if node.axis == "x" else (x, y + step)


def _around(boxes: Iterable[Box]) -> Box:
    x0, x1, y0, y1 = zip(*boxes, strict=True)
    return Box(min(x0), max(x1), min(y0), max(y1))

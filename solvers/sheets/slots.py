"""The ways to add one block to a tree of blocks, each with the room that it has."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from solvers.sheets.blocks import Block, Extent, Node, Row, row_of, substituted
from solvers.sheets.boxes import OTHER_AXIS, Box
from solvers.sheets.job import SheetJob
from solvers.sheets.plan import Axis

_HOLDERS = ("sheet", "stripe", "stack")


@dataclass(frozen=True, slots=True)
class Slot:
    """Before member `start` of a row when `stop` equals it, else beside members `start:stop`."""

    key: str
    row: Row
    start: int
    stop: int
    depth: int  # of the row that the block joins: 0 is the sheet's row of stripes
    room: Extent  # the largest block that fits once everything has closed up
    mark: Box  # the free space as drawn, or a line where neighbours would make way

    @property
    def holder(self) -> str:
        return _HOLDERS[min(self.depth, len(_HOLDERS) - 1)]

    def filled(self, job: SheetJob, root: Row, block: Block) -> Row:
        axis, members = self.row.axis, self.row.members
        new: Node = block
        if self.stop > self.start:
            new = row_of(
                job, OTHER_AXIS[axis], [row_of(job, axis, members[self.start : self.stop]), block]
            )
        row = row_of(job, axis, [*members[: self.start], new, *members[self.stop :]])
        return row if self.row is root else substituted(job, root, {self.row: row})


def slots(job: SheetJob, root: Row, sheet: Box, size: Extent) -> Iterator[Slot]:
    """Every slot in the tree, whether or not a block of this size fits it."""
    return _slots_in(job, root, "", 0, Extent(sheet.length, sheet.width), sheet, size)


def _slots_in(
    job: SheetJob, row: Row, path: str, depth: int, most: Extent, cell: Box, size: Extent
) -> Iterator[Slot]:
    """`most` is how large the row may grow, and `cell` is the space drawn round it."""
    kerf, axis, members = job.settings.kerf, row.axis, row.members
    across = OTHER_AXIS[axis]
    spare = most.along(axis) - row.size.along(axis)
    room = Extent.of(axis, spare - (kerf if members else 0), most.along(across))
    cell_end = cell.along(axis)[1]
    starts = [member.box.along(axis)[0] for member in members]
    ends = [*(start - kerf for start in starts[1:]), cell_end]

    free_from = min(row.box.along(axis)[1] + (kerf if members else 0), cell_end)
    last = len(members)
    yield Slot(
        f"{path}{last}", row, last, last, depth, room, cell.between(axis, free_from, cell_end)
    )
    for index, member in enumerate(members):
        line = row.box.between(axis, starts[index], starts[index])
        yield Slot(f"{path}{index}", row, index, index, depth, room, line)
        own = cell.between(axis, starts[index], ends[index])
        if isinstance(member, Row):
            limit = Extent.of(axis, member.size.along(axis) + spare, most.along(across))
            yield from _slots_in(job, member, f"{path}{index}.", depth + 1, limit, own, size)
        for stop in _runs(job, row, index, size.along(axis)):
            run = row_of(job, axis, members[index:stop])
            beside = Extent.of(
                axis,
                run.size.along(axis) + spare,
                most.along(across) - run.size.along(across) - kerf,
            )
            mark = _beyond(cell.between(axis, starts[index], ends[stop - 1]), run.box, across, kerf)
            yield Slot(f"{path}{index}-{stop}", row, index, stop, depth + 1, beside, mark)


def _runs(job: SheetJob, row: Row, start: int, needed: Decimal) -> Iterator[int]:
    """Where the runs of members end that a block may lie beside: one, and as many as it spans."""
    if isinstance(row.members[start], Block):  # beside a row is the end of that row
        yield start + 1
    spanned = -job.settings.kerf
    for stop, member in enumerate(row.members[start:], start + 1):
        spanned += member.size.along(row.axis) + job.settings.kerf
        if spanned >= needed or stop == len(row.members):
            if stop > start + 1:
                yield stop
            return


def _beyond(cell: Box, taken: Box, axis: Axis, kerf: Decimal) -> Box:
    end = cell.along(axis)[1]
    return cell.between(axis, min(taken.along(axis)[1] + kerf, end), end)

"""Pricing: for every piece, the richest line that it can lead.

A knapsack over coarse cells says what the lower pieces can be worth at most. Guided by that, a
short depth-first search finds a line in exact lengths that uses no item more often than is left.
"""

import numpy as np
from numpy.typing import NDArray

from solvers.kernels import kernel
from solvers.sheets.arrays import Floats, Integers, Record, Records
from solvers.sheets.compiling import inner
from solvers.sheets.stripes.records import COLUMN, MOST_ENTRIES

Table = NDArray[np.float32]

_GAIN = 1e-6  # a smaller gain is the table's rounding


@kernel(fastmath=True)
def fill_table(pieces: Records, room: int, repeats: bool, table: Table) -> None:
    """Row `k` becomes the most that the first `k` pieces are worth, by cells of room."""
    cells = table.shape[1] - 1
    nothing = table[0]
    nothing[:] = 0
    for place in range(len(pieces)):
        piece, row = pieces[place], table[place + 1]
        before = nothing if piece.first == place else table[place]
        length, worth = max(1, piece.length * cells // room), np.float32(piece.worth)
        for cell in range(length):
            row[cell] = before[cell]
        # Repeats go in runs of `length` cells, which do not depend on each other.
        run = length if repeats else cells + 1
        for start in range(length, cells + 1, run):
            target, without = row[start : start + run], before[start:]
            rest = row[start - length :] if repeats else before
            for cell in range(len(target)):
                target[cell] = max(without[cell], rest[cell] + worth)


@kernel
def richest_lines(
    pieces: Records,
    room: int,
    repeats: bool,
    table: Table,
    left: Integers,
    hurdles: Floats,
    most_steps: int,
) -> Records:
    """Columns that are worth more than the hurdle of the row they need, with their reduced costs.

    `pieces` come lowest first. `left` limits each row's entries in a line.
    """
    lines, count = np.zeros(len(pieces), COLUMN), 0
    path, worths = np.zeros(MOST_ENTRIES, np.int64), np.zeros(MOST_ENTRIES + 1)
    for leader in range(len(pieces)):
        hurdle, line = hurdles[pieces[leader].need], lines[count]
        worth = _search(
            pieces, leader, room, int(repeats), table, left, hurdle, most_steps, path, worths, line
        )
        if line.size:
            line.need, line.reduced_cost = pieces[leader].need, hurdle - worth
            count += 1
    return lines[:count]


@inner
def _search(
    pieces: Records,
    leader: int,
    room: int,
    repeats: int,
    table: Table,
    left: Integers,
    best: float,
    most_steps: int,
    path: Integers,
    worths: Floats,
    line: Record,
) -> float:
    """Write the best line above `best` to `line`. `path` holds the pieces that are taken."""
    per_step, first = (table.shape[1] - 1) / room * (1 + 1e-12), pieces[leader].first
    depth, place, entries, steps = 0, leader, 0, 0
    while True:
        cell = int(room * per_step)
        if (
            place < (first if depth else leader)
            or steps > most_steps
            or worths[depth] + table[place + 1, cell] <= best + _GAIN
        ):
            if not depth:
                return best
            depth -= 1
            place = path[depth]
            _count(pieces[place], left, 1)
            room, entries = room + pieces[place].length, entries - pieces[place].size
            place -= 1
            continue
        piece, steps = pieces[place], steps + 1
        rest, worth = room - piece.length, worths[depth] + piece.worth
        if (
            rest < 0
            or entries + piece.size > MOST_ENTRIES
            or worth + table[place + repeats, int(rest * per_step)] <= best + _GAIN
        ):
            place -= 1
        elif not _count(piece, left, -1):
            _count(piece, left, 1)
            place -= 1
        else:
            path[depth] = place
            depth, room, entries = depth + 1, rest, entries + piece.size
            worths[depth], place = worth, place - 1 + repeats
            if worth > best + _GAIN:
                best = worth
                _write(line, pieces, path, depth)


@inner
def _count(piece: Record, left: Integers, change: int) -> bool:
    """Take the piece's entries or give them back. Returns whether there were enough."""
    enough = True
    for entry in range(piece.size):
        left[piece.entries[entry] >> 1] += change
        enough &= left[piece.entries[entry] >> 1] >= 0
    return enough


@inner
def _write(line: Record, pieces: Records, path: Integers, depth: int) -> None:
    line.size = line.starts = 0
    for step in range(depth):
        piece = pieces[path[step]]
        line.starts |= 1 << line.size
        for entry in range(piece.size):
            line.entries[line.size] = piece.entries[entry]
            line.size += 1

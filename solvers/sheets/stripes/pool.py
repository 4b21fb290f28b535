"""Keeping the programme's columns: the first `count` of one array, with no two alike."""

import numpy as np

from solvers.kernels import kernel
from solvers.sheets.arrays import Floats, Integers, Record, Records
from solvers.sheets.compiling import copy, inner

_MOST_PER_ROW = 6  # new columns at a time, so that one overvalued item does not flood the pool


@kernel
def admit(
    pool: Records, count: int, lines: Records, order: Integers, keys: Integers, stiffness: Floats
) -> int:
    """Add lines in this order, and return the new count. `keys` are random, by row."""
    known = np.zeros(4 * (count + len(lines)) + 1, np.int64)
    for place in range(count):
        _is_new(known, pool[place].key)
    seen = np.zeros(len(keys), np.int64)
    for place in order:
        line = lines[place]
        line.key, weight, most, least = -keys[line.need], stiffness[line.need], 0, len(lines)
        for entry in range(line.size):
            row = line.entries[entry] >> 1
            line.key += keys[row]
            weight += stiffness[row] * _copies(line, row)
            most, least = max(most, seen[row]), min(least, seen[row])
        is_wanted = most < _MOST_PER_ROW or least == 0 or line.size == 1
        if is_wanted and count < len(pool) and _is_new(known, line.key):
            for entry in range(line.size):
                seen[line.entries[entry] >> 1] += 1
            line.stride = 1 / weight
            copy(pool[count], line)
            count += 1
    return count


@kernel
def prune(pool: Records, count: int, left: Integers, worst: float) -> int:
    """Drop columns that yield more than is `left`, and idle ones with a reduced cost over `worst`.

    A column of one entry is never idle, so that every item keeps a way to be cut.
    """
    kept = 0
    for place in range(count):
        column = pool[place]
        is_idle = column.amount == 0 and column.reduced_cost > worst and column.size > 1
        if not is_idle and _is_usable(column, left):
            copy(pool[kept], column)
            kept += 1
    return kept


@inner
def _is_usable(column: Record, left: Integers) -> bool:
    for entry in range(column.size):
        row = column.entries[entry] >> 1
        if _copies(column, row) > left[row]:
            return False
    return True


@inner
def _copies(column: Record, row: int) -> int:
    copies = 0
    for entry in range(column.size):
        copies += column.entries[entry] >> 1 == row
    return copies


@inner
def _is_new(known: Integers, key: int) -> bool:
    """Enter a key in an open hash table."""
    place = key % len(known)
    while known[place] and known[place] != key:
        place = (place + 1) % len(known)
    is_new = not known[place]
    known[place] = key
    return is_new

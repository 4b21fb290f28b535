"""The stacks that are worth lining up in a stripe, under the programme's present worths."""

import numpy as np

from solvers.kernels import kernel
from solvers.sheets.arrays import Integers, Records
from solvers.sheets.compiling import copy, inner
from solvers.sheets.stripes.records import MOST_STACKED, PIECE

_LEVELS = 200  # one stack of each width is kept for each of these, up the tallest stripe


@kernel
def pile_up(singles: Records, left: Integers, tallest: int, exact: bool, stacks: Records) -> int:
    """Write stacks of two or more that beat all lower ones, and return how many.

    `singles` come shortest first. In an `exact` stack all have one length.
    """
    best = np.zeros(_LEVELS + 1, PIECE)
    count = 0
    for place in range(len(singles)):
        single = singles[place]
        for _ in range(min(left[single.entries[0] >> 1], tallest // single.height, MOST_STACKED)):
            _add_to_each(best, singles, place, left, tallest)
        if place + 1 < len(singles) and singles[place + 1].length == single.length:
            continue
        most = 0.0
        for level in range(1, _LEVELS + 1):
            stack = best[level]
            is_new = stack.size > 1 and stack.length == single.length
            if is_new and stack.worth > most and count < len(stacks):
                copy(stacks[count], stack)
                count += 1
            most = max(most, stack.worth)
            if exact:
                stack.size, stack.worth = 0, 0.0
    return count


@inner
def _add_to_each(best: Records, singles: Records, place: int, left: Integers, tallest: int) -> None:
    single = singles[place]
    item, per_level = single.entries[0] >> 1, _LEVELS / tallest
    for level in range(_LEVELS - 1, -1, -1):
        below = best[level]
        if (level and not below.size) or below.size == MOST_STACKED:
            continue
        height, worth = below.height + single.height, below.worth + single.worth
        if height > tallest:
            continue
        above = best[max(level + 1, int(height * per_level))]
        copies = 0
        for entry in range(below.size):
            copies += below.entries[entry] >> 1 == item
        if worth > above.worth and copies < left[item]:
            copy(above, below)
            above.entries[above.size] = single.entries[0]
            above.length, above.height, above.worth = single.length, height, worth
            above.size += 1

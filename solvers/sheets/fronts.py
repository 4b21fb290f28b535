"""The kernel of the exhaustive method: the least boxes that hold each selection of parts.

A front lists the boxes (across, length) of lines of blocks at one depth, none within another.
"""

import numpy as np

from solvers.kernels import kernel
from solvers.sheets.arrays import Integers

# An entry is a box, and how it is made: from a line of the selection FIRST and a line of the rest,
# with the places of those in their fronts; or, with FIRST at 0, from one block, whose place in
# the front a depth below (or whose shape) is ONE.
ACROSS, LENGTH, FIRST, ONE, OTHER = range(5)
FIELDS = 5


@kernel
def extend_lines(
    fronts: Integers, sizes: Integers, wholes: Integers, firsts: Integers, room: int, pinned: bool
) -> bool:
    """Join the lines of each pair of selections, smaller wholes first. False if a front overflows.

    In a `pinned` line all blocks measure the same across.
    """
    for pair in range(len(wholes)):
        whole, first = wholes[pair], firsts[pair]
        rest = whole - first
        for one in range(sizes[first]):
            for other in range(sizes[rest]):
                a, b = fronts[first, one, ACROSS], fronts[rest, other, ACROSS]
                length = fronts[first, one, LENGTH] + fronts[rest, other, LENGTH]
                if length > room or (pinned and a != b):
                    continue
                place = _make_way(fronts, whole, sizes[whole], max(a, b), length)
                if place == fronts.shape[1]:
                    return False
                if place >= 0:
                    sizes[whole] = place + 1
                    entry = fronts[whole, place]
                    entry[ACROSS], entry[LENGTH] = max(a, b), length
                    entry[FIRST], entry[ONE], entry[OTHER] = first, one, other
    return True


@kernel(_nrt=False)
def _make_way(fronts: Integers, whole: int, size: int, across: int, length: int) -> int:
    """Drop the boxes that this one fits within and return its place, or -1 if it is no better.

    It replaces an equal box that is a single block, since that takes more stages.
    """
    for place in range(size):
        entry = fronts[whole, place]
        within = entry[ACROSS] <= across and entry[LENGTH] <= length
        if within and (entry[FIRST] or entry[ACROSS] < across or entry[LENGTH] < length):
            return -1
    kept = 0
    for place in range(size):
        if fronts[whole, place, ACROSS] < across or fronts[whole, place, LENGTH] < length:
            for field in range(FIELDS):
                fronts[whole, kept, field] = fronts[whole, place, field]
            kept += 1
    return kept


def single_blocks(below: Integers) -> Integers:
    """The fronts of the depth above, before any lines are joined: each line below is a block."""
    fronts = np.zeros_like(below)
    fronts[:, :, ACROSS], fronts[:, :, LENGTH] = below[:, :, LENGTH], below[:, :, ACROSS]
    fronts[:, :, ONE] = np.arange(below.shape[1])
    return fronts

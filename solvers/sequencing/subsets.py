"""The exact tour of a few parts under any cost, by Held and Karp's table of subsets."""

import numpy as np

from solvers.kernels import kernel
from solvers.sequencing.costs import Ends, Values

MOST_FOR_SUBSETS = 13


def cheapest_tour(table: Values, ordered: bool) -> tuple[Ends, float]:
    # Where a joint's cost depends on its direction, so does a tour's: part 0 may face either way.
    tours = [_cheapest_from(table, first, ordered) for first in ((0,) if ordered else (0, 1))]
    return min(tours, key=lambda found: found[1])


@kernel
def _cheapest_from(table: Values, first: int, ordered: bool) -> tuple[Ends, float]:
    """`rest[placed, entry]` is the least cost of closing the tour after entering by `entry`."""
    ends = len(table)
    everything = (1 << ends // 2) - 1
    rest = np.full((everything + 1, ends), np.inf)
    onward = np.zeros((everything + 1, ends), np.int64)
    for entry in range(ends):
        rest[everything, entry] = table[entry ^ 1, first]
    for placed in range(everything - 2, 0, -2):
        for head in range(0, ends, 2 if ordered else 1):
            wider = placed | 1 << head // 2
            if wider == placed:
                continue
            for entry in range(ends):
                cost = table[entry ^ 1, head] + rest[wider, head]
                if cost < rest[placed, entry]:
                    rest[placed, entry], onward[placed, entry] = cost, head
    tour = np.full(ends // 2, first)
    placed = 1
    for position in range(1, len(tour)):
        tour[position] = onward[placed, tour[position - 1]]
        placed |= 1 << tour[position] // 2
    return tour, rest[1, first]

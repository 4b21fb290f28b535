"""Improve a tour by exchanging and reversing runs of parts, until neither helps."""

import numpy as np

from solvers.kernels import kernel
from solvers.sequencing.costs import Ends, Values

_LEAST_GAIN = 1e-12  # of the dearest joint, for each part, so that rounding cannot make a loop


def improve(table: Values, tour: Ends, ordered: bool) -> Ends:
    """`table[tail, head]` need not be symmetric."""
    least_gain = _LEAST_GAIN * len(tour) * float(np.abs(table).max())
    unchanged = 0
    # Each move opens the joint before the first part, so the tour is rolled to try every joint.
    while unchanged < len(tour):
        middle, end = _best_exchange(table, tour, least_gain)
        if end:
            tour = np.concatenate((tour[middle:end], tour[:middle], tour[end:]))
        elif not ordered and (end := _best_reversal(table, tour, least_gain)):
            tour = np.concatenate((tour[end - 1 :: -1] ^ 1, tour[end:]))
        unchanged = 0 if end else unchanged + 1
        tour = np.roll(tour, -1)
    return tour


@kernel
def _best_exchange(table: Values, tour: Ends, least_gain: float) -> tuple[int, int]:
    """Where swapping `tour[:middle]` with `tour[middle:end]` gains most; zeros if nowhere."""
    last = tour[-1] ^ 1
    best, best_middle, best_end = least_gain, 0, 0
    for middle in range(1, len(tour) - 1):
        # An exchange that gains overall gains at one of its three joints, and each gets its turn.
        first_gain = table[last, tour[0]] - table[last, tour[middle]]
        if first_gain <= 0:
            continue
        before = tour[middle - 1] ^ 1
        for end in range(middle + 1, len(tour)):
            tail = tour[end - 1] ^ 1
            opened = table[before, tour[middle]] + table[tail, tour[end]]
            gain = first_gain + opened - table[tail, tour[0]] - table[before, tour[end]]
            if gain > best:
                best, best_middle, best_end = gain, middle, end
    return best_middle, best_end


@kernel
def _best_reversal(table: Values, tour: Ends, least_gain: float) -> int:
    """The `end` for which reversing `tour[:end]` gains most; zero if none gains."""
    last = tour[-1] ^ 1
    best, best_end, inner_gain = least_gain, 0, 0.0
    for end in range(1, len(tour)):
        tail, head = tour[end - 1] ^ 1, tour[end]
        opened = table[last, tour[0]] + table[tail, head]
        gain = inner_gain + opened - table[last, tail] - table[tour[0], head]
        if gain > best:
            best, best_end = gain, end
        inner_gain += table[tail, head] - table[head, tail]
    return best_end

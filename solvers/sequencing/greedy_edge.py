"""The greedy-edge heuristic: take the cheapest joint that closes no cycle early."""

import numpy as np

from solvers.kernels import kernel
from solvers.sequencing.costs import Ends, Values
from solvers.sequencing.joints import unite, walk


def greedy_edge(joints: Values) -> Ends:
    """A tour, from a symmetric table of joints that is infinite where one is not allowed."""
    allowed = np.flatnonzero(np.triu(np.isfinite(joints)))
    by_price = allowed[joints.ravel()[allowed].argsort(kind="stable")]
    return walk(*_take_joints(by_price, len(joints) // 2))


@kernel
def _take_joints(by_price: Ends, count: int) -> tuple[Ends, Ends]:
    parents = np.arange(count)
    joined = np.zeros(2 * count, np.bool_)
    tails, heads = np.empty(count, np.int64), np.empty(count, np.int64)
    taken = 0
    while taken < count:  # the joint that closes the tour may have been passed over already
        for cell in by_price:
            one, other = divmod(cell, 2 * count)
            if joined[one] or joined[other]:
                continue
            if unite(parents, one // 2, other // 2) or taken == count - 1:
                joined[one] = joined[other] = True
                tails[taken], heads[taken] = one, other
                taken += 1
    return tails, heads

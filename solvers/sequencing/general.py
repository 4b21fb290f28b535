"""Any other cost, which makes a travelling salesman problem: match, splice, then search locally."""

import math

import numpy as np
import rustworkx

from solvers.kernels import kernel
from solvers.sequencing.costs import Ends, Values
from solvers.sequencing.greedy_edge import greedy_edge
from solvers.sequencing.joints import root, unite, walk
from solvers.sequencing.local_search import improve
from solvers.sequencing.subsets import MOST_FOR_SUBSETS, cheapest_tour

MOST_FOR_BLOSSOM = 500  # pairs; the matching takes cubic time
_WEIGHT_BITS = 50


def either_way(table: Values, ordered: bool) -> Values:
    """What a joint between two ends costs at least: infinity where it is not allowed."""
    if ordered:
        allowed = np.full_like(table, np.inf)
        allowed[1::2, 0::2] = table[1::2, 0::2]
    else:
        allowed = table.copy()
        np.fill_diagonal(allowed, np.inf)
    least: Values = np.minimum(allowed, allowed.T)
    return least


def nearest_bound(joints: Values) -> float:
    """A bound that needs no matching: every end pays half of its cheapest joint."""
    return math.fsum(joints.min(axis=1)) / 2


def general_tour(table: Values, ordered: bool, ceiling: float) -> tuple[Ends | None, float]:
    """A good tour and a lower bound. There is no tour if the bound is above `ceiling`."""
    count = len(table) // 2
    if count <= MOST_FOR_SUBSETS:
        return cheapest_tour(table, ordered)
    joints = either_way(table, ordered)
    if count > MOST_FOR_BLOSSOM:
        bound = nearest_bound(joints)
        return None if bound > ceiling else improve(table, greedy_edge(joints), ordered), bound
    tails, heads, bound = _blossom(joints)
    if bound > ceiling:
        return None, bound
    _splice_cheapest_first(joints, tails, heads)
    return improve(table, walk(tails, heads), ordered), bound


def _blossom(joints: Values) -> tuple[Ends, Ends, float]:
    """The cheapest perfect matching, and a bound on its cost that rounding cannot raise."""
    ones, others = np.nonzero(np.triu(np.isfinite(joints)))
    costs = joints[ones, others]
    # The library takes integers. Scaling by a power of two is exact, and the rest is rounded down.
    shift = _WEIGHT_BITS - math.frexp(np.abs(costs).max())[1]
    units = np.floor(np.ldexp(costs, shift)).astype(np.int64)
    ceiling = int(units.max()) + 1
    graph: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    edges = zip(ones.tolist(), others.tolist(), (ceiling - units).tolist(), strict=True)
    graph.extend_from_weighted_edge_list(list(edges))
    matching = rustworkx.max_weight_matching(graph, max_cardinality=True, weight_fn=int)
    total = sum(ceiling - graph.get_edge_data(*joint) for joint in matching)
    tails, heads = np.array(sorted(map(sorted, matching)), dtype=np.int64).T.copy()
    return tails, heads, math.ldexp(total, -shift)


@kernel
def _splice_cheapest_first(joints: Values, tails: Ends, heads: Ends) -> None:
    """Merge the cycles into one, in place, pricing every splice afresh each time."""
    count = len(tails)
    parents, cycles = np.arange(count), np.empty(count, np.int64)
    apart = count
    for k in range(count):
        apart -= unite(parents, tails[k] // 2, heads[k] // 2)
    for _ in range(apart - 1):
        for k in range(count):
            cycles[k] = root(parents, tails[k] // 2)
        least, one, other, inverted = np.inf, 0, 0, False
        for i in range(count):
            for j in range(i):
                if cycles[i] == cycles[j]:
                    continue
                opened = joints[tails[i], heads[i]] + joints[tails[j], heads[j]]
                straight = joints[tails[i], heads[j]] + joints[heads[i], tails[j]] - opened
                crossed = joints[tails[i], tails[j]] + joints[heads[i], heads[j]] - opened
                if min(straight, crossed) < least:
                    least, one, other, inverted = min(straight, crossed), i, j, crossed < straight
        if inverted:
            tails[other], heads[other] = heads[other], tails[other]
        heads[one], heads[other] = heads[other], heads[one]
        unite(parents, cycles[one], cycles[other])

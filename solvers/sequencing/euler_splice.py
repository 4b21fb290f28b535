"""EULER-SPLICE, for the cost `difference`.

Distinct values are vertices and parts are edges. Links between vertices even out the degrees, and
an Euler circuit of each component then leaves only whole components to splice.
"""

import numpy as np

from solvers.kernels import kernel
from solvers.sequencing.costs import Ends, Pairs
from solvers.sequencing.joints import Joints, spliced_tour


def euler_splice(pairs: Pairs) -> Ends:
    """The cheapest tour."""
    distinct, vertices = np.unique(pairs.values, return_inverse=True)
    links = _links(vertices, len(distinct), pairs.ordered)
    graph = np.concatenate((vertices, links))
    tails, heads = _circuits(graph, len(distinct), pairs.count, pairs.ordered)
    along = np.minimum(vertices[tails], vertices[heads]).argsort()
    tour = spliced_tour(Joints(tails[along], heads[along], pairs.values, np.zeros_like(along)))
    assert tour is not None, "joints on one line can always be connected"
    return tour


def _links(vertices: Ends, size: int, ordered: bool) -> Ends:
    """The two vertices of each link, one after the other like a part's."""
    departures, arrivals = (np.bincount(vertices[side::2], minlength=size) for side in (0, 1))
    surplus = arrivals - departures
    if not ordered:
        return np.flatnonzero(surplus % 2)
    sides = (np.repeat(np.arange(size), np.maximum(0, count)) for count in (surplus, -surplus))
    return np.column_stack(tuple(sides)).ravel()


@kernel
def _circuits(vertices: Ends, size: int, parts: int, ordered: bool) -> tuple[Ends, Ends]:
    """Hierholzer's algorithm. Returns the tail and head of each joint between two parts."""
    # The ends by which an edge can be entered are chained, vertex by vertex.
    waiting = np.full(size, -1)
    next_waiting = np.empty(len(vertices), np.int64)
    for end in range(0, len(vertices), 2 if ordered else 1):
        next_waiting[end], waiting[vertices[end]] = waiting[vertices[end]], end
    used = np.zeros(len(vertices) // 2, np.bool_)
    path = np.empty(len(used), np.int64)
    tails, heads = np.empty(parts, np.int64), np.empty(parts, np.int64)
    done = 0
    for part in range(parts):
        if used[part]:
            continue
        used[part], path[0], depth, first = True, 2 * part, 1, done
        while depth:
            vertex = vertices[path[depth - 1] ^ 1]
            end = waiting[vertex]
            if end < 0:
                depth -= 1
                if path[depth] < 2 * parts:
                    heads[done] = path[depth]
                    done += 1
                continue
            waiting[vertex] = next_waiting[end]
            if not used[end // 2]:
                used[end // 2], path[depth] = True, end
                depth += 1
        # The circuit comes out backwards, so each part is entered from the one listed after it.
        for k in range(first, done):
            tails[k] = heads[k + 1 if k + 1 < done else first] ^ 1
    return tails, heads

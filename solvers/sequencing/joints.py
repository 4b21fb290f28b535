"""Joints as stretches of a line, and the splices that merge their cycles into the cheapest tour.

Every named cost comes down to a cheapest matching of ends that lie along lines. Only joints that
are neighbours there need be tried as splices. docs/sequencing.md proves the result optimal.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.kernels import kernel
from solvers.sequencing.costs import Ends, Values


class Joints(NamedTuple):
    """A cheapest matching, sorted by line and then by each joint's lower place on it.

    Joint `k` leaves by the end `tails[k]` and enters by `heads[k]`. It costs the distance between
    their `places`, which are indexed by end. Joints on different `lines` are never spliced.
    """

    tails: Ends
    heads: Ends
    places: Values
    lines: Ends


def spliced_tour(joints: Joints) -> Ends | None:
    """The cheapest tour, or None if the lines cannot all be connected."""
    gaps = _gaps(joints)
    dear = np.flatnonzero((gaps > 0) & (gaps < np.inf))
    by_price = np.concatenate((np.flatnonzero(gaps == 0), dear[gaps[dear].argsort()]))
    heads = _splice(joints, _spanning_tree(joints, by_price))
    tour = walk(joints.tails, heads)
    return tour if len(tour) == len(heads) else None


@kernel
def _gaps(joints: Joints) -> Values:
    """How far each joint starts beyond all before it. Splicing there costs twice that."""
    gaps = np.empty(len(joints.tails))
    highest = 0.0
    for k in range(len(gaps)):
        tail, head = joints.places[joints.tails[k]], joints.places[joints.heads[k]]
        if k == 0 or joints.lines[k] != joints.lines[k - 1]:
            gaps[k], highest = np.inf, max(tail, head)
        else:
            gaps[k], highest = max(0.0, min(tail, head) - highest), max(highest, tail, head)
    return gaps


@kernel
def _spanning_tree(joints: Joints, by_price: Ends) -> NDArray[np.bool_]:
    """Kruskal's algorithm over the cycles: whether to splice each joint to those before it."""
    parents = np.arange(len(joints.tails))
    for k in range(len(parents)):
        unite(parents, joints.tails[k] // 2, joints.heads[k] // 2)
    chosen = np.zeros(len(parents), np.bool_)
    for k in by_price:
        chosen[k] = unite(parents, joints.tails[k - 1] // 2, joints.tails[k] // 2)
    return chosen


@kernel
def _splice(joints: Joints, chosen: NDArray[np.bool_]) -> Ends:
    """Swap heads at each chosen joint with the joint so far that reaches highest.

    One of the two new joints reaches as high as either did, so later splices keep their prices.
    """
    tails, heads, places = joints.tails, joints.heads.copy(), joints.places
    highest = 0
    for k in range(1, len(tails)):
        if chosen[k]:
            heads[k], heads[highest] = heads[highest], heads[k]
        reach = max(places[tails[highest]], places[heads[highest]])
        new_line = joints.lines[k] != joints.lines[k - 1]
        if new_line or max(places[tails[k]], places[heads[k]]) >= reach:
            highest = k
    return heads


@kernel
def unite(parents: Ends, one: int, other: int) -> bool:
    """Merge two sets of a union-find forest. False if they were one already."""
    one, other = root(parents, one), root(parents, other)
    parents[max(one, other)] = min(one, other)
    return one != other


@kernel
def root(parents: Ends, item: int) -> int:
    while parents[item] != item:
        parents[item] = parents[parents[item]]
        item = parents[item]
    return item


@kernel
def walk(tails: Ends, heads: Ends) -> Ends:
    """The cycle that enters part 0 by its left end."""
    mates = np.empty(2 * len(tails), np.int64)
    for k in range(len(tails)):
        mates[tails[k]], mates[heads[k]] = heads[k], tails[k]
    tour = np.zeros(len(tails), np.int64)
    size, entry = 1, mates[1]
    while entry != 0:
        tour[size] = entry
        size, entry = size + 1, mates[entry ^ 1]
    return tour[:size]

"""MATCH-SPLICE for the named costs, whose cheapest matchings need only a sort."""

from dataclasses import replace

import numpy as np

from solvers.sequencing.costs import Ends, Pairs, Values
from solvers.sequencing.joints import Joints, spliced_tour


def match_splice(pairs: Pairs) -> Ends:
    """The cheapest tour."""
    if pairs.cost == "sum":
        return np.arange(0, 2 * pairs.count, 2)
    # Whether the tour is better for passing through 0 between planes is found by trying both.
    versions = [pairs]
    if pairs.cost == "planes":
        balanced = _balanced(pairs)
        versions = [_with_hub(balanced), balanced]
    tours = (spliced_tour(_sorted_joints(version)) for version in versions)
    real = [tour[tour < 2 * pairs.count] for tour in tours if tour is not None]
    return real[0] if len(real) == 1 else min(real, key=pairs.tour_cost)


def matching_cost(pairs: Pairs) -> float:
    """The cost of the cheapest matching of ends, which no tour is below."""
    balanced = _balanced(pairs) if pairs.cost == "planes" else pairs
    joints = _sorted_joints(balanced)
    return float(balanced.joint_costs(joints.tails, joints.heads).sum())


def _sorted_joints(pairs: Pairs) -> Joints:
    # max(x, y) is half of |x − y| plus a constant, and a score is the same of |x + y − δ|.
    opposed = pairs.cost in ("signed", "score")
    places = pairs.values - pairs.delta / 2
    if pairs.ordered:
        if opposed:
            places[0::2] *= -1
        tails = 2 * _ranked(pairs, places, slice(1, None, 2)) + 1
        heads = 2 * _ranked(pairs, places, slice(0, None, 2))
    elif opposed:
        ends = _ranked(pairs, places, slice(None))
        tails, heads = ends[pairs.count :], ends[pairs.count - 1 :: -1].copy()
        places[heads] *= -1
    else:
        ends = _ranked(pairs, places, slice(None))
        tails, heads = ends[0::2].copy(), ends[1::2].copy()
    return Joints(tails, heads, places, pairs.planes[tails])


def _ranked(pairs: Pairs, places: Values, ends: slice) -> Ends:
    if pairs.cost == "planes":
        return np.lexsort((places[ends], pairs.planes[ends]))
    return places[ends].argsort()


def _balanced(pairs: Pairs) -> Pairs:
    """The pairs, and parts {0, 0} that carry each plane's leftover ends to another plane."""
    size = pairs.planes.max() + 1
    lefts, rights = (np.bincount(pairs.planes[side::2], minlength=size) for side in (0, 1))
    if not pairs.ordered:
        return _with_zeros(pairs, np.flatnonzero((lefts + rights) % 2))
    short = (np.repeat(np.arange(size), np.maximum(0, d)) for d in (rights - lefts, lefts - rights))
    return _with_zeros(pairs, np.column_stack(tuple(short)).ravel())


def _with_hub(pairs: Pairs) -> Pairs:
    """The pairs, and a ring of parts {0, 0} through every plane."""
    planes = np.arange(pairs.planes.max() + 1)
    return _with_zeros(pairs, np.column_stack((planes, np.roll(planes, -1))).ravel())


def _with_zeros(pairs: Pairs, planes: Ends) -> Pairs:
    values = np.concatenate((pairs.values, np.zeros(len(planes))))
    return replace(pairs, values=values, planes=np.concatenate((pairs.planes, planes)))

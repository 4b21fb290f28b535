"""`sequence`, which picks the method for a cost and says what is proven."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from solvers.sequencing.costs import Cost, Ends, Pairs, read_pairs
from solvers.sequencing.euler_splice import euler_splice
from solvers.sequencing.general import either_way, general_tour, nearest_bound
from solvers.sequencing.greedy_edge import greedy_edge
from solvers.sequencing.match_splice import match_splice, matching_cost

Method = Literal["euler-splice", "match-splice", "greedy-edge"]

_MOST_FOR_A_TABLE = 2000  # pairs; the table holds every joint
_ROUNDING = 1e-13  # of the sum of the joints' sizes


@dataclass(frozen=True, slots=True, eq=False)
class Sequencing:
    """`order` is n rows of (index, reversed), read as a cycle that starts with pair 0."""

    order: Ends
    cost: float
    lower_bound: float
    optimal: bool


def sequence(
    pairs: ArrayLike,
    cost: Cost = "difference",
    ordered: bool = False,
    *,
    delta: float | None = None,
    planes: ArrayLike | None = None,
    method: Method | None = None,
) -> Sequencing:
    """The cyclic order of n × 2 `pairs` with the least total cost over its joints.

    `cost` is "difference", "max", "sum", "signed", "planes" (with `planes`, n × 2 labels), "score"
    (with `delta`), or a function of the value left and the value entered. Pairs may be reversed
    unless `ordered`. The named costs are solved exactly. Raises `ValueError` for bad arguments.
    """
    if method is not None and method not in get_args(Method):
        raise ValueError(f"method must be {' or '.join(get_args(Method))}, not {method!r}")
    if method == "euler-splice" and cost != "difference":
        raise ValueError("the method euler-splice goes only with the cost 'difference'")
    problem = read_pairs(pairs, cost, ordered, delta, planes)
    tour, bound = best_tour(problem, method)
    assert tour is not None, "only a ceiling ends the search early"
    return rated(problem, tour, bound)


def best_tour(
    pairs: Pairs, method: Method | None = None, ceiling: float = math.inf
) -> tuple[Ends | None, float | None]:
    """A tour and a lower bound, which is None if the method is exact.

    The tour is None if the bound alone shows that every tour costs more than `ceiling`.
    """
    if not pairs.count:
        return np.zeros(0, np.int64), None
    if callable(pairs.cost) or method == "greedy-edge":
        return _tour_from_table(pairs, method, ceiling)
    if ceiling < math.inf and (bound := matching_cost(pairs)) > ceiling:
        return None, bound
    return euler_splice(pairs) if method == "euler-splice" else match_splice(pairs), None


def _tour_from_table(
    pairs: Pairs, method: Method | None, ceiling: float
) -> tuple[Ends | None, float]:
    if pairs.count > _MOST_FOR_A_TABLE:
        raise ValueError(
            f"a cost function or greedy-edge takes at most {_MOST_FOR_A_TABLE:,} pairs,"
            f" not {pairs.count:,}"
        )
    if method != "greedy-edge":
        return general_tour(pairs.table(), pairs.ordered, ceiling)
    joints = either_way(pairs.table(), pairs.ordered)
    return greedy_edge(joints), nearest_bound(joints)


def rated(pairs: Pairs, tour: Ends, bound: float | None) -> Sequencing:
    """The tour with its cost, worked out afresh from the cost function."""
    if len(tour):
        tour = np.roll(tour, -int(tour.argmin()))
    joints = pairs.joint_costs(tour ^ 1, np.roll(tour, -1))
    cost = float(joints.sum())
    if bound is None or cost - bound <= _ROUNDING * np.abs(joints).sum():
        bound = cost
    return Sequencing(np.column_stack((tour >> 1, tour & 1)), cost, bound, bound == cost)

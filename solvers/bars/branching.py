"""Branch and bound over a fixed list of bars.

It branches as Ryan and Foster do, on whether two parts share a bar. That splits the plans far more
evenly than a general MIP solver's branching on one bar, which is only the last resort here.
"""

from collections import defaultdict
from itertools import combinations

import numpy as np
from numpy.random import Generator

from solvers.bars.incumbent import Goal
from solvers.bars.joints import Floats
from solvers.bars.packing import Bar
from solvers.bars.workers import Work
from solvers.orders.master import Column, Master, Order

Limits = tuple[Floats, Floats]  # the fewest and the most of each bar

_WHOLE = 1e-6
_NOISE = 0.02  # in the choice of a pair, so that a second try takes another path


def branch(
    goal: Goal, order: Order, bars: dict[Column, Bar], most_nodes: int, rng: Generator
) -> Work[bool]:
    """Offer each better plan that these bars make. True if there is now no better one."""
    master = Master(order)
    master.add(bars)
    holders: defaultdict[int, list[int]] = defaultdict(list)
    for number, column in enumerate(master.columns):
        for kind in column.items:
            holders[kind].append(number)
    stack = [(np.zeros(len(bars)), np.full(len(bars), np.inf))]
    for _ in range(most_nodes):
        if not stack:
            return True
        low, high = stack.pop()
        cutoff = goal.cutoff(noise=_WHOLE)
        master.confine(low, high, cutoff)
        while (node := master.solve()) is None and not master.hopeless:
            yield master.work
        yield master.work
        if node is None or node.cost > cutoff:
            continue
        whole = np.floor(node.amounts + _WHOLE)
        fractions = np.where(node.amounts - whole > _WHOLE, node.amounts - whole, 0)
        if not fractions.any():
            used = np.flatnonzero(whole)
            goal.incumbent.offer((bars[master.columns[n]], int(whole[n])) for n in used)
            continue
        high = np.where(master.reduced_costs() > cutoff - node.cost, low, high)
        if pair := _most_split_pair(master, fractions, rng):
            children = _apart_or_together((low, high), *(holders[kind] for kind in pair))
        else:
            fullest = int(fractions.argmax())
            children = _fewer_or_more((low, high), fullest, float(whole[fullest]))
        stack += [limits for limits in children if (limits[0] <= limits[1]).all()]
    return not stack


def _most_split_pair(master: Master, fractions: Floats, rng: Generator) -> tuple[int, int] | None:
    """Two parts, each wanted once, that share a bar in as near half of the LP's plan as any."""
    once = (master.order.demand == 1).tolist()
    together: defaultdict[tuple[int, int], float] = defaultdict(float)
    for number in np.flatnonzero(fractions).tolist():
        kinds = [kind for kind in master.columns[number].items if once[kind]]
        for pair in combinations(kinds, 2):
            together[pair] += fractions[number]
    split = (pair for pair, share in together.items() if share < 1 - 10 * _WHOLE)
    return min(
        split, key=lambda pair: abs(together[pair] - 0.5) + _NOISE * rng.random(), default=None
    )


def _apart_or_together(limits: Limits, one: list[int], other: list[int]) -> list[Limits]:
    low, high = limits
    held = np.bincount(one + other, minlength=len(low))
    return [(low, np.where(held == 2, 0, high)), (low, np.where(held == 1, 0, high))]


def _fewer_or_more(limits: Limits, column: int, count: float) -> list[Limits]:
    low, high = limits
    raised, lowered = low.copy(), high.copy()
    raised[column], lowered[column] = count + 1, count
    return [(low, lowered), (raised, high)]

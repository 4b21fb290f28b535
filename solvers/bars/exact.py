"""The LP's worker: a bound, then dives for a plan, and a proof where few bars can matter."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

import numpy as np
from numpy.random import Generator

from solvers.bars.branching import branch
from solvers.bars.columns import Columns, Solved, after, column_of, is_small_enough
from solvers.bars.diving import Dive, Lots, fitting
from solvers.bars.incumbent import Goal
from solvers.bars.mixes import Mixes, has_choice
from solvers.bars.packing import Bar
from solvers.bars.workers import Work
from solvers.budget import Budget
from solvers.orders.master import Column, Master, Order, Proof

_GROWTH = 3  # each try at a proof comes after this many times the dives, and works as much harder
_FIRST_BARS, _MOST_BARS, _MOST_BARS_FOR_HIGHS = 5000, 30_000, 2500
_FIRST_NODES, _RESTARTS = 400, 3
_LEFT_OPEN = 12  # copies of each of the LP's bars, when the bulk of a large order is fixed
_HIGHS_SHARE = 0.4  # of the time that is left


def bound_and_dive(goal: Goal, rng: Generator, budget: Callable[[], Budget]) -> Work[None]:
    """Ends only if the LP has no more to give. `budget` gives the one in force at the moment."""
    incumbent = goal.incumbent
    if not is_small_enough(incumbent.model, goal.order):
        return
    columns = Columns(incumbent.model, goal.order, incumbent.best.bars)

    def solve_root(enough: float = -np.inf, *, patient: bool) -> Work[Solved]:
        cutoff, hear = goal.cutoff(), goal.raise_bound
        return columns.converge(goal.order, cutoff, enough, hear, patient=patient)

    if not columns.true:
        yield from solve_root(float(goal.bound), patient=True)
        return
    root = yield from solve_root(patient=False)
    yield 1
    amounts = zip(columns.master.columns, root.relaxation.amounts.tolist(), strict=False)
    bulk = fitting(goal.order, [(columns.bars[c], int(x) - _LEFT_OPEN) for c, x in amounts if x])
    dive, effort = Dive(columns, goal.order, rng), 1
    mixes = Mixes(goal, columns, root.proof.worth, rng) if has_choice(goal) else None
    for number in count(1):
        if mixes and number == effort:
            yield from mixes.search(effort)
        if (yield from dive.descend(goal.cutoff() if number > 1 else np.inf)):
            incumbent.offer(dive.fixed.items())
        yield 10 + len(dive.fixed)
        dive.back_off()
        if number == effort:
            if effort == 1 and not root.is_tight:
                root = yield from solve_root(patient=True)
            yield from _close(goal, columns, root.proof, bulk, effort, rng, budget)
            effort *= _GROWTH
        columns.prune(root.proof.worth, root.proof.hurdle)


def _close(
    goal: Goal,
    columns: Columns,
    proof: Proof,
    bulk: Lots,
    effort: int,
    rng: Generator,
    budget: Callable[[], Budget],
) -> Work[None]:
    """Solve exactly over every bar that a better plan could hold, if those are few enough.

    A bar that falls short of its hurdle by more than the gap to the bound is in no better plan.
    With too many left, it tries the bars that the dives have met, which proves nothing.
    """
    best, order = goal.incumbent.best, replace(goal.order, exact=True)
    if not goal.short:  # dear enough that no plan which leaves a part out looks better
        order = replace(order, penalty=np.maximum(order.penalty, 2 * goal.score(best)))
    least = proof.hurdle - (goal.cutoff(best) - proof.bound)
    most = min(_FIRST_BARS * effort, _MOST_BARS)
    every = columns.pricer.every(proof.worth, order.demand, least, most)
    yield 100 + (most if every is None else len(every)) // 4
    if every is None and effort == 1:
        return
    bars = dict(columns.bars) if every is None else {column_of(bar): bar for bar in every}
    nodes = _FIRST_NODES * effort * 1000 // (1000 + len(bars)) // (4 if every is None else 1)
    # HiGHS's cutting planes settle what branching cannot: large quantities and mixed prices.
    repetitive = 2 * np.count_nonzero(order.demand > 1) > len(order.demand)
    complete = False
    for _ in range(1 if repetitive else _RESTARTS):
        complete = complete or (yield from branch(goal, order, bars, nodes, rng))
    if not complete and repetitive and len(bars) <= _MOST_BARS_FOR_HIGHS:
        if bulk:  # small amounts make a far quicker problem, though its answer proves nothing
            yield from _ask_highs(goal, order, bars, bulk, nodes, budget())
        complete = yield from _ask_highs(goal, order, bars, [], nodes, budget())
    if complete and every is not None:
        goal.settle(goal.incumbent.best)


def _ask_highs(
    goal: Goal, order: Order, bars: dict[Column, Bar], fixed: Lots, nodes: int, budget: Budget
) -> Work[bool]:
    """Offer the best plan with the `fixed` bars in it. True if there is now no better such plan."""
    master = Master(after(order, fixed))
    master.add(bars)
    paid = sum(order.price[bar.stock] * times for bar, times in fixed)
    below = goal.score(goal.incumbent.best) - goal.step / 2 - paid
    chosen, complete = master.solve_whole(below, nodes, budget.share(_HIGHS_SHARE))
    if chosen:
        goal.incumbent.offer([*fixed, *((bars[column], times) for column, times in chosen)])
    yield 1000 + 3 * master.work
    return complete

"""With several stocks: first choose how many of each to buy, then look for a way to cut them.

The cost depends on that *mix* alone. Whatever the parts are said to be worth, a mix must be able
to hold their total worth. A small integer programme finds the cheapest mix that meets all such
*needs* so far, which is a bound. The LP then either cuts that mix or finds a need that it fails.
This is Benders' decomposition.
"""

from dataclasses import replace

import highspy
import numpy as np
from numpy.random import Generator

from solvers.bars.columns import Columns
from solvers.bars.diving import Dive
from solvers.bars.incumbent import Goal
from solvers.bars.joints import Floats, Ints
from solvers.bars.workers import Work
from solvers.orders.master import Order

_MOST_STOCKS = 40
_MOST_NODES = 2000
_ROUNDS = 40  # in one search
_DIVES = 3  # into one mix, for each unit of effort
_LEAP = 0.25  # of the way to the best cost, from a mix that was too tight for the dives
_SLACK = 1e-7  # of a bar, so that float noise rules out no mix
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_max_nodes": _MOST_NODES,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_detect_symmetry": False,
}


def has_choice(goal: Goal) -> bool:
    return 1 < int(np.count_nonzero(goal.order.price)) <= _MOST_STOCKS


class Mixes:
    def __init__(self, goal: Goal, columns: Columns, worth: Floats, rng: Generator) -> None:
        self._goal, self._columns, self._rng = goal, columns, rng
        self._untried: Floats | None = worth
        order, count = goal.order, len(goal.order.price)
        self._highs = highs = highspy.Highs()
        for name, value in _OPTIONS.items():
            highs.setOptionValue(name, value)
        self._each = np.arange(count, dtype=np.int32)
        steps = np.round(order.price / goal.step)
        most = np.minimum(order.limit, order.demand.sum()).astype(np.float64)
        highs.addCols(count, steps, np.where(steps > 0, 0, most), most, 0, [], [], [])
        whole = np.full(count, highspy.HighsVarType.kInteger.value, np.uint8)
        highs.changeColsIntegrality(count, self._each, whole)
        highs.addRow(0, np.inf, count, self._each, steps)  # the least cost still to try

    def search(self, effort: int) -> Work[None]:
        """Mixes from the cheapest up. Once one is passed over, the rest give no bound."""
        goal, passed_over = self._goal, False
        self._highs.changeRowBounds(0, 0, np.inf)
        for _ in range(_ROUNDS):
            if self._untried is not None:
                yield self._add_need(self._untried)
                self._untried = None
            mix = yield from self._cheapest(proves=not passed_over)
            if mix is None or (cost := float(mix @ goal.order.price)) >= goal.cutoff():
                return
            order, cutoff = replace(goal.order, limit=mix), cost + goal.step / 2
            solved = yield from self._columns.converge(order, cutoff + goal.order.price.max(), cost)
            if solved.proof.bound > cutoff:
                self._untried = solved.proof.worth
                continue
            leap = 0.0
            if solved.relaxation.cost < cutoff:
                if (yield from self._dive(order, cutoff, _DIVES * effort)):
                    return
                leap = _LEAP * max(0.0, goal.cutoff() - cost)
            passed_over = True
            self._highs.changeRowBounds(0, round((cost + leap) / goal.step) + 1, np.inf)

    def _dive(self, order: Order, cutoff: float, tries: int) -> Work[bool]:
        dive = Dive(self._columns, order, self._rng)
        for _ in range(tries):
            if (yield from dive.descend(cutoff)):
                self._goal.incumbent.offer(dive.fixed.items())
                return True
            yield 10 + len(dive.fixed)
            dive.back_off()
        return False

    def _add_need(self, worth: Floats) -> int:
        demand, none = self._goal.order.demand, np.zeros(len(self._each))
        priced = self._columns.pricer.best(worth, demand, none)
        scale = priced.richest.max() or 1
        need = worth @ demand / scale * (1 - 1e-10) - _SLACK
        self._highs.addRow(need, np.inf, len(self._each), self._each, priced.richest / scale)
        return priced.work

    def _cheapest(self, *, proves: bool) -> Work[Ints | None]:
        self._highs.run()
        info = self._highs.getInfo()
        yield 200 + 5 * info.mip_node_count + info.simplex_iteration_count
        if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return None
        if proves:
            self._goal.raise_bound(info.mip_dual_bound * self._goal.step)
        return np.array([round(count) for count in self._highs.getSolution().col_value], np.int64)

"""The default method for one material, as the scheduler sees it. `phases` does the work."""

import math
from collections import Counter
from functools import cached_property
from typing import TYPE_CHECKING

from solvers.budget import Budget
from solvers.clock import CLOCK
from solvers.sheets.greedy import complete
from solvers.sheets.incumbent import Incumbent, model_of
from solvers.sheets.job import SheetJob
from solvers.sheets.patterns import fill_of
from solvers.sheets.plan import SheetPlan
from solvers.sheets.restart import packing_of

if TYPE_CHECKING:
    from solvers.sheets.phases import Phases


class SheetSearch:
    def __init__(self, job: SheetJob, start: SheetPlan | None) -> None:
        model = self._model = model_of(job)
        self._best = Incumbent(job, model, complete(model, Counter()), start)
        if start is not None:
            self._best.offer(complete(model, packing_of(model, start)), win_ties=True)
        self._turns = 0
        self._finished = not model.demand.any()

    @property
    def revision(self) -> int:
        return self._best.revision

    @property
    def appetite(self) -> float:
        """Its size, times the chance that more time saves a sheet."""
        if self._finished:
            return 0.0
        model, best = self._model, self._best
        # Copies add little work, and even the smallest material takes some.
        size = float(min(model.demand.sum(), 8 * len(model.items)) + 60)
        if not self._turns or best.is_short:
            return size
        if len(model.stock) > 1:
            return size / 2
        if self._phases.seems_cheapest:
            return size * 0.004
        # More time tends to win back a part of the waste, which must make room for the last sheet.
        last, *others = sorted(fill_of(model, pattern) for pattern in best.packing)
        reach = 0.2 * sum(1 - fill for fill in others)
        if (estimate := self._phases.estimate) is not None:  # it knows what cannot be helped
            reach = 0.6 * max(0.0, best.packing.total() - 1 + last - estimate / model.prices[0])
        return size * (0.02 + math.exp(-last / (0.02 + reach)))

    def plan(self) -> SheetPlan:
        return self._best.plan()

    def improve(self, budget: Budget) -> None:
        self._turns += 1
        self._finished = self._phases.run(budget)

    @cached_property
    def _phases(self) -> "Phases":
        # Loading numba and HiGHS takes a moment, which the first plan does not wait for.
        with CLOCK.paused():
            from solvers.sheets.phases import Phases

        return Phases(self._model, self._best)

"""Sharing one budget among the materials of an order."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from threading import Event
from typing import Protocol, TypeVar

from solvers.budget import Budget
from solvers.clock import CLOCK
from solvers.orders.materials import J, T, join_plans, plan_for, split_job
from solvers.orders.plan import AnyOrderPlan

T_co = TypeVar("T_co", bound=AnyOrderPlan, covariant=True)

_POLL_SECONDS = 0.1
_QUIET_PER_REPORT = 10  # so that building and checking reports takes a tenth of one core at most


class Search(Protocol[T_co]):
    """The search for one material. It has a plan from the moment that it is made."""

    @property
    def revision(self) -> int:
        """Rises whenever `plan` would give a better plan or bound."""

    @property
    def appetite(self) -> float:
        """How much of the time it deserves beside the others; 0 once nothing can be gained."""

    def plan(self) -> T_co:
        """The best plan so far. Safe to call from another thread during `improve`."""

    def improve(self, budget: Budget) -> None:
        """Search on `budget.threads` threads until the budget is over or nothing can be gained."""


def solve_by_material(
    job: J, budget: Budget, start: T | None, begin: Callable[[J, T | None], Search[T]]
) -> T:
    """Plan a job that has parts. `begin` makes the search for one material."""
    searches = [
        begin(share, None if start is None else plan_for(share, start))
        for share in split_job(job).values()
    ]
    abandoned = Event()
    inner = replace(budget, should_stop=lambda: abandoned.is_set() or budget.stopped)
    reporter = _Reporter(searches, budget)
    reporter.poll()
    with ThreadPoolExecutor(1) as pool:
        work = pool.submit(_improve_all, searches, inner)
        try:
            while not wait([work], timeout=_POLL_SECONDS).done:
                reporter.poll()
        finally:
            abandoned.set()
        work.result()
    return join_plans([search.plan() for search in searches])


class _Reporter:
    def __init__(self, searches: Sequence[Search[AnyOrderPlan]], budget: Budget) -> None:
        self._searches, self._budget = searches, budget
        self._reported: list[int] = []
        self._quiet_until = 0.0

    def poll(self) -> None:
        began = CLOCK.now()
        if self._budget.on_plan is None or began < self._quiet_until:
            return
        revisions = [search.revision for search in self._searches]
        if revisions != self._reported:
            self._reported = revisions
            self._budget.report(join_plans([search.plan() for search in self._searches]))
            self._quiet_until = began + (CLOCK.now() - began) * _QUIET_PER_REPORT


def _improve_all(searches: Sequence[Search[AnyOrderPlan]], budget: Budget) -> None:
    """Give each material its share in turn. What one leaves unused goes to those after it."""
    waiting = sorted((s for s in searches if s.appetite > 0), key=lambda search: search.appetite)
    for turn, search in enumerate(waiting):
        if budget.over:
            return
        share = budget.share(search.appetite / sum(s.appetite for s in waiting[turn:]), salt=turn)
        search.improve(share)
        budget.spent += share.spent

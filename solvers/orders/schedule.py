"""Sharing one budget among the materials of an order.

The budget is spent in rounds. Before each, every search says how much it can still gain, so the
time goes where a piece of stock is nearly saved. Small materials run side by side, a thread each.
"""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from threading import Event, Lock
from typing import NamedTuple, Protocol, TypeVar

from solvers.budget import Budget
from solvers.clock import CLOCK
from solvers.orders.job import AnyOrderJob
from solvers.orders.materials import J, T, join_plans, plan_for, split_job
from solvers.orders.plan import AnyOrderPlan

T_co = TypeVar("T_co", bound=AnyOrderPlan, covariant=True)

_POLL_SECONDS = 0.1
_QUIET_PER_REPORT = 10  # so that building and checking reports takes a tenth of one core at most
_WRITING_SECONDS_PER_PART = 1e-4
_COPIES_DRAWN = 10  # about; further copies go into layouts that repeat
_ROUNDS = (0.25, 0.45, 1.0)  # each one's share of what is left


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
        """Search on `budget.threads` threads until the budget is over or nothing can be gained.

        It is called once in each round, and not always from the same thread.
        """


def solve_by_material(
    job: J, budget: Budget, start: T | None, begin: Callable[[J, T | None], Search[T]]
) -> T:
    """Plan a job that has parts. `begin` makes the search for one material."""
    searches = [
        begin(share, None if start is None else plan_for(share, start))
        for share in split_job(job).values()
    ]
    abandoned = Event()
    inner = replace(
        _less_writing_time(job, budget), should_stop=lambda: abandoned.is_set() or budget.stopped
    )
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


def _less_writing_time(job: AnyOrderJob, budget: Budget) -> Budget:
    """Writing and checking the last plan of a long list takes a while, so the search ends early."""
    if budget.seconds is None:
        return budget
    drawn = sum(min(part.quantity, _COPIES_DRAWN) for part in job.parts)
    reserve = min(budget.seconds / 5, drawn * _WRITING_SECONDS_PER_PART)
    return replace(budget, seconds=budget.seconds - reserve)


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


class _Turn(NamedTuple):
    appetite: float
    number: int
    search: Search[AnyOrderPlan]


def _improve_all(searches: Sequence[Search[AnyOrderPlan]], budget: Budget) -> None:
    for number, fraction in enumerate(_ROUNDS):
        listed = (_Turn(search.appetite, index, search) for index, search in enumerate(searches))
        turns = sorted(turn for turn in listed if turn.appetite > 0)
        if not turns or budget.over:
            return
        share = budget.share(fraction if len(turns) > 1 else 1.0, salt=number)
        _run_round(turns, share)
        budget.spent += share.spent
        if len(turns) == 1:
            return


def _run_round(turns: list[_Turn], budget: Budget) -> None:
    """The small go first, so that what they leave unused passes to the large."""
    total = sum(turn.appetite for turn in turns)
    small = [turn for turn in turns if turn.appetite * budget.threads * 2 <= total]
    if budget.threads > 1 and len(small) > 1:
        share = budget.share(sum(turn.appetite for turn in small) / total, salt=len(turns))
        budget.spent += _Lanes(small, share).run()
        turns = turns[len(small) :]
    for place, turn in enumerate(turns):
        fraction = turn.appetite / sum(later.appetite for later in turns[place:])
        budget.spent += _take(turn, budget.share(fraction, salt=turn.number))


def _take(turn: _Turn, budget: Budget) -> int:
    if not budget.over:
        turn.search.improve(budget)
    return budget.spent


class _Lanes:
    """Threads that each take the largest turn that still waits."""

    def __init__(self, turns: list[_Turn], budget: Budget) -> None:
        self._waiting, self._budget, self._lock = deque(turns), budget, Lock()
        self._total = sum(turn.appetite for turn in turns)
        self._running: list[Budget | None] = [None] * min(budget.threads, len(turns))

    def run(self) -> int:
        """Returns the iterations spent."""
        with ThreadPoolExecutor(len(self._running)) as pool:
            return sum(pool.map(self._work, range(len(self._running))))

    def _work(self, lane: int) -> int:
        spent = 0
        while True:
            with self._lock:
                self._running[lane] = None
                if not self._waiting:
                    return spent
                turn = self._waiting.pop()
                share = self._running[lane] = self._share_for(turn)
            spent += _take(turn, share)

    def _share_for(self, turn: _Turn) -> Budget:
        """Iterations go by appetite alone, so that a run repeats. Time follows the clock."""
        budget, lanes = self._budget, len(self._running)
        threads = budget.threads // lanes
        share = budget.share(turn.appetite / self._total, threads=threads, salt=turn.number)
        if (left := budget.seconds_left) is not None:
            promised = sum(other.seconds_left or 0.0 for other in self._running if other)
            wanted = turn.appetite + sum(later.appetite for later in self._waiting)
            share.seconds = min(left, max(0.0, lanes * left - promised) * turn.appetite / wanted)
        return share

"""Running workers on threads, or in turns on one.

A worker is a generator. It yields every few milliseconds, saying how many iterations of work it
did; one iteration is about 20 microseconds. So it can be stopped at once and taken up again later.
"""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from threading import Event
from typing import TypeVar

from solvers.budget import Budget

T = TypeVar("T")
Work = Generator[int, None, T]


@dataclass(slots=True, eq=False)
class Worker:
    steps: Iterator[int]
    spent: int = 0


def run(workers: list[Worker], budget: Budget, done: Callable[[], bool]) -> None:
    """Until `done`, or the budget is over. A worker that has finished leaves the list.

    A budget of iterations alone uses one thread, since the order of turns then never varies.
    """
    lanes = min(len(workers), budget.threads) if budget.seconds is not None else 1
    if lanes <= 1:
        _take_turns(workers, workers, budget, done)
        return
    failed = Event()

    def lane(own: list[Worker]) -> int:
        share = replace(budget.share(1 / lanes), seconds=budget.seconds_left)
        try:
            _take_turns(own, workers, share, lambda: failed.is_set() or done())
        except BaseException:
            failed.set()
            raise
        return share.spent

    with ThreadPoolExecutor(lanes) as pool:
        budget.spent += sum(pool.map(lane, [workers[first::lanes] for first in range(lanes)]))


def limited(work: Work[object], iterations: int) -> Work[None]:
    """The same work, given up after this many iterations."""
    for spent in work:
        yield spent
        if (iterations := iterations - spent) <= 0:
            return


def _take_turns(
    own: list[Worker], everyone: list[Worker], budget: Budget, done: Callable[[], bool]
) -> None:
    """The worker that has done the least goes next."""
    own = list(own)
    while own and not done() and not budget.over:
        worker = min(own, key=lambda worker: worker.spent)
        spent = next(worker.steps, None)
        if spent is None:
            own.remove(worker)
            everyone.remove(worker)
        else:
            worker.spent += spent
            budget.spend(spent)

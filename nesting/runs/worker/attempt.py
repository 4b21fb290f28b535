"""One worker's turn at one task, from handing it to the solver to the last write."""

import logging
import math
import time
from collections.abc import Callable
from enum import Enum, auto
from threading import Event

from django.db import Error as DatabaseError
from django.db import connection

from nesting.operations.storage import DISK_FULL, is_away, is_disk_full
from nesting.runs import tasks
from nesting.runs.models import BestPlan, RunInput, Task, TaskState
from nesting.runs.worker import messages
from nesting.runs.worker.solver import SolverProcess

_log = logging.getLogger(__name__)

_TICK_SECONDS = 0.2
_REPORT_SECONDS = 1.0  # how often the time is stored when there is no better plan
_QUIET_PER_SAVE = 5  # so that saving large plans leaves the database free most of the time
_WIND_UP_SECONDS = 5.0  # for the solver to answer a stop, before its last plan is taken instead
_OVERRUN_SECONDS = 600.0  # the first plan of a huge job can take longer than its time limit
_NEARLY_OVER_SECONDS = 3.0  # a run with less left is not set aside for another


class _Stopping(Enum):
    FOR_GOOD = auto()
    FOR_NOW = auto()  # the task goes back into the queue


class Attempt:
    def __init__(self, task: Task, solver: SolverProcess, closing: Event) -> None:
        self.task = task
        self.successor: Task | None = None  # claimed because it is more urgent
        self._solver, self._closing = solver, closing
        self._unsaved: messages.Json | None = None
        self._began: float | None = None
        self._deadline = math.inf
        self._stopping: _Stopping | None = None
        self._next_tick = self._next_save = self._next_report = 0.0

    def make(self) -> None:
        try:
            self._hand_over()
            self._conclude(self._follow())
        except tasks.ClaimLostError:
            _log.info("Left the run: it has ended, or gone to another worker")
        except DatabaseError as error:
            if not is_disk_full(error):
                raise
            _log.error("The disk is full: %s", error)
            self._solver.abandon()
            self._patiently(lambda: tasks.fail(self.task, DISK_FULL), wait_for_space=True)
        finally:
            self._solver.abandon()

    @property
    def _elapsed(self) -> float:
        return self.task.elapsed + (0 if self._began is None else time.monotonic() - self._began)

    @property
    def _seconds_left(self) -> float:
        return max(0.0, self.task.run.time_limit - self._elapsed)

    def _hand_over(self) -> None:
        given = RunInput.objects.filter(run=self.task.run).first()
        if given is None:
            raise tasks.ClaimLostError
        tasks.spread(self.task, given.job_data)
        best = BestPlan.objects.filter(task=self.task).first()
        _log.info("Began attempt %s, with %.1f s left", self.task.attempt, self._seconds_left)
        order = messages.Solve(
            job_data=given.job_data,
            materials=self.task.materials,
            method=self.task.run.method,
            seconds=self._seconds_left,
            seed=self.task.attempt - 1,
            start_data=given.start_data,
            best_data=best.plan_data if best else None,
        )
        self._solver.solve(order)

    def _follow(self) -> messages.News | None:
        """Keep the rows up to date until the solver's last word, or None if it never comes."""
        while time.monotonic() < self._deadline:
            match news := self._solver.news(timeout=_TICK_SECONDS / 4):
                case messages.Began():
                    self._began, self._next_report = time.monotonic(), 0
                    limit = self._began + self._seconds_left + _OVERRUN_SECONDS
                    self._deadline = min(self._deadline, limit)
                case messages.Improved(plan_data):
                    self._unsaved = plan_data
                case messages.Finished() | messages.Failed() | messages.Died():
                    return news
            if self._closing.is_set():
                self._stop(_Stopping.FOR_NOW)
            if time.monotonic() >= self._next_tick:
                self._tolerantly(self._tick)
                self._next_tick = time.monotonic() + _TICK_SECONDS
        return None

    def _tick(self) -> None:
        stop_requested = tasks.held(self.task).values_list("run__stop_requested", flat=True).first()
        if stop_requested is None:
            raise tasks.ClaimLostError
        if stop_requested:
            self._stop(_Stopping.FOR_GOOD)
        elif not self._stopping and self._seconds_left > _NEARLY_OVER_SECONDS:
            self.successor = tasks.claim_more_urgent(self.task, self._seconds_left)
            if self.successor:
                _log.info("Setting the run aside for run %s", self.successor.run_id)
                self._stop(_Stopping.FOR_NOW)
        now = time.monotonic()
        if now >= (self._next_save if self._unsaved else self._next_report):
            report = tasks.Report(self._elapsed, self._unsaved, self._solver.compiling)
            tasks.record(self.task, report)
            self._unsaved = None
            self._next_save = now + (time.monotonic() - now) * _QUIET_PER_SAVE
            self._next_report = max(self._next_save, now + _REPORT_SECONDS)

    def _stop(self, why: _Stopping) -> None:
        if not self._stopping:
            self._stopping = why
            self._deadline = time.monotonic() + (0 if self._solver.compiling else _WIND_UP_SECONDS)
            self._solver.stop()

    def _conclude(self, last_word: messages.News | None) -> None:
        plan_data = last_word.plan_data if isinstance(last_word, messages.Finished) else None
        task, report = self.task, tasks.Report(self._elapsed, plan_data or self._unsaved)
        self._solver.abandon()
        if isinstance(last_word, messages.Failed):
            self._patiently(lambda: tasks.fail(task, last_word.message))
        elif self._stopping is _Stopping.FOR_GOOD or (plan_data and not self._stopping):
            self._patiently(lambda: tasks.finish(task, report))
        elif self._stopping or self._closing.is_set():  # whose signal may have hit the solver too
            self._patiently(lambda: tasks.record(task, report, TaskState.WAITING))
        else:
            cause = last_word.cause if isinstance(last_word, messages.Died) else "the solver hung"
            self._patiently(lambda: tasks.crashed(task, report, cause))

    def _tolerantly(self, write: Callable[[], None], *, wait_for_space: bool = False) -> bool:
        """Whether the database took the write. The search goes on while it is away."""
        try:
            write()
        except DatabaseError as error:
            if not (is_away(error) or is_disk_full(error)):
                raise
            connection.close()
            if is_disk_full(error) and not wait_for_space:
                raise
            return False
        return True

    def _patiently(self, write: Callable[[], None], *, wait_for_space: bool = False) -> None:
        """Try until the database takes the write. If the worker closes first, another recovers."""
        while not self._tolerantly(write, wait_for_space=wait_for_space):
            if self._closing.wait(1):
                return

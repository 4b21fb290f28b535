"""A worker's life: claim a task, make an attempt at it, and show a heartbeat all the while."""

import logging
import os
import secrets
import socket
from contextlib import suppress
from threading import Event, Thread

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models.functions import Now

from nesting.operations import logs
from nesting.operations.storage import is_away, is_disk_full
from nesting.runs import tasks
from nesting.runs.models import Task, Worker
from nesting.runs.queue import wait_for_work
from nesting.runs.worker.attempt import Attempt
from nesting.runs.worker.solver import SolverProcess

_log = logging.getLogger(__name__)

_BEATS_PER_TIMEOUT = 5
_FAULT = "The worker met a fault in Kerfwise. Its log has the details."


class WorkerLoop:
    def __init__(self, solver: SolverProcess, closing: Event) -> None:
        self.name = f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(2)}"
        self.closing = closing
        self._solver = solver
        self._attempt: Attempt | None = None
        self._database_away = False

    def run(self) -> None:
        """Work until `closing` is set. A task in hand is then given back with its best plan."""
        closed = Event()
        heart = Thread(target=self._beat_until, args=(closed,), daemon=True)
        heart.start()
        _log.info("Worker %s is ready", self.name)
        try:
            while not self.closing.is_set():
                self._step()
        finally:
            closed.set()
            heart.join()
            with suppress(DatabaseError):
                Worker.objects.filter(name=self.name).delete()
            connection.close()

    def _step(self) -> None:
        try:
            task = tasks.claim(self.name)
            self._database_away = False
            if task is None:
                self._solver.idle()
                wait_for_work()
            while task:
                task = self._work_on(task)
        except DatabaseError as error:
            if not self._database_away:
                _log.warning("Waiting for the database: %s", error)
            self._database_away = True
            connection.close()
            self.closing.wait(1)

    def _work_on(self, task: Task) -> Task | None:
        """Returns the task that this one was set aside for, if any."""
        attempt = self._attempt = Attempt(task, self._solver, self.closing)
        with logs.labelled(run=task.run_id), suppress(tasks.ClaimLostError):
            try:
                attempt.make()
            except Exception as error:
                if is_away(error) or is_disk_full(error):
                    raise  # with no more heartbeats, the task goes back into the queue
                _log.exception("The attempt failed")
                tasks.fail(task, _FAULT)
            finally:
                self._attempt = None
        return attempt.successor

    def _beat_until(self, closed: Event) -> None:
        """On a thread of its own, since checking and storing a large plan takes a while."""
        while not closed.is_set():
            try:
                self._beat()
                tasks.recover()
            except Exception as error:
                if not isinstance(error, DatabaseError):
                    _log.exception("Recovering runs failed")
                connection.close()
            closed.wait(settings.WORKER_TIMEOUT / _BEATS_PER_TIMEOUT)
        connection.close()

    def _beat(self) -> None:
        if attempt := self._attempt:
            for task in filter(None, (attempt.task, attempt.successor)):
                tasks.held(task).update(heartbeat=Now())
        signs = {"heartbeat": Now(), "compiling": self._solver.compiling}
        if not Worker.objects.filter(name=self.name).update(**signs):
            Worker.objects.create(name=self.name, **signs)

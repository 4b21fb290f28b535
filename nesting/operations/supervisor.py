"""What `serve` does besides serving: it keeps its workers running, and tidies up."""

import logging
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from django.db import Error as DatabaseError
from django.db import connection

from nesting.live.changes import forget_old_changes
from nesting.processes import python_command
from nesting.runs.tasks import recover

_log = logging.getLogger(__name__)

_ROUND_SECONDS = 2.0
_WORKER_EXIT_SECONDS = 8.0


class _Supervisor:
    def __init__(self, count: int) -> None:
        self.closing = Event()
        self._workers = [_start_worker() for _ in range(count)]

    def keep_workers(self) -> None:
        while not self.closing.wait(_ROUND_SECONDS):
            for index, worker in enumerate(self._workers):
                if worker.poll() is not None:
                    _log.warning("A worker ended with status %s; starting another", worker.poll())
                    _dismiss(worker)
                    self._workers[index] = _start_worker()
        self._stop_workers()

    def tidy(self) -> None:
        """Workers recover runs too, but there may be none alive to do it."""
        while not self.closing.wait(_ROUND_SECONDS):
            try:
                recover()
                forget_old_changes()
            except Exception as error:
                if not isinstance(error, DatabaseError):
                    _log.exception("Tidying up failed")
                connection.close()
        connection.close()

    def _stop_workers(self) -> None:
        for worker in self._workers:
            _dismiss(worker)
        deadline = time.monotonic() + _WORKER_EXIT_SECONDS
        for worker in self._workers:
            try:
                worker.wait(max(0.0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                worker.kill()
                worker.wait()


@contextmanager
def supervising(workers: int) -> Iterator[Event]:
    """Keep that many workers. Setting the event sends them away before the block ends."""
    supervisor = _Supervisor(workers)
    keeper = Thread(target=supervisor.keep_workers)
    keeper.start()
    Thread(target=supervisor.tidy, daemon=True).start()
    try:
        yield supervisor.closing
    finally:
        supervisor.closing.set()
        keeper.join()


def _start_worker() -> subprocess.Popen[bytes]:
    command = [*python_command("nesting"), "worker", "--supervised"]
    return subprocess.Popen(command, stdin=subprocess.PIPE)


def _dismiss(worker: subprocess.Popen[bytes]) -> None:
    """A supervised worker leaves when its input closes, which also happens if `serve` is killed."""
    assert worker.stdin
    worker.stdin.close()

"""Fixtures that get a test's runs solved."""

import time
from contextlib import contextmanager
from threading import Event, Thread

import pytest

from nesting.runs.worker.loop import WorkerLoop
from nesting.runs.worker.solver import SolverProcess

PATIENCE_SECONDS = 300  # a first run compiles its kernels


def until(condition, seconds=PATIENCE_SECONDS):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return value


class RunningWorker:
    def wait(self, run, condition=lambda run: run.ended):
        """The run, once it has ended or else meets the condition."""
        until(lambda: run.refresh_from_db() or condition(run))
        return run


@contextmanager
def working(solver):
    closing = Event()
    thread = Thread(target=WorkerLoop(solver, closing).run)
    thread.start()
    try:
        yield RunningWorker()
    finally:
        closing.set()
        thread.join()


@pytest.fixture(scope="session")
def solver_process():
    """One for the whole session. It loads a kind's kernels when a run first needs them."""
    process = SolverProcess(warm=())
    yield process
    process.kill()


@pytest.fixture
def worker(solver_process, transactional_db):
    """The real worker, on a thread."""
    with working(solver_process) as running:
        yield running

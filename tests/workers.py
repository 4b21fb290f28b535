"""Fixtures that get a test's runs solved."""

from contextlib import contextmanager
from threading import Event, Thread

import pytest

from nesting.runs.worker.loop import WorkerLoop
from nesting.runs.worker.solver import SolverProcess
from scripts.installation import until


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

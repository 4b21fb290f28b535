"""Ctrl-C during a search: the first ends it and keeps its best plan, and a second gives up."""

import os
import signal
import sys
from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Event, Thread
from typing import NoReturn

from tqdm import tqdm

from solvers import Plan
from solvers.clock import CLOCK

_POLL_SECONDS = 0.3


class CompilingError(Exception):
    """Ctrl-C came while a kernel was compiling, which nothing stops but `exit_now`."""


def interruptibly(search: Callable[[Callable[[], bool]], Plan]) -> Plan:
    """Run `search(should_stop)` on another thread, so that this one always hears the signal."""
    interrupted, has_compiled, found = Event(), Event(), Future[Plan]()

    def on_interrupt(*_: object) -> None:
        interrupted.set()
        signal.signal(signal.SIGINT, previous)

    def on_compile() -> None:
        CLOCK.on_compile = None
        has_compiled.set()
        tqdm.write("Compiling the solver. This happens once, outside the time limit.", sys.stderr)

    def work() -> None:
        try:
            found.set_result(search(interrupted.is_set))
        except BaseException as error:
            found.set_exception(error)

    CLOCK.on_compile = on_compile
    previous = signal.signal(signal.SIGINT, on_interrupt)
    try:
        Thread(target=work, daemon=True).start()
        while True:
            before = CLOCK.now()
            if wait([found], _POLL_SECONDS).done:
                return found.result()
            if interrupted.is_set() and has_compiled.is_set() and CLOCK.now() == before:
                raise CompilingError
    finally:
        CLOCK.on_compile = None
        signal.signal(signal.SIGINT, previous)


def exit_now(status: int) -> NoReturn:
    """Without waiting for other threads. What has been compiled so far stays in the cache."""
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)

"""`kerfwise worker`."""

import argparse
import os
import signal
import sys
from threading import Event, Thread

from django.db import Error as DatabaseError
from django.db import connection

from nesting.cli import installation
from nesting.cli.console import DONE, say
from nesting.operations.storage import is_away


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--supervised", action="store_true", help=argparse.SUPPRESS)


def run(args: argparse.Namespace) -> int:
    closing = Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: Thread(target=closing.set).start())
    if args.supervised:
        Thread(target=_close_with_input, args=(closing,), daemon=True).start()
    with installation.opened():
        from nesting.runs.worker.loop import WorkerLoop
        from nesting.runs.worker.solver import SolverProcess

        solver = SolverProcess()
        try:
            solver.idle()
            if args.supervised or _await_database(closing):
                WorkerLoop(solver, closing).run()
        finally:
            solver.kill()
    return DONE


def _close_with_input(closing: Event) -> None:
    os.read(sys.stdin.fileno(), 1)
    closing.set()


def _await_database(closing: Event) -> bool:
    """Workers may start before the database, or before `serve` has migrated it."""
    from nesting.operations import schema

    said = ""
    while True:
        try:
            if schema.is_current():
                return True
            reason = "Waiting for `kerfwise serve` to set up or upgrade the database."
        except DatabaseError as error:
            if not is_away(error):
                raise
            reason = f"Waiting for the database: {str(error).strip()}"
            connection.close()
        if reason != said:
            say(said := reason)
        if closing.wait(0.5):
            return False

"""The solver process. It has no Django and no database, and it ends when its worker does."""

import os
import signal
import sys
import threading
import traceback
from contextlib import suppress
from dataclasses import replace
from functools import cache
from queue import SimpleQueue
from typing import IO, cast

import solvers
from nesting.runs.worker import messages
from nesting.runs.worker.messages import Solve, Stop, WarmUp
from solvers import kinds
from solvers.clock import CLOCK
from solvers.orders.job import AnyOrderJob
from solvers.orders.materials import plan_for
from solvers.orders.plan import AnyOrderPlan

_NICENESS = 5  # pages come first when they share cores with a search


class _Solver:
    def __init__(self, pipe: IO[bytes]) -> None:
        self._pipe = pipe
        self._sending = threading.Lock()
        self._orders: SimpleQueue[WarmUp | Solve] = SimpleQueue()
        self._stop = threading.Event()

    def serve(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        while True:
            self._tell(self._carry_out(self._orders.get()))

    def _listen(self) -> None:
        for order in messages.receive(sys.stdin.buffer):
            if isinstance(order, Stop):
                self._stop.set()
            else:
                self._stop.clear()
                self._orders.put(order)
        os._exit(0)  # at once, whatever the other threads are in the middle of

    def _tell(self, news: messages.News) -> None:
        with self._sending, suppress(BrokenPipeError):
            messages.send(self._pipe, news)

    def _carry_out(self, order: WarmUp | Solve) -> messages.News:
        try:
            if isinstance(order, Solve):
                return messages.Finished(self._solve(order).to_dict())
            self._warm_up(order.kind)
            return messages.WarmedUp()
        except solvers.JobError as error:
            return messages.Failed(str(error))
        except MemoryError:
            return messages.Failed("The solver ran out of memory. Try a smaller job.")
        except Exception:
            message = "The solver met a fault in Kerfwise. The worker's log has the details."
            return messages.Failed(message, traceback.format_exc())

    def _warm_up(self, kind: str) -> None:
        def on_compile() -> None:
            CLOCK.on_compile = None
            self._tell(messages.Compiling())

        CLOCK.on_compile = on_compile
        _load_kernels(kind)
        CLOCK.on_compile = None

    def _solve(self, order: Solve) -> solvers.Plan:
        job, start = _job_and_start(order)
        self._warm_up(job.kind)
        self._tell(messages.Began())
        return solvers.solve(
            job,
            order.seconds,
            method=order.method,
            seed=order.seed,
            start=start,
            on_plan=lambda plan: self._tell(messages.Improved(plan.to_dict())),
            should_stop=self._stop.is_set,
        )


@cache
def _load_kernels(kind: str) -> None:
    kinds.get(kind).warm_up()


def _job_and_start(order: Solve) -> tuple[solvers.Job, solvers.Plan | None]:
    job = solvers.Job.from_dict(order.job_data)
    start_data = order.best_data or order.start_data
    start = solvers.Plan.from_dict(start_data, job) if start_data else None
    if order.materials is None:
        return job, start
    whole, wanted = cast(AnyOrderJob, job), set(order.materials)
    share = replace(
        whole,
        parts=tuple(part for part in whole.parts if part.material in wanted),
        stock=tuple(stock for stock in whole.stock if stock.material in wanted),
    )
    return share, plan_for(share, cast(AnyOrderPlan, start)) if start else None


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the worker, which saves first
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    # The messages get standard output to themselves, whatever a library may print.
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    _Solver(pipe).serve()


if __name__ == "__main__":
    main()

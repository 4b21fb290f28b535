"""The worker's handle on its solver process.

The process stays warm between runs, so a small job is answered at once, and a crash or the memory
cap costs one attempt. While it is idle it compiles one kind's kernels after another.
"""

import logging
import subprocess
import threading
from collections.abc import Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO

import psutil

from nesting.operations import limits
from nesting.processes import python_command
from nesting.runs.worker import messages
from nesting.runs.worker.messages import Compiling, Died, Failed, Finished, News, Solve, WarmedUp
from solvers import kinds

_log = logging.getLogger(__name__)

_BLOATED_MB = 800  # a process that a huge job has left this large is replaced, to free the memory


class SolverProcess:
    def __init__(self, warm: Sequence[str] = kinds.NAMES) -> None:
        self.compiling = False
        self._wanted = list(warm)
        self._child: _Child | None = None
        self._cold: list[str] = []
        self._warming: str | None = None
        self._order: Solve | None = None

    def idle(self) -> None:
        """Keep a process ready. Call it often while there is nothing to solve."""
        while self.news(timeout=0):
            pass
        if not self._wanted:
            return
        child = self._running()
        if self._warming is None and self._cold:
            self._warming = self._cold.pop(0)
            child.send(messages.WarmUp(self._warming))

    def solve(self, order: Solve) -> None:
        if self._child and not self._child.alive:
            self.kill()
        self._order = order
        self._running().send(order)
        self._drop_other_compile()

    def stop(self) -> None:
        self._running().send(messages.Stop())

    def abandon(self) -> None:
        """Give up the order in hand, if there is one."""
        if self._order:
            self.kill()

    def news(self, timeout: float) -> News | None:
        """What the process has to say about the order in hand, if anything."""
        if self._child is None:
            return None
        news = self._child.receive(timeout)
        if (used := self._child.megabytes) > limits.SOLVER_MB.most:
            news = Failed(limits.SOLVER_MB.refusal(f"The solver needed {used:,.0f} MB of memory"))
        if isinstance(news, Compiling):
            _log.info("Compiling the solver for %s. This happens once.", self._kind_in_hand)
            self.compiling = True
            self._drop_other_compile()
        elif isinstance(news, WarmedUp | messages.Began):
            self.compiling, self._warming = False, None
        elif isinstance(news, Finished):
            self._order = None
            if used > _BLOATED_MB:
                self.kill()
        elif isinstance(news, Failed | Died):
            return self._after_fault(news)
        return news

    def kill(self) -> None:
        if self._child:
            self._child.kill()
        self._child, self._order, self._warming, self.compiling = None, None, None, False

    @property
    def _kind_in_hand(self) -> str | None:
        return self._warming or (self._order.job_data["kind"] if self._order else None)

    def _running(self) -> "_Child":
        if self._child is None:
            self._child, self._cold = _Child(), list(self._wanted)
        return self._child

    def _drop_other_compile(self) -> None:
        """A run waits only for its own kind. What is compiled so far stays in the cache."""
        if (
            (order := self._order)
            and self.compiling
            and self._kind_in_hand != order.job_data["kind"]
        ):
            self.kill()
            self.solve(order)

    def _after_fault(self, fault: Failed | Died) -> News | None:
        order, warming = self._order, self._warming
        self.kill()
        if warming is None:
            if isinstance(fault, Failed) and fault.trace:
                _log.error("The solver failed. %s", fault.trace)
            return fault
        cause = fault.cause if isinstance(fault, Died) else fault.trace or fault.message
        _log.warning("The solver for %s will be prepared when a run needs it: %s", warming, cause)
        self._wanted.remove(warming)  # or it might fail again whenever the worker is idle
        if order:
            self.solve(order)
        return None


class _Child:
    def __init__(self) -> None:
        command = python_command("nesting.runs.worker.child")
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._usage = psutil.Process(self._process.pid)
        self._inbox: SimpleQueue[News] = SimpleQueue()
        threading.Thread(target=self._listen, args=(self._process.stdout,), daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    @property
    def megabytes(self) -> float:
        try:
            return self._usage.memory_info().rss / limits.MEGABYTE
        except psutil.Error:
            return 0

    def send(self, order: messages.Order) -> None:
        assert self._process.stdin
        with suppress(OSError):  # it has died, as `receive` is about to say
            messages.send(self._process.stdin, order)

    def receive(self, timeout: float) -> News | None:
        try:
            return self._inbox.get(timeout=timeout)
        except Empty:
            return None

    def kill(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()

    def _listen(self, pipe: IO[bytes]) -> None:
        with pipe:
            for news in messages.receive(pipe):
                self._inbox.put(news)
        status = self._process.wait()
        how = f"was ended by signal {-status}" if status < 0 else f"ended with status {status}"
        self._inbox.put(Died(f"the solver {how}"))

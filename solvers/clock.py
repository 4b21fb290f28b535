"""A clock that stands still while kernels compile or load, so that a first run gets its time."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Lock


class Clock:
    def __init__(self) -> None:
        self.on_compile: Callable[[], None] | None = None  # for telling the user why they wait
        # One tuple, so that other threads read the pair in one step.
        self._state: tuple[float, float | None] = (0.0, None)  # seconds lost, paused since
        self._depth = 0
        self._changing = Lock()

    def now(self) -> float:
        lost, paused_at = self._state
        return (time.monotonic() if paused_at is None else paused_at) - lost

    def pause(self) -> None:
        """Pauses nest, and may come from any thread."""
        with self._changing:
            self._depth += 1
            if self._depth == 1:
                self._state = (self._state[0], time.monotonic())

    def resume(self) -> None:
        with self._changing:
            self._depth -= 1
            lost, paused_at = self._state
            if self._depth == 0 and paused_at is not None:
                self._state = (lost + time.monotonic() - paused_at, None)

    @contextmanager
    def paused(self) -> Iterator[None]:
        self.pause()
        try:
            yield
        finally:
            self.resume()


CLOCK = Clock()

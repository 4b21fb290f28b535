"""A clock that stands still while kernels compile, so that a first run gets its full time."""

import time
from collections.abc import Callable


class Clock:
    def __init__(self) -> None:
        self.on_pause: Callable[[], None] | None = None
        # One tuple, so that other threads read the pair in one step.
        self._state: tuple[float, float | None] = (0.0, None)  # seconds lost, paused since
        self._depth = 0

    def now(self) -> float:
        lost, paused_at = self._state
        return (time.monotonic() if paused_at is None else paused_at) - lost

    def pause(self) -> None:
        """Pauses nest. numba's compiler lock keeps two threads from pausing at once."""
        self._depth += 1
        if self._depth == 1:
            self._state = (self._state[0], time.monotonic())
            if self.on_pause:
                self.on_pause()

    def resume(self) -> None:
        self._depth -= 1
        lost, paused_at = self._state
        if self._depth == 0 and paused_at is not None:
            self._state = (lost + time.monotonic() - paused_at, None)


CLOCK = Clock()

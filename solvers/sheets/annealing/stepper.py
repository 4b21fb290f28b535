"""Running the kernels on every thread in short steps, so that the caller keeps control.

A floor with many sheets is dealt out afresh at each step, a hand to a thread. A small one would
lose too many moves by that, so each thread gets a floor of its own.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np

from solvers.budget import Budget
from solvers.clock import CLOCK
from solvers.sheets.annealing.floor import Floor
from solvers.sheets.annealing.moves import make_moves
from solvers.sheets.annealing.state import State
from solvers.sheets.arrays import Records

_LEAST_HAND = 30  # sheets
_STEP_SECONDS = 0.015
_STEP_MOVES = 1000  # for one hand, when the clock has no say


class Stepper:
    """Without a time limit, every step is the same whichever thread finishes first."""

    def __init__(self, budget: Budget, sheets: int) -> None:
        self._budget, self._timed = budget, budget.seconds is not None
        self.hands = max(1, min(budget.threads, sheets // _LEAST_HAND))
        self.floors = budget.threads // self.hands
        self.rng = np.random.default_rng(budget.seed)
        self._moves = 20 if self._timed else _STEP_MOVES
        self._threads = ThreadPoolExecutor(max(1, budget.threads - 1))

    def __enter__(self) -> "Stepper":
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown()

    def step(self, floors: list[Floor], run: Records, limit: float) -> None:
        """Make some moves on each floor, none of which may come to cost more than `limit`."""
        run["halts"] = self._timed  # the first thread to finish calls the others back
        deals = [floor.deal(self.hands, run, limit - floor.cost, self.rng) for floor in floors]
        states = [state for deal in deals for state in deal]
        moves, budget = self._moves, self._budget
        if budget.iterations is not None:  # leave the temperature some steps to fall in
            moves = min(moves, 1 + budget.iterations // (16 * len(states)))
        began = CLOCK.now()
        made = list(self._run(states, moves))
        if self._timed and max(made) == self._moves:
            pace = _STEP_SECONDS / max(CLOCK.now() - began, 1e-6)
            self._moves = max(1, round(self._moves * min(max(pace, 0.7), 2.0)))
        budget.spend(max(1, sum(made)))
        for floor, deal in zip(floors, deals, strict=True):
            floor.gather(deal)

    def stop_dealing(self) -> None:
        """From now on a floor is one hand, so that any part can reach any sheet."""
        self.hands = 1

    def _run(self, states: list[State], moves: int) -> Iterator[int]:
        halt, seeds = np.zeros(1, np.bool_), self.rng.integers(2**31, size=len(states)).tolist()
        others = [
            self._threads.submit(make_moves, state, moves, seed, halt)
            for state, seed in islice(zip(states, seeds, strict=True), 1, None)
        ]
        yield make_moves(states[0], moves, seeds[0], halt)
        yield from (future.result() for future in others)

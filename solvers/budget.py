"""Time, stopping and progress: the one thing that every method takes besides its job."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from solvers.clock import CLOCK
from solvers.plan import Plan


@dataclass(slots=True)
class Tally:
    """Moves made under a budget and all its shares, for benchmarks."""

    counts: list[int] = field(default_factory=list)  # appending is safe from any thread

    @property
    def moves(self) -> int:
        return sum(self.counts)


@dataclass(slots=True, kw_only=True)
class Budget:
    """How long a method may run.

    With `iterations` and no `seconds`, nothing may depend on the clock, so that a run repeats.
    """

    seconds: float | None
    iterations: int | None = None
    seed: int = 0
    threads: int = 1
    should_stop: Callable[[], bool] | None = None
    on_plan: Callable[[Plan], None] | None = None
    tally: Tally = field(default_factory=Tally)
    started: float = field(default_factory=CLOCK.now)
    spent: int = 0

    @property
    def elapsed(self) -> float:
        return CLOCK.now() - self.started

    @property
    def seconds_left(self) -> float | None:
        return None if self.seconds is None else max(0.0, self.seconds - self.elapsed)

    @property
    def used(self) -> float:
        """The share of the budget that is gone, from 0 to 1."""
        limits = ((self.elapsed, self.seconds), (self.spent, self.iterations))
        shares = [gone / limit if limit else 1.0 for gone, limit in limits if limit is not None]
        return min(1.0, max(shares, default=0.0))

    @property
    def stopped(self) -> bool:
        return self.should_stop is not None and self.should_stop()

    @property
    def over(self) -> bool:
        return self.used >= 1 or self.stopped

    def spend(self, iterations: int) -> None:
        """Count iterations. A budget is spent by one thread: give each thread a `share`."""
        self.spent += iterations
        self.tally.counts.append(iterations)

    def share(self, fraction: float, *, threads: int | None = None, salt: int = 0) -> "Budget":
        """A budget for `fraction` of what is left, starting now, that reports no plans.

        Time passes for both. Iterations do not: add the share's `spent` to this one's afterwards.
        """
        seconds = self.seconds_left
        iterations = None if self.iterations is None else max(0, self.iterations - self.spent)
        return replace(
            self,
            seconds=None if seconds is None else seconds * fraction,
            iterations=None if iterations is None else round(iterations * fraction),
            seed=(self.seed * 1_000_003 + salt) % 2**31,
            threads=threads or self.threads,
            on_plan=None,
            started=CLOCK.now(),
            spent=0,
        )

    def report(self, plan: Plan) -> None:
        if self.on_plan:
            self.on_plan(plan)

"""What is raised for a bad job, a plan that cannot be cut, and a refused edit."""

from collections.abc import Iterable
from dataclasses import dataclass

Place = tuple[str | int, ...]
_PROBLEMS_SHOWN = 10


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing wrong with the input, at a path such as `("parts", 3, "length")`."""

    place: Place
    cause: str
    point: tuple[float, float] | None = None  # where to put a mark on a drawing

    @property
    def path(self) -> str:
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.place)
        return "".join(steps).removeprefix(".")

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}" if self.place else self.cause


class JobError(ValueError):
    """The job is refused. `problems` gives the place and cause of each fault."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return describe(self.problems)


class PlanError(ValueError):
    """The plan is malformed, or cannot be cut as written."""


class MoveRefusedError(ValueError):
    """An edit would leave a plan that cannot be cut. The message says why, in the shop's words."""


def describe(problems: tuple[Problem, ...]) -> str:
    lines = [str(problem) for problem in problems[:_PROBLEMS_SHOWN]]
    if len(problems) > _PROBLEMS_SHOWN:
        lines.append(f"and {len(problems) - _PROBLEMS_SHOWN} more")
    return "\n".join(lines)

"""The three kinds of job, behind one set of functions so that callers do not branch on kind.

Every kind's package holds the same files. They load on first use, because the search brings in
numba, which a program that only checks or draws plans should not wait for.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, Literal

from solvers.clock import CLOCK

if TYPE_CHECKING:
    from solvers.budget import Budget
    from solvers.job import Job
    from solvers.plan import Plan
    from solvers.summary import Summary

KindName = Literal["sheets", "bars", "polygon"]


@dataclass(frozen=True, slots=True)
class Kind:
    name: KindName
    package: str
    record: str  # the prefix of its job and plan classes
    methods: tuple[str, ...]  # the default first
    editor: str  # the module that applies whole moves

    def module(self, name: str) -> ModuleType:
        return import_module(f"solvers.{self.package}.{name}")

    def _load(self, module: str, name: str) -> Any:
        return getattr(self.module(module), name)

    @property
    def job_type(self) -> "type[Job]":
        found: type[Job] = self._load("job", f"{self.record}Job")
        return found

    @property
    def plan_type(self) -> "type[Plan]":
        found: type[Plan] = self._load("plan", f"{self.record}Plan")
        return found

    def solve(self, job: "Job", budget: "Budget", method: str, start: "Plan | None") -> "Plan":
        """The best plan found within the budget, and no worse than `start`. Not yet checked."""
        with CLOCK.paused():
            solve = self._load("solve", "solve")
        plan: Plan = solve(job, budget, method, start)
        return plan

    def warm_up(self) -> None:
        """Compile the kernels, or load them from the cache."""
        self._load("solve", "warm_up")()

    def check(self, job: "Job", plan: "Plan") -> None:
        """Raise `PlanError` with the first fault, unless the plan can be cut as written."""
        self._load("check", "check")(job, plan)

    def summarise(self, job: "Job", plan: "Plan") -> "Summary":
        summary: Summary = self._load("summary", "summarise")(job, plan)
        return summary

    def move(self, job: "Job", plan: "Plan", move: Mapping[str, Any]) -> "Plan":
        """The plan after one hand edit. Its claims are stale until `settle`."""
        moved: Plan = import_module(self.editor).move(job, plan, move)
        return moved

    def settle(self, job: "Job", plan: "Plan", trusted: "Sequence[Plan]") -> "Plan":
        """The plan with its cost, bound and status worked out afresh."""
        settled: Plan = import_module(self.editor).settle(job, plan, trusted)
        return settled


_KINDS = {
    "sheets": Kind("sheets", "sheets", "Sheet", ("search", "greedy"), "solvers.orders.edit"),
    "bars": Kind("bars", "bars", "Bar", ("search", "greedy"), "solvers.orders.edit"),
    "polygon": Kind(
        "polygon", "polygons", "Polygon", ("best", "quick", "edges"), "solvers.polygons.edit"
    ),
}
NAMES: tuple[KindName, ...] = tuple(kind.name for kind in _KINDS.values())


def get(name: str) -> Kind:
    return _KINDS[name]

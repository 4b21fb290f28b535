"""A plan says how to cut a job. Each kind's own keys are in its `plan.py`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from solvers import kinds
from solvers.errors import PlanError, describe
from solvers.fields import PlanRecord, Text, Total, read_record, write_record
from solvers.job import Job

Status = Literal["optimal", "feasible", "partial"]


@dataclass(frozen=True, kw_only=True)
class Plan(PlanRecord):
    """A frozen plan. No plan for the same parts costs less than `lower_bound`."""

    status: Status
    cost: Total
    lower_bound: Total
    warnings: tuple[Text, ...] = ()

    @staticmethod
    def from_dict(data: Mapping[str, Any], job: Job) -> "Plan":
        """Read the mapping of a plan file for `job`, without checking that it can be cut."""
        plan_type = kinds.get(job.kind).plan_type
        return read_record(plan_type, data, lambda problems: PlanError(describe(problems)))

    def to_dict(self) -> dict[str, Any]:
        """The mapping of a plan file."""
        return dict(write_record(self))

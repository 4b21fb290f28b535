"""A job says what to cut and from what. Each kind's own keys are in its `job.py`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, Any, ClassVar

from solvers import kinds
from solvers.errors import JobError, Problem
from solvers.fields import JobRecord, Price, Text, decimal_between, read_record, shown, write_record
from solvers.units import Unit

FORMAT = 1


@dataclass(frozen=True, slots=True, kw_only=True)
class Rates(JobRecord):
    """What work costs. Rates go into a plan's costing; the search minimises stock cost alone."""

    currency: Text = ""
    per_cut: Price = Decimal(0)
    per_metre: Price = Decimal(0)
    # The share of its stock's price, by size, at which a kept offcut is valued.
    offcut_value: Annotated[Decimal, decimal_between(0, 1)] = Decimal(0)


@dataclass(frozen=True, kw_only=True)
class Job(JobRecord):
    """A frozen, validated job. Make one with `Job.from_dict`."""

    kind: ClassVar[kinds.KindName]
    unit: Unit
    name: Text = ""
    rates: Rates = field(default_factory=Rates)

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> "Job":
        """Read the mapping of a job file. Raises `JobError` with every fault found."""
        if not isinstance(data, Mapping):
            raise JobError([Problem((), f"a job must be an object, not {shown(data)}")])
        if problems := list(_header_problems(data)):
            raise JobError(problems)
        body = {key: value for key, value in data.items() if key not in ("format", "kind")}
        job = read_record(kinds.get(data["kind"]).job_type, body, JobError)
        if problems := list(job._problems()):
            raise JobError(problems)
        return job

    def to_dict(self) -> dict[str, Any]:
        """The mapping of a job file. Keys at their default are left out."""
        return {"format": FORMAT, "kind": self.kind, **write_record(self)}

    def _problems(self) -> Iterator[Problem]:
        """Faults that involve more than one value."""
        return iter(())


def _header_problems(data: Mapping[str, Any]) -> Iterator[Problem]:
    for key, allowed in (("format", (FORMAT,)), ("kind", kinds.NAMES)):
        choices = " or ".join(map(repr, allowed))
        if key not in data:
            yield Problem((key,), f"is missing; it must be {choices}")
        elif isinstance(data[key], bool) or data[key] not in allowed:
            yield Problem((key,), f"must be {choices}, not {shown(data[key])}")

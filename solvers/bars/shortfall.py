"""Which parts cannot be cut, and why."""

from collections.abc import Mapping
from decimal import Decimal

from solvers.bars.job import BarJob, BarPart
from solvers.orders.plan import Unplaced
from solvers.units import format_length


def fitting_parts(job: BarJob) -> list[BarPart]:
    """The parts of a one-material job that some stock is long enough for."""
    longest = _longest_usable(job)
    return [part for part in job.parts if longest is not None and part.length <= longest]


def unplaced(job: BarJob, placed: Mapping[str, int]) -> tuple[Unplaced, ...]:
    """What is left of a one-material job after `placed`, a count for each part id."""
    longest = _longest_usable(job)
    return tuple(
        Unplaced(id=part.id, quantity=left, reason=_reason(job, part, longest))
        for part in job.parts
        if (left := part.quantity - placed.get(part.id, 0))
    )


def _longest_usable(job: BarJob) -> Decimal | None:
    lengths = [item.length for item in job.stock if item.quantity != 0]
    return max(Decimal(0), max(lengths) - sum(job.settings.trim)) if lengths else None


def _reason(job: BarJob, part: BarPart, longest: Decimal | None) -> str:
    if longest is None:
        return "there is no stock of its material"
    if part.length <= longest:
        return "the stock ran out"
    trimmed = " after trimming" if any(job.settings.trim) else ""
    return (
        f"longer than any bar: the most is {format_length(longest, job.unit)} {job.unit}{trimmed}"
    )

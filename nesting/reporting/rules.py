"""The saw's settings that a plan was made for. It is right only on a saw that keeps to them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from nesting.reporting.words import Table, columns
from solvers import Job
from solvers.bars.job import BarJob
from solvers.sheets.job import SheetJob
from solvers.units import format_length

_FIRST_CUTS = {
    "any": "either way",
    "rip": "rip, unless the whole sheet is one stripe",
    "cross": "crosscut, unless the whole sheet is one stripe",
}
_PREFERENCES = {"offcut": "largest offcut", "cuts": "fewest cuts", "layouts": "fewest layouts"}
_Rule = tuple[str, str]


def saw_rules(job: Job) -> Table:
    rows: list[_Rule] = []
    if isinstance(job, SheetJob):
        rows += _sheet_rules(job)
    elif isinstance(job, BarJob):
        rows += _bar_rules(job)
    return Table("The saw's rules", columns("Rule", "Setting"), rows)


def _sheet_rules(job: SheetJob) -> Iterator[_Rule]:
    settings = job.settings
    yield "Kerf", _length(settings.kerf, job)
    yield "Trim", _trim(("left", "right", "bottom", "top"), settings.trim, job)
    if settings.stages is None:
        yield "Stages", "any number"
    else:
        last = "" if settings.exact else ", then one more cut to bring a part to size"
        yield "Stages", f"at most {settings.stages}{last}"
    yield "First cut", _FIRST_CUTS[settings.first_cut]
    limits = {
        "Narrowest stripe": settings.min_stripe,
        "Longest cut": settings.max_cut,
        "Oversize": settings.oversize,
    }
    yield from ((name, _length(size, job)) for name, size in limits.items() if size)
    yield "At equal cost, prefer", _PREFERENCES[settings.prefer]
    for part in job.parts:
        group = job.match_groups.get(part.id)
        if group and part is group.parts[0]:
            way = "end to end" if group.end_to_end else "side by side"
            yield f"Grain match {group.name}", f"{way}: {', '.join(p.label for p in group.parts)}"


def _bar_rules(job: BarJob) -> Iterator[_Rule]:
    settings = job.settings
    yield "Kerf", _length(settings.kerf, job)
    yield "Trim", _trim(("start", "end"), settings.trim, job)
    if settings.min_score_gap:
        yield "Gap between score lines", _length(settings.min_score_gap, job)


def _trim(edges: Sequence[str], margins: Sequence[Decimal], job: Job) -> str:
    sides = zip(edges, margins, strict=True)
    return ", ".join(f"{edge} {_length(size, job)}" for edge, size in sides if size) or "none"


def _length(size: Decimal, job: Job) -> str:
    return f"{format_length(size, job.unit)} {job.unit}"

"""What an export is asked to make: the plan, what to say of its standing, and the options."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Self

from nesting.drawing import SCREEN, Style
from nesting.exporting.label_stock import LABEL_STOCK, PAPERS
from nesting.reporting import Card, Report
from solvers.fields import shown

TABLES = ("parts", "placements", "cuts", "offcuts")
_CHOICES = {"paper": tuple(PAPERS), "labels": tuple(LABEL_STOCK), "table": TABLES}


class ExportError(ValueError):
    """The file cannot be made as asked. `option` names the option to change."""

    def __init__(self, option: str, cause: str) -> None:
        self.option, self.cause = option, cause
        super().__init__(option, cause)

    def __str__(self) -> str:
        return f"{self.option}: {self.cause}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Heading:
    """What every printed page carries. A plan that nobody has approved is a draft."""

    name: str = ""
    project: str = ""
    plan_id: int | None = None
    version: int | None = None
    revision: int | None = None
    approver: str = ""
    approved_on: str = ""
    superseded: bool = False
    link: str = ""  # the plan's address, ending in a slash, under which QR codes point

    @property
    def title(self) -> str:
        return " · ".join(filter(None, (self.project, self.name))) or "Cutting plan"

    @property
    def stamp(self) -> str:
        """A warning against cutting from it, if there is cause for one."""
        return "SUPERSEDED" if self.superseded else "DRAFT" if self.revision is None else ""

    @property
    def approval(self) -> str:
        if self.revision is None:
            return "No revision · not approved"
        return f"Revision {self.revision} · approved {self.approved_on} by {self.approver}"

    @property
    def reference(self) -> str:
        return "" if self.plan_id is None else f"Plan {self.plan_id}, version {self.version}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    paper: str | None = None
    labels: str | None = None
    start: int = 1  # the first free label of a partly used sheet
    table: str | None = None
    layouts: tuple[int, int] | None = None  # the first and the last, counted from 1

    @classmethod
    def read(cls, given: Mapping[str, str | None]) -> Self:
        """From a query or from flags. Other keys are passed over, and empty means the default."""
        paper, labels, table = (_choice(key, given.get(key)) for key in _CHOICES)
        start = (given.get("start") or "1").strip()
        if not re.fullmatch(r"[1-9][0-9]{0,5}", start):
            raise ExportError("start", f"must be a whole number above 0, not {shown(start)}")
        return cls(
            paper=paper,
            labels=labels,
            table=table,
            start=int(start),
            layouts=_span(given.get("layouts")),
        )


@dataclass(frozen=True, slots=True)
class Order:
    report: Report
    heading: Heading = field(default_factory=Heading)
    options: Options = field(default_factory=Options)

    @property
    def paper(self) -> str:
        return self.options.paper or ("letter" if self.report.job.unit == "in" else "a4")

    def cards(self, style: Style = SCREEN) -> Iterator[Card]:
        """The layouts that were asked for."""
        if self.options.layouts is None:
            return self.report.cards(style)
        (first, last), count = self.options.layouts, self.report.layout_count
        if last > count:
            raise ExportError("layouts", f"there is no layout {last}; the plan has {count}")
        return self.report.cards(style, first - 1, last - first + 1)


def _choice(key: str, value: str | None) -> str | None:
    if value and value.lower() not in _CHOICES[key]:
        raise ExportError(key, f"must be one of {', '.join(_CHOICES[key])}, not {shown(value)}")
    return value.lower() if value else None


def _span(value: str | None) -> tuple[int, int] | None:
    if not value or not value.strip():
        return None
    found = re.fullmatch(r"([1-9][0-9]{0,8})(?: *[-–] *([1-9][0-9]{0,8}))?", value.strip())
    if not found or int(found[1]) > int(found[2] or found[1]):
        raise ExportError("layouts", f"must be a number or a range such as 3-7, not {shown(value)}")
    return int(found[1]), int(found[2] or found[1])

"""How much one job, request or user may ask for. No Django.

Each limit is set by the variable `KERFWISE_MAX_` and its name, such as `KERFWISE_MAX_PARTS`.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate
from typing import Any

from nesting import environment
from nesting.errors import InvalidError
from solvers.errors import Place

MEGABYTE = 2**20
_JSON_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_BRACKET_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")


class LimitError(InvalidError):
    """More was asked for than a limit allows. The message names the limit."""


@dataclass(frozen=True, slots=True)
class Limit:
    name: str
    default: int
    meaning: str
    can_rise: bool = True  # or else the default is all that the solver takes

    @property
    def variable(self) -> str:
        return f"KERFWISE_MAX_{self.name}"

    @property
    def most(self) -> int:
        given = environment.whole_number(self.variable, self.default)
        return given if self.can_rise else min(given, self.default)

    def refusal(self, fact: str) -> str:
        has_room = self.can_rise or self.most < self.default
        remedy = f" An administrator can raise {self.variable}." if has_room else ""
        return f"{fact}; the most is {self.most:,}.{remedy}"

    def check(self, amount: float | Decimal, fact: str, place: Place = ()) -> None:
        """`fact` has `{}` where the amount goes."""
        if amount > self.most:
            raise LimitError(self.refusal(fact.format(f"{amount:,.12g}")), place)


PARTS = Limit("PARTS", 250_000, "Rows of parts, or of stock, in one job")
QUANTITY = Limit("QUANTITY", 2_000_000, "Parts in one job, counting their quantities")
SIZE = Limit("SIZE", 1_000_000, "A length or width, in the job's unit")
CORNERS = Limit("CORNERS", 2_000, "Corners of a polygon's blank or part", can_rise=False)
TIME_LIMIT = Limit("TIME_LIMIT", 3600, "Seconds for one run")
REQUEST_MB = Limit("REQUEST_MB", 100, "Megabytes in one request or upload")
IMPORT_MB = Limit("IMPORT_MB", 25, "Megabytes in the files of one import")
UNPACKED_MB = Limit("UNPACKED_MB", 200, "Megabytes that an import's zips and workbooks unpack to")
IMPORT_FILES = Limit("IMPORT_FILES", 5000, "Files in one import")
DRAWING_POINTS = Limit("DRAWING_POINTS", 100_000, "Corners, and entities, in an imported drawing")
JSON_DEPTH = Limit("JSON_DEPTH", 32, "Levels of nesting in a request's JSON")
RUNS = Limit("RUNS", 50, "Unfinished runs of one user")
REQUESTS = Limit("REQUESTS", 6000, "Requests a minute by one user, in each web process")
SOLVER_MB = Limit("SOLVER_MB", 4096, "Megabytes of memory for one solver")
ALL = (
    *(PARTS, QUANTITY, SIZE, CORNERS, TIME_LIMIT),
    *(IMPORT_MB, UNPACKED_MB, IMPORT_FILES, DRAWING_POINTS),
    *(REQUEST_MB, JSON_DEPTH, RUNS, REQUESTS, SOLVER_MB),
)


def check_rows(count: int, key: str = "parts") -> None:
    """Refuse so many rows of parts or stock, for a caller that has not built the job yet."""
    PARTS.check(count, "has {} rows", (key,))


def check_job(job: object) -> None:
    """Refuse the mapping of a job, or of a draft, that is too large.

    It is quick, so it comes before validation, and it leaves what is malformed to validation.
    """
    if not isinstance(job, Mapping):
        return
    for key in ("blank", "part"):
        CORNERS.check(len(_listed(job, key)), "has {} corners", (key,))
    for key in ("parts", "stock"):
        check_rows(len(_listed(job, key)), key)
        for side in ("length", "width"):
            size, row = max(_numbers(job, key, side, 0), default=(0, 0))
            SIZE.check(size, "is {}", (key, row, side))
    quantities = list(_numbers(job, "parts", "quantity", 1))
    quantity, row = max(quantities, default=(0, 0))
    QUANTITY.check(quantity, "is {}", ("parts", row, "quantity"))
    total = sum(quantity for quantity, _ in quantities)
    QUANTITY.check(total, "the quantities come to {}", ("parts",))


def check_json_depth(content: bytes) -> None:
    """Refuse deep nesting without parsing it."""
    steps = _JSON_STRING.sub(b"", content).translate(_BRACKET_STEPS, _NOT_BRACKETS)
    depth = max(accumulate(memoryview(steps).cast("b")), default=0)
    JSON_DEPTH.check(depth, "The JSON is nested {} levels deep")


def _listed(job: Mapping[str, Any], key: str) -> list[Any] | tuple[Any, ...]:
    value = job.get(key)
    return value if isinstance(value, list | tuple) else ()


def _numbers(
    job: Mapping[str, Any], key: str, field: str, default: int
) -> Iterator[tuple[float, int]]:
    """Each row's `field` and index, where the field is a number that a float holds."""
    for index, row in enumerate(_listed(job, key)):
        value = row.get(field, default) if isinstance(row, dict) else None
        if isinstance(value, int | float | Decimal) and value == value and 0 <= value < 10**300:
            yield float(value), index

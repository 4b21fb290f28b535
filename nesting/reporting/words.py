"""How counts, totals, money and sizes are written, and the table that holds them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from nesting.drawing.sheets import size_of
from solvers import Job
from solvers.orders.job import Item
from solvers.sheets.job import SheetPart, SheetStock
from solvers.units import MM_PER_UNIT, Unit, format_length

STOCK_NOUNS = {"sheets": "sheet", "bars": "bar", "polygon": "blank"}
_LARGE_UNITS: dict[Unit, tuple[int, str]] = {"mm": (1000, "m"), "in": (12, "ft")}


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    numeric: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[str]]
    total: Sequence[str] = ()
    note: str = ""


def columns(*names: str) -> tuple[Column, ...]:
    """A name that starts with `#` is a column of numbers."""
    return tuple(Column(name.removeprefix("#"), name.startswith("#")) for name in names)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def percent(share: float | Decimal) -> str:
    return f"{100 * share:.1f} %"


def money(amount: Decimal, job: Job) -> str:
    return f"{amount:,.2f} {job.rates.currency}".strip().replace("-", "−", amount < 0)


def metres(length: Decimal, unit: Unit) -> Decimal:
    return length * MM_PER_UNIT[unit] / 1000


def total_length(length: Decimal, unit: Unit) -> str:
    per, name = _LARGE_UNITS[unit]
    return f"{length / per:,.2f} {name}"


def total_size(size: Decimal, job: Job) -> str:
    """A length of bar, or an area of anything else."""
    if job.kind == "bars":
        return total_length(size, job.unit)
    per, name = _LARGE_UNITS[job.unit]
    return f"{size / per**2:,.2f} {name}²"


def size(length: Decimal, width: Decimal | None, unit: Unit) -> str:
    return format_length(length, unit) if width is None else size_of(length, width, unit)


def width_of(item: Item) -> Decimal | None:
    return item.width if isinstance(item, SheetPart | SheetStock) else None


def item_size(item: Item, unit: Unit) -> str:
    return size(item.length, width_of(item), unit)


def degrees(angle: Decimal | float) -> str:
    return f"{round(float(angle), 2) + 0.0:g}°".replace("-", "−")

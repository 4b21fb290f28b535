"""The figures shown above a plan, the same for every kind."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class Offcut:
    """A leftover worth keeping. Each of the layout's `count` pieces of stock leaves one."""

    layout: int  # index into the plan's layouts
    x: Decimal
    length: Decimal
    y: Decimal = Decimal(0)
    width: Decimal | None = None  # None on a bar


@dataclass(frozen=True, slots=True, kw_only=True)
class Usage:
    """What a plan, or one material of it, takes. Sizes are lengths for bars, otherwise areas."""

    stock_used: int = 0
    stock_size: Decimal = Decimal(0)
    stock_cost: Decimal = Decimal(0)
    parts_cut: int = 0
    part_size: Decimal = Decimal(0)
    offcut_size: Decimal = Decimal(0)
    cuts: int = 0  # trim cuts included; a cut shared by two parts counts once
    cut_length: Decimal = Decimal(0)

    @property
    def yield_share(self) -> float:
        return float(self.part_size / self.stock_size) if self.stock_size else 0.0

    @property
    def waste_size(self) -> Decimal:
        return self.stock_size - self.part_size - self.offcut_size

    @staticmethod
    def total(usages: Iterable["Usage"]) -> "Usage":
        listed = list(usages)
        sums = {name: sum(getattr(u, name) for u in listed) for name in Usage.__dataclass_fields__}
        return Usage(**sums) if listed else Usage()


@dataclass(frozen=True, slots=True, kw_only=True)
class Summary:
    materials: dict[str, Usage]
    offcuts: tuple[Offcut, ...] = ()

    @property
    def total(self) -> Usage:
        return Usage.total(self.materials.values())

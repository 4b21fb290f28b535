"""The keys that bar and sheet jobs share."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Generic, TypeVar

from solvers.errors import Problem
from solvers.fields import Cost, Count, Flag, Id, JobRecord, Price, Quantity, Size, Text, shown
from solvers.job import Job


@dataclass(frozen=True, slots=True, kw_only=True)
class Item(JobRecord):
    id: Id
    name: Text = ""
    material: Text = ""
    length: Size

    @property
    def size(self) -> Decimal:
        """Its length, or its area for sheets."""
        return self.length

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True, slots=True, kw_only=True)
class Part(Item):
    quantity: Quantity = 1
    priority: Price | None = None

    @property
    def value(self) -> Decimal:
        """What cutting one is worth when stock is short: its size, times its priority if any."""
        return self.size if self.priority is None else self.size * self.priority


@dataclass(frozen=True, slots=True, kw_only=True)
class Stock(Item):
    quantity: Count | None = None  # None is unlimited
    cost: Cost | None = None
    offcut: Flag = False  # left over from an earlier plan
    ref: Text = ""  # its key in a catalogue, which the solvers carry and ignore

    @property
    def price(self) -> Decimal:
        """What using one adds to a plan's cost. It can be 0."""
        return self.size if self.cost is None else self.cost


P = TypeVar("P", bound=Part, covariant=True)
S = TypeVar("S", bound=Stock, covariant=True)


@dataclass(frozen=True, kw_only=True)
class OrderJob(Job, Generic[P, S]):
    stock: tuple[S, ...]
    parts: tuple[P, ...]

    @cached_property
    def parts_by_id(self) -> Mapping[str, P]:
        return {part.id: part for part in self.parts}

    @cached_property
    def stock_by_id(self) -> Mapping[str, S]:
        return {stock.id: stock for stock in self.stock}

    def _problems(self) -> Iterator[Problem]:
        yield from _repeated_ids("stock", self.stock)
        yield from _repeated_ids("parts", self.parts)


AnyOrderJob = OrderJob[Part, Stock]


def _repeated_ids(key: str, items: Sequence[Item]) -> Iterator[Problem]:
    seen: set[str] = set()
    for index, item in enumerate(items):
        if item.id in seen:
            yield Problem((key, index, "id"), f"{shown(item.id)} is used more than once")
        seen.add(item.id)

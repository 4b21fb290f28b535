"""A sheet job. `x` runs along a sheet's length and `y` along its width."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, Literal

from solvers.errors import Problem
from solvers.fields import Flag, Id, JobRecord, Length, Price, Size, Text, shown, whole_between
from solvers.orders.job import OrderJob, Part, Stock
from solvers.units import format_length

_ZERO = Decimal(0)


@dataclass(frozen=True, slots=True, kw_only=True)
class Banding(JobRecord):
    thickness: Length = _ZERO
    overhang: Length = _ZERO  # extra banding used for each edge
    price: Price = _ZERO  # a metre


@dataclass(frozen=True, slots=True, kw_only=True)
class Edges(JobRecord):
    """The banding on each edge of an unturned part. Bottom and top run along its length.

    A turned part is turned a quarter anticlockwise: its bottom edge then lies on the right.
    """

    left: Text = ""
    right: Text = ""
    bottom: Text = ""
    top: Text = ""

    def named(self) -> dict[str, str]:
        """The banding of each edge that has one."""
        edges = {"left": self.left, "right": self.right, "bottom": self.bottom, "top": self.top}
        return {edge: name for edge, name in edges.items() if name}


NO_EDGES = Edges()


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetPart(Part):
    width: Size
    rotate: Flag = True
    banding: Edges = NO_EDGES
    finished: tuple[Size, Size] | None = None  # length and width once banded
    # Parts with the same name are cut end to end along their length, in list order, from one strip.
    match: Text = ""

    @property
    def size(self) -> Decimal:
        return self.length * self.width


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetStock(Stock):
    width: Size

    @property
    def size(self) -> Decimal:
        return self.length * self.width


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetSettings(JobRecord):
    kerf: Length = _ZERO
    trim: tuple[Length, Length, Length, Length] = (_ZERO,) * 4  # left, right, bottom, top
    stages: Annotated[int, whole_between(1, 1000)] | None = 3
    exact: Flag = True
    first_cut: Literal["any", "rip", "cross"] = "any"
    min_stripe: Length = _ZERO  # the narrowest first-stage piece that may hold parts
    max_cut: Size | None = None  # the longest cut that the saw makes
    prefer: Literal["offcut", "cuts", "layouts"] = "offcut"  # what matters after cost
    min_offcut: tuple[Length, Length] | None = None  # least useful leftover, either way round
    oversize: Length = _ZERO  # added to both dimensions of a finished size


@dataclass(frozen=True, kw_only=True)
class SheetJob(OrderJob[SheetPart, SheetStock]):
    kind = "sheets"
    stock: tuple[SheetStock, ...]
    parts: tuple[SheetPart, ...]
    settings: SheetSettings = field(default_factory=SheetSettings)
    bandings: Mapping[Id, Banding] = field(default_factory=dict)
    # The least useful leftover of a material, where it differs from the settings'.
    min_offcuts: Mapping[Text, tuple[Length, Length]] = field(default_factory=dict)

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        for index, part in enumerate(self.parts):
            if part.finished or part.banding is not NO_EDGES:
                yield from self._banding_problems(index, part)

    def _banding_problems(self, index: int, part: SheetPart) -> Iterator[Problem]:
        unknown = {e: name for e, name in part.banding.named().items() if name not in self.bandings}
        for edge, name in unknown.items():
            yield Problem(("parts", index, "banding", edge), f"{shown(name)} is not in bandings")
        if part.finished and not unknown:
            size = cut_size(part.finished, part.banding, self.bandings, self.settings.oversize)
            if size != (part.length, part.width):
                wanted = " × ".join(format_length(side, self.unit) for side in size)
                cause = f"needs a cut size of {wanted}, which is not the part's length and width"
                yield Problem(("parts", index, "finished"), cause)


def cut_size(
    finished: tuple[Decimal, Decimal],
    edges: Edges,
    bandings: Mapping[str, Banding],
    oversize: Decimal,
) -> tuple[Decimal, Decimal]:
    """The length and width to cut so that the banded part has its finished size."""

    def thickness(*names: str) -> Decimal:
        return sum((bandings[name].thickness for name in names if name), _ZERO)

    return (
        finished[0] + oversize - thickness(edges.left, edges.right),
        finished[1] + oversize - thickness(edges.bottom, edges.top),
    )

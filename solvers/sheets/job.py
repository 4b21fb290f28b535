"""A sheet job. `x` runs along a sheet's length and `y` along its width."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Literal

from solvers.errors import Problem
from solvers.fields import Flag, Id, JobRecord, Length, Price, Size, Text, shown, whole_between
from solvers.orders.job import OrderJob, Part, Stock
from solvers.units import format_length

_ZERO = Decimal(0)
_NOISE = Decimal("0.0001")
_USUAL_MIN_OFFCUT = {"mm": (Decimal(300), Decimal(100)), "in": (Decimal(12), Decimal(4))}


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
    match: Text = ""  # the name of its `MatchGroup`

    @property
    def size(self) -> Decimal:
        return self.length * self.width


@dataclass(frozen=True, slots=True)
class MatchGroup:
    """Parts of one material whose grain runs on: every copy of each, in list order, a kerf apart.

    Parts of one width lie end to end. Otherwise they have one length, and lie side by side.
    """

    name: str
    parts: tuple[SheetPart, ...]

    @property
    def end_to_end(self) -> bool:
        return len({part.width for part in self.parts}) == 1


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
    min_stripe: Length = _ZERO  # the narrowest piece with parts that the first cuts may leave
    max_cut: Size | None = None  # the longest cut that the saw makes, trim cuts aside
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

    @cached_property
    def match_groups(self) -> Mapping[str, MatchGroup]:
        """The group of each grain-matched part, by the part's id."""
        members: dict[tuple[str, str], list[SheetPart]] = {}
        for part in self.parts:
            if part.match:
                members.setdefault((part.material, part.match), []).append(part)
        groups = (MatchGroup(name, tuple(parts)) for (_, name), parts in members.items())
        return {part.id: group for group in groups for part in group.parts}

    @cached_property
    def tolerance(self) -> Decimal:
        """Positions this close are the same, so that plans computed in floats can be read."""
        sides = (min(part.length, part.width) / 4 for part in self.parts)
        return min(_NOISE, min(sides, default=_NOISE))

    def least_offcut(self, material: str) -> tuple[Decimal, Decimal]:
        """The long and the short side of the smallest leftover that is worth keeping."""
        given = self.min_offcuts.get(material) or self.settings.min_offcut
        sides = given or _USUAL_MIN_OFFCUT[self.unit]
        return max(sides), min(sides)

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        yield from self._match_problems()
        for index, part in enumerate(self.parts):
            if part.finished or part.banding is not NO_EDGES:
                yield from self._banding_problems(index, part)

    def _match_problems(self) -> Iterator[Problem]:
        for index, part in enumerate(self.parts):
            group = self.match_groups.get(part.id)
            if group is None or part is not group.parts[-1] or group.end_to_end:
                continue
            if len({member.length for member in group.parts}) > 1:
                cause = f"the parts of {shown(group.name)} must have one width or one length"
                yield Problem(("parts", index, "match"), cause)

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

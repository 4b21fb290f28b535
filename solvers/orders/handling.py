"""What a kind's `edit.py` gives the editor: pure functions on one layout."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol, cast

from solvers import kinds
from solvers.orders.job import AnyOrderJob
from solvers.orders.plan import Layout, Placement

Held = tuple[Placement, ...]  # parts in hand, as they lay; they move as one


class Place(NamedTuple):
    """Somewhere that the parts in hand can go, as a rectangle on the layout as it is drawn.

    A rectangle with no length or no width is a seam, which opens to take them. On a bar `y` and
    `width` are 0 and 1.
    """

    slot: str
    label: str
    x: float
    y: float
    length: float
    width: float


class Handling(Protocol):
    """Each function returns a layout that passes the checker, or raises `MoveRefusedError`.

    `lifted` are the indices of the layout's own parts that are in hand.
    """

    def empty(self, stock_id: str) -> Layout: ...

    def from_tray(self, job: Any, part_id: str) -> Held: ...

    def inseparable(self, job: Any, layout: Any, indices: Sequence[int]) -> tuple[int, ...]:
        """These parts, and any that must move with them."""

    def groups(self, job: Any, layout: Any) -> dict[str, list[list[int]]]:
        """The sets of parts that can be picked up together, by the name of such a set."""

    def without(self, job: Any, layout: Any, lifted: Sequence[int]) -> Layout: ...

    def places(self, job: Any, layout: Any, held: Any, lifted: Sequence[int]) -> list[Place]: ...

    def put(
        self,
        job: Any,
        layout: Any,
        held: Any,
        lifted: Sequence[int],
        where: str | tuple[float, float],
    ) -> Layout:
        """Put the parts in a slot that `places` named, or in the one nearest to a point."""

    def exchange(self, job: Any, layout: Any, swaps: Mapping[tuple[int, ...], Any]) -> Layout:
        """Put other parts where each of these sets lies."""

    def turn(self, job: Any, layout: Any, indices: Sequence[int], how: str) -> Layout: ...

    def restock(self, job: Any, layout: Any, stock_id: str) -> Layout: ...

    def best_order(self, job: Any, layout: Any) -> Layout: ...


def handling(job: AnyOrderJob) -> Handling:
    return cast(Handling, kinds.get(job.kind).module("edit"))

"""The best sequence and the best bound so far."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from solvers.polygons.lines import Line, saw_all
from solvers.polygons.shapes import Shapes
from solvers.polygons.tangents import Route

_DEFAULT_GAP = 1e-4
_AIM = 0.95  # of the tolerance, so that rounding the plan's figures cannot take it outside
_LEAST_GAIN = 1e-9


@dataclass(slots=True)
class Incumbent:
    shapes: Shapes
    tolerance: float | None = None  # a length; None is a share of the total
    on_change: Callable[[], None] | None = None
    lines: list[Line] = field(default_factory=list)
    length: float = math.inf
    bound: float = 0.0

    @property
    def target(self) -> float:
        """The bound that would end the search."""
        return self.length - _AIM * (self.tolerance or _DEFAULT_GAP * self.length)

    @property
    def settled(self) -> bool:
        return self.bound >= self.target

    def offer(self, lines: list[Line]) -> bool:
        """Cut along the lines, and keep them if they free the part with less."""
        results = saw_all(self.shapes, self.shapes.blank, lines)
        length = math.fsum(sawn.length for sawn in results)
        piece = results[-1].piece if results else self.shapes.blank
        if length >= self.length * (1 - _LEAST_GAIN) or not self.shapes.is_freed(piece):
            return False
        self.lines = [line for line, sawn in zip(lines, results, strict=True) if sawn.chords]
        self.length = length
        self._changed()
        return True

    def offer_route(self, route: Route) -> bool:
        return route.length < self.length and self.offer(route.lines)

    def prove(self, bound: float) -> None:
        if bound > self.bound:
            self.bound = bound
            self._changed()

    def _changed(self) -> None:
        if self.on_change:
            self.on_change()

"""What the workers of one material share: the best packing, the bound, and what they aim at."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from threading import Lock

import numpy as np

from solvers.bars.greedy import greedy
from solvers.bars.joints import Ints
from solvers.bars.model import Model
from solvers.bars.packing import Bar, Packing, pack
from solvers.orders.master import Order
from solvers.orders.reachable import round_up
from solvers.units import Grid

_PENALTY = 1000  # times the dearest stock, so that the LP leaves a part out only if it must
_NOISE = 1e-9


class Incumbent:
    """`best` is the packing to show. `current` costs the same, and is free to wander."""

    def __init__(self, model: Model, packing: Packing) -> None:
        self.model = model
        self.best = self.current = packing
        self.revision = 0
        self._lock = Lock()

    def offer(self, bars: Iterable[tuple[Bar, int]]) -> None:
        """Take these bars if they are no worse. Parts that they leave out are added greedily."""
        packing = pack(self.model, bars)
        if (packing.placed > self.model.demand).any():
            return  # two workers took the last of a kind at once
        if (packing.used > self.model.supply.limit).any():
            return
        if (packing.placed < self.model.demand).any():
            packing = greedy(self.model, packing)
        with self._lock:
            if packing.rank.essentials <= self.current.rank.essentials:
                self.current = packing
            if packing.rank < self.best.rank:
                self.best = packing
                self.revision += 1


@dataclass(slots=True)
class Goal:
    """To cut `order.demand` at the least cost or, if `short`, to leave out the least value."""

    incumbent: Incumbent
    order: Order
    short: bool
    step: float  # two different scores are at least this far apart
    bound: Decimal = Decimal(0)  # of the score

    @classmethod
    def cheapest(cls, incumbent: Incumbent, demand: Ints, bound: Decimal) -> "Goal":
        model, supply = incumbent.model, incumbent.model.supply
        order = Order(
            demand=demand,
            penalty=np.full(len(demand), _PENALTY * (supply.price.max() or 1)),
            price=supply.price,
            limit=supply.limit,
            exact=model.scored,
        )
        step = Grid.fitting(items[0].price for items in supply.items).step
        return cls(incumbent, order, short=False, step=float(step), bound=bound)

    @classmethod
    def most_valuable(cls, incumbent: Incumbent) -> "Goal":
        model, supply = incumbent.model, incumbent.model.supply
        order = Order(
            demand=model.demand,
            penalty=model.value,
            price=np.zeros_like(supply.price),
            limit=supply.limit,
            exact=model.scored,
        )
        step = Grid.fitting(kind[0].value for kind in model.kinds).step
        return cls(incumbent, order, short=True, step=float(step))

    def score(self, packing: Packing) -> float:
        return packing.rank.missing_value if self.short else float(packing.cost)

    def cutoff(self, packing: Packing | None = None, noise: float = _NOISE) -> float:
        """What beats this packing, by default the best, scores less than this."""
        score = self.score(packing or self.incumbent.best)
        return score - self.step + min(self.step / 2, 1e-6 * self.step + noise * score)

    def is_about(self, packing: Packing) -> bool:
        """A bound on the cost says nothing of a packing that holds other parts."""
        return self.short or np.array_equal(packing.placed, self.order.demand)

    def is_over(self) -> bool:
        best = self.incumbent.best
        return float(self.bound) >= self.cutoff(best) or not self.is_about(best)

    def raise_bound(self, bound: float) -> None:
        if bound > self.bound:
            stock = (item for items in self.incumbent.model.supply.items for item in items)
            self._record(Decimal(bound) if self.short else round_up(bound, stock))

    def settle(self, packing: Packing) -> None:
        """Record a proof that nothing beats this packing."""
        if self.is_about(packing):
            self._record(Decimal(self.score(packing)) if self.short else packing.cost)

    def _record(self, bound: Decimal) -> None:
        if bound > self.bound:
            self.bound = bound
            self.incumbent.revision += 1

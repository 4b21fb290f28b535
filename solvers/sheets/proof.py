"""A bound from what items are worth: no sheet can hold more than its richest pattern."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from solvers.budget import Budget
from solvers.orders.master import Order, prove
from solvers.orders.reachable import round_up
from solvers.sheets.arrays import Floats
from solvers.sheets.model import Model
from solvers.sheets.pricing import Pricing

_UNLIMITED_STAGES = 1000


def order_of(model: Model) -> Order:
    """Leaving an item out costs more than any sheet, and more the more valuable the item is."""
    values = np.array([float(item.value) for item in model.items])
    values = np.maximum(values / (values.max() or 1.0), 1e-4)
    penalty = 20 * model.prices.max() * values / values.min()
    return Order(demand=model.demand, penalty=penalty, price=model.prices, limit=model.supply)


class Prover:
    """Bounds on cutting every item, under any worths that are not negative.

    Every doubt goes in the patterns' favour: no saw limits, and no groups.
    """

    def __init__(self, model: Model, worth: Floats) -> None:
        settings = replace(model.job.settings, min_stripe=Decimal(0), max_cut=None)
        self._model, self._order = Model(replace(model.job, settings=settings)), order_of(model)
        self._worth = worth * (model.demand > 0) * [item.group is None for item in model.items]
        self._stages = settings.stages or _UNLIMITED_STAGES
        self._richest = np.full(len(self._model.frames), np.inf)  # at most, by frame

    def bound(self, budget: Budget) -> Decimal:
        """It is 0 if the budget runs out."""
        richest = np.zeros(len(self._model.stock))
        for index, frame in enumerate(self._model.frames):
            if np.isinf(self._richest[index]):
                self._price(index, budget)
            richest[frame.stock] = max(richest[frame.stock], self._richest[index])
        if not np.isfinite(richest).all():
            return Decimal(0)
        return round_up(prove(self._order, self._worth, richest).bound, self._model.stock)

    def deflate(self, hurdles: Floats, budget: Budget) -> None:
        """Mark down the items of each frame's richest pattern to its stock's hurdle.

        A few overvalued items would otherwise scale down the worth of all. As worths only fall,
        what is known of the richest patterns stays true. This is for up to three stages.
        """
        for index, frame in enumerate(self._model.frames):
            hurdle = hurdles[frame.stock]
            if self._richest[index] > hurdle:
                pricing = self._price(index, budget)
                if hurdle < pricing.richest < np.inf:
                    self._worth[list(pricing.pattern().item_counts())] *= hurdle / pricing.richest

    def _price(self, index: int, budget: Budget) -> Pricing:
        pricing = Pricing(self._model, index, self._worth, budget, stages=self._stages, bound=True)
        self._richest[index] = min(self._richest[index], pricing.richest)
        return pricing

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


def proven_bound(model: Model, worth: Floats, budget: Budget) -> Decimal:
    """For cutting every item, under any worths that are not negative; 0 if time runs out.

    Every doubt goes in the patterns' favour: no saw limits, and no groups.
    """
    settings = replace(model.job.settings, min_stripe=Decimal(0), max_cut=None)
    free = Model(replace(model.job, settings=settings))
    worth = worth * (model.demand > 0) * [item.group is None for item in model.items]
    richest, stages = np.zeros(len(model.stock)), settings.stages or _UNLIMITED_STAGES
    for index, frame in enumerate(free.frames):
        found = Pricing(free, index, worth, budget, stages=stages, bound=True).richest
        richest[frame.stock] = max(richest[frame.stock], found)
    if not np.isfinite(richest).all():
        return Decimal(0)
    return round_up(prove(order_of(model), worth, richest).bound, model.stock)

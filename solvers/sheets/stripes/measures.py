"""How much work a programme is, how much there is time for, and which sheets need it."""

import math

import numpy as np

from solvers.budget import Budget
from solvers.sheets.annealing.annealer import blend
from solvers.sheets.arrays import Floats, Integers
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, Pattern
from solvers.sheets.stripes.choices import Choice

_MOVES_PER_SECOND = 100_000  # about, on one thread


def load_of(choice: Choice, demand: Integers) -> float:
    """What the programme's work grows with: sizes in pairs of frames. Copies add little."""
    return float(np.sqrt(np.minimum(demand, 4)).sum()) * len(choice.frames) / 2


def moves_left(budget: Budget) -> float:
    """For each thread, whether the clock or a count sets the limit."""
    seconds, moves = budget.seconds_left, budget.iterations
    return min(
        math.inf if seconds is None else seconds * _MOVES_PER_SECOND,
        math.inf if moves is None else max(0, moves - budget.spent) / budget.threads,
    )


def worst_first(model: Model, packing: Packing, worth: Floats) -> dict[Pattern, float]:
    """By how much the worth of each layout's parts falls short of its area, in area."""
    values, areas = blend(worth, model.areas, model.demand).tolist(), model.stock_areas.tolist()
    losses = {
        p: areas[model.frames[p.frame].stock] - sum(values[shape // 2] for shape in p.shapes())
        for p in packing
    }
    return dict(sorted(losses.items(), key=lambda entry: -entry[1]))

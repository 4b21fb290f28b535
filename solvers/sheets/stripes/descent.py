"""Solving the programme roughly, by coordinate descent on its augmented Lagrangian.

The simplex method takes some fifty times as long on these programmes, and its worths swing so
widely that it needs three times the rounds of pricing. Nothing here has to be exact: a plan is
built from whole columns, and a bound is proven elsewhere.
"""

import numpy as np

from solvers.kernels import kernel
from solvers.sheets.arrays import Floats, Records

_DAMPING = 0.5
_FULL_SWEEP_EVERY = 10


@kernel(fastmath=True)
def descend(
    columns: Records,
    wanted: Floats,
    worth: Floats,
    stiffness: Floats,
    scale: float,
    near: float,
    sweeps: int,
) -> tuple[float, float]:
    """Improve the columns' amounts and the rows' worths.

    Returns an estimate of the least cost, and the worth of all that the rows lack or have over.
    A row's pull is its worth, plus `scale` times its stiffness for each unit that it lacks. Most
    sweeps pass over the unused columns whose reduced cost is above `near`.
    """
    spring = stiffness * scale
    pull = worth + spring * wanted
    for place in range(len(columns)):
        column = columns[place]
        pull[column.need] += column.amount * spring[column.need]
        for entry in range(column.size if column.amount else 0):
            row = column.entries[entry] >> 1
            pull[row] -= column.amount * spring[row]
    active, count = np.arange(len(columns)), 0
    for sweep in range(sweeps + 1):
        is_full = sweep % _FULL_SWEEP_EVERY == 0
        turns, count = (len(columns), 0) if is_full else (count, count)
        for turn in range(turns):
            column = columns[turn if is_full else active[turn]]
            slope = column.cost + max(0.0, pull[column.need])
            for entry in range(column.size):
                slope -= max(0.0, pull[column.entries[entry] >> 1])
            if column.amount > 0 or slope < 0:
                change = max(-column.amount, -slope * column.stride / scale)
                column.amount += change
                pull[column.need] += change * spring[column.need]
                for entry in range(column.size):
                    row = column.entries[entry] >> 1
                    pull[row] -= change * spring[row]
            if is_full:
                column.reduced_cost = slope
                if column.amount > 0 or slope < near:
                    active[count] = turn
                    count += 1
        for row in range(len(worth)):
            change = _DAMPING * (max(0.0, pull[row]) - worth[row])
            worth[row] += change
            pull[row] += change
    cost, imbalance = 0.0, 0.0
    for place in range(len(columns)):
        cost += columns[place].amount * columns[place].cost
    for row in range(len(worth)):
        lack = worth[row] * (pull[row] - worth[row]) / spring[row]
        cost, imbalance = cost + lack, imbalance + abs(lack)
    return cost, imbalance

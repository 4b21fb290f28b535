"""The annealing loop. It lowers the pool's weight less the worth of the sheets' free space.

A pool that is empty stays empty, so a state that holds every part goes on holding them.
"""

import math

import numpy as np
from numpy.typing import NDArray

from solvers.kernels import kernel
from solvers.sheets.annealing.recreate import recreate
from solvers.sheets.annealing.ruin import ruin
from solvers.sheets.annealing.state import State
from solvers.sheets.annealing.tree import measure, restock
from solvers.sheets.compiling import copy, inner


@kernel(_nrt=False, error_model="numpy", no_cfunc_wrapper=True)
def make_moves(state: State, moves: int, seed: int, halt: NDArray[np.bool_]) -> int:
    """Returns how many were made: fewer once the pool empties, or if another thread sets `halt`."""
    np.random.seed(seed)
    run = state.run[0]
    for index in range(len(state.sheets)):
        measure(state, state.sheets[index])
    was_waiting = run.pool_size > 0
    weight = recreate(state, math.inf)
    _keep(state)
    made = 0
    while made < moves and not halt[0] and not (was_waiting and run.pool_size == 0):
        weight = _move(state, weight)
        made += 1
    if run.halts:
        halt[0] = True
    return made


@inner
def _move(state: State, weight: float) -> float:
    """Returns the pool's weight afterwards."""
    run = state.run[0]
    pool_size, slack = run.pool_size, run.slack
    for place in range(pool_size):
        copy(state.saved_pool[place], state.pool[place])
    allowance = -run.temperature * math.log(1 - np.random.random())
    ruin(state)
    # Free space seldom gains enough worth to pay for a much heavier pool.
    most_left = weight + 2.5 * (allowance + 2 * run.temperature) + run.restock
    left = recreate(state, most_left if pool_size else 0.0)
    rise = left - weight
    for turn in range(run.touched):
        index = state.touched[turn]
        rise += state.sheets[index].energy - state.saved_sheets[turn].energy
    if rise <= allowance or (pool_size > 0 and left == 0):
        _keep(state)
        return left
    _undo(state)
    run.pool_size, run.slack = pool_size, slack
    for place in range(pool_size):
        copy(state.pool[place], state.saved_pool[place])
    return weight


@inner
def _keep(state: State) -> None:
    run = state.run[0]
    for turn in range(run.touched):
        state.sheets[state.touched[turn]].saved = 0
    run.touched = 0


@inner
def _undo(state: State) -> None:
    run = state.run[0]
    for turn in range(run.touched):
        index = state.touched[turn]
        sheet = state.sheets[index]
        restock(state, sheet, 1)
        copy(state.sheets[index], state.saved_sheets[turn])
        restock(state, sheet, -1)
        for place in range(sheet.size):
            copy(state.nodes[sheet.row, place], state.saved_nodes[turn, place])
    run.touched = 0

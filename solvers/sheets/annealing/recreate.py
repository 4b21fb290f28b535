"""The second half of a move: putting the pool's parts into their cheapest slots."""

import math

import numpy as np

from solvers.sheets.annealing.state import ROOT, State
from solvers.sheets.annealing.tree import (
    add_shape,
    measure,
    needs_a_stage_more,
    restock,
    touch,
    worth,
)
from solvers.sheets.arrays import Record, Records
from solvers.sheets.compiling import copy, inner

_MOST_RETRIED = 24  # of a long pool, about this many old entries are tried in one move


@inner
def recreate(state: State, most_left: float) -> float:
    """Returns the weight left in the pool, or gives up with infinity once it passes `most_left`."""
    run, pool = state.run[0], state.pool
    tried = _order_pool(state)
    trap_price = 0.9 + 1.3 * np.random.random()
    kept, left = 0, 0.0
    for place in range(run.pool_size):
        entry = pool[place]
        while place < tried and entry.count and _place_one(state, entry, trap_price):
            pass
        if entry.count:
            left += entry.count * state.items[entry.item].weight
            if left > most_left:
                return math.inf
            entry.fresh = 0
            copy(pool[kept], entry)
            kept += 1
    run.pool_size = kept
    return left


@inner
def _order_pool(state: State) -> int:
    """Bring the entries to try to the front, roughly by falling weight, and count them."""
    pool, size, tried = state.pool, state.run[0].pool_size, 0
    by_side, shuffled = np.random.random() < 0.5, np.random.random() < 2 * state.run[0].blink
    for place in range(size):
        entry = pool[place]
        if size > _MOST_RETRIED and not entry.fresh and np.random.random() * size > _MOST_RETRIED:
            continue
        item = state.items[entry.item]
        bulk = item.weight * item.short if by_side else item.weight
        entry.key = (1.0 if shuffled else bulk) * (0.55 + 0.9 * np.random.random())
        copy(pool[size], entry)
        copy(pool[place], pool[tried])
        spot = tried
        while spot and pool[spot - 1].key < pool[size].key:
            copy(pool[spot], pool[spot - 1])
            spot -= 1
        copy(pool[spot], pool[size])
        tried += 1
    return tried


@inner
def _place_one(state: State, entry: Record, trap_price: float) -> bool:
    run, item = state.run[0], state.items[entry.item]
    best, best_sheet, best_slot, best_shape = math.inf, -1, ROOT, -1
    for turn in range(len(state.sheets) if entry.fresh else run.touched):
        index = turn if entry.fresh else state.touched[turn]
        sheet = state.sheets[index]
        roomy = (item.short <= sheet.short) & (item.area <= sheet.area)
        matched = ((item.sides & sheet.pinned_sides) != 0) & (item.area <= sheet.pinned_area)
        if not (roomy | matched) or not 0 < sheet.count <= entry.count:
            continue
        nodes, frame = state.nodes[sheet.row], state.frames[sheet.frame]
        if sheet.size + 2 > len(nodes):
            continue
        # Layouts that are cut many times choose first, while there are copies enough for them.
        bonus = item.area * sheet.count / entry.count
        for shape in range(2 * entry.item, 2 * entry.item + 2):
            if not state.allowed[sheet.frame, shape]:
                continue
            size = state.shapes[shape]
            for slot in range(sheet.size):
                if _fits(size, nodes[slot], frame):
                    price = _price(run, frame, nodes, slot, size, trap_price) - bonus
                    if price < best and np.random.random() >= run.blink:
                        best, best_sheet, best_slot, best_shape = price, index, slot, shape
    if best_sheet < 0:
        best_sheet, best_shape = _open_sheet(state, entry.item)
        if best_sheet < 0:
            return False
    touch(state, best_sheet)
    sheet = state.sheets[best_sheet]
    add_shape(sheet, state.nodes[sheet.row], best_slot, best_shape, state.shapes[best_shape])
    sheet.weight += item.weight
    measure(state, sheet)
    entry.count -= sheet.count
    return True


@inner
def _fits(size: Record, slot: Record, frame: Record) -> bool:
    within = (size.along <= slot.most_along) & (size.up <= slot.most_up)
    if not within & (size.along >= slot.least_along) & (size.up >= slot.least_up):
        return False
    return not (needs_a_stage_more(size, frame) and slot.depth + 1 == frame.depth)


@inner
def _price(
    run: Record, frame: Record, nodes: Records, place: int, size: Record, trap_price: float
) -> float:
    """The worth of the free space that the shape would destroy, plus the area it would trap."""
    slot, spare = nodes[place], nodes[ROOT].free_up
    if place == ROOT:
        along, up, longer, taller, hole = 0.0, 0.0, size.along, max(size.up, run.min_stripe), 0.0
    else:
        along, up = nodes[slot.stripe].along, nodes[slot.stripe].free_up
        longer, taller = max(0.0, size.along - slot.free_along), max(0.0, size.up - slot.free_up)
        hole = slot.free_along * slot.free_up
    destroyed = worth((frame.span - along) * up * run.scale)
    destroyed -= worth((frame.span - along - longer) * (up + taller) * run.scale)
    if taller:
        destroyed += worth(frame.span * spare * run.scale)
        destroyed -= worth(frame.span * (spare - taller) * run.scale)
    trapped = (along + longer) * (up + taller) - along * up - size.along * size.up
    cuts = (size.along != slot.free_along) + (size.up != slot.free_up)
    # The smaller of two holes that are otherwise alike is filled first.
    price = destroyed + (trap_price * trapped + 0.05 * hole) * run.scale + run.cut_weight * cuts
    return float(price)


@inner
def _open_sheet(state: State, item: int) -> tuple[int, int]:
    """Open a sheet that can be paid for, most likely a cheap one. Returns it and a shape for it."""
    best, chosen = math.inf, -1
    for candidate in range(len(state.frames)):
        frame = state.frames[candidate]
        if frame.price > state.run[0].slack or state.supply[frame.stock] <= 0:
            continue
        if state.allowed[candidate, 2 * item] or state.allowed[candidate, 2 * item + 1]:
            rate = (0.02 + frame.charge / frame.area) * (0.1 + np.random.random())
            if rate < best:
                best, chosen = rate, candidate
    for index in range(len(state.sheets) if chosen >= 0 else 0):
        sheet = state.sheets[index]
        if not sheet.count:
            touch(state, index)
            sheet.count, sheet.frame, sheet.weight = 1, chosen, 0.0
            restock(state, sheet, -1)
            shape = 2 * item + (np.random.random() < 0.5)
            return index, shape if state.allowed[chosen, shape] else shape ^ 1
    return -1, -1

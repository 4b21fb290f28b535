"""Finding the bars whose parts are worth the most, for column generation.

A dynamic programme on a coarse grid says how much any remaining room can be worth at most. It
rounds every length down, so it never says too little. A depth-first search with the true lengths
and quantities follows it, best branch first. Where order does not matter (`plain`), kinds are taken
in rising number, and the programme's state is the next kind. Otherwise it is the last face.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.bars.joints import BAR_END, Floats, Ints
from solvers.bars.model import Table
from solvers.kernels import kernel

SEEN_SLOTS = 1 << 14
_NONE = -1
_TIE = 1 + 1e-11  # so that float noise does not make an equal bar look better


class Outlook(NamedTuple):
    """What the search knows of the items."""

    table: Table
    plain: bool
    worth: Floats  # by kind
    left: Ints  # by kind; the search counts it down and up again
    per_step: float  # grid cells in a step of length
    most: Floats  # by state and cells of room


class Trail(NamedTuple):
    """The search's stack, by depth, and the least load seen for a set of kinds and a last face."""

    pose: Ints
    load: Floats
    worth: Floats
    promise: Floats  # of the branch being tried
    key: NDArray[np.uint64]
    salt: NDArray[np.uint64]  # random, by kind and then by face
    seen_key: NDArray[np.uint64]
    seen_load: Floats


class Haul(NamedTuple):
    """Bars found, one a row."""

    rows: Ints
    length: Ints
    load: Floats
    worth: Floats


@kernel(_nrt=False)
def fill_plain(outlook: Outlook, spare: Floats) -> None:
    """A bounded knapsack, in which a kind's copies are offered in lots of 1, 2, 4…"""
    most, cells = outlook.most, outlook.most.shape[1]
    for kind in range(len(outlook.left) - 1, -1, -1):
        size, source, row = (
            int(outlook.table.size[kind] * outlook.per_step),
            most[kind + 1],
            most[kind],
        )
        copies = min(outlook.left[kind], cells // size) if size else outlook.left[kind]
        if copies == 0 or outlook.worth[kind] <= 0:
            _offer(source, row, cells, 0.0)
            continue
        lot = 1
        while copies:
            if lot > 1:
                _offer(row, spare, cells, 0.0)
                source = spare
            taken = min(lot, copies)
            _offer(source, row, min(cells, taken * size), taken * outlook.worth[kind])
            copies, lot = copies - taken, lot * 2


@kernel(_nrt=False)
def _offer(source: Floats, row: Floats, size: int, worth: float) -> None:
    """Write to `row` the better of `source` as it is and with one more item."""
    for cell in range(size):
        row[cell] = source[cell]
    without, kept, out = source[: len(row) - size], source[size:], row[size:]
    for cell in range(len(out)):  # the slices let this loop compile to vector instructions
        out[cell] = max(kept[cell], without[cell] + worth)


@kernel(_nrt=False)
def fill_by_face(outlook: Outlook, opening: Floats) -> None:
    """The best sequences if a kind could be repeated at will. Every size must be a cell at least.

    `opening[face, cells]` is the same as `most`, for a sequence that begins with that left face.
    """
    table, most = outlook.table, outlook.most
    for room in range(most.shape[1]):
        for face in range(len(opening)):
            opening[face, room] = -np.inf
        opening[BAR_END, room] = 0.0
        for kind in range(len(outlook.left)):
            rest = room - int(table.size[kind] * outlook.per_step)
            if rest >= 0 and outlook.left[kind]:
                for pose in range(2 * kind, 2 * kind + table.ways):
                    worth = outlook.worth[kind] + most[table.right[pose], rest]
                    opening[table.left[pose], room] = max(opening[table.left[pose], room], worth)
        for right in range(len(most)):
            best = -np.inf
            for face in range(len(opening)):
                waste = table.waste[right, face] * outlook.per_step
                if waste < room + 1:
                    best = max(best, opening[face, room - int(waste)])
            most[right, room] = best


@kernel(_nrt=False)
def explore(
    outlook: Outlook, trail: Trail, haul: Haul, room: float, least: float, nodes: int, every: bool
) -> tuple[int, float, int]:
    """Collect bars worth more than `least`: `every` one, or the best for each first part.

    Returns how many there are, the most that a bar which it did not reach can be worth, and the
    nodes that it used. Without `every`, each first part may use a quarter of the nodes still left.
    """
    table, found, used, unreached = outlook.table, 0, 0, -np.inf
    trail.load[0] = trail.worth[0] = 0.0
    depth, floor, last_node = 0, least, nodes
    trail.pose[0], trail.promise[0] = _NONE, np.inf
    while depth >= 0:
        if depth == 0:
            found, floor = found + (floor > least), least
            last_node = nodes if every else used + (nodes - used) // 4
        used += 1
        _next_branch(outlook, trail, depth, room, floor)
        pose = trail.pose[depth]
        if pose != _NONE and (used > last_node or found == len(haul.length)):
            unreached, pose = max(unreached, trail.promise[depth]), _NONE
        if pose == _NONE:
            depth -= 1
            if depth >= 0:
                outlook.left[trail.pose[depth] >> 1] += 1
            continue
        face = table.right[trail.pose[depth - 1]] if depth else BAR_END
        load = trail.load[depth] + table.waste[face, table.left[pose]] + table.size[pose >> 1]
        worth = trail.worth[depth] + outlook.worth[pose >> 1]
        trail.key[depth + 1] = trail.key[depth] + trail.salt[pose >> 1]
        if not outlook.plain and _seen_shorter(trail, depth + 1, table.right[pose], load):
            continue
        outlook.left[pose >> 1] -= 1
        depth += 1
        trail.load[depth], trail.worth[depth] = load, worth
        trail.pose[depth], trail.promise[depth] = _NONE, np.inf
        load += table.waste[table.right[pose], BAR_END]
        if worth > floor and load <= room:
            for place in range(depth):
                haul.rows[found, place] = trail.pose[place]
            haul.length[found], haul.load[found], haul.worth[found] = depth, load, worth
            found, floor = (found + 1, floor) if every else (found, worth * _TIE)
    return found, unreached, used


@kernel(_nrt=False)
def _next_branch(outlook: Outlook, trail: Trail, depth: int, room: float, floor: float) -> None:
    """Step to the next most promising pose at this depth, or to none if all are at the floor."""
    table, last = outlook.table, trail.pose[depth - 1] if depth else _NONE
    face = table.right[last] if depth else BAR_END
    tried, ceiling = trail.pose[depth], trail.promise[depth]
    room, worth, best, best_promise = room - trail.load[depth], trail.worth[depth], _NONE, floor
    for kind in range(last >> 1 if outlook.plain and depth else 0, len(outlook.left)):
        if outlook.left[kind] == 0 or table.size[kind] > room:
            continue
        for pose in range(2 * kind, 2 * kind + table.ways):
            rest = room - table.size[kind] - table.waste[face, table.left[pose]]
            if rest >= 0:
                state = kind + (outlook.left[kind] == 1) if outlook.plain else table.right[pose]
                promise = worth + outlook.worth[kind]
                promise += outlook.most[state, int(rest * outlook.per_step + 1e-9)]
                untried = promise < ceiling or (promise == ceiling and pose > tried)
                if untried and promise > best_promise:
                    best, best_promise = pose, promise
    trail.pose[depth], trail.promise[depth] = best, best_promise


@kernel(_nrt=False)
def _seen_shorter(trail: Trail, depth: int, face: int, load: float) -> bool:
    """Whether the same parts have led to the same face before, in no more room. Notes it if not."""
    key = trail.key[depth] + trail.salt[len(trail.salt) - 1 - face]
    slot = np.int64(key & np.uint64(SEEN_SLOTS - 1))
    if trail.seen_key[slot] == key and trail.seen_load[slot] <= load:
        return True
    trail.seen_key[slot], trail.seen_load[slot] = key, load
    return False

"""The first half of a move: taking parts off the sheets and into the pool."""

import math

import numpy as np

from solvers.sheets.annealing.state import BRANCH, ROOT, State
from solvers.sheets.annealing.tree import close_gap, cut_out, measure, restock, subtree_end, touch
from solvers.sheets.arrays import Record, Records
from solvers.sheets.compiling import copy, inner

_ANY_PART = -1
_TRADES = 0.3  # the share of moves that begin by trading stripes
_TRADE_PARTNERS = 10  # sheets that are asked


@inner
def ruin(state: State) -> None:
    run = state.run[0]
    if np.random.random() < _TRADES:
        _trade_stripes(state, _draw_sheet(state.sheets))
        if np.random.random() < 0.6:
            return
    restocking = np.random.random() < run.restock
    for _ in range(2 + _below(3)):
        index = _draw_victim(state)
        sheet, luck = state.sheets[index], np.random.random()
        if sheet.size == 1:
            continue
        if restocking and 0.15 < luck < 0.7:
            _change_stock(state, index)
            continue
        place = ROOT
        if luck > (0.15 if restocking else run.whole_sheet):
            luck = np.random.random()
            depth = 1 if luck < 0.45 else 2 if luck < 0.75 else _ANY_PART
            place = _draw_node(state.nodes[sheet.row], sheet.size, depth)
        _lift(state, index, place)


@inner
def _below(limit: int) -> int:
    return int(np.random.random() * limit)


@inner
def _draw_sheet(sheets: Records) -> int:
    """An open sheet, unless there are hardly any."""
    index = _below(len(sheets))
    for _ in range(len(sheets)):
        if sheets[index].count:
            break
        index = _below(len(sheets))
    return index


@inner
def _draw_victim(state: State) -> int:
    """The emptiest of three sheets, or now and then the sheet that was just touched."""
    run = state.run[0]
    if run.touched and np.random.random() < 0.2:
        return int(state.touched[run.touched - 1])
    least, victim = math.inf, 0
    for _ in range(3):
        index = _draw_sheet(state.sheets)
        sheet = state.sheets[index]
        fill = sheet.weight / state.frames[sheet.frame].area
        if fill < least:
            least, victim = fill, index
    return victim


@inner
def _draw_node(nodes: Records, size: int, depth: int) -> int:
    """A node at this depth, or a shape above it."""
    place = 1 + _below(size - 1)
    while True:
        node = nodes[place]
        if node.depth == depth or (node.shape != BRANCH and not 0 < depth < node.depth):
            return place
        place = place + 1 if place + 1 < size else 1


@inner
def _lift(state: State, index: int, place: int) -> None:
    """Move a subtree's shapes to the pool. A single sheet that is left empty is closed."""
    touch(state, index)
    sheet = state.sheets[index]
    nodes = state.nodes[sheet.row]
    for inside in range(place, subtree_end(nodes, sheet.size, place)):
        if nodes[inside].shape != BRANCH:
            item = nodes[inside].shape >> 1
            sheet.weight -= state.items[item].weight
            _add_to_pool(state.run[0], state.pool, item, sheet.count)
    if place == ROOT:
        sheet.size = 1
    else:
        cut_out(sheet, nodes, place)
    if sheet.size == 1 and sheet.count == 1:
        restock(state, sheet, 1)
        sheet.count = 0
    measure(state, sheet)


@inner
def _add_to_pool(run: Record, pool: Records, item: int, count: int) -> None:
    place = 0
    while place < run.pool_size and pool[place].item != item:
        place += 1
    if place == run.pool_size:
        run.pool_size += 1
        pool[place].item, pool[place].count = item, 0
    pool[place].count += count
    pool[place].fresh = 1


@inner
def _trade_stripes(state: State, index: int) -> None:
    """Swap a whole stripe for one of another sheet, which gathers their free height."""
    sheet = state.sheets[index]
    if sheet.size == 1 or state.run[0].min_stripe:
        return
    nodes = state.nodes[sheet.row]
    mine = _draw_node(nodes, sheet.size, 1)
    for _ in range(_TRADE_PARTNERS):
        other_index = _below(len(state.sheets))
        other = state.sheets[other_index]
        if other_index == index or other.frame != sheet.frame or other.count != sheet.count:
            continue
        others = state.nodes[other.row]
        for theirs in range(1, other.size):
            growth = others[theirs].up - nodes[mine].up
            if (
                others[theirs].depth == 1
                and -others[ROOT].free_up <= growth <= nodes[ROOT].free_up
                and sheet.size + other.size <= len(nodes)
            ):
                touch(state, index)
                touch(state, other_index)
                _replace_stripe(state, index, mine, 1, theirs)
                _replace_stripe(state, other_index, theirs, 0, mine)
                return


@inner
def _replace_stripe(state: State, index: int, old: int, source: int, new: int) -> None:
    """The new stripe comes from the saved copy of the `source`th sheet that the move touched."""
    sheet, incoming = state.sheets[index], state.saved_nodes[source]
    nodes = state.nodes[sheet.row]
    close_gap(sheet, nodes, old, subtree_end(nodes, sheet.size, old))
    for place in range(new, subtree_end(incoming, state.saved_sheets[source].size, new)):
        copy(nodes[sheet.size], incoming[place])
        sheet.size += 1
    sheet.weight = 0.0
    for place in range(sheet.size):
        if nodes[place].shape != BRANCH:
            sheet.weight += state.items[nodes[place].shape >> 1].weight
    measure(state, sheet)


@inner
def _change_stock(state: State, index: int) -> None:
    """Move a sheet's tree to other stock that can be paid for, lifting what no longer fits."""
    sheet, frames = state.sheets[index], state.frames
    old, chosen, choices = frames[sheet.frame], -1, 0
    for candidate in range(len(frames)):
        frame = frames[candidate]
        if (
            frame.family >= 0
            and frame.family == old.family
            and frame.stock != old.stock
            and state.supply[frame.stock] >= sheet.count
            and (frame.price - old.price) * sheet.count <= state.run[0].slack
        ):
            choices += 1
            if _below(choices) == 0:
                chosen = candidate
    if chosen < 0:
        return
    touch(state, index)
    restock(state, sheet, 1)
    sheet.frame = chosen
    restock(state, sheet, -1)
    measure(state, sheet)
    while True:
        misfit = _find_misfit(state.nodes[sheet.row], sheet.size, frames[chosen])
        if misfit == ROOT:
            return
        _lift(state, index, misfit)


@inner
def _find_misfit(nodes: Records, size: int, frame: Record) -> int:
    """A node to lift so that the tree comes nearer to fitting the frame, or the root."""
    if nodes[ROOT].up > frame.height:
        return _draw_node(nodes, size, 1)
    for place in range(1, size):
        node = nodes[place]
        if node.depth == 1 and node.along > frame.span:
            return place + 1 if node.shape == BRANCH else place
    return ROOT

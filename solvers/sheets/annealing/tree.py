"""Changing one sheet's tree. After `measure`, all that is derived from the tree is up to date."""

import math

from solvers.sheets.annealing.state import BRANCH, ROOT, State
from solvers.sheets.arrays import Record, Records
from solvers.sheets.compiling import copy, inner


@inner
def worth(area: float) -> float:
    """What a free rectangle is worth: one large one beats several small ones."""
    return area * math.sqrt(area) if area > 0 else 0.0


@inner
def side_bit(side: float) -> int:
    return 1 << (int(side) % 61)


@inner
def touch(state: State, index: int) -> None:
    """Save a sheet before a move first changes it."""
    sheet, run = state.sheets[index], state.run[0]
    if sheet.saved:
        return
    copy(state.saved_sheets[run.touched], sheet)
    for place in range(sheet.size):
        copy(state.saved_nodes[run.touched, place], state.nodes[sheet.row, place])
    sheet.saved = 1
    state.touched[run.touched] = index
    run.touched += 1


@inner
def restock(state: State, sheet: Record, change: int) -> None:
    """Give a sheet's stock back (1), or take it (-1)."""
    frame = state.frames[sheet.frame]
    state.supply[frame.stock] += change * sheet.count
    state.run[0].slack += change * sheet.count * frame.price


@inner
def subtree_end(nodes: Records, size: int, place: int) -> int:
    end = place + 1
    while end < size and nodes[end].depth > nodes[place].depth:
        end += 1
    return end


@inner
def close_gap(sheet: Record, nodes: Records, start: int, end: int) -> None:
    for place in range(end, sheet.size):
        copy(nodes[place - end + start], nodes[place])
    sheet.size -= end - start


@inner
def add_shape(sheet: Record, nodes: Records, slot: int, shape: int, size: Record) -> None:
    """Make the shape a child of `slot`. If that is a shape too, it becomes their parent."""
    splits = nodes[slot].shape != BRANCH
    added = 2 if splits else 1
    for place in range(sheet.size - 1, slot, -1):
        copy(nodes[place + added], nodes[place])
    sheet.size += added
    if splits:
        copy(nodes[slot + 2], nodes[slot])
        nodes[slot + 2].depth += 1
        nodes[slot].shape = BRANCH
    node = nodes[slot + 1]
    node.depth, node.shape = nodes[slot].depth + 1, shape
    node.along, node.up = size.along, size.up


@inner
def cut_out(sheet: Record, nodes: Records, place: int) -> None:
    """Drop a subtree, with the branches that would be left empty or around a lone shape."""
    end = subtree_end(nodes, sheet.size, place)
    parent = nodes[place].parent
    while parent != ROOT and parent == place - 1:
        if end < sheet.size and nodes[end].depth > nodes[parent].depth:
            break
        place, parent = parent, nodes[parent].parent
    close_gap(sheet, nodes, place, end)
    if parent != ROOT and subtree_end(nodes, sheet.size, parent) == parent + 2:
        nodes[parent + 1].depth -= 1
        close_gap(sheet, nodes, parent, parent + 1)


@inner
def measure(state: State, sheet: Record) -> None:
    nodes, run, frame = state.nodes[sheet.row], state.run[0], state.frames[sheet.frame]
    _add_up_sizes(nodes, sheet.size, run.min_stripe)
    root = nodes[ROOT]
    root.free_along, root.free_up = frame.span, frame.height - root.up
    root.most_along = frame.span
    root.most_up = root.free_up if root.free_up >= run.min_stripe else 0.0
    free_worth = worth(frame.span * root.free_up * run.scale)
    short, area = min(root.most_along, root.most_up), root.most_along * root.most_up
    pinned_sides, pinned_area = 0, 0.0
    cuts = -1 if root.free_up == 0 else 0
    stripe, grow_along, grow_up = 0, 0.0, 0.0
    for place in range(1, sheet.size):
        node = nodes[place]
        if node.depth == 1:
            stripe, height = place, max(node.up, run.min_stripe)
            node.free_along, node.free_up = 0.0, height
            grow_along, grow_up = frame.span - node.along, min(root.free_up, frame.tallest - height)
            free_worth += worth(grow_along * height * run.scale)
            node.most_along, node.most_up = grow_along, height + grow_up
            cuts += 1 if grow_along > 0 else 0
            if run.min_stripe:  # a stack as long as its stripe would turn into narrow stripes
                grow_along = max(0.0, grow_along - run.sliver)
        else:
            cuts += _share_room(node, nodes[node.parent])
            node.most_along, node.most_up = node.free_along + grow_along, node.free_up + grow_up
        cuts += 1 if node.shape != BRANCH else 0
        node.stripe = stripe
        pinned = _limit_slot(node, frame, state.shapes)
        if pinned:
            pinned_sides |= side_bit(pinned)
            pinned_area = max(pinned_area, node.most_along * node.most_up)
        else:
            short = max(short, min(node.most_along, node.most_up))
            area = max(area, node.most_along * node.most_up)
    sheet.short, sheet.area = short, area * run.scale
    sheet.pinned_sides, sheet.pinned_area = pinned_sides, pinned_area * run.scale
    sheet.energy = sheet.count * (frame.charge - free_worth + run.cut_weight * cuts)


@inner
def _add_up_sizes(nodes: Records, size: int, min_stripe: float) -> None:
    nodes[ROOT].along = nodes[ROOT].up = 0.0
    for place in range(1, size):
        node, parent = nodes[place], place - 1
        while nodes[parent].depth >= node.depth:
            parent = nodes[parent].parent
        node.parent = parent
        if node.shape == BRANCH:
            node.along = node.up = 0.0
    for place in range(size - 1, 0, -1):
        node = nodes[place]
        holder = nodes[node.parent]
        if node.depth & 1:
            holder.up += max(node.up, min_stripe) if node.depth == 1 else node.up
            holder.along = max(holder.along, node.along)
        else:
            holder.along += node.along
            holder.up = max(holder.up, node.up)


@inner
def _share_room(node: Record, parent: Record) -> int:
    """Set the node's free room. Returns 1 if that takes a cut, since it is short of its parent."""
    if node.depth & 1:
        node.free_along, node.free_up = parent.free_along - node.along, node.up + parent.free_up
        return 1 if node.along < parent.along else 0
    node.free_along, node.free_up = node.along + parent.free_along, parent.free_up - node.up
    return 1 if node.up < parent.up else 0


@inner
def _limit_slot(node: Record, frame: Record, shapes: Records) -> float:
    """Apply the limit on stages. Returns the side that a new child must have, or 0."""
    node.least_along = node.least_up = 0.0
    if node.depth + 1 < frame.depth:
        return 0.0
    if node.depth >= frame.depth or (
        node.shape != BRANCH and needs_a_stage_more(shapes[node.shape], frame)
    ):
        node.most_along = node.most_up = 0.0
    elif frame.exact and node.depth & 1:
        node.least_up = node.most_up = node.up
    elif frame.exact:
        node.least_along = node.most_along = node.along
    return float(node.least_along + node.least_up)


@inner
def needs_a_stage_more(shape: Record, frame: Record) -> bool:
    """Whether the shape is a group whose own cuts run across the frame's last stage."""
    return bool(shape.seams == 1 - (frame.depth & 1))

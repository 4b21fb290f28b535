"""Search a blank that is not convex, where a cut that misses the part can pay.

Such a cut starts at a reflex corner. A node is a first few cuts, finished by the table of tangents.
The node with the shortest finished sequence is extended first, and one whose cuts so far and uncut
edges already come to the best length is dropped.
"""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from solvers.budget import Budget
from solvers.polygons.incumbent import Incumbent
from solvers.polygons.lines import TURN, Line, saw, saw_all
from solvers.polygons.rings import Points, following
from solvers.polygons.rotation import best_angle
from solvers.polygons.shapes import Shapes
from solvers.polygons.tangents import Route, best_route, quick_route, spare_angles, tangents_from

_PATIENCE = 5000  # nodes without a shorter sequence, for each reflex corner up to the next limit
_MOST_PATIENT = 4
_MOST_PIVOTS = 10
_MOST_TARGETS = 12
_MOST_TANGENTS = 6
_MOST_TANGENTS_IN_A_ROW = 2
_WORTH_POLISHING = 1.03  # of the best length
_NODES_A_POLISH = 300
_NODES_A_TURN = 20  # what turning one cut counts for in a budget of iterations
_MOST_SWEEPS = 6
_LEAST_BEND = 1e-6  # radians
_LEAST_GAIN = 1e-6


@dataclass(order=True, slots=True)
class _Node:
    length: float
    spent: float = field(compare=False)
    piece: Points = field(compare=False)
    first: list[Line] = field(compare=False)
    rest: list[Line] = field(compare=False)
    tangents_in_a_row: int = field(compare=False)


def search(best: Incumbent, budget: Budget) -> None:
    shapes = best.shapes
    waiting = [_Node(best.length, 0.0, shapes.blank, [], best.lines, 0)]
    spent_on: dict[tuple[float, ...], float] = {}
    patience = _PATIENCE * min(_MOST_PATIENT, len(_reflex_corners(shapes.blank)))
    since_gain = since_polish = 0
    length, polished = best.length, math.inf
    while waiting and since_gain < patience and not (best.settled or budget.over):
        node = heapq.heappop(waiting)
        # Polishing is dear, so it is kept for a new shortest node and now and then a near one.
        is_shortest = node.length < polished * (1 - _LEAST_GAIN)
        is_due = since_polish >= _NODES_A_POLISH and node.length < _WORTH_POLISHING * best.length
        if is_shortest or is_due:
            _polish(best, node.first + node.rest, budget)
            since_polish, polished = 0, min(polished, node.length)
        for child in _children(best, node, spent_on, budget):
            since_gain, since_polish = since_gain + 1, since_polish + 1
            best.offer_route(Route(child.length, child.first + child.rest))
            heapq.heappush(waiting, child)
        if best.length < length * (1 - _LEAST_GAIN):
            since_gain, length = 0, best.length


def _children(
    best: Incumbent, node: _Node, spent_on: dict[tuple[float, ...], float], budget: Budget
) -> Iterator[_Node]:
    shapes = best.shapes
    for line in _moves(shapes, node):
        if budget.over:
            return
        sawn = saw(shapes, node.piece, line)
        spent = node.spent + sawn.length
        if not sawn.chords or spent + shapes.open_lengths(sawn.piece).sum() >= best.length:
            continue
        key = tuple(np.sort(np.round(sawn.piece / shapes.touching), axis=0).ravel().tolist())
        if spent_on.get(key, math.inf) <= spent + shapes.touching:
            continue
        spent_on[key] = spent
        budget.spend(1)
        route = best_route(shapes, sawn.piece, tangents_from(shapes, sawn.piece), budget)
        in_a_row = 0 if line.pivot else node.tangents_in_a_row + 1
        first = [*node.first, line]
        yield _Node(spent + route.length, spent, sawn.piece, first, route.lines, in_a_row)


def _reflex_corners(piece: Points) -> list[int]:
    """The corners to cut from: the nearest to the part and the sharpest, if there are many."""
    onward = (following(piece) - piece) @ (1, 1j)
    bends = np.angle(onward / np.roll(onward, 1))
    reflex = np.flatnonzero(bends < -_LEAST_BEND)
    nearest = reflex[np.hypot(*piece[reflex].T).argsort()].tolist()
    sharpest = reflex[bends[reflex].argsort()].tolist()
    in_turn = (corner for pair in zip(nearest, sharpest, strict=True) for corner in pair)
    return list(dict.fromkeys(in_turn))[:_MOST_PIVOTS]


def _moves(shapes: Shapes, node: _Node) -> Iterator[Line]:
    corners = _reflex_corners(node.piece)
    if not corners:
        return
    for corner in corners:
        yield from _cuts_from(node.piece, corner)
    # A tangent comes first only to sever something at a reflex corner, or for such a cut to end on.
    if node.tangents_in_a_row < _MOST_TANGENTS_IN_A_ROW:
        yield from map(Line, tangents_from(shapes, node.piece[corners]).tolist())
        yield from (line for line in node.rest[:_MOST_TANGENTS] if line.pivot is None)


def _cuts_from(piece: Points, corner: int) -> Iterator[Line]:
    """Cuts into the material: to other corners, square to edges, and on along its own edges."""
    sights = (piece - piece[corner]) @ (1, 1j)
    edges = following(sights) - sights
    shares = -(sights / edges).real
    feet = (sights + shares * edges)[(shares > 0) & (shares < 1)]
    after, before = sights[(corner + 1) % len(piece)], sights[corner - 1]
    opening = np.angle(before / after) % TURN
    for targets in (np.array((-before, -after)), sights[sights != 0], feet):
        bearings = np.angle(targets / after) % TURN
        inward = targets[(bearings > _LEAST_BEND) & (bearings < opening - _LEAST_BEND)]
        for heading in np.angle(inward[np.abs(inward).argsort()[:_MOST_TARGETS]]).tolist():
            yield Line(0.0, tuple(piece[corner].tolist())).turned(heading - TURN / 4)


def _polish(best: Incumbent, lines: list[Line], budget: Budget) -> None:
    """Turn the opening cuts one at a time, choose the tangents after them afresh, and repeat."""
    shapes = best.shapes
    trial = Incumbent(shapes)
    trial.offer(lines)
    for _ in range(_MOST_SWEEPS):
        length = trial.length
        for index in range(len(_opening(trial.lines))):
            lines = trial.lines
            if index < len(lines) and not budget.over:
                budget.spend(_NODES_A_TURN)
                trial.offer([*lines[:index], best_angle(shapes, lines, index), *lines[index + 1 :]])
        first = _opening(trial.lines)
        piece = saw_all(shapes, shapes.blank, first)[-1].piece if first else shapes.blank
        angles = spare_angles(shapes, trial.lines[len(first) :])
        trial.offer(first + quick_route(shapes, piece, budget, angles).lines)
        if budget.over or trial.length >= length * (1 - _LEAST_GAIN):
            break
    best.offer(trial.lines)


def _opening(lines: list[Line]) -> list[Line]:
    """The lines up to the last that misses the part."""
    return lines[: max((k + 1 for k, line in enumerate(lines) if line.pivot), default=0)]

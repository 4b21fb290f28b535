"""The best angle for one cut of a sequence, found by cutting the rest again at each trial."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from solvers.polygons.lines import TURN, Line, is_edge, length_of, saw, saw_all
from solvers.polygons.rings import Points
from solvers.polygons.shapes import Shapes

_EVEN_TRIALS = 16
_MOST_CORNERS = 24
_NARROWINGS = 24
_GOLDEN = (3 - math.sqrt(5)) / 2


def best_angle(shapes: Shapes, lines: Sequence[Line], index: int) -> Line:
    """`lines[index]`, turned about its corner or pivot so that the whole sequence is shortest."""
    line = lines[index]
    if is_edge(shapes, line):
        return line
    piece = saw_all(shapes, shapes.blank, lines[:index])[-1].piece if index else shapes.blank

    def length(turn: float) -> float:
        sawn = saw(shapes, piece, line.turned(turn))
        if not sawn.chords:
            return math.inf
        return sawn.length + length_of(shapes, sawn.piece, lines[index + 1 :])

    turns = _trial_turns(shapes, piece, line)
    lengths = [length(turn) for turn in turns]
    # The present angle wins a tie, so that a cut never turns for nothing.
    best = min(range(len(turns)), key=lambda k: (lengths[k], abs(turns[k])))
    low, high = turns[max(0, best - 1)], turns[min(best + 1, len(turns) - 1)]
    return line.turned(_narrowed(length, low, turns[best], high))


def _trial_turns(shapes: Shapes, piece: Points, line: Line) -> list[float]:
    """Even turns over the line's range, and those where it passes a corner of the piece."""
    if line.pivot is None:
        corner = shapes.corner_at(line.angle)
        pivot = shapes.hull[corner]
        low = -((line.angle - shapes.normals[corner - 1]) % TURN)
        high = (shapes.normals[corner] - line.angle) % TURN
        # At either limit it would be a second cut along an edge.
        low, high = low + 1e-3 * (high - low), high - 1e-3 * (high - low)
    else:
        pivot, low, high = np.array(line.pivot), -math.pi / 2, math.pi / 2
    sights = piece[:: math.ceil(len(piece) / _MOST_CORNERS)] - pivot
    bearings = np.arctan2(sights[:, 1], sights[:, 0])
    passing = (bearings - line.angle + TURN / 4) % math.pi
    turns = np.concatenate((passing, passing - math.pi, np.linspace(low, high, _EVEN_TRIALS)))
    return sorted({0.0, *turns[(low <= turns) & (turns <= high)].tolist()})


def _narrowed(length: Callable[[float], float], low: float, best: float, high: float) -> float:
    """Golden-section search, from a bracket whose middle is the shortest so far."""
    least = length(best)
    for _ in range(_NARROWINGS):
        trial = best + _GOLDEN * (high - best if high - best > best - low else low - best)
        if (found := length(trial)) < least:
            best, trial, least = trial, best, found
        low, high = (trial, high) if trial < best else (low, trial)
    return best

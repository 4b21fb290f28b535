"""The best sequence of cuts that touch the part, among given angles or near them."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.polygons.fans import Fan, Numbers, exact_fan
from solvers.polygons.lines import TURN, Line
from solvers.polygons.rings import Points
from solvers.polygons.shapes import Shapes
from solvers.polygons.table import Table

NO_ANGLES = np.zeros(0)
_EVEN_ANGLES = (np.arange(64) + 0.5) * TURN / 64
_MOST_AT_ONCE = 256  # edges
_MOST_CORNERS = 100  # of the blank, to take tangents from
_HEADROOM = 1.001  # over a known length, for the table's rounding
_TRIAL_TURNS = np.array((-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1))
_WIDEST_TURN, _FINEST_TURN = 0.25, 1e-6
_LEAST_GAIN = 1e-6


class Route(NamedTuple):
    """A sequence and its length. In a piece that is not convex the real cuts may be shorter."""

    length: float
    lines: list[Line]


NO_ROUTE = Route(math.inf, [])


def best_route(
    shapes: Shapes, piece: Points, angles: Numbers, budget: Budget, known: float = math.inf
) -> Route:
    """The shortest sequence of edges and tangents at `angles`, if it is no longer than `known`."""
    return _route_of(exact_fan(shapes, piece, _clear_of_edges(shapes, angles)), budget, known)


def _route_of(fan: Fan, budget: Budget, known: float) -> Route:
    if not fan.along.any():
        return Route(0.0, [])
    uncut = float((fan.back_reach + fan.along + fan.front_reach)[fan.along > 0].sum())
    table = Table.of(fan, _HEADROOM * min(known, uncut), budget, relaxed=False)
    if table is None or table.is_full:
        return NO_ROUTE
    return Route(table.length, [Line(angle) for angle in fan.low[table.sequence()].tolist()])


def first_order(shapes: Shapes, budget: Budget) -> list[Line]:
    """The edges in a good order, at once: a sample of them by the table, the rest by halving."""
    fan, stride = exact_fan(shapes, shapes.blank, NO_ANGLES), 1
    while len(fan.low) > stride * _MOST_AT_ONCE:
        stride *= 2
    sample = _route_of(Fan(*(column[::stride].copy() for column in fan)), budget, math.inf).lines
    halving = sorted(range(len(fan.low)), key=lambda k: -(k & -k))
    return list(dict.fromkeys([*sample, *map(Line, fan.low[halving].tolist())]))


def tangents_from(shapes: Shapes, points: Points) -> Numbers:
    """The angles of both tangents from each point that is clear of the part."""
    points = points[:: math.ceil(len(points) / _MOST_CORNERS)]
    spots = points[:, 0] + 1j * points[:, 1]
    sights = (shapes.hull[:, 0] + 1j * shapes.hull[:, 1]) - spots[:, None]
    # Bearings are taken from the line of sight to the centre, so that they do not wrap.
    bearings = np.where(np.abs(sights) > shapes.touching, np.angle(sights / -spots[:, None]), 0.0)
    centre = np.angle(-spots)
    sides = (centre + bearings.max(axis=1) + TURN / 4, centre + bearings.min(axis=1) - TURN / 4)
    return _clear_of_edges(shapes, np.concatenate(sides))


def spare_angles(shapes: Shapes, lines: Iterable[Line]) -> Numbers:
    """The angles of the tangents that touch the part only at a corner."""
    return np.setdiff1d([line.angle for line in lines if line.pivot is None], shapes.normals)


def rotated(shapes: Shapes, piece: Points, route: Route, budget: Budget) -> Route:
    """Turn each cut about its corner to its best angle, in ever finer steps.

    The table is offered a few angles either side of every cut, so it reorders them as they turn.
    """
    width = _WIDEST_TURN
    while width > _FINEST_TURN and not budget.over:
        angles = spare_angles(shapes, route.lines)
        if not len(angles):
            break
        trials = (angles[:, None] + width * _TRIAL_TURNS).ravel()
        turned = best_route(shapes, piece, trials, budget, route.length)
        if turned.length > route.length * (1 - _LEAST_GAIN):
            width /= 4
        route = min(route, turned, key=lambda candidate: candidate.length)
    return route


def quick_route(
    shapes: Shapes,
    piece: Points,
    budget: Budget,
    more: Numbers = NO_ANGLES,
    known: float = math.inf,
) -> Route:
    """The edges, tangents from the piece's corners, at even angles and at `more`; rotated."""
    angles = np.concatenate((tangents_from(shapes, piece), _EVEN_ANGLES, more))
    return rotated(shapes, piece, best_route(shapes, piece, angles, budget, known), budget)


def _clear_of_edges(shapes: Shapes, angles: Numbers) -> Numbers:
    """The angles within one turn, less those that are an edge's but for rounding."""
    angles = angles % TURN % TURN
    after = np.searchsorted(shapes.normals, angles) % len(shapes.normals)
    misses = (np.abs(np.sin((angles - shapes.normals[edge]) / 2)) for edge in (after - 1, after))
    return angles[np.minimum(*misses) > _FINEST_TURN / 100]

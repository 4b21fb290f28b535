"""A bound for a blank that is not convex, from a convex region inside it.

The cuts that free the part from the blank also free it from any such region, and are no longer
there. So every region's certified bound holds, and the search looks for the dearest region.
"""

import math

import numpy as np
import shapely

from solvers.budget import Budget
from solvers.polygons.certify import certify
from solvers.polygons.fans import Numbers
from solvers.polygons.incumbent import Incumbent
from solvers.polygons.lines import TURN
from solvers.polygons.rings import Points, following, normal_angles
from solvers.polygons.shapes import Shapes
from solvers.polygons.tangents import NO_ANGLES, best_route, first_order, quick_route

_TRIALS = 120
_FRESH_STARTS = 30
_EVEN_ANGLES = np.arange(720) * TURN / 720


def prove_from_inside(best: Incumbent, budget: Budget) -> None:
    choosing = budget.share(0.5)
    region = _dearest_region(best, choosing)
    budget.spent += choosing.spent
    if region is None:
        return
    inside = Incumbent(region, best.tolerance and best.tolerance / 2)
    inside.offer(first_order(region, budget))
    inside.offer_route(quick_route(region, region.blank, budget, NO_ANGLES, inside.length))
    if math.isfinite(inside.length):
        certify(inside, budget)
        best.prove(inside.bound)


def _dearest_region(best: Incumbent, budget: Budget) -> Shapes | None:
    """Climb over the slants of the walls that shut out the blank's edges."""
    shapes, random = best.shapes, np.random.default_rng(budget.seed)
    walls = _Walls(shapes)
    dearest, most, slants = None, -1.0, np.full(len(shapes.blank), np.nan)
    for trial in range(_TRIALS):
        if budget.over or most >= best.length:
            break
        budget.spend(1)
        tried = slants.copy()
        if trial > _FRESH_STARTS:
            moved = random.random(len(tried)) < 0.5
            steps = random.normal(0, 10 ** random.uniform(-2, 0), len(tried))
            tried[moved] = np.clip(np.nan_to_num(tried, nan=0.5) + steps, 0, 1)[moved]
        elif trial:
            tried = random.choice((np.nan, 0, 0.25, 0.5, 0.75, 1), len(tried))
        if (ring := walls.region(tried)) is None:
            continue
        region = shapes.inside(ring)
        # The edges alone overstate a region, so one that they favour is then solved properly.
        length = best_route(region, region.blank, NO_ANGLES, budget).length
        if length > most:
            length = quick_route(region, region.blank, budget, NO_ANGLES, length).length
        if most < length < math.inf:
            dearest, most, slants = region, length, tried
    return dearest


class _Walls:
    """The lines that keep one edge of the blank on one side and the part on the other."""

    def __init__(self, shapes: Shapes) -> None:
        self.shapes = shapes
        self.own = normal_angles(shapes.blank)
        self.ends = np.stack((shapes.blank, following(shapes.blank)), axis=1)
        distances = shapely.distance(shapely.linestrings(self.ends), shapely.Polygon(shapes.hull))
        self.nearest_first = np.argsort(distances, kind="stable").tolist()
        self._choices: dict[int, Numbers] = {}

    def region(self, slants: Numbers) -> Points | None:
        """The region within walls at these `slants`, from 0 to 1; NaN is along the edge itself."""
        ring = self.shapes.envelope[0]
        core = self._core(ring)
        for edge in self.nearest_first:
            if core.intersects(shapely.linestrings(self.ends[edge])):
                angles = self._angles(edge)
                if not len(angles):
                    return None
                off_own = np.abs(np.sin((angles - self.own[edge]) / 2))
                free = not np.isnan(slants[edge])
                angle = angles[
                    round(slants[edge] * (len(angles) - 1)) if free else off_own.argmin()
                ]
                normal = np.array((math.cos(angle), math.sin(angle)))
                ring = _clipped(ring, normal, (self.ends[edge] @ normal).min())
                core = self._core(ring)
        return ring

    def _core(self, ring: Points) -> shapely.Polygon:
        return shapely.Polygon(ring).buffer(-self.shapes.rounding, join_style="mitre")

    def _angles(self, edge: int) -> Numbers:
        """The normals of the walls for an edge, in order."""
        if edge not in self._choices:
            shapes, ends = self.shapes, self.ends[edge]
            angles = np.concatenate((_EVEN_ANGLES, self.own, self.own + math.pi, shapes.normals))
            normals = np.array((np.cos(angles), np.sin(angles)))
            clear = (ends @ normals).min(axis=0) - (shapes.hull @ normals).max(axis=0)
            angles = angles[clear >= -shapes.rounding]
            self._choices[edge] = angles[np.sin(angles - angles[:1]).argsort()]
        return self._choices[edge]


def _clipped(ring: Points, normal: Points, offset: float) -> Points:
    """What lies behind a line, of a convex ring."""
    heights = ring @ normal - offset
    kept = []
    for here, there, height, next_height in zip(
        ring, following(ring), heights, following(heights), strict=True
    ):
        if height <= 0:
            kept.append(here)
        if height * next_height < 0:
            kept.append(here + (there - here) * height / (height - next_height))
    return np.array(kept)

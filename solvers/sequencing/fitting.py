"""Do these parts fit this bar?"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from solvers.sequencing.costs import Cost, Ends, Pairs, finite_numbers, read_pairs
from solvers.sequencing.solve import best_tour, rated

_ROUNDING = 1e-12  # of the bar's length, so that three parts of 100.1 fill 300.3


@dataclass(frozen=True, slots=True, eq=False)
class Fit:
    """True if the parts fit. Then `order` is their rows of (index, reversed) along the bar.

    `length` is what that order takes. For a proven misfit it is a length that no order is below.
    A misfit is unproven when the order found for a cost function is too long but its bound is not.
    """

    order: Ends | None
    length: float
    proven: bool = True

    def __bool__(self) -> bool:
        return self.order is not None


def fits(
    pairs: ArrayLike,
    lengths: ArrayLike,
    bar: float,
    cost: Cost = "difference",
    ordered: bool = False,
    *,
    kerf: float = 0,
    delta: float | None = None,
    planes: ArrayLike | None = None,
) -> Fit:
    """Whether parts with these ends and centre-line `lengths` can be cut from one `bar`.

    They take their lengths, a kerf between neighbours, and half the cost of the joints, the bar's
    square ends included. Under "score" joints take no length, and must all cost nothing. No order
    is looked for once a bound rules the parts out. The other arguments are those of `sequence`.
    """
    parts = read_pairs(pairs, cost, ordered, delta, planes)
    sizes = finite_numbers("lengths", np.asarray(lengths))
    if sizes.shape != (parts.count,) or (sizes < 0).any():
        raise ValueError(f"lengths must be {parts.count} numbers, one a pair, and none negative")
    for name, value in (("bar", bar), ("kerf", kerf)):
        if not 0 <= value < math.inf:
            raise ValueError(f"{name} must be 0 or more, not {value}")

    solid = math.fsum(sizes) + float(kerf) * max(0, parts.count - 1)
    spare = float(bar) * (1 + _ROUNDING) - solid
    scored = cost == "score"
    if scored and spare < 0:
        return Fit(None, solid)
    ceiling = _ROUNDING * abs(parts.delta) * parts.count if scored else 2 * spare

    def length(joints: float) -> float:
        return (solid if joints <= ceiling else math.inf) if scored else solid + joints / 2

    closed = _with_bar_ends(parts)
    tour, bound = best_tour(closed, ceiling=ceiling)
    if tour is None:
        return Fit(None, length(bound or 0.0))
    best = rated(closed, tour, bound)
    if best.cost <= ceiling:
        return Fit(best.order[1:] - (1, 0), length(best.cost))
    proven = best.lower_bound > ceiling
    return Fit(None, length(best.lower_bound if proven else best.cost), proven)


def _with_bar_ends(parts: Pairs) -> Pairs:
    """The parts after a dummy pair, which turns a row along the bar into a cycle."""
    values = np.concatenate(((parts.delta, parts.delta), parts.values))
    return replace(parts, values=values, planes=np.concatenate(((0, 0), parts.planes)))

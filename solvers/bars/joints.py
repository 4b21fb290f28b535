"""What it wastes to put one face against another, for the search.

Rolling all the parts after a joint changes no other joint, and the end of the bar takes any roll
alike. So each joint is priced at its own best roll, and the search never has to think of rolls.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.bars.job import Roll, Slope

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

BAR_END = 0  # the face number of both ends of the bar
FORBIDDEN = 1e30  # the cost of a joint whose score lines are too close
_TURNS: dict[Roll, tuple[complex, ...]] = {
    "none": (1,),
    "half": (1, -1),
    "quarter": (1, 1j, -1, -1j),
    "any": (1,),  # `plainest` has already turned every face the same way
}


@dataclass(frozen=True, slots=True)
class Faces:
    """The distinct left faces of an order, or its right faces. The first is `BAR_END`."""

    lean: NDArray[np.complex128]  # over the height + i · over the width
    score: Ints
    share: Floats  # the part of every joint's cost that is charged to the face's part instead

    def take(self, numbers: Ints) -> "Faces":
        return Faces(self.lean[numbers], self.score[numbers], self.share[numbers])


@dataclass(frozen=True, slots=True, kw_only=True)
class JointRules:
    height: float
    width: float
    round: bool
    roll: Roll
    kerf: float
    score_gap: int

    def plainest(self, lean: Slope) -> complex:
        """One lean to stand for all that rolling can make of this one."""
        if self.roll == "any":
            return abs(complex(*lean))
        turns = (complex(*lean) * turn for turn in _TURNS[self.roll])
        return max(turns, key=lambda turned: (turned.real, turned.imag))

    def reach(self, lean: NDArray[np.complex128]) -> Floats:
        rise, run = lean.real * self.height, lean.imag * self.width
        return (np.hypot(rise, run) if self.round else np.abs(rise) + np.abs(run)) / 2

    def blade(self, lean: NDArray[np.complex128]) -> Floats:
        return self.kerf * np.hypot(1, np.abs(lean))

    def spacing(self, rights: Faces, lefts: Faces) -> Floats:
        """From the centre of each right face to that of each left face, at the closest."""
        right, left = rights.lean[:, None], lefts.lean[None, :]
        first, *others = _TURNS[self.roll]
        spacing = self.reach(right - left * first)
        for turn in others:
            np.minimum(spacing, self.reach(right - left * turn), out=spacing)
        spacing += np.maximum(self.blade(right), self.blade(left))
        spacing[BAR_END, :], spacing[:, BAR_END] = self.reach(lefts.lean), self.reach(rights.lean)
        return spacing

    def waste(self, rights: Faces, lefts: Faces) -> Floats:
        """The spacing less both faces' shares, which leaves no joint below 0."""
        waste = np.maximum(self.spacing(rights, lefts) - rights.share[:, None] - lefts.share, 0.0)
        waste[rights.score[:, None] + lefts.score < self.score_gap] = FORBIDDEN
        waste[BAR_END, BAR_END] = 0
        return waste

    def share_out(self, rights: Faces, lefts: Faces, *, compare: bool) -> None:
        """Charge each face half of its cheapest joint, or without `compare` half of its blade.

        The bar's ends are charged what every face would pay there. That is usually minus half a
        kerf, since no blade runs beyond the end.
        """
        if compare:
            inner = self.spacing(rights, lefts)[1:, 1:]
            rights.share[1:], lefts.share[1:] = inner.min(axis=1) / 2, inner.min(axis=0) / 2
        else:
            for side in (rights, lefts):
                side.share[:] = self.blade(side.lean) / 2
        for side, opposite in ((rights, lefts), (lefts, rights)):
            opposite.share[BAR_END] = (self.reach(side.lean) - side.share)[1:].min()

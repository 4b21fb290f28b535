"""One material's order as numbers.

Parts that cannot be told apart are one *kind*. A *pose* is `2 · kind`, or `2 · kind + 1` reversed.
A sequence of poses fits a bar when its *load*, the kinds' sizes plus the waste at every joint and
at both ends, is at most the bar's *room*. Lengths are floats in steps of the order's grid, which
makes them whole numbers, and exact, while every end is square.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from solvers.bars.faces import leans
from solvers.bars.job import BarJob, BarPart, BarStock
from solvers.bars.joints import BAR_END, Faces, Floats, Ints, JointRules
from solvers.units import PLACES, Grid

UNLIMITED = 2**40
MOST_FACES = 1200  # for one table of all joints
_NOISE = 1e-7  # in the job's unit


class Table(NamedTuple):
    """Some kinds as the kernels see them, numbered from 0."""

    size: Floats  # by kind
    left: Ints  # face, by pose
    right: Ints
    waste: Floats  # by right face, then left face
    ways: int  # 2 if a part may be reversed, else 1

    def load(self, poses: Sequence[int] | Ints) -> float:
        row = np.array(poses, np.int64)
        joints = self.waste[np.append(BAR_END, self.right[row]), np.append(self.left[row], BAR_END)]
        return float(self.size[row >> 1].sum() + joints.sum())


@dataclass(frozen=True, slots=True)
class Supply:
    """Stock with one length and price is one *stock*, whatever its ids."""

    items: tuple[tuple[BarStock, ...], ...]
    room: Floats
    price: Floats
    limit: Ints


class Model:
    """The parts of a one-material job that fit some stock. There must be one at least."""

    def __init__(self, job: BarJob, parts: Sequence[BarPart]) -> None:
        self.job = job
        self.section = job.section_of(parts[0].material)
        self.kinds = _group_parts(parts)
        samples = [kind[0] for kind in self.kinds]
        self.demand = np.array([sum(p.quantity for p in kind) for kind in self.kinds], np.int64)
        self.value = np.array([float(part.value) for part in samples])
        self.angled = any(part.angled for part in samples)
        self._step = Grid.fitting([job.settings.kerf, *(part.length for part in samples)]).step
        self._rules = JointRules(
            height=self._steps(self.section.height or 0),
            width=self._steps(self.section.width or 0),
            round=self.section.shape == "round",
            roll=self.section.true_roll,
            kerf=self._steps(job.settings.kerf),
            score_gap=int(job.settings.min_score_gap.scaleb(PLACES)),
        )
        (self._lefts, self._left), (self._rights, self._right) = self._number_faces(samples)
        few_faces = len(self._lefts.lean) <= MOST_FACES and len(self._rights.lean) <= MOST_FACES
        self._rules.share_out(self._rights, self._lefts, compare=few_faces)
        self.size = np.array([self._steps(part.length) for part in samples])
        for side, face in ((self._lefts, self._left), (self._rights, self._right)):
            self.size += (side.share - self._rules.reach(side.lean))[face[::2]]
        self.supply = self._group_stock(job.stock)
        self.whole = self.table(np.arange(len(samples))) if few_faces else None
        # With no waste at any joint, the order on a bar does not matter.
        self.plain = self.whole is not None and self.whole.waste.max() < self._steps(_NOISE) / 1e4
        self.scored = bool(
            self._lefts.score.min() + self._rights.score.min() < self._rules.score_gap
        )

    def table(self, kinds: Ints) -> Table:
        """The table for these kinds, whose size grows with the square of their distinct faces."""
        poses = np.stack((2 * kinds, 2 * kinds + 1), axis=1).ravel()
        lefts, left = np.unique(np.append(BAR_END, self._left[poses]), return_inverse=True)
        rights, right = np.unique(np.append(BAR_END, self._right[poses]), return_inverse=True)
        waste = self._rules.waste(self._rights.take(rights), self._lefts.take(lefts))
        return Table(self.size[kinds], left[1:], right[1:], waste, 1 + self.section.reverse)

    def load(self, poses: Sequence[int]) -> float:
        if self.whole is not None:
            return self.whole.load(poses)
        row = np.array(poses, np.int64)
        kinds, local = np.unique(row >> 1, return_inverse=True)
        return self.table(kinds).load(2 * local + (row & 1))

    def _steps(self, length: Decimal | float) -> float:
        return float(Decimal(length) / self._step)

    def _number_faces(self, samples: list[BarPart]) -> list[tuple[Faces, Ints]]:
        """For the left and the right side: the distinct faces, and each pose's."""
        gap = self._rules.score_gap
        numbers: list[dict[tuple[complex, int], int]] = [{}, {}]
        by_pose: list[list[int]] = [[], []]
        for part in samples:
            scores = [min(gap, int(s.scaleb(PLACES))) for s in part.scores or ()] or [gap, gap]
            for reverse in (False, self.section.reverse):
                for side, lean in enumerate(leans(part, reverse, 0)):
                    face = self._rules.plainest(lean), scores[side ^ reverse]
                    by_pose[side].append(numbers[side].setdefault(face, len(numbers[side]) + 1))
        return [
            (
                Faces(
                    np.array([0, *(lean for lean, _ in found)], np.complex128),
                    np.array([gap, *(score for _, score in found)], np.int64),
                    np.zeros(len(found) + 1),
                ),
                np.array(poses, np.int64),
            )
            for found, poses in zip(numbers, by_pose, strict=True)
        ]

    def _group_stock(self, stock: Sequence[BarStock]) -> Supply:
        groups: defaultdict[tuple[Decimal, Decimal], list[BarStock]] = defaultdict(list)
        for item in sorted(stock, key=lambda item: (item.price, item.length, not item.offcut)):
            if item.quantity != 0 and self._room(item) >= self.size.min():
                groups[item.price, item.length].append(item)
        items = tuple(tuple(group) for group in groups.values())
        limits = [sum(item.quantity or UNLIMITED for item in group) for group in items]
        return Supply(
            items,
            np.array([self._room(group[0]) for group in items]),
            np.array([float(group[0].price) for group in items]),
            np.minimum(np.array(limits, np.int64), UNLIMITED),
        )

    def _room(self, stock: BarStock) -> float:
        usable = stock.length - sum(self.job.settings.trim)
        ends = float(self._lefts.share[BAR_END] + self._rights.share[BAR_END])
        if not self.angled:
            return float(usable // self._step) - ends
        return self._steps(usable) - ends + self._steps(_NOISE)


def _group_parts(parts: Sequence[BarPart]) -> tuple[tuple[BarPart, ...], ...]:
    """The kinds, longest first."""
    groups: defaultdict[object, list[BarPart]] = defaultdict(list)
    for part in sorted(parts, key=lambda part: -part.length):
        groups[part.length, part.start, part.end, part.scores, part.value].append(part)
    return tuple(tuple(group) for group in groups.values())

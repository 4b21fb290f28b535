"""What the same parts would cost as boxes, to show what nesting saved."""

from dataclasses import replace
from decimal import Decimal

from solvers.bars.columns import Columns, is_small_enough
from solvers.bars.greedy import greedy
from solvers.bars.incumbent import Goal, Incumbent
from solvers.bars.job import SQUARE
from solvers.bars.model import Model
from solvers.bars.workers import Work

_MOST_KINDS = 120  # with more, the parts' total length is all but always as good a bound


def box_bound(model: Model) -> Work[Decimal]:
    """The LP's bound for all of the model's parts with square ends, or 0 if it is not worth it."""
    if not model.angled or len(model.kinds) > _MOST_KINDS:
        return Decimal(0)
    parts = [replace(part, start=SQUARE, end=SQUARE) for kind in model.kinds for part in kind]
    boxes = Model(model.job, parts)
    first = greedy(boxes)
    goal = Goal.cheapest(Incumbent(boxes, first), boxes.demand, Decimal(0))
    if goal.is_about(first) and is_small_enough(boxes, goal.order):
        columns = Columns(boxes, goal.order, first.bars)
        solved = yield from columns.converge(goal.order, goal.cutoff(), patient=True)
        goal.raise_bound(solved.proof.bound)
    return goal.bound

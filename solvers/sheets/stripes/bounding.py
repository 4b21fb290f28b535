"""A bound for lists of many sizes, from the worths that the programme finds.

The proof lets a pattern repeat an item at will, so here the programme must too. It misses a few
stripes, which leaves the bound about half a percent below its cost.
"""

from solvers.budget import Budget
from solvers.orders.reachable import round_up
from solvers.sheets.incumbent import Incumbent
from solvers.sheets.model import Model
from solvers.sheets.patterns import made_by
from solvers.sheets.proof import proven_bound
from solvers.sheets.rework import portion
from solvers.sheets.stripes.programme import Effort, Programme
from solvers.sheets.stripes.replanning import load_of
from solvers.sheets.stripes.rounds import Survey

_LIKELY_SHARE = 0.993  # of the survey's estimate
_MOST_LOAD = 2500
_EFFORT, _ROUNDS = Effort(610, 60, 2000), 20


def is_worth_proving(model: Model, best: Incumbent, survey: Survey) -> bool:
    """Deeper patterns than the programme's would spoil the proof."""
    return (
        model.job.settings.stages in (2, 3)
        and not best.is_cheapest
        and round_up(_LIKELY_SHARE * survey.estimate, model.stock) > best.bound
        and 0 < load_of(model, survey.choice, best.packing) <= _MOST_LOAD
    )


def raise_bound(model: Model, best: Incumbent, survey: Survey, budget: Budget) -> None:
    """The best packing must cut every item."""
    programme = Programme(
        model,
        survey.choice.frames,
        made_by(model, survey.choice.among(model, best.packing)),
        model.supply,
        worth=survey.worth,
        effort=_EFFORT,
        seed=budget.seed,
        relaxed=True,
    )
    with portion(budget, 0.7) as share:
        programme.converge(share, _ROUNDS)
        for _ in range(_ROUNDS // 2):
            if not share.over:
                programme.improve(share)
        programme.settle(share)
    best.raise_bound(proven_bound(model, programme.worth, budget))

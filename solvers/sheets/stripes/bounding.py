"""A bound for lists of many sizes, from the worths that the programme finds.

The proof lets a pattern repeat an item at will, so here the programme must too. It misses a few
stripes, whose items are then marked down until the bound nears the programme's cost.
"""

import math

from solvers.budget import Budget
from solvers.orders.reachable import round_up
from solvers.sheets.incumbent import Incumbent
from solvers.sheets.model import Model
from solvers.sheets.patterns import made_by, price_of
from solvers.sheets.proof import Prover
from solvers.sheets.rework import portion
from solvers.sheets.stripes.measures import load_of
from solvers.sheets.stripes.programme import Effort, Programme
from solvers.sheets.stripes.rounds import Survey

_LIKELY_SHARE = 0.998  # of the survey's estimate
_MOST_LOAD = 2500
_EFFORT, _ROUNDS = Effort(610, 60, 2000), 20
_MOST_DEFLATIONS = 60


def is_worth_proving(model: Model, best: Incumbent, survey: Survey) -> bool:
    """Deeper patterns than the programme's would spoil the proof."""
    choice = survey.choice
    return (
        model.job.settings.stages in (2, 3)
        and not best.is_cheapest
        and round_up(_LIKELY_SHARE * survey.estimate, model.stock) > best.bound
        and 0 < load_of(choice, made_by(model, choice.among(model, best.packing))) <= _MOST_LOAD
    )


def raise_bound(model: Model, best: Incumbent, survey: Survey, budget: Budget) -> None:
    """The best packing must cut every item."""
    ours = survey.choice.among(model, best.packing)
    others = float(price_of(model, best.packing - ours))
    programme = Programme(
        model,
        survey.choice.frames,
        made_by(model, ours),
        model.supply,
        worth=survey.worth,
        effort=_EFFORT,
        seed=budget.seed,
        relaxed=True,
    )
    with portion(budget, 0.6) as share:
        programme.converge(share, _ROUNDS)
        for _ in range(_ROUNDS // 2):
            if not share.over:
                programme.improve(share)
        programme.settle(share)
    prover, hurdles = Prover(model, programme.worth), programme.hurdles
    planned = {ladder.frame.stock for ladder in programme.ladders}
    for index, stock in enumerate(model.stock):
        if index not in planned and (stock.quantity is not None or not stock.price):
            hurdles[index] = math.inf  # what an offcut saves is whatever fits on it
    goal = min(best.rank.cost, round_up(programme.cost + others, model.stock))
    for _ in range(_MOST_DEFLATIONS):
        if best.bound >= goal or budget.over:
            break
        prover.deflate(hurdles, budget)
        best.raise_bound(prover.bound(budget))

"""When stock is short: plan as if there were enough, and keep the most valuable sheets."""

from collections import Counter
from dataclasses import replace

from solvers.budget import Budget
from solvers.sheets.greedy import complete
from solvers.sheets.incumbent import Incumbent
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, Pattern, price_of, stock_used
from solvers.sheets.rework import Rework
from solvers.sheets.stripes.rounds import StripeRounds


def plan_with_plenty(work: Rework, budget: Budget) -> None:
    """Does nothing with stock for under half of the parts: choosing among them matters more."""
    short, packing = work.model, work.best.packing
    if not packing or 2 * short.stock_areas @ short.supply < short.areas @ short.demand:
        return
    main = short.stock[(short.prices * stock_used(short, packing)).argmax()]
    stock = tuple(replace(s, quantity=None) if s is main else s for s in short.job.stock)
    model = Model(replace(short.job, stock=stock))
    best = Incumbent(model.job, model, complete(model, packing), None)
    if best.is_short:
        return
    rounds, goal = StripeRounds(Rework(model, best)), price_of(short, packing)
    rounds.plan_everything(budget)
    if rounds.survey and rounds.survey.estimate < goal:
        rounds.improve(budget, goal)
    work.best.offer(complete(short, _most_valuable(short, best.packing)))


def _most_valuable(model: Model, packing: Packing) -> Packing:
    def value(pattern: Pattern) -> float:
        return sum(float(model.items[shape // 2].value) for shape in pattern.shapes())

    kept, supply = Counter[Pattern](), model.supply.tolist()
    for pattern in sorted(packing, key=value, reverse=True):
        stock = model.frames[pattern.frame].stock
        kept[pattern] = min(packing[pattern], supply[stock])
        supply[stock] -= kept[pattern]
    return +kept

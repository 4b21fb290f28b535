"""Planning some sheets afresh: the programme, a dive through it, and annealing for what is left."""

from typing import NamedTuple

from solvers.budget import Budget
from solvers.sheets.arrays import Floats
from solvers.sheets.greedy import complete
from solvers.sheets.patterns import Packing, made_by, part_count, price_of
from solvers.sheets.rework import MOST_LOOSE, Rework, portion
from solvers.sheets.stripes.choices import Choice
from solvers.sheets.stripes.dive import StripeDive
from solvers.sheets.stripes.measures import load_of, moves_left, worst_first
from solvers.sheets.stripes.programme import Effort, Programme

_FIRST_ROUNDS, _LATER_ROUNDS = 20, 8  # of pricing before a dive
# From so many moves for each unit of load: the programme's effort, and the dive's slowest pace.
_GEARS = {
    0: (Effort(400, 20, 500), 0.05),
    200: (Effort(610, 30, 2000), 0.05),
    1500: (Effort(1220, 60, 10_000), 0.02),
}
_LEAST_TAIL = 10  # sheets
_POOR = 0.05  # the share of a sheet that is lost
_TAIL_MOVES_PER_PART, _MOST_TAIL_PARTS, _TAIL_HEAT = 100, 1000, 0.5


class Replanned(NamedTuple):
    found: Packing
    worth: Floats  # by item; a guess from its area where it was not in the programme
    estimate: float  # the programme's cost
    was_rushed: bool


def replan(
    work: Rework,
    choice: Choice,
    packing: Packing,
    loose: Packing,
    worth: Floats | None,
    budget: Budget,
) -> Replanned:
    """Sheets in place of the loose ones, on one thread. `worth` saves rounds of pricing.

    Loose sheets that the choice does not replace, such as offcuts, are only annealed.
    """
    model, ours = work.model, choice.among(work.model, loose)
    rest, others, demand = packing - ours, loose - ours, made_by(model, ours)
    ease = moves_left(budget) / load_of(choice, demand)
    effort, pace = _GEARS[max(least for least in _GEARS if least <= ease)]
    programme = Programme(
        model,
        choice.frames,
        demand,
        work.spare_stock(rest),
        worth=worth,
        effort=effort,
        seed=budget.seed,
    )
    with portion(budget, 0.3) as share:
        programme.converge(share, _FIRST_ROUNDS if worth is None else _LATER_ROUNDS)
    worth, estimate = programme.worth, programme.cost + float(price_of(model, others))
    if budget.stopped:
        return Replanned(loose, worth, estimate, was_rushed=True)
    with portion(budget, 0.8) as share:
        packing = complete(model, rest + StripeDive(programme).run(pace, share))
    was_rushed, found = share.used > 0.8, packing - rest
    if budget.over:
        return Replanned(found + others, worth, estimate, was_rushed)
    tail = _tail(work, found, worth) + work.loosen(others)
    moves = _TAIL_MOVES_PER_PART * min(part_count(tail), _MOST_TAIL_PARTS)
    with portion(budget, 1.0, moves) as share:
        tidied = work.annealer.pay_less(
            tail, work.spare_stock(packing), 0.0, share, lambda _: None, heat=_TAIL_HEAT
        )
    return Replanned(found + others - tail + tidied, worth, estimate, was_rushed)


def _tail(work: Rework, packing: Packing, worth: Floats) -> Packing:
    """The poor sheets, which are many after a rushed dive, and as many again."""
    model, losses = work.model, worst_first(work.model, packing, worth)
    areas = [model.stock_areas[frame.stock] for frame in model.frames]
    poor = sum(packing[p] for p, loss in losses.items() if loss > _POOR * areas[p.frame])
    return work.loosen_in_order(packing, losses, min(max(_LEAST_TAIL, 2 * poor), MOST_LOOSE))

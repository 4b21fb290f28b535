"""Which sheets are planned afresh: all of them at first, and then some at a time."""

import math
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.sheets.arrays import Floats
from solvers.sheets.patterns import Packing, Pattern, made_by
from solvers.sheets.ranking import Rank, rank_of
from solvers.sheets.rework import MOST_LOOSE, Rework, portion
from solvers.sheets.stripes.choices import Choice, choices_for
from solvers.sheets.stripes.measures import load_of, moves_left, worst_first
from solvers.sheets.stripes.replanning import Replanned, replan

_MOST_LOAD = 2000  # for one programme
_LEAST_MOVES_PER_LOAD = 45  # with fewer, annealing does better
_WORST, _LEAST_DRAWN = 6, 12  # sheets
_MOST_FAILURES = 16  # draws in a row
_LOST_PER_FRAME = 0.15  # sheets, between a programme and its plan


class Survey(NamedTuple):
    """What the programme over a whole packing has shown."""

    choice: Choice
    worth: Floats
    estimate: float  # of the least cost, but no bound


class StripeRounds:
    def __init__(self, work: Rework) -> None:
        self._work, self._model, self._best = work, work.model, work.best
        self._waiting = choices_for(work.model, work.best.packing)
        # It may differ from the best packing, which breaks ties by what the job prefers.
        self._packing = self._first = work.best.packing
        self._failures = 0
        self.survey: Survey | None = None

    def plan_everything(self, budget: Budget) -> None:
        """Once for each choice of stock that there is time for, or again if that was rushed."""
        for choice in list(self._waiting):
            self._catch_up()
            if self._best.is_cheapest or not self._plan_with(choice, budget):
                return
            self._waiting.remove(choice)

    def improve(self, budget: Budget, goal: Decimal = Decimal(0)) -> None:
        """Until the cost is down to the bound or the goal."""
        model, best, rng = self._model, self._best, np.random.default_rng(budget.seed)
        self._catch_up()
        while self.survey and not budget.over and best.rank.cost > max(best.bound, goal):
            choice, worth, _ = self.survey
            most = min(max(_LEAST_DRAWN, self._packing.total() / 2), MOST_LOOSE)
            sheets = round(_LEAST_DRAWN * (most / _LEAST_DRAWN) ** rng.random())
            losses = worst_first(model, self._packing, worth)
            draws = [self._draw(losses, sheets, rng) for _ in range(budget.threads)]
            if not all(choice.among(model, loose) for loose in draws):
                return
            before = self._standing(self._packing, worth)
            self._replan_each(choice, draws, worth, budget)
            gained = self._standing(self._packing, worth) < before
            self._failures = 0 if gained else self._failures + len(draws)
            if self._failures >= _MOST_FAILURES:
                self._start_again(choice, budget)

    def _catch_up(self) -> None:
        """Another method may have saved stock meanwhile."""
        if self._best.rank < rank_of(self._model, self._packing):
            self._packing = self._best.packing

    def _start_again(self, choice: Choice, budget: Budget) -> None:
        """No draw wins back what the other sheets have lost, but another dive may lose less."""
        stuck, self._packing, self._failures = self._packing, self._first, 0
        self._plan_with(choice, budget)
        if rank_of(self._model, self._packing) > rank_of(self._model, stuck):
            self._packing = stuck

    def _plan_with(self, choice: Choice, budget: Budget) -> bool:
        """Plan every sheet afresh. Returns False if it was skipped, stopped or rushed."""
        model, ours = self._model, choice.among(self._model, self._packing)
        demand = made_by(model, ours)
        if 2 * (model.areas @ demand) <= model.areas @ model.demand:
            return False  # other stock, such as offcuts, holds the larger half
        load = load_of(choice, demand)
        count = min(math.ceil(load / _MOST_LOAD), len(ours))
        turns = math.ceil(count / budget.threads)
        if moves_left(budget) / turns < _LEAST_MOVES_PER_LOAD * load / count:
            return False
        rng = np.random.default_rng(budget.seed)
        dealt = sorted(self._packing, key=lambda pattern: (pattern not in ours, rng.random()))
        batches = [Counter({p: self._packing[p] for p in dealt[n::count]}) for n in range(count)]
        worth, estimate, was_rushed = np.zeros(len(model.items)), 0.0, False
        for turn in range(turns):
            if budget.stopped:
                return False
            draws = batches[turn::turns] * (budget.threads // len(batches[turn::turns]))
            with portion(budget, 1 / (turns - turn)) as share:
                results = self._replan_each(choice, draws, None, share)
            for loose, result in zip(batches[turn::turns], results, strict=False):
                worth = np.where((made_by(model, loose) > 0) | (worth == 0), result.worth, worth)
                estimate, was_rushed = estimate + result.estimate, was_rushed or result.was_rushed
        self._keep_the_likelier(Survey(choice, worth, estimate))
        return not was_rushed

    def _keep_the_likelier(self, survey: Survey) -> None:
        def likely_cost(one: Survey) -> float:
            prices = [self._model.prices[self._model.frames[f].stock] for f in one.choice.frames]
            return float(one.estimate + _LOST_PER_FRAME * sum(prices))

        known = self.survey
        if not known or known.choice == survey.choice or likely_cost(survey) < likely_cost(known):
            self.survey = survey

    def _draw(self, losses: dict[Pattern, float], sheets: int, rng: np.random.Generator) -> Packing:
        """The sheets that lose most, and others by chance, the likelier the more they lose."""
        listed = [p for p in losses for _ in range(min(self._packing[p], _WORST))]
        odds = np.array([max(losses[p], 0.0) for p in listed]) / self._model.stock_areas.max()
        odds = (odds + 1e-3) * rng.random(len(odds))
        odds[:_WORST] = math.inf
        return Counter(listed[index] for index in np.argsort(-odds, kind="stable")[:sheets])

    def _replan_each(
        self, choice: Choice, draws: list[Packing], worth: Floats | None, budget: Budget
    ) -> list[Replanned]:
        """A thread to each. The results are combined where they can be, or else compete."""
        before, work = self._packing, self._work
        shares = [budget.share(1.0, threads=1, salt=budget.spent + n) for n in range(len(draws))]
        for share in shares:
            share.iterations = share.iterations and max(1, share.iterations // len(shares))

        def run(loose: Packing, share: Budget) -> Replanned:
            return replan(work, choice, before, loose, worth, share)

        with ThreadPoolExecutor(len(draws)) as threads:
            results = list(threads.map(run, draws, shares))
        budget.spent += sum(share.spent for share in shares)
        for loose, result in zip(draws, results, strict=True):
            packing = self._packing - loose + result.found
            if not loose <= self._packing or work.spare_stock(packing).min() < 0:
                packing = before - loose + result.found
            guide = result.worth if worth is None else worth
            if self._standing(packing, guide) <= self._standing(self._packing, guide):
                self._packing = packing
        self._best.offer(self._packing)
        return results

    def _standing(self, packing: Packing, worth: Floats) -> tuple[Rank, float]:
        """At equal cost, the emptier its emptiest sheet, the nearer a packing is to a saving."""
        losses = worst_first(self._model, packing, worth).values()
        return rank_of(self._model, packing), -max(losses, default=0.0)

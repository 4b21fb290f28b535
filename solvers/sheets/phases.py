"""The order of the search's methods: exact, in stripes, in bulk, by annealing, a better finish."""

from functools import cached_property

import numpy as np

from solvers.budget import Budget
from solvers.sheets.bulk import loosen_copies, plan_from_columns
from solvers.sheets.columns import Columns
from solvers.sheets.exhaustive import best_packing, is_small
from solvers.sheets.finishing import merge_layouts, polish
from solvers.sheets.greedy import complete
from solvers.sheets.incumbent import Incumbent
from solvers.sheets.model import Model
from solvers.sheets.patterns import keeps_the_rules
from solvers.sheets.ranking import rank_of
from solvers.sheets.rework import Rework, portion
from solvers.sheets.stripes.bounding import is_worth_proving, raise_bound
from solvers.sheets.stripes.rounds import StripeRounds
from solvers.sheets.stripes.shortage import plan_with_plenty

_LEAST_STRIPED = 30  # sizes
_MOST_STRIPED = 80  # parts to a sheet; more of them overfill the programme's stripes
_DOUBT = 0.1  # sheets, by which its estimate may be too high
_MOST_ANNEALED = 150  # parts; for more, the stripes get all the time


class Phases:
    def __init__(self, model: Model, best: Incumbent) -> None:
        self._model, self._best, self._work = model, best, Rework(model, best)
        parts, items = int(model.demand.sum()), np.count_nonzero(model.demand)
        sheets = max(1, best.packing.total())
        self._parts, self._is_small = parts, is_small(model)
        # Few sizes on many sheets: patterns repeat, and the linear programme finds them.
        self._in_bulk = parts >= 4 * items and 2 * sheets >= items
        # Otherwise it only gives a bound, which beats area when a sheet holds few parts.
        self._has_columns = items <= (400 if self._in_bulk else 150 if parts <= 5 * sheets else 50)
        self._in_stripes = items >= _LEAST_STRIPED and parts <= _MOST_STRIPED * sheets
        self._stripes, self._may_prove = StripeRounds(self._work), True
        # After this many moves a small job has shown all that it has.
        self._patience = 20_000 + 100 * float(parts) ** 3

    @property
    def estimate(self) -> float | None:
        """Of the least cost, once the stripes have been planned."""
        survey = self._stripes.survey
        return survey.estimate if survey and survey.estimate <= self._best.rank.cost else None

    @property
    def seems_cheapest(self) -> bool:
        """Whether the estimate leaves no room to save a sheet of the only stock."""
        estimate, prices = self.estimate, self._model.prices
        if estimate is None or len(prices) > 1:
            return False
        return bool(float(self._best.rank.cost) - estimate < (1 - _DOUBT) * prices[0])

    def run(self, budget: Budget) -> bool:
        """Returns whether more time would be of no use."""
        best, prefer = self._best, self._model.job.settings.prefer
        with portion(budget, 0.96 if prefer == "offcut" else 0.7, self._patience) as share:
            self._save_stock(share)
        self._patience -= share.spent
        if prefer == "layouts" or self._in_bulk:
            with portion(budget, 0.7) as share:
                merge_layouts(self._work, share)
        polish(self._work, budget)
        if best.is_short:  # a sheet may have come free
            best.offer(complete(self._model, best.packing))
        return self._is_settled

    @property
    def _is_settled(self) -> bool:
        return self._patience <= 0 or (self._best.is_cheapest and not self._best.is_short)

    @cached_property
    def _columns(self) -> Columns:
        return Columns(self._model)

    def _save_stock(self, budget: Budget) -> None:
        best, work = self._best, self._work
        if self._is_small and not self._is_settled:
            with portion(budget, 0.5) as share:
                self._try_everything(share)
        if self._in_stripes and not self._is_settled:
            with portion(budget, 0.6 if self._in_bulk and self._has_columns else 1.0) as share:
                self._plan_in_stripes(share)
        if self._is_settled:
            return
        if self._in_bulk and self._has_columns:
            with portion(budget, 0.7) as share:
                plan_from_columns(work, self._columns, share)
        if best.is_short:
            with portion(budget, 0.8) as share:
                best.offer(work.cut_more(best.packing, share))
        if self._in_bulk:
            loosen_copies(work, self._columns if self._has_columns else None, budget)
            return
        if self._has_columns and not best.is_short and not self._columns.finished:
            with portion(budget, 0.1, 200 * self._parts) as share:
                work.pay_less_everywhere(share)
            with portion(budget, 0.2) as share:
                self._raise_bound(share)
        if self.seems_cheapest and self._model.job.settings.prefer != "offcut":
            return  # going on would only empty the last sheet further
        with portion(budget, 0.5 if self._parts <= _MOST_ANNEALED else 1.0) as share:
            self._stripes.improve(share)
        work.pay_less_everywhere(budget)

    def _try_everything(self, budget: Budget) -> None:
        model, best = self._model, self._best
        packing = best_packing(model, budget)
        self._is_small = packing is None and budget.over  # then it is worth another try
        if packing is None:
            return
        rank = rank_of(model, packing)
        if all(keeps_the_rules(model, pattern) for pattern in packing):
            best.offer(packing)
        if best.rank[:2] == rank[:2]:
            best.raise_bound(rank.cost)
        if best.rank == rank:
            self._patience = 0

    def _plan_in_stripes(self, budget: Budget) -> None:
        model, best, stripes = self._model, self._best, self._stripes
        if not (stripes.survey or self._in_bulk or best.is_short):
            # A fair plan at once, for whoever stops early.
            with portion(budget, 0.05, 10 * self._parts) as share:
                self._work.pay_less_everywhere(share)
        if best.is_short:
            with portion(budget, 0.6) as share:
                plan_with_plenty(self._work, share)
        if best.is_short:
            return
        stripes.plan_everything(budget)
        if self._may_prove and stripes.survey and is_worth_proving(model, best, stripes.survey):
            with portion(budget, 0.3) as share:
                raise_bound(model, best, stripes.survey, share)
            self._may_prove = share.used > 0.7  # then it was rushed

    def _raise_bound(self, budget: Budget) -> None:
        if not (self._best.is_cheapest or budget.over):
            self._columns.add(self._best.packing)
            self._columns.generate(budget, known=self._best.bound)
            self._best.raise_bound(self._columns.bound)

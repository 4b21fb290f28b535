"""The best that is known for one material: a packing, a bound, and the plan that they make."""

from dataclasses import replace
from decimal import Decimal
from threading import Lock

from solvers.orders.materials import parts_on
from solvers.orders.plan import status_of
from solvers.sheets.bounds import quick_bound
from solvers.sheets.job import SheetJob
from solvers.sheets.layouts import PlanWriter
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, made_by
from solvers.sheets.plan import SheetPlan
from solvers.sheets.ranking import finish_of, rank_of, rank_of_plan


def model_of(job: SheetJob) -> Model:
    """Where all stock is free, the model prices it by area, so that little of it is used."""
    if any(stock.price for stock in job.stock):
        return Model(job)
    return Model(replace(job, stock=tuple(replace(stock, cost=None) for stock in job.stock)))


class Incumbent:
    """Offers come from the search's thread, and `plan` may be called from another."""

    def __init__(self, job: SheetJob, model: Model, packing: Packing, start: SheetPlan | None):
        self._job, self._model, self._start = job, model, start
        self._writer, self._lock = PlanWriter(model), Lock()
        self._plan: tuple[int, SheetPlan] | None = None
        self.revision = 0
        self.packing, self.rank = packing, rank_of(model, packing)
        self._made = made_by(model, packing)
        self.bound = self._quick_bound()  # for the parts that the packing cuts

    @property
    def is_short(self) -> bool:
        """Whether parts that fit some sheet are left out."""
        return bool((self._made < self._model.demand).any())

    @property
    def is_cheapest(self) -> bool:
        return self.rank.cost <= self.bound

    def offer(self, packing: Packing, *, win_ties: bool = False) -> None:
        model, rank = self._model, rank_of(self._model, packing)
        if rank > self.rank or packing == self.packing:
            return
        is_tie = rank == self.rank and not win_ties
        if is_tie and finish_of(model, packing) >= finish_of(model, self.packing):
            return
        made = made_by(model, packing)
        with self._lock:
            self.packing, self.rank = packing, rank
            if (made != self._made).any():
                self._made = made
                self.bound = self._quick_bound()
            self.revision += 1

    def raise_bound(self, bound: Decimal) -> None:
        """`bound` must hold for the parts that the packing now cuts."""
        with self._lock:
            if bound > self.bound:
                self.bound, self.revision = bound, self.revision + 1

    def plan(self) -> SheetPlan:
        with self._lock:
            revision, packing, bound = self.revision, self.packing, self.bound
        if self._plan is None or self._plan[0] != revision:
            plan = self._writer.plan(packing, bound)
            if self._model.job is not self._job:
                plan = _bounded(replace(plan, cost=Decimal(0)), Decimal(0))
            self._plan = revision, self._no_worse_than_start(plan)
        return self._plan[1]

    def _no_worse_than_start(self, plan: SheetPlan) -> SheetPlan:
        job, start = self._job, self._start
        if start is None or rank_of_plan(job, plan) <= rank_of_plan(job, start):
            return plan
        placed = parts_on(start.layouts)
        same_parts = placed == parts_on(plan.layouts)
        return _bounded(start, plan.lower_bound if same_parts else quick_bound(job, placed))

    def _quick_bound(self) -> Decimal:
        placed: dict[str, int] = {}
        for item, made in zip(self._model.items, self._made.tolist(), strict=True):
            if item.group:
                placed.update({part.id: part.quantity * made for part in item.parts})
            else:  # its parts are all of one size
                placed[item.parts[0].id] = made
        return quick_bound(self._model.job, placed)


def _bounded(plan: SheetPlan, bound: Decimal) -> SheetPlan:
    status = status_of(plan.cost, bound, complete=not plan.unplaced)
    return replace(plan, lower_bound=bound, status=status)

"""The search for one material.

It has three stages. If stock is short, it first looks for the most valuable parts that fit. Then
it cuts those parts for the least cost. Last it settles the tie-breaks.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import chain

import numpy as np

from solvers.bars.annealing import keep_annealing, lengthen_offcut, tighten_joints
from solvers.bars.bounds import quick_bound
from solvers.bars.boxes import box_bound
from solvers.bars.exact import bound_and_dive
from solvers.bars.greedy import greedy
from solvers.bars.incumbent import Goal, Incumbent
from solvers.bars.job import BarJob
from solvers.bars.joints import Ints
from solvers.bars.layouts import Layouts, packing_of
from solvers.bars.model import Model
from solvers.bars.packing import Packing
from solvers.bars.plan import BarLayout, BarPlan
from solvers.bars.repeats import repeat_layouts
from solvers.bars.shortfall import fitting_parts, unplaced
from solvers.bars.workers import Work, Worker, limited, run
from solvers.budget import Budget
from solvers.orders.materials import cost_of
from solvers.orders.plan import status_of

_SHORT_SHARE = 0.65
_TIE_BREAK_SHARE, _TIE_BREAK_SECONDS = 0.12, 1.0  # held back: the smaller of the two
_BOXES_WORK = 6_000


class NothingFits:
    """The search for a material that has no stock for any of its parts."""

    revision, appetite = 0, 0.0

    def __init__(self, job: BarJob) -> None:
        self._plan = _plan_of(job, (), Decimal(0))

    def plan(self) -> BarPlan:
        return self._plan

    def improve(self, budget: Budget) -> None:
        pass


class BarSearch:
    def __init__(self, job: BarJob, start: BarPlan | None, seed: int) -> None:
        self._job, self._model = job, Model(job, fitting_parts(job))
        model, self._seeds = self._model, np.random.SeedSequence(seed)
        first = [greedy(model, packing_of(model, start.layouts))] if start else []
        self._incumbent = Incumbent(model, min([*first, greedy(model)], key=lambda p: p.rank))
        # Kept in case it fits by the checker's tolerance only, which the model cannot follow.
        self._start = start and _plan_of(job, start.layouts, Decimal(0))
        self._layouts = Layouts(model)
        self._most_valuable = Goal.most_valuable(self._incumbent)
        self._cheapest = self._cheapest_goal(self._incumbent.best)
        self._crews: dict[bool, list[Worker]] = {True: [], False: []}  # by `Goal.short`
        self._budget = Budget(seconds=0)
        self._tie_breakers: list[Worker] = []
        self._tie_broken: tuple[float, float, Decimal] | None = None
        self._box_bound: Decimal | None = None
        self._hope = 1.0
        self._shown: tuple[int, BarPlan] | None = None

    @property
    def revision(self) -> int:
        return self._incumbent.revision

    @property
    def appetite(self) -> float:
        size = len(self._model.kinds) ** 0.5
        if not self._is_proven():
            return float(size * self._hope)
        settled = self._tie_broken == self._incumbent.best.rank.essentials
        return 0.0 if settled and not self._tie_breakers else float(size / 4)

    def box_bound(self, plan: BarPlan) -> Decimal:
        """A bound for this material's share of `plan` as boxes; 0 if there is none at hand."""
        ids = {part.id for kind in self._model.kinds for part in kind}
        whole = not any(entry.id in ids for entry in plan.unplaced)
        return self._box_bound if self._box_bound and whole else Decimal(0)

    def plan(self) -> BarPlan:
        revision, shown = self.revision, self._shown
        if shown is not None and shown[0] == revision:
            return shown[1]
        best, goal = self._incumbent.best, self._cheapest
        # The search's bound does not allow for rolls that the search would never use.
        loose = self._model.angled and self._model.section.roll != self._model.section.true_roll
        bound = goal.bound if goal.is_about(best) and not loose else None
        plan = _plan_of(self._job, self._layouts.of(best), bound)
        if self._start and _merit(self._job, self._start) < _merit(self._job, plan):
            plan = _plan_of(self._job, self._start.layouts, None)
        if loose:
            plan = replace(plan, warnings=(self._roll_warning(),))
        self._shown = revision, plan
        return plan

    def improve(self, budget: Budget) -> None:
        before = self._incumbent.best.rank.essentials
        held = min(_TIE_BREAK_SHARE, _TIE_BREAK_SECONDS / (budget.seconds or 1))
        for share in (1 - held, 1.0):
            self._pursue(self._most_valuable, budget, share * _SHORT_SHARE)
            self._cheapen(budget, share)
            self._break_ties(budget)
        self._hope = 1.0 if self._incumbent.best.rank.essentials < before else self._hope / 2

    def _is_proven(self) -> bool:
        goal = self._cheapest
        about_best = goal.is_about(self._incumbent.best)
        return about_best and goal.is_over() and self._most_valuable.is_over()

    def _cheapen(self, budget: Budget, share: float) -> None:
        own = budget.share(share)
        while True:
            if not self._cheapest.is_about(best := self._incumbent.best):
                self._cheapest, self._crews[False] = self._cheapest_goal(best), []
            self._pursue(self._cheapest, own, 1.0)
            if self._cheapest.is_about(self._incumbent.best):
                break
        budget.spent += own.spent

    def _pursue(self, goal: Goal, budget: Budget, share: float) -> None:
        if budget.over or goal.is_over():
            return
        crew = self._crews[goal.short]
        if not crew:
            exact = bound_and_dive(goal, self._rng(), lambda: self._budget)
            crew.append(Worker(chain(exact, keep_annealing(goal, self._rng()))))
        while len(crew) < max(2, budget.threads if budget.seconds is not None else 1):
            crew.append(Worker(keep_annealing(goal, self._rng()), crew[0].spent))
        self._budget = budget.share(share)
        run(crew, self._budget, goal.is_over)
        budget.spent += self._budget.spent

    def _break_ties(self, budget: Budget) -> None:
        essentials = self._incumbent.best.rank.essentials
        if essentials != self._tie_broken:
            self._tie_broken, self._tie_breakers = essentials, [Worker(self._tie_breaks())]
        run(self._tie_breakers, budget, lambda: False)

    def _tie_breaks(self) -> Iterator[int]:
        rng = self._rng()
        yield from lengthen_offcut(self._incumbent, rng)
        if self._cheapest.is_about(self._incumbent.best):
            yield from repeat_layouts(self._cheapest, rng)
        yield from tighten_joints(self._incumbent, rng)
        if self._box_bound is None:
            yield from limited(self._bound_boxes(), _BOXES_WORK)

    def _bound_boxes(self) -> Work[None]:
        self._box_bound = Decimal(0)
        self._box_bound = yield from box_bound(self._model)

    def _cheapest_goal(self, packing: Packing) -> Goal:
        bound = quick_bound(self._job, _by_id(self._model, packing.placed))
        return Goal.cheapest(self._incumbent, packing.placed, bound)

    def _rng(self) -> np.random.Generator:
        return np.random.default_rng(self._seeds.spawn(1)[0])

    def _roll_warning(self) -> str:
        material, section = self._job.parts[0].material, self._model.section
        turns = "half" if section.true_roll == "half" else "quarter"
        name = f" of {material[:200]!r}" if material else ""
        return (
            f"Parts{name} are rolled by {turns} turns only, since no other turn fits the section."
        )


def _by_id(model: Model, counts: Ints) -> dict[str, int]:
    """A kind's parts are alike, so the first stands for all."""
    return {kind[0].id: count for kind, count in zip(model.kinds, counts.tolist(), strict=True)}


def _plan_of(job: BarJob, layouts: tuple[BarLayout, ...], bound: Decimal | None) -> BarPlan:
    """Without a `bound`, it takes the quick one."""
    placed: Counter[str] = Counter()
    for layout in layouts:
        for placement in layout.parts:
            placed[placement.id] += layout.count
    cost, missing = cost_of(job, layouts), unplaced(job, placed)
    bound = min(cost, quick_bound(job, placed) if bound is None else bound)
    status = status_of(cost, bound, complete=not missing)
    return BarPlan(status=status, cost=cost, lower_bound=bound, layouts=layouts, unplaced=missing)


def _merit(job: BarJob, plan: BarPlan) -> tuple[Decimal, ...]:
    """Lower is better."""
    missing = [(job.parts_by_id[entry.id], entry.quantity) for entry in plan.unplaced]
    value = sum((part.value * count for part, count in missing), Decimal(0))
    return value, sum((part.length * count for part, count in missing), Decimal(0)), plan.cost

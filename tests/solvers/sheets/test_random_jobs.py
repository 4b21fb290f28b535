"""Properties of every plan, on random jobs under every rule. `solvers.solve` checks each plan."""

from dataclasses import replace
from decimal import Decimal

import pytest

import solvers
from solvers.orders.materials import parts_on
from solvers.sheets.bounds import quick_bound
from solvers.sheets.ranking import rank_of_plan
from tests.sheet_jobs import random_job


@pytest.mark.parametrize("seed", range(120))
def test_the_search_beats_greedy_and_never_its_own_bound(seed):
    job = random_job(seed)
    greedy = solvers.solve(job, method="greedy")
    seen = []
    plan = solvers.solve(
        job, iterations=3000, threads=1 + seed % 2, start=greedy, on_plan=seen.append
    )
    assert rank_of_plan(job, plan) <= rank_of_plan(job, greedy)
    for earlier in (greedy, *seen):
        if parts_on(earlier.layouts) == parts_on(plan.layouts):
            assert earlier.lower_bound <= plan.cost
    assert quick_bound(job, parts_on(plan.layouts)) <= plan.cost
    assert all(entry.reason and not entry.reason.endswith(" ") for entry in plan.unplaced)


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_with_one_thing_spoiled_fails(seed):
    job = random_job(seed)
    plan = solvers.solve(job, method="greedy")
    spoilt = [replace(plan, cost=plan.cost + 1), replace(plan, lower_bound=plan.cost + 1)]
    for layout in plan.layouts[:1]:
        first, *others = layout.parts
        changes = [
            {"count": layout.count + 1},
            {"parts": (replace(first, x=first.x + Decimal("0.001")), *others)},
            {"parts": (replace(first, y=first.y - Decimal("0.001")), *others)},
            {"parts": tuple(others)},
            *({"cuts": layout.cuts[:i] + layout.cuts[i + 1 :]} for i in range(len(layout.cuts))),
        ]
        spoilt += [
            replace(plan, layouts=(replace(layout, **c), *plan.layouts[1:])) for c in changes
        ]
    for bad in spoilt:
        with pytest.raises(solvers.PlanError):
            solvers.check(job, bad)

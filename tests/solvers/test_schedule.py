"""Sharing a budget among materials."""

from decimal import Decimal

import pytest

from solvers.budget import Budget
from solvers.orders.schedule import solve_by_material
from solvers.sheets.plan import SheetPlan
from tests.sheet_jobs import sheet_job


class Spender:
    """Spends all that it is given, with the next of its appetites in each round."""

    revision = 0

    def __init__(self, appetites):
        self.appetites, self.given = appetites, []

    @property
    def appetite(self):
        return self.appetites[min(len(self.given), len(self.appetites) - 1)]

    def plan(self):
        return SheetPlan(status="optimal", cost=Decimal(1), lower_bound=Decimal(1), layouts=())

    def improve(self, budget):
        self.given.append(budget.iterations)
        budget.spend(budget.iterations)


def share_out(appetites, threads):
    job = sheet_job([(1, 1, {"material": str(index)}) for index in range(len(appetites))])
    searches = [Spender(listed) for listed in appetites]
    budget = Budget(seconds=None, iterations=8000, threads=threads)
    plan = solve_by_material(job, budget, None, lambda job, _: searches[int(job.parts[0].material)])
    assert plan.cost == len(searches)
    return [search.given for search in searches]


def test_one_material_gets_everything_at_once():
    assert share_out([[5]], 2) == [[8000]]


@pytest.mark.parametrize("threads", [1, 2])
def test_later_rounds_go_to_those_that_can_still_gain(threads):
    given = share_out([[1, 0], [1, 0], [1, 0], [5], [0]], threads)
    assert given == [[250], [250], [250], [1250, 6000], []]


@pytest.mark.parametrize(("parts", "seconds", "left"), [(2000, 100, 99.8), (2000, 1, 0.8)])
def test_a_long_list_leaves_time_to_write_its_plan(monkeypatch, parts, seconds, left):
    monkeypatch.setattr("solvers.clock.CLOCK.now", lambda: 0.0)
    search, given = Spender([1]), []
    search.improve = lambda budget: given.append(budget.seconds)
    budget = Budget(seconds=seconds, started=0.0)
    solve_by_material(sheet_job([(1, 1)] * parts), budget, None, lambda *_: search)
    assert given == [pytest.approx(left)]

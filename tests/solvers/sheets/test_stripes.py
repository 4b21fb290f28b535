"""Planning stripe by stripe: its plans can be cut, its bounds hold, and it saves sheets."""

import random
from collections import Counter
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

import solvers
from solvers.budget import Budget
from solvers.sheets import phases
from solvers.sheets.exhaustive import best_packing
from solvers.sheets.greedy import complete
from solvers.sheets.incumbent import Incumbent, model_of
from solvers.sheets.layouts import PlanWriter
from solvers.sheets.patterns import fill_of, leaf, made_by, price_of
from solvers.sheets.proof import Prover
from solvers.sheets.rework import Rework
from solvers.sheets.search import SheetSearch
from solvers.sheets.stripes import rounds
from solvers.sheets.stripes.assembly import assemble
from solvers.sheets.stripes.choices import choices_for
from solvers.sheets.stripes.programme import Effort, Programme
from solvers.sheets.stripes.replanning import replan
from tests.sheet_jobs import furniture_job, random_job, sheet_job


def moves(count=None):
    return Budget(seconds=None, iterations=count)


def with_quantities(job, most):
    rng = random.Random(0)
    return replace(job, parts=tuple(replace(p, quantity=rng.randint(1, most)) for p in job.parts))


def without_stripes(monkeypatch, job, **limits):
    with monkeypatch.context() as patch:
        patch.setattr(phases, "_LEAST_STRIPED", 10**9)
        return solvers.solve(job, **limits)


def replannable(seeds):
    for seed in seeds:
        model = model_of(random_job(seed))
        packing = complete(model, Counter())
        for choice in choices_for(model, packing):
            if choice.among(model, packing):
                yield pytest.param(model, packing, choice, id=f"{seed}-{len(choice.frames)}")


@pytest.mark.parametrize("iterations", [30, 5000], ids=["rushed", "at leisure"])
@pytest.mark.parametrize(("model", "packing", "choice"), list(replannable(range(50))))
def test_sheets_that_are_planned_afresh_keep_every_rule(model, packing, choice, iterations):
    work = Rework(model, Incumbent(model.job, model, packing, None))
    found = replan(work, choice, packing, packing, None, moves(iterations)).found
    solvers.check(model.job, PlanWriter(model).plan(found, Decimal(0)))
    if all(stock.quantity is None for stock in model.stock):
        assert (made_by(model, found) == model.demand).all()


def test_the_programme_finds_the_least_cost_in_fractions():
    # Stripes of 30 and 20 fill a sheet with 2 + 4 parts. That leaves 20 parts, 2 to a sheet.
    job = sheet_job([(50, 30, 40), (25, 20, 40)], [(100, 50, {"cost": 3})], first_cut="rip")
    model = model_of(replace(job, parts=tuple(replace(p, rotate=False) for p in job.parts)))
    programme = Programme(model, [0], model.demand, model.supply, effort=Effort(99, 60, 99), seed=0)
    programme.converge(moves(), rounds=40)
    assert programme.cost == pytest.approx(3 * 20, rel=0.01)
    assert programme.worth == pytest.approx([1.5, 0], abs=0.03)


def test_like_sheets_get_like_stripes_and_the_homeless_take_spare_stock():
    model = model_of(sheet_job([(100, 30, 9000), (100, 20, 9000)], first_cut="rip"))
    high, low = leaf(model, 0, 1), leaf(model, 2, 1)
    packing = assemble(model, 0, {(1, high): 1000, (0, low): 1009}, {(1, 0): 1000}, supply=3)
    assert {pattern.stripes: n for pattern, n in packing.items()} == {
        (high, low): 1000,
        (low, low): 3,
    }


@pytest.mark.parametrize("seed", range(30))
def test_no_worths_prove_more_than_the_optimum(seed):
    rng = np.random.default_rng(seed)
    parts = [(int(x), int(y), 2) for x, y in rng.integers(15, 50, size=(4, 2))]
    stock = [(100, 50, {"cost": 5}), (60, 50, 1, {"cost": 2})][: 1 + seed % 2]
    model = model_of(sheet_job(parts, stock, stages=2 + seed % 2, exact=seed % 3 > 0))
    prover = Prover(model, model.areas * rng.uniform(0.5, 2, len(model.items)) / 500)
    least = price_of(model, best_packing(model, moves()))
    for _ in range(5):
        prover.deflate(model.prices, moves())
        assert 0 < prover.bound(moves()) <= least


def test_marking_down_an_overvalued_item_raises_the_bound():
    model = model_of(sheet_job([(100, 30, 50), (10, 10, 1)], [(100, 50, {"cost": 1})]))
    prover = Prover(model, np.array([1.0, 1.0]))
    assert prover.bound(moves()) == 2
    for _ in range(3):
        prover.deflate(model.prices, moves())
    assert prover.bound(moves()) > 30


def test_a_long_list_of_large_parts_is_proven_optimal(monkeypatch):
    rng = random.Random(0)
    parts = [(rng.randint(600, 2000), rng.randint(600, 2000)) for _ in range(200)]
    job = sheet_job(parts, [(2800, 2070, {"cost": 1})], kerf=4)
    plan = solvers.solve(job, iterations=100_000, threads=1)
    assert plan.status == "optimal"
    assert without_stripes(monkeypatch, job, iterations=1000).lower_bound < plan.cost - 2


@pytest.mark.parametrize("threads", [1, 2])
def test_large_quantities_of_many_sizes_take_fewer_sheets_and_repeat(monkeypatch, threads):
    job, limits = with_quantities(furniture_job(80), 20), {"iterations": 30_000, "threads": threads}
    plan = solvers.solve(job, **limits)
    assert plan.cost < without_stripes(monkeypatch, job, **limits).cost
    assert len(plan.layouts) < 100 < plan.cost
    assert plan == solvers.solve(job, **limits)


def test_a_list_that_is_too_long_for_one_programme_goes_in_batches(monkeypatch):
    monkeypatch.setattr(rounds, "_MOST_LOAD", 100)
    model = model_of(furniture_job(450))
    best = Incumbent(model.job, model, complete(model, Counter()), None)
    before, stripes = best.rank.cost, rounds.StripeRounds(Rework(model, best))
    stripes.plan_everything(Budget(seconds=None, iterations=200_000, threads=2))
    assert best.bound - 1 <= stripes.survey.estimate <= best.rank.cost < before
    assert not solvers.check(model.job, best.plan()).unplaced


def test_stock_that_only_just_suffices_takes_every_part():
    job = with_quantities(furniture_job(80), 20)
    sheets = int(solvers.solve(job, iterations=30_000, threads=1).cost)
    job = replace(job, stock=(replace(job.stock[0], quantity=sheets + 1),))
    assert solvers.solve(job, method="greedy").unplaced
    assert not solvers.solve(job, iterations=30_000, threads=1).unplaced


def planned(job):
    model = model_of(job)
    best = Incumbent(job, model, complete(model, Counter()), None)
    best.bound = Decimal(0)  # so that nothing ends early
    stripes = rounds.StripeRounds(Rework(model, best))
    stripes.plan_everything(moves(60_000))
    return model, best, stripes


def test_drawing_sheets_again_empties_the_last_one():
    model, best, stripes = planned(furniture_job(300, stages=2))

    def sheets():
        return best.packing.total() + min(fill_of(model, pattern) for pattern in best.packing)

    before = sheets()
    stripes.improve(moves(100_000))
    assert sheets() < before


@pytest.mark.parametrize(("price", "frames"), [(0.7, 4), (5, 2)])
def test_a_second_stock_stays_in_the_programme_only_if_it_saves(price, frames):
    # Each part has a sheet to itself, and half of them fit the small one.
    parts = [(1300 + 25 * n, 700 + n) for n in range(40)]
    stock = [(2440, 1220, {"cost": 1}), (1800, 760, {"cost": price})]
    _, best, stripes = planned(sheet_job(parts, stock))
    assert len(stripes.survey.choice.frames) == frames
    assert best.rank.cost == (19 + 21 * Decimal("0.7") if price < 1 else 40)


def test_a_material_that_seems_unable_to_gain_gets_little_time():
    search = SheetSearch(furniture_job(300, stages=2), None)
    before = search.appetite
    search.improve(moves(200_000))
    assert search.plan().status == "feasible"
    assert 0 < search.appetite < before / 100


def test_small_parts_are_left_to_the_other_methods(monkeypatch):
    job = sheet_job([(40 + n, 150 - 2 * n, 2000) for n in range(40)], [(2440, 1220)], stages=2)
    limits = {"iterations": 5000, "threads": 1}
    assert solvers.solve(job, **limits) == without_stripes(monkeypatch, job, **limits)

"""Whole orders: random jobs against the checker and against brute force, and awkward jobs."""

import math
import random
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import combinations, permutations, product

import pytest

from solvers import Job, PlanError, check, solve
from solvers.bars.bounds import quick_bound
from solvers.bars.placing import close_up, orientations
from solvers.errors import MoveRefusedError

WORK = 20_000


def job_of(parts, stock, **rest):
    parts, stock = (
        [{"id": f"{letter}{n}"} | item for n, item in enumerate(items)]
        for letter, items in (("P", parts), ("S", stock))
    )
    data = {"format": 1, "kind": "bars", "unit": "mm", "parts": parts, "stock": stock}
    return Job.from_dict(data | rest)


def random_job(seed, *, small):
    rng = random.Random(seed)
    rolls = ["none", "half", "quarter"] + ([] if small else ["any"])
    section = {"height": 60, "width": rng.choice([60, 60, 30]), "roll": rng.choice(rolls)}
    section |= {"shape": rng.choice(["box", "round"]), "reverse": rng.random() < 0.6}
    angles = rng.choice([[0], [45], [0, 45, -45, 30]])
    bevels, scored = rng.choice([[0], [0], [0, 20, -20]]), rng.random() < 0.3
    parts = [
        {"length": round(rng.uniform(270, 700), rng.choice([0, 0, 6]))}
        | {"quantity": 1 if small else rng.choice([1, 1, 3, 12])}
        | {end: [rng.choice(angles), rng.choice(bevels)] for end in ("start", "end")}
        | ({"scores": [rng.randint(1, 70), rng.randint(1, 70)]} if scored else {})
        for _ in range(6 if small else rng.randint(1, 12))
    ]
    stock = [
        {"length": rng.randint(720, 1000 if small else 3000), "cost": rng.randint(5, 9)}
        | ({} if small else {"quantity": rng.choice([None, 0, 2, 9]), "cost": rng.randint(0, 5)})
        for _ in range(rng.randint(1, 3))
    ]
    settings = {"kerf": rng.choice([0, 3.2, 20]), "trim": [rng.choice([0, 10]), 5]}
    return job_of(parts, stock, settings=settings | {"min_score_gap": 70}, sections={"": section})


def brute_force(job):
    """The least cost, by trying every split, order, reversal and roll."""
    ways = orientations(job, job.parts[0])

    def fits(stock, row, lying):
        try:
            return close_up(job, stock, [(n, *w) for n, w in zip(row, lying, strict=True)])
        except MoveRefusedError:
            return False

    @cache
    def price(ids):
        if sum(job.parts_by_id[name].length - 100 for name in ids) > 1000:
            return math.inf
        for stock in sorted(job.stock, key=lambda stock: stock.price):
            lyings = product(permutations(ids), product(ways, repeat=len(ids)))
            if any(fits(stock, row, lying) for row, lying in lyings):
                return stock.price
        return math.inf

    @cache
    def least(ids):
        if not ids:
            return 0
        groups = ((ids[0], *more) for n in range(4) for more in combinations(ids[1:], n))
        # A fourth part is tried only where three fit, to keep this quick.
        groups = (g for g in groups if len(g) < 4 or price(g[:3]) < math.inf)
        costs = ((price(g), tuple(name for name in ids if name not in g)) for g in groups)
        return min(cost + least(rest) for cost, rest in costs if cost < math.inf)

    return least(tuple(job.parts_by_id))


@pytest.mark.parametrize("seed", range(60))
def test_a_random_job_gets_a_plan_that_passes_and_a_spoiled_one_fails(seed):
    job = random_job(seed, small=False)
    plan = solve(job, iterations=3000, on_plan=lambda plan: None)
    for index, layout in enumerate(plan.layouts):
        *others, last = layout.parts
        nudged = replace(layout, parts=(*others, replace(last, x=last.x - Decimal("0.001"))))
        layouts = (*plan.layouts[:index], nudged, *plan.layouts[index + 1 :])
        with pytest.raises(PlanError):
            check(job, replace(plan, layouts=layouts))
    again = solve(job, iterations=1, start=plan, seed=1)
    assert plan.unplaced or (not again.unplaced and again.cost <= plan.cost)


@pytest.mark.parametrize("seed", range(40))
def test_small_jobs_are_solved_and_bounded_as_by_brute_force(seed):
    job = random_job(seed, small=True)
    if len(orientations(job, job.parts[0])) > 4:
        job = replace(job, sections={"": replace(job.sections[""], reverse=False)})
    plan, least = solve(job, iterations=WORK), brute_force(job)
    assert plan.cost == least
    assert quick_bound(job, dict.fromkeys(job.parts_by_id, 1)) <= least
    assert plan.status == "optimal" or plan.warnings


def test_triplets_that_fill_every_bar_are_found():
    rng, lengths = random.Random(1), []
    for _ in range(15):
        first = rng.randint(380, 490)
        second = rng.randint(250, (1000 - first) // 2)
        lengths += [first, second, 1000 - first - second]
    job = job_of([{"length": n} for n in lengths], [{"length": 1000, "cost": 1}])
    plan = solve(job, iterations=10 * WORK)
    assert (plan.cost, plan.status) == (15, "optimal")
    assert solve(job, iterations=10 * WORK, threads=2) == plan


@pytest.mark.parametrize("seed", range(4))
def test_the_cheapest_mix_of_stock_is_found_and_proven_for_large_quantities(seed):
    rng = random.Random(seed)
    parts = [{"length": rng.randint(250, 2950), "quantity": rng.randint(1, 500)} for _ in range(10)]
    stock = [{"length": n, "cost": round(n * rng.uniform(0.9, 1.1))} for n in (4500, 6000, 6950)]
    assert solve(job_of(parts, stock), iterations=2 * WORK).status == "optimal"


def test_an_order_of_many_short_parts_takes_fewer_layouts_than_it_has_lengths():
    rng = random.Random(0)
    parts = [{"length": 10 * n, "quantity": rng.randint(2, 50)} for n in range(50, 130, 5)]
    plan = solve(job_of(parts, [{"length": 9080}]), iterations=2 * WORK)
    assert plan.status == "optimal"
    assert len(plan.layouts) < len(parts)


def test_the_quick_bound_knows_that_faces_at_the_ends_of_a_bar_cannot_nest():
    """Each part is 1000 on its centre line, but six in a row take 6100."""
    part = {"length": 1100, "start": [45, 0], "end": [45, 0], "quantity": 600}
    job = job_of([part], [{"length": 6000, "cost": 1}], sections={"": {"height": 100}})
    assert quick_bound(job, {"P0": 600}) == math.ceil(600 * 1000 / 5900)


def test_the_first_plan_keeps_wide_scores_for_the_joints_that_need_them():
    wide, narrow = {"length": 101, "scores": [60, 60]}, {"length": 99, "scores": [10, 10]}
    parts = [wide | {"quantity": 50}, narrow | {"quantity": 50}]
    job = job_of(parts, [{"length": 1000, "cost": 1}], settings={"min_score_gap": 70})
    assert solve(job, method="greedy").cost == 10


def test_nesting_saves_against_boxes_and_other_materials_count_at_cost():
    frame = {"length": 1000, "start": [45, 0], "end": [45, 0], "quantity": 12}
    stock = [{"length": 2800, "cost": 1}, {"length": 500, "cost": 10, "material": "rod"}]
    parts = [frame, {"length": 400, "material": "rod"}]
    plan = solve(job_of(parts, stock, sections={"": {"height": 100}}), iterations=WORK)
    assert (plan.cost, plan.boxed_cost) == (14, 16)


@pytest.mark.parametrize(("priority", "left_out"), [(None, ["P0"]), (2, ["P1"])])
def test_short_stock_goes_to_the_most_valuable_parts(priority, left_out):
    parts = [{"length": 600, "priority": priority}, {"length": 500, "quantity": 2}]
    plan = solve(job_of(parts, [{"length": 1000, "quantity": 1}]), iterations=WORK)
    assert [entry.id for entry in plan.unplaced] == left_out


def test_free_stock_is_used_and_the_leftover_is_one_long_offcut():
    parts = [{"length": n} for n in (900, 500, 400, 300, 300, 200)]
    stock = [{"length": 1000}, {"length": 900, "cost": 0, "quantity": 1}]
    job = job_of(parts, stock)
    plan = solve(job, iterations=WORK)
    loads = [sum(job.parts_by_id[p.id].length for p in layout.parts) for layout in plan.layouts]
    assert (plan.cost, sorted(loads)) == (2000, [700, 900, 1000])


def test_a_million_of_one_part_take_two_layouts():
    job = job_of([{"length": 333.333333, "quantity": 10**6}], [{"length": 1000, "cost": 1}])
    plan = solve(job, iterations=WORK)
    assert (plan.cost, plan.status, len(plan.layouts)) == (333_334, "optimal", 2)


def test_jobs_with_nothing_to_cut_or_nothing_to_cut_from():
    assert solve(job_of([], [{"length": 10}])).status == "optimal"
    assert "no stock" in solve(job_of([{"length": 5}], [])).unplaced[0].reason
    assert "longer than" in solve(job_of([{"length": 50}], [{"length": 10}])).unplaced[0].reason


def test_a_stop_gives_the_first_plan():
    job = random_job(3, small=True)
    assert solve(job, 500, should_stop=lambda: True) == solve(job, method="greedy")

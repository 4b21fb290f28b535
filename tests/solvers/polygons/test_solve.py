import math
from itertools import pairwise, permutations

import numpy as np
import pytest
import shapely
from hypothesis import given, settings

import solvers
from solvers.budget import Budget
from solvers.polygons.bounds import quick_bound
from solvers.polygons.certify import certify
from solvers.polygons.incumbent import Incumbent
from solvers.polygons.lines import TURN, Line, edge_lines, length_of
from solvers.polygons.shapes import Shapes
from solvers.polygons.solve import warm_up
from solvers.polygons.tangents import best_route
from tests.solvers.polygons.outlines import (
    CROSS,
    LENS,
    SQUARE,
    STRIP,
    box,
    job,
    oval,
    random_jobs,
    turned,
)


def solved(problem, iterations=200, **options):
    """`solve` replays every plan with the checker before it returns it."""
    return solvers.solve(problem, iterations=iterations, **options)


def assert_each_method_improves(problem, iterations):
    edges, quick, best = (solved(problem, iterations, method=m) for m in ("edges", "quick", "best"))
    assert quick_bound(problem) <= best.lower_bound <= best.cost <= quick.cost <= edges.cost
    assert best.edges_cost == edges.cost
    return best


@given(random_jobs())
def test_a_convex_blank_is_certified(problem):
    assert assert_each_method_improves(problem, 200).status == "optimal"


@settings(max_examples=12)
@given(random_jobs(convex=False, most_corners=6))
def test_a_longer_search_never_beats_the_bound_in_any_blank(problem):
    bound = assert_each_method_improves(problem, 40).lower_bound
    assert bound <= solved(problem, 120, seed=1).cost


@settings(max_examples=25)
@given(random_jobs(most_corners=5))
def test_the_edge_table_equals_trying_every_order(problem):
    shapes = Shapes.of(problem)
    every = (length_of(shapes, shapes.blank, order) for order in permutations(edge_lines(shapes)))
    assert float(solved(problem, method="edges").cost) == pytest.approx(min(every), abs=1e-4)


@settings(max_examples=25)
@given(random_jobs())
def test_the_bound_never_exceeds_a_real_sequence(problem):
    shapes, budget = Shapes.of(problem), Budget(seconds=None)
    # A plan's bound is capped at its cost, so this asks the search itself, from a poor start.
    search = Incumbent(shapes)
    search.offer(edge_lines(shapes))
    certify(search, budget)
    fine = best_route(shapes, shapes.blank, np.arange(240) * TURN / 240, budget).lines
    random = np.random.default_rng(0)
    for lines in (search.lines, fine):
        for size in (0, 1e-6, 1e-4, 1e-2):
            nudged = [line.turned(random.normal(0, size)) for line in lines[:2]]
            for first in ([], nudged, [Line(random.uniform(0, TURN))]):
                assert search.bound <= length_of(shapes, shapes.blank, first + lines) + 1e-6


def test_cuts_across_a_strip_beat_its_edges():
    plan = solved(job(STRIP, LENS))
    assert plan.status == "optimal"
    assert len(plan.cuts) == 6
    assert plan.edges_cost > 3 * plan.cost


def test_a_fine_curve_is_certified():
    plan = solved(job(box(-700, -500, 650, 560), oval(80, 600, 450)))
    assert (plan.status, len(plan.cuts)) == ("optimal", 80)


@pytest.mark.parametrize(
    ("blank", "part", "cost", "cuts"),
    [
        (box(0, 0, 10, 10), box(0, 0, 10, 10), 0, 0),
        (box(0, 0, 20, 10), box(0, 0, 8, 10), 10, 1),
        (box(0, 0, 20, 10), box(0, 0, 8, 6), 18, 2),
        (box(0, 0, 8, 6), [[4, 0], [8, 3], [4, 6], [0, 3]], 20, 4),
        (box(0, 0, 8, 6), [[0, 0], [8, 0], [8, 6]], 10, 1),
        (box(0, 0, 1000, 10), box(0, 4, 1000, 4.01), 2000, 2),
    ],
    ids=["nothing", "three flush", "two flush", "touching", "diagonal", "sliver"],
)
@pytest.mark.parametrize(
    "change",
    [
        lambda ring: ring,
        lambda ring: ring[::-1],
        lambda ring: [
            p for a, b in pairwise([*ring, ring[0]]) for p in (a, a, np.add(a, b) / 2, b)
        ],
        lambda ring: turned(ring, 0.7).round(6),
        lambda ring: np.add(ring, (5e8, -7e7)),
    ],
    ids=["plain", "clockwise", "repeated and collinear", "turned and rounded", "far off"],
)
def test_odd_shapes(blank, part, cost, cuts, change):
    plan = solved(job(change(blank), change(part)))
    assert (plan.status, len(plan.cuts)) == ("optimal", cuts)
    assert float(plan.cost) == pytest.approx(cost, abs=1e-4)


def test_a_cut_ends_where_it_leaves_the_material():
    # ##| |  |
    # | |_|  |
    # |______|
    blank = [[0, 0], [90, 0], [90, 80], [60, 80], [60, 20], [30, 20], [30, 80], [0, 80]]
    plan = solved(job(blank, box(0, 50, 30, 80)))
    assert (plan.status, plan.cost) == ("optimal", 30)


def test_an_edge_that_the_blank_interrupts_takes_two_cuts():
    blank = [[0, 0], [90, 0], [90, 80], [60, 80], [60, 20], [30, 20], [30, 80], [0, 80]]
    plan = solved(job(blank, box(0, 0, 90, 20)))
    assert (plan.status, plan.cost, len(plan.cuts)) == ("optimal", 60, 2)


def test_cuts_that_miss_the_part_take_the_arms_off_a_cross():
    plan = solved(job(CROSS, SQUARE), iterations=600)
    assert plan.cost == 2 * 120 + 2 * 120 + 2 * 80
    assert quick_bound(job(CROSS, SQUARE)) < plan.lower_bound < plan.cost
    first = shapely.LineString([plan.cuts[0].start, plan.cuts[0].end])
    assert not first.intersects(shapely.Polygon(SQUARE))


def test_a_notched_part_is_cut_as_its_hull_with_a_warning():
    notched = [[2, 2], [8, 2], [8, 8], [5, 4], [2, 8]]
    plan, plain = (solved(job(box(0, 0, 10, 10), part)) for part in (notched, box(2, 2, 8, 8)))
    assert plan.cost == plain.cost
    assert "1 notch is left" in plan.warnings[0]
    assert not plain.warnings


@pytest.mark.parametrize("tolerance", [0.001, 30])
def test_the_tolerance_is_a_length(tolerance):
    plan = solved(job(STRIP, LENS, settings={"tolerance": tolerance}))
    assert plan.cost - plan.lower_bound <= tolerance
    assert (plan.status == "optimal") == (tolerance < 1)


@pytest.mark.parametrize("problem", [job(STRIP, LENS), job(CROSS, SQUARE)])
def test_stopping_at_once_gives_a_plan_and_its_gap(problem):
    plan = solvers.solve(problem, 100, should_stop=lambda: True)
    assert (plan.status, plan.lower_bound) == ("feasible", quick_bound(problem))


def test_progress_only_improves_and_ends_with_the_answer():
    seen = []
    plan = solved(job(STRIP, LENS), on_plan=seen.append)
    assert seen[0].cost > plan.cost
    assert seen[-1] == plan
    assert all(a.cost >= b.cost and a.lower_bound <= b.lower_bound for a, b in pairwise(seen))


@pytest.mark.parametrize("method", ["edges", "quick", "best"])
def test_the_result_is_never_worse_than_the_start(method):
    start = solved(job(CROSS, SQUARE), iterations=600)
    assert solved(job(CROSS, SQUARE), 1, method=method, start=start).cost == start.cost


def test_a_start_does_not_pass_on_its_bound():
    problem = job(STRIP, LENS)
    start = solved(problem, method="edges").to_dict()
    plan = solved(problem, method="edges", start=start | {"lower_bound": start["cost"]})
    assert plan.status == "feasible"


def test_a_run_repeats():
    warm_up()
    problem = job(CROSS, turned(SQUARE, math.pi / 7))
    assert solved(problem, 100) == solved(problem, 100)

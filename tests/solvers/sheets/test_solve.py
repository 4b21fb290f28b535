"""What the sheet solver promises, one job at a time."""

from decimal import Decimal
from itertools import groupby

import pytest

import solvers
from solvers.orders.materials import parts_on, stock_under
from solvers.sheets.summary import summarise
from tests.sheet_jobs import furniture_job, sheet_job


def solve(job, iterations=20_000, **options):
    return solvers.solve(job, iterations=iterations, **{"threads": 1, **options})


def test_an_empty_job_is_optimal():
    plan = solve(sheet_job([], []))
    assert (plan.status, plan.cost, plan.layouts) == ("optimal", 0, ())


@pytest.mark.parametrize(
    ("part", "stock", "settings", "reason"),
    [
        (
            (2450, 300),
            [(2440, 1220)],
            {"trim": [10] * 4},
            "2450 long; the longest sheet gives 2420 after trim",
        ),
        ((60, 60), [(100, 50)], {}, "60 wide; the widest sheet gives 50"),
        ((10, 60, {"rotate": False}), [(100, 50)], {}, "the grain keeps it from turning"),
        ((90, 60), [(100, 50), (70, 70)], {}, "no sheet is both that long and that wide"),
        ((10, 10), [], {}, "there is no stock"),
        ((10, 10), [(100, 50, 0)], {}, "out of stock"),
        ((100, 50, 2), [(100, 50, 1)], {}, "the stock ran out"),
        ((10, 10), [(100, 50)], {"stages": 1}, "cannot be cut with one stage"),
        ((90, 20), [(100, 50)], {"max_cut": 60}, "cuts of at most 60"),
        ((60, 10, 2, {"match": "m"}), [(100, 50)], {}, "its grain-matched group is 120 long"),
    ],
)
def test_a_part_that_is_left_out_has_a_reason(part, stock, settings, reason):
    plan = solve(sheet_job([part], stock, **settings))
    assert plan.status == "partial"
    assert reason in plan.unplaced[0].reason


@pytest.mark.parametrize("side", [100.1, 33.333333, 0.00005])
def test_decimals_are_exact(side):
    length = Decimal(str(side)) * 3
    assert solve(sheet_job([(side, side, 3)], [(length, side, {"cost": 1})])).cost == 1
    shorter = [(length - Decimal("0.000001"), side, {"cost": 1})]
    assert solve(sheet_job([(side, side, 3)], shorter)).cost == 2


def test_a_million_of_one_part_takes_few_layouts():
    plan = solve(sheet_job([(600, 400, 10**6)], [(2440, 1220, {"cost": 1})], kerf=3))
    assert (plan.cost, plan.status, len(plan.layouts)) == (83_334, "optimal", 2)


def test_mixed_orientations_need_free_stages():
    #  ┌───┬───┬─┬─┐
    #  ├───┼───┤ │ │
    #  ├───┼───┼─┴─┘
    job = sheet_job([(3, 2, 5)], [(6, 5, {"cost": 1})], stages=2)
    assert solve(job).cost == 1
    job = sheet_job([(3, 2, 5, {"rotate": False})], [(6, 5, {"cost": 1})], stages=2)
    assert solve(job).cost == 2


def test_the_cheapest_mix_of_stock_is_chosen():
    stock = [(100, 50, {"cost": 10}), (50, 50, {"cost": 6}), (25, 50, 1, {"cost": 0})]
    plan = solve(sheet_job([(25, 50, 43)], stock))
    assert (plan.status, stock_under(plan.layouts)) == ("optimal", {"S1": 10, "S2": 1, "S3": 1})


def test_an_offcut_is_used_up_even_if_that_saves_no_sheet():
    stock = [(100, 50, {"cost": 1}), (30, 20, 1, {"cost": 0, "offcut": True})]
    plan = solve(sheet_job([(60, 50), (28, 20)], stock))
    assert stock_under(plan.layouts) == {"S1": 1, "S2": 1}


def test_one_offcut_is_enough_when_it_holds_everything():
    stock = [(100, 50, {"cost": 1}), (10, 10, 3, {"cost": 0}), (30, 10, 1, {"cost": 0})]
    plan = solve(sheet_job([(9, 10, 2), (11, 10)], stock))
    assert stock_under(plan.layouts) == {"S3": 1}


def test_free_stock_is_still_used_sparingly():
    plan = solve(sheet_job([(3, 2, 10)], [(6, 5, {"cost": 0})]))
    assert (plan.cost, plan.status, stock_under(plan.layouts)) == (0, "optimal", {"S1": 2})


@pytest.mark.parametrize("sheets", [1, 300])
def test_short_stock_goes_to_the_most_valuable_parts(sheets):
    parts = [(100, 40, sheets), (50, 25, 4 * sheets, {"priority": 2}), (90, 45, sheets)]
    plan = solve(sheet_job(parts, [(100, 50, sheets)]))
    assert parts_on(plan.layouts) == {"B": 4 * sheets}


def test_a_long_cut_is_avoided_by_crosscutting_first():
    plan = solve(sheet_job([(40, 20, 4)], max_cut=50))
    assert (plan.status, plan.layouts[0].cuts[0].axis) == ("optimal", "x")


def test_grain_matched_fronts_follow_each_other():
    fronts = [(length, 450, {"match": "chest", "rotate": False}) for length in (140, 280, 360)]
    job = sheet_job([*fronts, (900, 500, 4)], [(2440, 1220)], kerf=4)
    [layout] = solve(job).layouts
    x = {place.id: place.x for place in layout.parts}
    assert (x["B"] - x["A"], x["C"] - x["B"]) == (144, 284)


def test_the_search_saves_sheets_over_the_baseline_and_repeats():
    job = furniture_job(600, kerf=4)
    plan = solve(job, 40_000, threads=2)
    assert plan.cost < solvers.solve(job, method="greedy").cost
    assert plan == solve(job, 40_000, threads=2)
    assert solve(job, 10, start=plan).cost <= plan.cost


def test_a_long_plan_is_improved_in_batches():
    job = furniture_job(1500)
    assert solve(job, 20_000).cost < solvers.solve(job, 0).cost


def test_looser_rules_are_used():
    costs = [
        solve(furniture_job(150, stages=stages, exact=exact, first_cut="rip"), 40_000).cost
        for stages, exact in ((1, False), (2, True), (3, True), (None, True))
    ]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] > costs[1] > costs[2]


def test_stopping_keeps_the_first_plan():
    seen = []
    plan = solvers.solve(
        furniture_job(300), 600, on_plan=seen.append, should_stop=lambda: bool(seen)
    )
    assert plan == seen[0]


def test_each_preference_wins_on_its_own_measure():
    lengths = (720, 564, 764, 900, 864, 1164)
    parts = [(length, width, 3) for length in lengths for width in (560, 300)]
    found = {}
    for prefer in ("offcut", "cuts", "layouts"):
        job = sheet_job(
            parts, [(2440, 1220, {"cost": 1})], kerf=3, prefer=prefer, min_offcut=[1, 1]
        )
        plan = solve(job, 150_000)
        summary = summarise(job, plan)
        largest = max(offcut.length * offcut.width for offcut in summary.offcuts)
        found[prefer] = {
            "offcut": -largest,
            "cuts": summary.total.cuts,
            "layouts": len(plan.layouts),
        }
    for prefer, measures in found.items():
        assert measures[prefer] == min(other[prefer] for other in found.values())
    assert found["cuts"]["cuts"] < found["offcut"]["cuts"]
    assert found["layouts"]["layouts"] < found["offcut"]["layouts"]


def test_two_half_empty_sheets_give_one_large_offcut():
    plan = solve(sheet_job([(60, 50, 2), (20, 50, 2)], [(100, 50, {"cost": 1})], stages=2))
    assert sorted(len(layout.parts) for layout in plan.layouts) == [1, 3]


def test_like_widths_are_sawn_together():
    parts = [(100, width, 2) for width in (7, 3, 5, 9)]
    [layout] = solve(sheet_job(parts)).layouts
    stripes = [place.id for place in sorted(layout.parts, key=lambda place: place.y)]
    assert [name for name, _ in groupby(stripes)] == ["D", "A", "C", "B"]

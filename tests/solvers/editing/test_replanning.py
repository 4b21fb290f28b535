import random
from dataclasses import replace
from decimal import Decimal

import pytest

import solvers
from solvers import editing
from solvers.errors import MoveRefusedError
from solvers.orders.updating import carry_over
from tests.edit_jobs import JOBS, first_plan, job_of


def bars(**lengths):
    parts = [{"id": name, "length": length} for name, length in lengths.items()]
    return job_of("bars", stock=[{"id": "bar", "length": 1000, "cost": 1}], parts=parts)


def plan_with(job, *rows, locked=()):
    def layout(row):
        starts = [sum(job.parts_by_id[name].length for name in row[:n]) for n in range(len(row))]
        parts = [{"id": name, "x": x} for name, x in zip(row, starts, strict=True)]
        return {"stock": "bar", "count": 1, "parts": parts, "locked": row in locked}

    return editing.adopt(job, {"layouts": [layout(row) for row in rows]})


def rows(plan):
    return ["".join(p.id for p in layout.parts) for layout in plan.layouts]


def test_optimising_again_leaves_a_locked_layout_and_claims_no_more_than_is_proven():
    job = bars(A=400, B=600, C=500, D=500)
    plan = solvers.solve(
        job, iterations=2000, start=plan_with(job, "A", "B", "C", "D", locked=["A"])
    )
    assert sorted("".join(sorted(row)) for row in rows(plan)) == ["A", "B", "CD"]
    assert plan.layouts[0].locked
    assert (plan.cost, plan.lower_bound, plan.status) == (3, 2, "feasible")


def test_a_bound_returns_when_the_tray_is_emptied_again():
    job = bars(A=400, B=400, C=400)
    proven = replace(plan_with(job, "AB", "C"), lower_bound=Decimal(2), status="optimal")
    lifted = editing.apply(job, proven, {"move": "lift", "pick": {"layout": 1, "parts": [0]}})
    assert (lifted.status, lifted.cost, lifted.lower_bound) == ("partial", 1, 1)
    added = editing.apply(job, lifted, {"move": "add", "stock": "bar"})
    back = {"move": "place", "pick": {"tray": "C"}, "layout": 1, "slot": "0"}
    assert editing.apply(job, added, back, proven) == proven


def test_new_parts_fill_gaps_and_changed_ones_leave():
    old, new = bars(A=600, B=300, C=900), bars(A=600, B=350, C=900, D=80)
    carried = solvers.check(new, carry_over(old, plan_with(old, "BA", "C"), new, {}))
    assert rows(carried) == ["AB", "CD"]
    assert not any(layout.kept for layout in carried.layouts)


def test_what_fits_no_gap_is_left_to_a_search_that_keeps_the_rest():
    old, new = bars(A=700, B=600, C=900), bars(A=700, B=600, C=900, D=800)
    carried = carry_over(old, plan_with(old, "A", "B", "C"), new, {})
    assert [layout.kept for layout in carried.layouts] == [True, False, True]
    solved = solvers.solve(new, iterations=2000, start=carried)
    assert sorted(rows(solved)) == ["A", "B", "C", "D"]
    assert not any(layout.kept or layout.locked for layout in solved.layouts)


def test_a_locked_or_cut_layout_is_never_touched():
    old, new = bars(A=500, B=500), bars(A=500, B=500, C=100)
    carried = carry_over(old, plan_with(old, "A", "B", locked=["A"]), new, {1: 1})
    assert rows(carried) == ["A", "B"]
    assert [entry.id for entry in carried.unplaced] == ["C"]
    with pytest.raises(
        MoveRefusedError, match="Layout 2 is already cut, but its part B has changed"
    ):
        carry_over(old, plan_with(old, "A", "B"), bars(A=500, B=499), {1: 1})


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("kind", ["sheets", "bars"])
def test_any_change_to_a_list_carries_over_to_a_valid_plan(kind, seed):
    rng = random.Random(seed)
    old = JOBS[kind](rng)
    data = old.to_dict()
    for part in rng.sample(data["parts"], 4):
        part.update(rng.choice([{"quantity": 1}, {"quantity": 4}, {"length": 380}]))
    data["parts"].pop(rng.randrange(len(data["parts"])))
    data["stock"][1]["quantity"] = rng.randrange(3)
    if rng.random() < 0.3:
        data["settings"]["kerf"] = 4
    new = solvers.Job.from_dict(data)
    carried = solvers.check(new, carry_over(old, first_plan(old), new, {}))
    solved = solvers.solve(new, method="greedy", start=carried)
    kept = {layout.parts for layout in carried.layouts if layout.kept}
    assert kept <= {layout.parts for layout in solved.layouts}

"""The checker, on layouts that are written out by hand."""

import pytest

import solvers
from solvers.sheets.check import check_layout
from solvers.sheets.pieces import replay
from solvers.sheets.summary import summarise
from tests.sheet_jobs import sheet_job

#  50 ┌──────────────────────┐
#     │        offcut        │
#  20 ├─────────┬───────┬────┤
#     │         │///////│////│
#  10 │    A    ├───────┤////│
#     │         │   B   │////│
#   0 └─────────┴───────┴────┘
#     0         40      70   100
PARTS = [(40, 20), (30, 10)]
PLACES = [("A", 0, 0), ("B", 40, 0)]
CUTS = [("y", 20, 0, 100), ("x", 40, 0, 20), ("x", 70, 0, 20), ("y", 10, 40, 70)]


def plan_of(job, places=PLACES, cuts=CUTS):
    layout = {
        "stock": "S1",
        "count": 1,
        "parts": [dict(zip(("id", "x", "y", "rotated"), place, strict=False)) for place in places],
        "cuts": [{"axis": axis, "at": at, "span": span} for axis, at, *span in cuts],
    }
    data = {"status": "feasible", "cost": job.stock[0].size, "lower_bound": 0, "layouts": [layout]}
    return solvers.Plan.from_dict(data, job)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"first_cut": "rip"},
        {"stages": 2, "exact": False},
        {"stages": 4, "first_cut": "cross"},
        {"min_stripe": 20, "max_cut": 100},
    ],
)
def test_rules_that_allow_the_layout(settings):
    job = sheet_job(PARTS, **settings)
    assert solvers.check(job, plan_of(job))


@pytest.mark.parametrize(
    ("settings", "fault"),
    [
        ({"stages": 2}, "cut 4 needs stage 3"),
        ({"first_cut": "cross"}, "cut 4 needs stage 4"),
        ({"stages": 1, "exact": False}, "needs stage 2 to separate its parts"),
        ({"kerf": 1}, "cut 4 does not cross one piece"),
        ({"trim": [0, 5, 0, 0]}, "cut 1 does not cross one piece"),
        ({"min_stripe": 21}, "a stripe is 20 wide, but the saw needs at least 21"),
        ({"max_cut": 99}, "cut 1 is 100 long, but the saw cuts 99 at most"),
    ],
)
def test_rules_that_forbid_the_layout(settings, fault):
    job = sheet_job(PARTS, **settings)
    with pytest.raises(solvers.PlanError, match=fault):
        solvers.check(job, plan_of(job))


def test_float_noise_is_forgiven():
    job = sheet_job(PARTS)
    cuts = [(axis, at + 2e-5, low - 1e-5, high + 1e-5) for axis, at, low, high in CUTS]
    assert solvers.check(job, plan_of(job, [("A", 1e-5, 0), ("B", 39.99999, 0)], cuts))


def test_two_parts_cannot_be_one_piece():
    job = sheet_job([(40, 20, 2)])
    with pytest.raises(solvers.PlanError, match="do not free part A"):
        solvers.check(job, plan_of(job, [("A", 0, 0), ("A", 0, 0)]))


def test_grain_forbids_turning():
    job = sheet_job([(20, 40, {"rotate": False}), (30, 10)])
    with pytest.raises(solvers.PlanError, match="A is turned against its grain"):
        solvers.check(job, plan_of(job, [("A", 0, 0, True), ("B", 40, 0)]))


def test_a_sliver_thinner_than_the_kerf_takes_a_cut():
    job = sheet_job([(99, 50)], kerf=3)
    assert solvers.check(job, plan_of(job, [("A", 1, 0)], [("x", -2, 0, 50)]))
    with pytest.raises(solvers.PlanError, match="do not free"):
        solvers.check(job, plan_of(job, [("A", 1, 0)], []))


@pytest.mark.parametrize(
    ("starts", "fault"),
    [
        ({"A": 0, "B": 10, "C": 30}, None),
        ({"C": 0, "B": 30, "A": 50}, None),
        ({"B": 0, "A": 20, "C": 30}, "follow each other"),
        ({"A": 0, "B": 10, "C": 31}, "follow each other"),
        ({"A": 0, "B": 10}, "share one sheet"),
    ],
)
def test_a_grain_matched_group_runs_on(starts, fault):
    job = sheet_job([(length, 50, {"match": "chest"}) for length in (10, 20, 30)])
    edges = {x + end for name, x in starts.items() for end in (0, job.parts_by_id[name].length)}
    cuts = [("x", at, 0, 50) for at in sorted(edges - {0})]
    layout = plan_of(job, [(name, x, 0) for name, x in starts.items()], cuts).layouts[0]
    if fault:
        with pytest.raises(solvers.PlanError, match=fault):
            check_layout(job, layout)
    else:
        assert check_layout(job, layout) is None


def test_a_group_needs_a_common_side():
    with pytest.raises(solvers.JobError, match=r"parts\[1\].match: .* one width or one length"):
        sheet_job([(10, 20, {"match": "x"}), (11, 21, {"match": "x"})])


def test_steps_give_the_fence_from_the_piece_in_hand():
    job = sheet_job(PARTS, [(105, 52)], trim=[0, 5, 0, 2], min_offcut=[25, 25])
    plan = plan_of(job)
    sawn = replay(job, plan.layouts[0])
    assert [(step.stage, step.fence) for step in sawn.steps] == [
        (0, 50), (0, 100), (1, 20), (2, 40), (2, 30), (3, 10)
    ]  # fmt: skip
    assert [piece.box for piece in sawn.offcuts] == [(0, 100, 20, 50)]
    total = summarise(job, plan).total
    assert (total.cuts, total.cut_length) == (6, 105 + 50 + 100 + 20 + 20 + 30)
    assert (total.part_size, total.offcut_size) == (1100, 3000)

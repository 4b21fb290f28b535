import math

import pytest

import solvers
from tests.solvers.polygons.outlines import box, job, oval

# +----+-----+
# +----+     |
# |####|     |
# +----+-----+
CORNER = job(box(0, 0, 100, 60), box(0, 0, 40, 30))
GOOD = [((40, 0), (40, 60)), ((40, 30), (0, 30))]


def plan(cuts, **keys):
    cost = sum(math.dist(*cut) for cut in cuts)
    listed = [{"from": start, "to": end} for start, end in cuts]
    return {"status": "feasible", "cost": cost, "lower_bound": 0, "cuts": listed, **keys}


def test_a_good_plan_passes_in_either_direction_and_with_a_spare_cut():
    assert solvers.check(CORNER, plan(GOOD)).cost == 100
    assert solvers.check(CORNER, plan([cut[::-1] for cut in GOOD])).cost == 100
    assert solvers.check(CORNER, plan([((70, 0), (70, 60)), *GOOD])).cost == 160
    assert solvers.check(CORNER, plan(GOOD, status="optimal", lower_bound=99.99)).cost == 100


@pytest.mark.parametrize(
    ("wrong", "fault"),
    [
        (plan(GOOD[::-1]), r"cut 1 does not start on the piece's edge: \(40, 30\)"),
        (plan([GOOD[0], ((0, 30), (100, 30))]), "cut 2 does not end on the piece's edge"),
        (plan([((39, 0), (39, 60))]), "cut 1 enters the part"),
        (plan(GOOD[:1]), r"waste is still attached to the part at \(20, 45\)"),
        (plan([]), "waste is still attached"),
        (plan(GOOD, cost=99), "the cost is 99, but the cuts add up to 100"),
        (plan(GOOD, lower_bound=101), "above the cost"),
        (plan(GOOD, status="optimal", lower_bound=99.9), "more than 0.01 %"),
        (plan(GOOD, status="partial"), "status is partial"),
    ],
)
def test_a_fault_is_named(wrong, fault):
    with pytest.raises(solvers.PlanError, match=fault):
        solvers.check(CORNER, wrong)


def test_a_cut_may_not_jump_a_gap():
    blank = [[0, 0], [100, 0], [100, 80], [70, 80], [70, 30], [40, 30], [40, 80], [0, 80]]
    with pytest.raises(solvers.PlanError, match="cut 1 leaves the piece"):
        solvers.check(job(blank, box(0, 50, 40, 80)), plan([((0, 50), (100, 50))]))


def test_one_missed_cut_on_a_fine_curve_is_found():
    problem = job(box(-600, -600, 600, 600), oval(150, 500, 500))
    cuts = [(cut.start, cut.end) for cut in solvers.solve(problem, method="edges").cuts]
    with pytest.raises(solvers.PlanError, match="waste is still attached"):
        solvers.check(problem, plan(cuts[:-1]))

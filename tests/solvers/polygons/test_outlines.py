import pytest

import solvers
from tests.solvers.polygons.outlines import box, job, oval

BLANK = box(0, 0, 10, 10)
ELL = [[0, 0], [10, 0], [10, 4], [4, 4], [4, 10], [0, 10]]
BOW_TIE = [[1, 1], [5, 5], [5, 1], [1, 5]]


@pytest.mark.parametrize(
    ("blank", "part", "ring", "cause", "point"),
    [
        (BLANK, BOW_TIE, "part", "crosses or touches itself at (3, 3)", (3, 3)),
        (BOW_TIE, box(1, 2, 1.5, 3), "blank", "crosses or touches itself", (3, 3)),
        (BLANK, [[1, 1], [14, 2], [3, 3]], "part", "sticks out of the blank at (14, 2)", (14, 2)),
        (BLANK, box(0, 0, 5, 10.001), "part", "sticks out", None),
        (BLANK, [[1, 1], [2, 2], [1, 1]], "part", "3 different corners, but has 2", (1, 1)),
        (BLANK, [], "part", "but has 0", None),
        (BLANK, [[1, 1], [2, 2], [3, 3]], "part", "has no area", (1, 1)),
        (box(0, 0, 1e6, 1e6), box(1, 1, 9, 1.001), "part", "too thin", (1, 1)),
        (ELL, ELL, "part", "convex hull, which spans a notch in the blank", None),
        (box(-9, -9, 9, 9), oval(2001, 5, 5), "part", "has 2,001 corners", None),
    ],
)
def test_a_bad_outline_is_refused_with_its_place(blank, part, ring, cause, point):
    with pytest.raises(solvers.JobError) as refusal:
        job(blank, part)
    (problem,) = refusal.value.problems
    assert problem.place == (ring,)
    assert cause in problem.cause
    assert point in (None, problem.point)


def test_an_edge_that_crosses_a_notch_is_marked_in_the_notch():
    with pytest.raises(solvers.JobError) as refusal:
        job(ELL, [[1, 1], [9, 3], [3, 9]])
    assert min(refusal.value.problems[0].point) > 4

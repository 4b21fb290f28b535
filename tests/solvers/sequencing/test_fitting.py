import math

import pytest

import solvers

#   ________ ________ ________
#  /        \        /        \     three trapezoids nest when the middle one is rolled
# /__________\______/__________\
TRAPEZOIDS = [(40, 40)] * 3


def test_nested_parts_fit_to_the_last_millimetre():
    fit = solvers.fits(TRAPEZOIDS, [500] * 3, 1546, kerf=3)
    assert fit
    assert fit.length == 1546
    assert sorted(fit.order[:, 0]) == [0, 1, 2]

    misfit = solvers.fits(TRAPEZOIDS, [500] * 3, 1545.9, kerf=3)
    assert not misfit
    assert (misfit.proven, misfit.length) == (True, 1546)


def test_the_order_runs_from_one_end_of_the_bar():
    fit = solvers.fits([(30, 0), (10, 30), (0, 10)], [100] * 3, 300, ordered=True)
    assert fit.order.tolist() == [[2, 0], [1, 0], [0, 0]]


def test_the_matching_alone_can_rule_parts_out(monkeypatch):
    monkeypatch.delattr("solvers.sequencing.solve.match_splice")
    misfit = solvers.fits([(0, 40)], [100], 119)
    assert (bool(misfit), misfit.proven, misfit.length) == (False, True, 120)


def test_decimal_lengths_fill_a_bar():
    assert solvers.fits([(0, 0)] * 3, [100.1] * 3, 300.3)
    assert solvers.fits([], [], 0)


def test_scores_must_be_far_enough_apart_and_take_no_length():
    assert solvers.fits([(1, 2), (1, 4), (2, 3), (2, 4)], [10] * 4, 40, "score", delta=5)
    assert not solvers.fits([(1, 2), (1, 4), (2, 3), (2, 4)], [10] * 4, 39, "score", delta=5)
    assert solvers.fits([(1, 1), (1, 1)], [10] * 2, 999, "score", delta=5).length == math.inf


def test_a_misfit_under_a_cost_function_says_whether_it_is_proven():
    def gap(x, y):
        return abs(x - y)

    pairs = [(k, k) for k in range(1, 21)]
    assert solvers.fits(pairs, [10] * 20, 220, gap)
    assert not solvers.fits(pairs, [10] * 20, 210, gap).proven
    assert solvers.fits(pairs, [10] * 20, 199, gap).proven


@pytest.mark.parametrize(("lengths", "bar"), [([1, 2], 5), ([-1], 5), ([1], math.nan)])
def test_bad_lengths_are_refused(lengths, bar):
    with pytest.raises(ValueError, match="must be"):
        solvers.fits([(0, 0)], lengths, bar)

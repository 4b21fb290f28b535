import subprocess
import sys
from decimal import Decimal
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solvers

DELTA = 9
# Each takes two ends of the form (value, plane).
COSTS = {
    "difference": lambda x, y: abs(x[0] - y[0]),
    "max": lambda x, y: max(x[0], y[0]),
    "sum": lambda x, y: abs(x[0]) + abs(y[0]),
    "signed": lambda x, y: abs(x[0] + y[0]),
    "planes": lambda x, y: abs(x[0] - y[0]) if x[1] == y[1] else x[0] + y[0],
    "score": lambda x, y: max(0, DELTA - x[0] - y[0]),
}
both_ways = pytest.mark.parametrize("ordered", [False, True])


def scrambled(x, y):
    return abs(x * y) % 101


def lopsided(x, y):
    return (3 * x + y * y) % 17 - 4


def cost_of(order, parts, joint):
    placed = [parts[index][::-1] if flipped else parts[index] for index, flipped in order]
    return sum(joint(a[1], b[0]) for a, b in zip(placed, placed[1:] + placed[:1], strict=True))


def brute_force(parts, joint, ordered):
    flips = list(product([0] if ordered else [0, 1], repeat=len(parts)))
    return min(
        cost_of(zip((0, *rest), flipped, strict=True), parts, joint)
        for rest in permutations(range(1, len(parts)))
        for flipped in flips
    )


def assert_sound(best, parts, joint, ordered):
    assert sorted(index for index, _ in best.order) == list(range(len(parts)))
    assert not (ordered and best.order[:, 1].any())
    assert best.cost == pytest.approx(cost_of(best.order, parts, joint))
    assert best.lower_bound <= best.cost
    assert best.optimal == (best.lower_bound == best.cost)


def solve_named(name, parts, ordered, **options):
    values, planes = np.moveaxis(np.array(parts), 2, 0)
    extra = {"score": {"delta": DELTA}, "planes": {"planes": planes}}.get(name, {})
    return solvers.sequence(values, name, ordered, **extra, **options)


@both_ways
@pytest.mark.parametrize("name", COSTS)
@settings(max_examples=40)
@given(data=st.data())
def test_named_costs_equal_brute_force(name, ordered, data):
    end = st.tuples(st.integers(0 if name == "planes" else -12, 12), st.integers(0, 2))
    parts = data.draw(st.lists(st.tuples(end, end), min_size=1, max_size=5))
    optimum = brute_force(parts, COSTS[name], ordered)
    for method in (None, "greedy-edge", *["euler-splice"] * (name == "difference")):
        best = solve_named(name, parts, ordered, method=method)
        assert_sound(best, parts, COSTS[name], ordered)
        assert best.lower_bound <= optimum <= best.cost
        assert best.optimal or method == "greedy-edge"


@both_ways
@pytest.mark.parametrize("name", COSTS)
def test_named_costs_equal_the_subset_table_when_many_splices_are_needed(name, ordered):
    random = np.random.default_rng(1)
    for _ in range(60):
        # Ends that nearly match each other leave many cycles.
        centres = random.integers(0 if name == "planes" else -20, 20, (9, 1))
        values = centres + random.integers(0, 3, (9, 2))
        if name in ("signed", "score"):
            values[:, 1] = (name == "score") * DELTA - values[:, 1]
        planes = random.integers(0, 4, (9, 1)) + (random.random((9, 2)) < 0.1)
        parts = np.stack((values, planes), axis=2).tolist()
        ends = [end for part in parts for end in part]
        exact = solvers.sequence(
            np.arange(18).reshape(9, 2), lambda x, y, e=ends: COSTS[name](e[x], e[y]), ordered
        )
        best = solve_named(name, parts, ordered)
        assert_sound(best, parts, COSTS[name], ordered)
        assert best.cost == exact.cost


@both_ways
@pytest.mark.parametrize("spread", [5, 3000, 10**9])
def test_euler_splice_equals_match_splice_on_many_pairs(ordered, spread):
    random = np.random.default_rng(spread)
    pairs = random.integers(0, spread, (3000, 1)) + random.integers(0, 3, (3000, 2))
    euler = solvers.sequence(pairs, ordered=ordered, method="euler-splice")
    assert_sound(euler, pairs.tolist(), lambda x, y: abs(x - y), ordered)
    assert euler.cost == solvers.sequence(pairs, ordered=ordered, method="match-splice").cost


def test_worked_values():
    pairs = [(3, 4), (2, 0), (2, 4), (3, 4), (0, 0)]
    assert solvers.sequence(pairs).cost == 4
    assert solvers.sequence(pairs, ordered=True).cost == 6
    assert solvers.sequence([(1, 2), (1, 4), (2, 3), (2, 4), (5, 5)], "score", delta=5).cost == 0


def test_three_planes_meet_once_at_zero():
    planes = [["top", "top"], ["side", "side"], ["skew", "skew"]]
    assert solvers.sequence([(1, 1), (2, 2), (4, 4)], "planes", planes=planes).cost == 14


@both_ways
@pytest.mark.parametrize("joint", [scrambled, lopsided, min, lambda x, y: x * y / 7])
@settings(max_examples=20)
@given(parts=st.lists(st.tuples(st.integers(-30, 30), st.integers(0, 30)), min_size=1, max_size=5))
def test_a_cost_function_equals_brute_force(joint, ordered, parts):
    optimum = brute_force(parts, joint, ordered)
    best = solvers.sequence(parts, joint, ordered)
    assert_sound(best, parts, joint, ordered)
    assert best.optimal
    assert best.cost == pytest.approx(optimum)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("solvers.sequencing.general.MOST_FOR_SUBSETS", 0)
        for most in (0, 100):
            patch.setattr("solvers.sequencing.general.MOST_FOR_BLOSSOM", most)
            rough = solvers.sequence(parts, joint, ordered)
            assert_sound(rough, parts, joint, ordered)
            assert rough.lower_bound <= optimum + 1e-9


@both_ways
def test_the_general_method_beats_greedy_edge(ordered):
    pairs = np.random.default_rng(2).integers(1, 1000, (60, 2)).tolist()
    best = solvers.sequence(pairs, scrambled, ordered)
    assert_sound(best, pairs, scrambled, ordered)
    assert best.cost < solvers.sequence(pairs, scrambled, ordered, method="greedy-edge").cost


def test_a_cost_function_is_not_called_optimal_without_a_proof():
    pairs = [(10 * k, 10 * k) for k in range(20)]
    best = solvers.sequence(pairs, lambda x, y: abs(x - y))
    assert (best.cost, best.lower_bound, best.optimal) == (380, 0, False)


def test_no_pairs_and_decimals():
    assert solvers.sequence([]).order.shape == (0, 2)
    assert solvers.sequence([(Decimal("1.5"), Decimal(4))]).cost == 2.5


def test_the_callers_array_is_left_alone():
    pairs = np.array([[1.0, 2.0], [3.0, -4.0]])
    solvers.sequence(pairs, "signed", ordered=True)
    assert pairs.tolist() == [[1, 2], [3, -4]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"pairs": [(1, 2, 3)]}, "n rows of 2"),
        ({"pairs": [(1, 2), (3,)]}, "rows differ"),
        ({"pairs": [("1", "2")]}, "real numbers"),
        ({"pairs": [(1, 2), (3, np.nan)]}, r"pairs\[1\] must be finite"),
        ({"cost": "cheap"}, "one of difference"),
        ({"cost": "score"}, "needs delta="),
        ({"delta": 3}, "only with the cost 'score'"),
        ({"cost": "planes", "planes": [(0, 0), (0, 1)]}, "planes has 2 rows"),
        ({"pairs": [(1, -2)], "cost": "planes", "planes": [(0, 0)]}, "negative"),
        ({"cost": lambda x, y: None}, r"cost\(1, 1\) must be a finite number"),
        ({"cost": "max", "method": "euler-splice"}, "only with the cost 'difference'"),
        ({"method": "fast"}, "method must be"),
        ({"pairs": [(1, 2)] * 2001, "cost": min}, "at most 2,000 pairs"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        solvers.sequence(**{"pairs": [(1, 2)], **arguments})


def test_importing_the_package_does_not_load_numba():
    code = "import sys, solvers; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

"""Plans from other tools carry float noise, which the checker tells from a fault."""

import pytest

from solvers import PlanError, check, solve


def job_of(length=100, quantity=3, bar=100, **stock):
    return {
        "format": 1,
        "unit": "in",
        "kind": "bars",
        "stock": [{"id": "S", "length": bar, **stock}],
        "parts": [{"id": "A", "length": length, "quantity": quantity}],
    }


def plan_of(count=3, places=(0,), roll=0, **claims):
    parts = [{"id": "A", "x": x, "roll": roll} for x in places]
    layouts = [{"stock": "S", "count": count, "parts": parts}]
    return {"status": "optimal", "cost": 300, "lower_bound": 300, "layouts": layouts} | claims


def test_lengths_with_more_than_six_places_can_be_placed_end_to_end():
    job = job_of(length=200 / 3, bar=200)
    plan = plan_of(1, [k * 200 / 3 for k in range(3)], cost=200, lower_bound=200)
    assert check(job, plan).status == "optimal"


@pytest.mark.parametrize("key", ["cost", "lower_bound"])
@pytest.mark.parametrize("sign", [-1, 1])
def test_a_total_may_be_off_by_noise_and_no_more(key, sign):
    check(job_of(), plan_of(**{key: 300 * (1 + sign * 1e-7)}))
    with pytest.raises(PlanError, match=r"cost|bound"):
        check(job_of(), plan_of(**{key: 300 * (1 + sign * 1e-5)}))


def test_one_bar_in_millions_is_not_noise():
    count = 5_000_000
    plan = plan_of(count, cost=count, lower_bound=count - 1)
    with pytest.raises(PlanError, match="the status is 'optimal'"):
        check(job_of(quantity=count, cost=1), plan)


def test_a_roll_may_add_up_to_several_turns():
    assert check(job_of(), plan_of(roll=900)).layouts[0].parts[0].roll == 180
    with pytest.raises(PlanError, match="may not be rolled"):
        check(job_of(), plan_of(roll=810))


@pytest.mark.parametrize("cost", [0.0123456789, 1 / 3, 1e-7, 0.25, 38.5])
def test_a_small_cost_keeps_its_digits(cost):
    plan = solve(job_of(cost=cost), iterations=10).to_dict()
    assert plan["cost"] == pytest.approx(3 * cost, rel=5e-7, abs=0)
    assert plan["status"] == "optimal"

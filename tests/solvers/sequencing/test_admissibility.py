import operator

import pytest

import solvers


@pytest.mark.parametrize("ordered", [False, True])
@pytest.mark.parametrize("name", ["difference", "max", "sum", "signed", "planes", "score"])
def test_the_named_costs_pass(name, ordered):
    options = {"score": {"delta": 20}, "signed": {"values": range(-10, 11)}}.get(name, {})
    assert solvers.admissibility_counterexample(name, ordered, trials=300, **options) is None


@pytest.mark.parametrize("cost", [min, operator.mul, operator.eq, operator.ne])
def test_a_counterexample_can_be_checked_by_hand(cost):
    found = solvers.admissibility_counterexample(cost)
    first, second, third = found.pairs

    def tour(*pairs):
        return solvers.sequence(pairs, cost, found.ordered).cost

    assert found.price_before == tour(first, third) - tour(first) - tour(third)
    assert found.price_after != found.price_before
    assert tour(*found.pairs) <= tour(first, second) + tour(third) + found.price_after

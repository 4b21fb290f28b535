"""What the printout says about setting up the saw and laying the stock on it."""

import math
import re

import pytest

from nesting.reporting.rules import saw_rules
from solvers import Job
from tests.reporting.samples import BARS, SHEETS, card, renamed, report


def one_part(section, start, end):
    job = BARS[0] | {
        "sections": {"Tube": section},
        "parts": [{"id": "P", "material": "Tube", "length": 900, "start": start, "end": end}],
    }
    layout = {"stock": "bar", "count": 1, "parts": [{"id": "P", "x": 0}]}
    return card((job, BARS[1] | {"layouts": [layout]}))


def normal(side, above):
    """Of a part's start, with x along the bar, y away from the sawyer and z up."""
    vector = 1, -math.tan(math.radians(above)), -math.tan(math.radians(side))
    return [value / math.hypot(*vector) for value in vector]


def turned(vector, axis, degrees):
    """By the right-hand rule."""
    i, j = (("xyz".index(axis) + step) % 3 for step in (1, 2))
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    result = list(vector)
    result[i], result[j] = cos * vector[i] - sin * vector[j], sin * vector[i] + cos * vector[j]
    return result


def numbers(text):
    return [float(number) for number in re.findall(r"[\d.]+", text)]


@pytest.mark.parametrize("start", [(30, 20), (30, -20), (-30, 20), (-45, -10), (0, 30), (0, -30)])
def test_rolling_a_tube_as_told_brings_its_face_under_the_blade(start):
    section = {"shape": "round", "height": 40, "width": 40, "roll": "any"}
    angle, roll = one_part(section, start, (0, 0)).cut_table.rows[0][3:5]
    turn = numbers(roll)[0] * (1 if roll.endswith("top towards you") else -1)
    assert (turned([0, 0, 1], "x", turn)[1] < 0) == roll.endswith("top towards you")
    blade = normal(numbers(angle)[0] * (1 if "/" in angle else -1), 0)
    assert turned(normal(*start), "x", turn) == pytest.approx(blade, abs=1e-3)


def test_a_mitre_after_a_rolled_one_says_that_the_bar_goes_back():
    made = one_part({"height": 40, "width": 40, "roll": "quarter"}, (0, 30), (45, 0))
    assert [row[4] for row in made.cut_table.rows] == ["90° top towards you", "0°"]
    assert "first position" in made.steps[1].detail


def test_a_compound_saw_set_as_told_cuts_the_face():
    made = one_part({"height": 200, "width": 150}, (45, 30), (0, 0))
    _, swing, bevel = numbers(made.cut_table.rows[0][3])
    blade = turned(turned([1, 0, 0], "y", bevel), "z", -swing)
    assert blade == pytest.approx(normal(45, 30), abs=1e-3)
    assert made.stock == "Tube, 6000 mm, lying 200 high and 150 wide"


def test_the_saws_rules_are_among_a_plans_tables():
    assert dict(report(SHEETS).tables[-1].rows) == {
        "Kerf": "4 mm",
        "Trim": "left 10 mm, right 10 mm, bottom 10 mm, top 10 mm",
        "Stages": "at most 3",
        "First cut": "either way",
        "At equal cost, prefer": "largest offcut",
    }


def test_every_rule_that_is_set_is_stated():
    front = {"material": "Oak", "length": 200, "width": 300, "rotate": False, "match": "Drawers"}
    settings = {"stages": 2, "exact": False, "first_cut": "rip", "min_stripe": 50, "max_cut": 3200}
    settings["prefer"] = "cuts"
    parts = [front | {"id": "Upper"}, front | {"id": "Lower"}]
    job = Job.from_dict(SHEETS[0] | {"settings": settings, "parts": parts})
    assert dict(saw_rules(job).rows) == {
        "Kerf": "0 mm",
        "Trim": "none",
        "Stages": "at most 2, then one more cut to bring a part to size",
        "First cut": "rip, unless the whole sheet is one stripe",
        "Narrowest stripe": "50 mm",
        "Longest cut": "3200 mm",
        "At equal cost, prefer": "fewest cuts",
        "Grain match Drawers": "end to end: Upper, Lower",
    }


def test_a_part_with_only_a_number_does_not_read_as_a_count():
    details = [step.detail for step in card(renamed(BARS, "2")).steps]
    assert any("Gives part 2." in detail for detail in details)

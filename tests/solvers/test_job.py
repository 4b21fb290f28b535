import json
import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import solvers
from solvers.units import Grid, exact, format_length


def sheets(**part):
    return {
        "format": 1,
        "unit": "mm",
        "kind": "sheets",
        "stock": [{"id": "S", "length": 2440, "width": 1220}],
        "parts": [
            {"id": "A", "length": 600, "width": 400},
            {"id": "B", "length": 1, "width": 1, **part},
        ],
    }


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (sheets(length=-5), "parts[1].length: must not be negative, but is -5"),
        (sheets(length=0), "parts[1].length: must be above 0, but is 0"),
        (sheets(width="wide"), "parts[1].width: must be a number, not 'wide'"),
        (sheets(width="600"), "parts[1].width: must be a number, not '600'"),
        (sheets(width=True), "parts[1].width: must be a number, not true"),
        (sheets(width=math.nan), "parts[1].width: must be a finite number, not nan"),
        (sheets(quantity=1.5), "parts[1].quantity: must be a whole number, not 1.5"),
        (
            sheets(quantity=10**9),
            "parts[1].quantity: must be at most 10,000,000, but is 1000000000",
        ),
        (sheets(rotate="no"), "parts[1].rotate: must be true or false, not 'no'"),
        (sheets(id="A"), "parts[1].id: 'A' is used more than once"),
        (sheets(id=7), "parts[1].id: must be text, not 7"),
        (sheets(name="a\0b"), "parts[1].name: holds the unprintable character U+0000"),
        (sheets(quantty=2), "parts[1].quantty: is not a known key; did you mean 'quantity'?"),
        (sheets(banding={"top": "oak"}), "parts[1].banding.top: 'oak' is not in bandings"),
        (sheets() | {"format": 2}, "format: must be 1, not 2"),
        (sheets() | {"unit": "cm"}, "unit: must be 'mm' or 'in', not 'cm'"),
        (sheets() | {"parts": {}}, "parts: must be a list, not an object"),
        (
            sheets() | {"settings": {"trim": [1] * 5}},
            "settings.trim: must hold 4 values, but is a list of 5",
        ),
        ([], "a job must be an object, not a list of 0"),
    ],
)
def test_a_fault_is_named_with_its_place_and_cause(job, message):
    with pytest.raises(solvers.JobError) as refusal:
        solvers.Job.from_dict(job)
    assert str(refusal.value) == message


def test_every_fault_is_reported_at_once():
    with pytest.raises(solvers.JobError) as refusal:
        solvers.Job.from_dict(sheets(length=-1, width="x"))
    assert [problem.place[-1] for problem in refusal.value.problems] == ["length", "width"]


def test_a_finished_size_must_agree_with_the_cut_size():
    banded = sheets(length=598, width=400, finished=[600, 400], banding={"left": "oak"})
    assert solvers.Job.from_dict(banded | {"bandings": {"oak": {"thickness": 2}}})
    with pytest.raises(solvers.JobError, match="needs a cut size of 599 × 400"):
        solvers.Job.from_dict(banded | {"bandings": {"oak": {"thickness": 1}}})


def test_lengths_are_exact_and_shed_floating_point_noise():
    part = solvers.Job.from_dict(sheets(length=0.1 + 0.2, width=np.float64(100.1))).parts[1]
    assert (part.length, 3 * part.width) == (Decimal("0.3"), Decimal("300.3"))


sizes = st.decimals(min_value=Decimal("0.000001"), max_value=10**7, places=6)


@given(sizes, sizes)
def test_a_job_survives_json_and_the_integer_grid(length, width):
    job = solvers.Job.from_dict(sheets(length=length, width=width))
    assert solvers.Job.from_dict(json.loads(json.dumps(job.to_dict()))) == job
    grid = Grid.fitting([exact(length), exact(width)])
    assert grid.length(grid.steps(length)) == length


@pytest.mark.parametrize(
    ("length", "unit", "text"),
    [
        (23.25, "in", "23 1/4"),
        (0.015625, "in", "1/64"),
        (23.3, "in", "23.3"),
        (23.25, "mm", "23.25"),
        (1200, "mm", "1200"),
    ],
)
def test_lengths_are_written_as_a_shop_writes_them(length, unit, text):
    assert format_length(length, unit) == text


@pytest.mark.parametrize(
    "options", [{"method": "magic"}, {"time_limit": -1}, {"time_limit": math.nan}, {"threads": 0}]
)
def test_solve_refuses_a_bad_option_by_name(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        solvers.solve(sheets(), **options)

import numpy as np
import pytest

import solvers
from tests.solvers.polygons.outlines import box, job, turned

ENOUGH = 600  # seconds; the search ends by itself long before
SLAB = box(0, 0, 1000, 400)
ASKEW = turned(box(-100, -50, 100, 50), 0.3) + np.array((500, 200))


def test_the_part_is_turned_into_a_corner():
    found = solvers.best_position(job(SLAB, ASKEW), ENOUGH)
    assert float(found.cost) == pytest.approx(500, abs=1e-3)
    assert found.cost_before == solvers.solve(job(SLAB, ASKEW)).cost
    assert solvers.solve(found.job.to_dict()).cost == found.cost
    assert found.job.blank == job(SLAB, ASKEW).blank


def test_veined_stone_is_only_slid():
    found = solvers.best_position(job(SLAB, ASKEW, settings={"rotate": False}), ENOUGH)
    assert 500 < found.cost < found.cost_before
    assert np.ptp(np.array(found.job.part) - ASKEW, axis=0) == pytest.approx([0, 0], abs=1e-5)


def test_an_exact_fit_is_found_in_the_arm_of_an_offcut():
    blank = [[0, 0], [900, 0], [900, 100], [400, 100], [400, 500], [0, 500]]
    problem = job(blank, box(100, 200, 300, 300), settings={"rotate": False})
    assert float(solvers.best_position(problem, ENOUGH).cost) == pytest.approx(100, abs=1e-3)


def test_a_part_in_its_best_place_stays():
    problem = job(SLAB, box(0, 0, 300, 400), settings={"rotate": False})
    assert solvers.best_position(problem, ENOUGH).job is problem


def test_only_a_polygon_job_has_a_position():
    bars = {"format": 1, "unit": "mm", "kind": "bars", "stock": [], "parts": []}
    with pytest.raises(solvers.JobError, match="must be 'polygon'"):
        solvers.best_position(bars)

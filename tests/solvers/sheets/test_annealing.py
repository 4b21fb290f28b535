"""The kernels' running state, against a rebuild from the patterns."""

import math
from collections import Counter

import numpy as np
import pytest

from solvers.budget import Budget
from solvers.sheets.annealing.floor import Floor, Tables
from solvers.sheets.annealing.state import RUN
from solvers.sheets.annealing.stepper import Stepper
from solvers.sheets.greedy import complete
from solvers.sheets.incumbent import model_of
from solvers.sheets.patterns import keeps_the_rules, made_by, stock_used
from tests.sheet_jobs import random_job

MODELS = [model for seed in range(40) if (model := model_of(random_job(seed))).demand.any()]


@pytest.mark.parametrize("model", MODELS)
def test_hot_moves_keep_every_part_and_every_rule(model):
    tables, packing = Tables.of(model), complete(model, Counter())
    supply = model.supply - stock_used(model, packing)
    floor = Floor(model, tables, [(pattern, 1) for pattern in packing.elements()], supply)
    run = np.zeros(1, RUN)
    run["scale"], run["min_stripe"], run["sliver"] = tables.scale, model.min_stripe, model.sliver
    run["temperature"], run["restock"], run["whole_sheet"], run["blink"] = 0.3, 0.3, 0.1, 0.2
    with Stepper(Budget(seconds=None, iterations=4000, threads=2), packing.total()) as stepper:
        for _ in range(4):
            stepper.step([floor], run, math.inf)
            now = floor.packing()
            made = made_by(model, now)
            made[list(floor.pool)] += np.array(list(floor.pool.values()), dtype=np.int64)
            assert (made == made_by(model, packing)).all()
            assert (floor.supply == model.supply - stock_used(model, now)).all()
            assert (floor.supply >= 0).all()
            assert all(keeps_the_rules(model, pattern) for pattern in now)
            weight = floor.sheets["weight"] @ floor.sheets["count"]
            assert weight == pytest.approx(tables.items["weight"] @ made_by(model, now))

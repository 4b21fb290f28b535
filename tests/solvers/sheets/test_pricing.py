"""Pricing: its patterns can be cut, and its bound is above every pattern that can."""

import math
from collections import Counter
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

import solvers
from solvers.budget import Budget
from solvers.sheets.exhaustive import best_packing
from solvers.sheets.incumbent import model_of
from solvers.sheets.layouts import PlanWriter
from solvers.sheets.patterns import limited
from solvers.sheets.pricing import Pricing
from tests.sheet_jobs import random_job, sheet_job

NO_LIMIT = Budget(seconds=None)


@pytest.mark.parametrize("seed", range(40))
def test_a_priced_pattern_can_be_cut_and_has_its_worth(seed):
    job = random_job(seed)
    job = replace(job, stock=tuple(replace(s, quantity=None, cost=Decimal(1)) for s in job.stock))
    model = model_of(job)
    worth = model.areas * np.random.default_rng(seed).random(len(model.items))
    for index, frame in enumerate(model.frames):
        pricing = Pricing(model, index, worth, NO_LIMIT, stages=min(4, frame.depth))
        pattern = pricing.pattern()
        assert sum(worth[shape // 2] for shape in pattern.shapes()) >= pricing.richest * 0.999999
        if pattern.stripes:
            packing = Counter([limited(pattern, model.demand)])
            solvers.check(job, PlanWriter(model).plan(packing, Decimal(0)))


@pytest.mark.parametrize("seed", range(24))
def test_the_bound_equals_the_exact_method_on_one_sheet(seed):
    rng = np.random.default_rng(seed)
    stages = [1, 2, 3, 4, 5, None][seed % 6]
    sizes = [(int(rng.integers(4, 9)), int(rng.integers(3, 6))) for _ in range(2)]
    parts = [(x, y, 13 * 11 // (x * y), {"priority": int(rng.integers(4, 7))}) for x, y in sizes]
    job = sheet_job(parts, [(13, 11, 1)], stages=stages, exact=seed < 12, first_cut="rip")
    model = model_of(job)
    worth = np.array([float(item.value) for item in model.items])
    richest = Pricing(model, 0, worth, NO_LIMIT, stages=stages or 1000, bound=True).richest
    best = best_packing(model, NO_LIMIT)
    assert math.isclose(richest, sum(worth[shape // 2] for p in best for shape in p.shapes()))

"""The search and its bounds against brute force, which saws a sheet at every whole position."""

import math
import random
from functools import cache
from itertools import product

import pytest

import solvers
from solvers.sheets import phases
from tests.sheet_jobs import sheet_job


def least_cost(job):
    settings, kerf = job.settings, int(job.settings.kerf)
    parts = [part for part in job.parts for _ in range(part.quantity)]
    sizes = [
        {(int(p.length), int(p.width)), *([(int(p.width), int(p.length))] if p.rotate else [])}
        for p in parts
    ]

    def divisions(held):
        for sides in product((0, 1), repeat=len(held)):
            yield [tuple(p for p, s in zip(held, sides, strict=True) if s == k) for k in (0, 1)]

    @cache
    def can_cut(held, size, axis, stage):
        if not held or (len(held) == 1 and size in sizes[held[0]]):
            return True
        if sum(parts[p].size for p in held) > size[0] * size[1] or min(size) <= 0:
            return False
        for way in (0, 1):
            now = stage + (way != axis)
            if now > (settings.stages or math.inf) + (len(held) == 1 and not settings.exact):
                continue
            for at in range(1, size[way]):
                low, high = (
                    (side, size[1]) if way == 0 else (size[0], side)
                    for side in (at, size[way] - at - kerf)
                )
                now = now if settings.stages else 1
                if any(
                    can_cut(a, low, way, now) and can_cut(b, high, way, now)
                    for a, b in divisions(held)
                ):
                    return True
        return False

    axes = {"cross": [0], "rip": [1], "any": [0, 1]}[settings.first_cut]

    @cache
    def cost(held):
        if not held:
            return 0
        options = (
            float(stock.price) + cost(rest)
            for sheet, rest in divisions(held)
            for stock in job.stock
            if held[0] in sheet
            and any(can_cut(sheet, (int(stock.length), int(stock.width)), axis, 1) for axis in axes)
        )
        return min(options, default=math.inf)

    return cost(tuple(range(len(parts))))


def tiny_job(seed):
    rng = random.Random(seed)
    parts = [
        (rng.randint(2, 5), rng.randint(1, 4), quantity, {"rotate": rng.random() < 0.7})
        for quantity in rng.choice([(1, 1, 1, 1, 1), (2, 1, 1, 1), (3, 2), (2, 2, 2)])
    ]
    stock = [(8, 6, {"cost": 5}), (6, 5, {"cost": 3})][: rng.randint(1, 2)]
    return sheet_job(
        parts,
        stock,
        kerf=rng.choice([0, 0, 1]),
        stages=rng.choice([2, 3, 3, 4, None]),
        exact=rng.random() < 0.6,
        first_cut=rng.choice(["any", "rip", "cross"]),
    )


@pytest.mark.parametrize("seed", range(40))
def test_a_small_job_gets_the_optimum_with_and_without_the_exact_method(seed, monkeypatch):
    job = tiny_job(seed)
    optimum = least_cost(job)
    plan = solvers.solve(job, iterations=20_000, threads=1)
    assert (plan.cost, plan.status) == (optimum, "optimal")

    monkeypatch.setattr(phases, "is_small", lambda model: False)
    plan = solvers.solve(job, iterations=20_000, threads=1)
    assert plan.lower_bound <= plan.cost == optimum


@pytest.mark.parametrize("stages", [2, 3, 4, None])
def test_the_pattern_bound_proves_what_area_cannot(stages):
    # Area allows four to a sheet, but only as a pinwheel, which no saw can cut.
    job = sheet_job([(5, 3, 300)], [(8, 8, {"cost": 1})], stages=stages, exact=False)
    plan = solvers.solve(job, iterations=20_000, threads=1)
    assert (plan.cost, plan.status) == (100, "optimal")

"""Random jobs, and random moves on their plans, for the editor's tests."""

import math

import solvers
from solvers.errors import MoveRefusedError
from solvers.orders.bench import Bench, Pick


def job_of(kind, **keys):
    return solvers.Job.from_dict({"format": 1, "unit": "mm", "kind": kind, **keys})


def sheet_job(rng):
    parts = [
        {
            "id": f"P{n}",
            "length": rng.choice([200, 300, 450.5, 600]),
            "width": rng.choice([100, 150, 200, 330]),
            "quantity": rng.choice([1, 1, 2, 9]),
            "rotate": rng.random() < 0.7,
        }
        for n in range(7)
    ]
    stages = rng.choice([2, 3, 3, 4, None])
    fronts = {"length": 250, "width": 120, "match": "fronts", "rotate": False}
    return job_of(
        "sheets",
        settings={
            "kerf": rng.choice([0, 3.2]),
            "trim": rng.choice([[0, 0, 0, 0], [10, 5, 8, 0]]),
            "stages": stages,
            "exact": rng.random() < 0.6,
            "first_cut": rng.choice(["any", "rip", "cross"]),
            "min_stripe": rng.choice([0, 0, 130]),
            "max_cut": rng.choice([None, None, 1000]),
        },
        stock=[
            {"id": "big", "length": 1400, "width": 800},
            {"id": "small", "length": 900, "width": 700, "quantity": 2},
        ],
        parts=[*parts, {"id": "F1", **fronts}, {"id": "F2", **fronts}],
    )


def bar_job(rng):
    roll = rng.choice(["none", "half", "quarter", "any"])
    shape = "round" if roll == "any" else "box"

    def end():
        return [rng.choice([0, 45, -45, 22.5]), rng.choice([0, 0, 30])]

    parts = [
        {
            "id": f"P{n}",
            "length": rng.choice([400, 650.5, 900, 1300]),
            "quantity": rng.choice([1, 2, 7]),
            "start": end(),
            "end": end(),
            "scores": [rng.choice([20, 50]), 50],
        }
        for n in range(6)
    ]
    section = {"height": 60, "width": 60, "shape": shape, "roll": roll}
    return job_of(
        "bars",
        settings={"kerf": 3, "trim": [10, 20], "min_score_gap": rng.choice([0, 60])},
        sections={"": {**section, "reverse": rng.random() < 0.7}},
        stock=[{"id": "long", "length": 4000}, {"id": "short", "length": 3000, "quantity": 2}],
        parts=parts,
    )


def polygon_job(rng):
    angles = sorted(rng.uniform(0, 2 * math.pi) for _ in range(6))
    part = [[600 + 250 * math.cos(angle), 100 + 60 * math.sin(angle)] for angle in angles]
    notch = [[1200, 300], [1000, 300], [1000, 200]] if rng.random() < 0.4 else [[1200, 200]]
    return job_of("polygon", blank=[[0, 0], [1200, 0], *notch, [0, 200]], part=part)


JOBS = {"sheets": sheet_job, "bars": bar_job, "polygon": polygon_job}


def first_plan(job):
    return solvers.solve(job, method="edges" if job.kind == "polygon" else "greedy")


def random_move(rng, job, plan):
    """Any move at all, so many are refused."""
    if job.kind == "polygon":
        cut, to = (rng.randrange(len(plan.cuts)) for _ in range(2))
        return rng.choice(
            [
                {"move": "reorder", "cut": cut, "to": to},
                {"move": "add", "corner": rng.randrange(6)},
                {"move": "turn", "cut": cut, "by": rng.uniform(-40, 40)},
                {"move": "best-angle", "cut": cut},
                {"move": "remove", "cut": cut},
            ]
        )
    layout = rng.randrange(max(1, len(plan.layouts)))
    pick, stock = _random_pick(rng, job, plan), rng.choice(job.stock).id
    how = "quarter" if job.kind == "sheets" else rng.choice(["reverse", "roll"])
    point = [rng.uniform(0, 1400), rng.uniform(0, 800)]
    moves = [
        *[{"move": "place", "pick": pick, "layout": layout, "point": point}] * 3,
        *[_lit_move(rng, job, plan, pick) or {"move": "add", "stock": stock}] * 6,
        *[{"move": "swap", "pick": pick, "other": _random_pick(rng, job, plan)}] * 2,
        *[{"move": "turn", "pick": pick, "how": how}] * 2,
        {"move": "lift", "pick": pick},
        {"move": "restock", "layout": layout, "stock": stock},
        {"move": "best-order", "layout": layout},
        {"move": "lock", "layout": layout, "locked": rng.random() < 0.3},
        {"move": "remove", "layout": layout},
    ]
    return {**rng.choice(moves), "all": rng.random() < 0.5}


def _random_pick(rng, job, plan):
    filled = [index for index, layout in enumerate(plan.layouts) if layout.parts]
    if plan.unplaced and (not filled or rng.random() < 0.4):
        return {"tray": rng.choice(plan.unplaced).id}
    index = rng.choice(filled)
    layout = plan.layouts[index]
    groups = [g for level in Bench(job, plan).kind.groups(job, layout).values() for g in level]
    if groups and rng.random() < 0.3:
        return {"layout": index, "parts": rng.choice(groups)}
    return {"layout": index, "parts": [rng.randrange(len(layout.parts))]}


def _lit_move(rng, job, plan, pick):
    if not plan.layouts:
        return None
    bench, layout = Bench(job, plan), rng.randrange(len(plan.layouts))
    try:
        places = bench.places(bench.pick_up(Pick(**pick)), layout)
    except MoveRefusedError:
        return None
    slot = places and rng.choice(places).slot
    return slot and {"move": "place", "pick": pick, "layout": layout, "slot": slot}

"""Small plans written out in full, so that tests can state what must be said of them."""

import copy

import solvers
from nesting.lists.services import create_list
from nesting.plans import approval
from nesting.plans.services import store_plan
from nesting.plans.sharing import create_share
from nesting.reporting import Report

#   590 ┌──┬─┬──────────────────────┐
#       │S │ │   offcut 892 × 276   │
#       │  ├T┤                      │
#   310 ├──┴─┴─────┬──────────┬─────┤
#       │   Door   │   Door   │ off │
#    10 └──────────┴──────────┴─────┘
#       10        410        814   990
SHEETS = (
    {
        "format": 1,
        "kind": "sheets",
        "unit": "mm",
        "settings": {"kerf": 4, "trim": [10, 10, 10, 10]},
        "rates": {"currency": "EUR", "per_cut": 0.5, "per_metre": 2, "offcut_value": 0.5},
        "bandings": {"ABS": {"thickness": 2, "overhang": 20, "price": 1.5}},
        "stock": [{"id": "board", "material": "Oak", "length": 1000, "width": 600, "cost": 50}],
        "parts": [
            {
                "id": "D",
                "name": "Door",
                "material": "Oak",
                "length": 400,
                "width": 300,
                "quantity": 4,
                "rotate": False,
                "banding": {"top": "ABS", "left": "ABS"},
                "finished": [402, 302],
            },
            {
                "id": "S",
                "name": "Strip",
                "material": "Oak",
                "length": 276,
                "width": 60,
                "quantity": 2,
                "banding": {"bottom": "ABS"},
            },
            {"id": "T", "name": "Tab", "material": "Oak", "length": 20, "width": 12, "quantity": 2},
        ],
    },
    {
        "status": "feasible",
        "cost": 100,
        "lower_bound": 50,
        "layouts": [
            {
                "stock": "board",
                "count": 2,
                "parts": [
                    {"id": "T", "x": 74, "y": 314},
                    {"id": "D", "x": 10, "y": 10},
                    {"id": "D", "x": 414, "y": 10},
                    {"id": "S", "x": 10, "y": 314, "rotated": True},
                ],
                "cuts": [
                    {"axis": "y", "at": 310, "span": [10, 990]},
                    {"axis": "x", "at": 410, "span": [10, 310]},
                    {"axis": "x", "at": 814, "span": [10, 310]},
                    {"axis": "x", "at": 70, "span": [314, 590]},
                    {"axis": "x", "at": 94, "span": [314, 590]},
                    {"axis": "y", "at": 326, "span": [74, 94]},
                ],
            }
        ],
    },
)

#    ________ __________ _____ _______________
#   /  Rail  \\  Rail  /| Leg \    offcut     |
#  /__________\\______/_|______\______________|
BARS = (
    {
        "format": 1,
        "kind": "bars",
        "unit": "mm",
        "settings": {"kerf": 3},
        "sections": {"Tube": {"height": 40, "width": 40}},
        "stock": [{"id": "bar", "material": "Tube", "length": 6000, "cost": 30}],
        "parts": [
            {
                "id": "R",
                "name": "Rail",
                "material": "Tube",
                "length": 1000,
                "quantity": 2,
                "start": [45, 0],
                "end": [45, 0],
            },
            {"id": "L", "name": "Leg", "material": "Tube", "length": 500, "end": [30, 20]},
        ],
    },
    {
        "status": "optimal",
        "cost": 30,
        "lower_bound": 30,
        "layouts": [
            {
                "stock": "bar",
                "count": 1,
                "parts": [
                    {"id": "R", "x": 0},
                    {"id": "R", "x": 964.242641, "roll": 180},
                    {"id": "L", "x": 1970},
                ],
            }
        ],
    },
)

#  D ┌─────────┐ C
#    │       / │
#    │     /\  │
#  A └───/____\┘ B
POLYGON = (
    {
        "format": 1,
        "kind": "polygon",
        "unit": "mm",
        "name": "Gable",
        "blank": [[0, 0], [100, 0], [100, 80], [0, 80]],
        "part": [[20, 0], [80, 0], [50, 30]],
        "blank_cost": 12,
        "settings": {"feed_rate": 100},
    },
    {
        "status": "feasible",
        "cost": 155.563492,
        "lower_bound": 110,
        "edges_cost": 200,
        "cuts": [{"from": [20, 0], "to": [100, 80]}, {"from": [80, 0], "to": [50, 30]}],
    },
)

EVERY_KIND = {"sheets": SHEETS, "bars": BARS, "polygon": POLYGON}


def report(sample, prices=True, **plan_changes):
    job = solvers.Job.from_dict(sample[0])
    return Report(job, solvers.check(job, sample[1] | plan_changes), prices)


def card(sample):
    return next(report(sample).cards())


def renamed(sample, *names):
    """The sample with its first parts given these names."""
    job = copy.deepcopy(sample[0])
    for part, name in zip(job["parts"], names, strict=False):
        part["name"] = name
    return job, sample[1]


def lengths(count, each=1):
    """A plan of `count` different layouts: part N alone on a bar, `each` times."""
    job = {
        "format": 1,
        "kind": "bars",
        "unit": "mm",
        "stock": [{"id": "bar", "length": 1000}],
        "parts": [{"id": f"P{n}", "length": 900 - n, "quantity": each} for n in range(count)],
    }
    layouts = [
        {"stock": "bar", "count": each, "parts": [{"id": f"P{n}", "x": 0}]} for n in range(count)
    ]
    return job, {
        "status": "feasible",
        "cost": 1000 * count * each,
        "lower_bound": 0,
        "layouts": layouts,
    }


def store(sample, user, project, name="Wardrobe"):
    made = report(sample)
    cut_list = create_list(user, project, name, made.job)
    return store_plan(cut_list, cut_list.version, made.job, made.plan, user)


def approve(stored, user):
    approval.submit(user, stored, stored.version)
    return approval.approve(user, stored, stored.version)


def share(stored, user, **options):
    return create_share(user, approve(stored, user), **options)

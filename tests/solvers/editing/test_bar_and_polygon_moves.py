from dataclasses import replace

import pytest

import solvers
from solvers import editing
from solvers.errors import MoveRefusedError
from solvers.polygons.edit import handles
from tests.edit_jobs import job_of

TRAPEZOID = {"length": 1000, "start": [45, 0], "end": [45, 0]}


def bar_plan(section, *parts, length=3000):
    """A job, and a plan with its first part on a bar and the others in the tray."""
    job = job_of(
        "bars",
        sections={"": {"height": 100, "width": 50, **section}},
        stock=[{"id": "bar", "length": length}],
        parts=[{"id": name, **part} for name, part in zip("ABC", parts, strict=False)],
    )
    layout = {"stock": "bar", "count": 1, "parts": [{"id": "A", "x": 0}]}
    tray = [{"id": part.id, "quantity": 1} for part in job.parts[1:]]
    return job, editing.adopt(job, {"layouts": [layout], "unplaced": tray})


def placed(job, plan, part, x):
    move = {"move": "place", "pick": {"tray": part}, "layout": 0, "point": [x, 0]}
    return editing.apply(job, plan, move)


def row(plan):
    return [(p.id, p.x, p.roll) for p in plan.layouts[0].parts]


def test_neighbours_nest_by_themselves_and_again_when_one_leaves():
    #   ____ ______ ____
    #  / A  \  B   / C  \
    #  ------ ---- ------
    job, plan = bar_plan({}, TRAPEZOID, TRAPEZOID, TRAPEZOID)
    plan = placed(job, placed(job, plan, "B", 3000), "C", 3000)
    assert row(plan) == [("A", 0, 0), ("B", 900, 180), ("C", 1800, 0)]
    lifted = editing.apply(job, plan, {"move": "lift", "pick": {"layout": 0, "parts": [1]}})
    assert row(lifted) == [("A", 0, 0), ("C", 900, 180)]


def test_a_round_bar_rolls_by_any_angle_to_nest():
    tube = {"width": 100, "shape": "round", "roll": "any", "reverse": False}
    skew = {"length": 1000, "start": [30, 30]}
    job, plan = bar_plan(tube, {"length": 1000, "end": [40, 0]}, skew)
    assert row(placed(job, plan, "B", 3000))[1][2] == 135


def test_a_section_rule_or_a_short_bar_refuses_with_its_reason():
    job, plan = bar_plan({"roll": "none", "reverse": False}, TRAPEZOID, TRAPEZOID, length=1988)
    with pytest.raises(MoveRefusedError, match="12 mm too long for this bar"):
        placed(job, plan, "B", 1900)
    for how, reason in (("roll", "may not be rolled"), ("reverse", "end for end")):
        with pytest.raises(MoveRefusedError, match=reason):
            editing.apply(
                job, plan, {"move": "turn", "how": how, "pick": {"layout": 0, "parts": [0]}}
            )


def test_best_order_brings_the_mitres_together():
    mitred = {"length": 1000, "end": [45, 0]}
    job, plan = bar_plan({}, mitred, {"length": 500}, mitred)
    plan = placed(job, placed(job, plan, "B", 3000), "C", 3000)
    ordered = editing.apply(job, plan, {"move": "best-order", "layout": 0})
    last = ordered.layouts[0].parts[-1]
    assert last.x + job.parts_by_id[last.id].length == 2400


SLIVER = job_of(
    "polygon",
    blank=[[0, 0], [3000, 0], [3000, 200], [0, 200]],
    part=[[1300, 100], [1500, 90], [1700, 100], [1500, 110]],
)


def test_a_spare_cut_is_added_turned_and_removed():
    edges = solvers.solve(SLIVER, method="edges")
    corner = next(
        n
        for n in range(4)
        if editing.apply(SLIVER, edges, {"move": "add", "corner": n}).cost < edges.cost
    )
    added = editing.apply(SLIVER, edges, {"move": "add", "corner": corner})
    assert handles(SLIVER, added)[0].length == pytest.approx(200)
    turned = editing.apply(SLIVER, added, {"move": "turn", "cut": 0, "by": 60})
    assert handles(SLIVER, turned)[0].length == pytest.approx(400)
    assert handles(SLIVER, turned)[0].pivot == handles(SLIVER, added)[0].pivot
    assert editing.apply(SLIVER, turned, {"move": "best-angle", "cut": 0}).cost <= added.cost
    assert editing.apply(SLIVER, turned, {"move": "remove", "cut": 0}).cost == edges.cost


def test_an_edge_of_the_part_cannot_be_turned_or_removed():
    edges = solvers.solve(SLIVER, method="edges")
    for move in ({"move": "remove"}, {"move": "turn", "by": 1}):
        with pytest.raises(MoveRefusedError, match="cut 2 makes an edge of the part"):
            editing.apply(SLIVER, edges, {**move, "cut": 1})


def test_a_polygon_plan_cannot_claim_a_bound():
    edges = solvers.solve(SLIVER, method="edges")
    boast = replace(edges, status="optimal", lower_bound=edges.cost).to_dict()
    adopted = editing.adopt(SLIVER, boast, edges)
    assert (adopted.status, adopted.lower_bound) == ("feasible", edges.lower_bound)

"""Small stored plans, laid out by hand, for the editor's page and browser tests."""

import solvers
from nesting.floor.models import Sawn
from nesting.floor.progress import fingerprints
from nesting.lists.services import create_list
from nesting.plans.approval import submit_and_approve
from nesting.plans.services import new_revision, store_plan
from solvers import editing
from tests.edit_jobs import job_of

SHEETS = job_of(
    "sheets",
    settings={"kerf": 4, "first_cut": "rip"},
    stock=[{"id": "S", "length": 2000, "width": 1000, "cost": 40}],
    parts=[
        {"id": "Side", "length": 900, "width": 600, "rotate": False, "quantity": 4},
        {"id": "Shelf", "length": 500, "width": 300},
        {"id": "Door", "length": 700, "width": 450, "rotate": False},
    ],
)
BARS = job_of(
    "bars",
    settings={"kerf": 3},
    sections={"": {"height": 80, "width": 40}},
    stock=[{"id": "S", "length": 3000, "cost": 20}],
    parts=[
        {"id": "Rail", "length": 1200, "start": [45, 0], "end": [45, 0], "quantity": 4},
        {"id": "Stile", "length": 600, "start": [45, 0], "end": [45, 0]},
        {"id": "Post", "length": 900},
    ],
)
POLYGON = job_of(
    "polygon",
    blank=[[0, 0], [1200, 0], [1200, 400], [0, 400]],
    part=[[400, 200], [600, 150], [800, 200], [600, 250]],
)


def _laid_out(job):
    """Layout 1 has two of the first part, twice over. Layout 2 has the other two parts."""
    first, second, third = (part.id for part in job.parts)
    tray = [{"id": part.id, "quantity": part.quantity} for part in job.parts]
    plan = editing.adopt(job, {"layouts": [], "unplaced": tray})
    for layout, names, copies in ((0, [first, first], 2), (1, [third, second], 1)):
        for _ in range(copies):
            plan = editing.apply(job, plan, {"move": "add", "stock": "S"})
        for name in names:
            if all(entry.id != name for entry in plan.unplaced):
                continue  # it came with its grain match
            where = {"layout": layout, "point": [1990, 10], "all": True}
            plan = editing.apply(job, plan, {"move": "place", "pick": {"tray": name}, **where})
    return plan


def stored_plan(user, project, job):
    plan = solvers.solve(job, method="edges") if job.kind == "polygon" else _laid_out(job)
    cut_list = create_list(user, project, "Carcasses", job)
    return store_plan(cut_list, cut_list.version, job, plan, user)


def half_cut_revision(user, stored):
    """A revision made after the saw has finished one sheet of layout 1, and layout 2."""
    submit_and_approve(user, stored, stored.version)
    for mark in fingerprints(stored.plan_data):
        Sawn.objects.create(plan=stored, layout=mark, copies=1)
    return new_revision(user, stored)


def rows_of(stored):
    """Each layout's count and parts, as the database has them now."""
    stored.refresh_from_db()
    return [(row["count"], [p["id"] for p in row["parts"]]) for row in stored.plan_data["layouts"]]

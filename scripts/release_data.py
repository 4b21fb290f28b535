"""A small shop with a row of every model, for `store_release`. Django has to be set up first."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.test import Client
from django.utils import timezone

import solvers
from nesting.accounts.keys import digest_of, new_key
from nesting.accounts.models import Installation, User
from nesting.accounts.tokens import create_token
from nesting.catalogue.keepers import set_keeper
from nesting.catalogue.models import Banding, Material, SawPreset, Supplier
from nesting.editor.services import make_move
from nesting.floor.services import tick
from nesting.importing.reading import File
from nesting.imports import services as imports
from nesting.inventory import ledger
from nesting.inventory.models import Offcut, Reason
from nesting.lists.services import create_draft, job_of
from nesting.plans import approval, sharing
from nesting.plans.models import StoredPlan
from nesting.plans.services import new_revision
from nesting.projects.members import set_member
from nesting.projects.models import Project, Role
from nesting.projects.services import create_project
from nesting.reporting import Card
from nesting.runs import tasks
from nesting.runs.models import Run, Task, TaskState
from nesting.runs.services import start_run, stop_run

Json = dict[str, Any]

_SHEETS: Json = {
    "format": 1,
    "kind": "sheets",
    "unit": "mm",
    "settings": {"kerf": 3.2},
    "stock": [{"id": "S", "material": "Björk 18", "length": 2440, "width": 1220, "cost": 61.5}],
    "parts": [
        {"id": "A", "name": "门板", "material": "Björk 18", "length": 716.5, "width": 396},
        {"id": "B", "material": "Björk 18", "length": 1100, "width": 560, "quantity": 5},
    ],
}
_BARS: Json = {
    "format": 1,
    "kind": "bars",
    "unit": "in",
    "settings": {"kerf": 0.125},
    "stock": [{"id": "S", "length": 96}],
    "parts": [{"id": "A", "length": 30.0625, "quantity": 4}],
}
_POLYGON: Json = {
    "format": 1,
    "kind": "polygon",
    "unit": "mm",
    "blank": [[0, 0], [900, 0], [900, 600], [0, 600]],
    "part": [[100, 100], [800, 150], [450.5, 500]],
}


def fill() -> Json:
    """Make the rows. Returns what later releases are to answer about them."""
    owner = User.objects.create_superuser("owner", "owner@example.com")
    planner = User.objects.create_user("planner", first_name="Zoë")
    Installation.objects.get_or_create(pk=1)
    project = create_project(owner, name="Kitchen", customer="Åström")
    set_member(owner, project, "planner", Role.PLANNER)
    project.invitations.create(
        digest=digest_of(new_key()), invited_by=owner, expires=timezone.now() + timedelta(days=7)
    )
    _stock(owner, planner)
    sheets, bars, polygon = (_solved(owner, project, job) for job in (_SHEETS, _BARS, _POLYGON))

    approval.submit_and_approve(owner, sheets, sheets.version, "Looks right")
    revised = new_revision(owner, sheets)
    make_move(owner, revised, revised.version, {"move": "lock", "layout": 0})
    approval.submit_and_approve(owner, revised, revised.version)
    share = sharing.create_share(owner, revised)
    tick(owner, revised, Card(revised.job, revised.plan), version=revised.version, seen=0, done=1)
    approval.submit(owner, bars, bars.version)
    approval.reject(owner, bars, bars.version, "Too short")
    approval.submit(owner, polygon, polygon.version)
    _import(owner, project)
    unfinished = _unfinished_runs(owner, bars)

    token = create_token(owner, "Tests")[1]
    return {
        "token": token,
        "shared": share.get_absolute_url(),
        "unfinished_run": unfinished.pk,
        "answers": _answers(token, project),
    }


def _stock(owner: User, keeper: User) -> None:
    set_keeper(keeper, True)
    supplier = Supplier.objects.create(name="Timber yard")
    SawPreset.objects.create(name="Panel saw", kerf=Decimal("3.2"))
    Banding.objects.create(name="ABS 1", thickness=1, price=Decimal("0.45"), supplier=supplier)
    birch = Material.objects.create(name="Björk 18", thickness=18)
    size = birch.sizes.create(length=2440, width=1220, price=Decimal("61.5"), supplier=supplier)
    ledger.adjust(keeper, size, Reason.RECEIVED, 10)
    ledger.reverse(owner, ledger.adjust(keeper, size, Reason.SCRAPPED, 1))
    ledger.add_offcut(keeper, Offcut(material=birch, length=300, width=200, place="Rack 1"))


def _claim_and_solve(run: Run) -> tuple[Task, tasks.Report]:
    plan = solvers.solve(job_of(run.cut_list), method=run.method, iterations=10, threads=1)
    task = tasks.claim("worker")
    assert task
    return task, tasks.Report(0.5, plan.to_dict())


def _solved(owner: User, project: Project, job: Json) -> StoredPlan:
    run = start_run(owner, create_draft(owner, project, job["kind"].title(), job), 1)
    tasks.finish(*_claim_and_solve(run))
    return run.cut_list.plans.get()


def _import(owner: User, project: Project) -> None:
    cut_list = create_draft(owner, project, "Imported", _SHEETS)
    file = File("doors.csv", b"Name,Length,Width,Quantity\nDoor,700,400,2\n")
    upload = imports.begin(owner, project, cut_list, [file], "parts")
    (table,) = imports.propose(upload).reading.tables
    imports.choose(upload, {f"columns:{table.signature}": [c.role for c in table.columns]})
    imports.store(owner, upload, replace=False, version=cut_list.version)
    imports.begin(owner, project, cut_list, [file], "parts")  # one still waits, with its file


def _unfinished_runs(owner: User, stored: StoredPlan) -> Run:
    """One cancelled, one failed, and the one returned, which waits with a best plan."""
    stop_run(owner, start_run(owner, stored.cut_list, 1))
    task, _ = _claim_and_solve(start_run(owner, stored.cut_list, 1))
    tasks.fail(task, "The solver ran out of memory.")
    run = start_run(owner, stored.cut_list, 60, start=stored.plan, revision_of=stored)
    tasks.record(*_claim_and_solve(run), TaskState.WAITING)
    return run


def _answers(token: str, project: Project) -> Json:
    paths = [f"projects/{project.pk}/", f"projects/{project.pk}/members/"]
    paths += [f"lists/{cut_list.pk}/" for cut_list in project.lists.all()]
    paths += [f"runs/{run.pk}/" for run in Run.objects.exclude(ended_at=None)]
    paths += [f"plans/{p.pk}/{rest}" for p in StoredPlan.objects.all() for rest in ("", "trail/")]
    client = Client(headers={"Authorization": f"Token {token}", "Host": "localhost"})
    return {f"/api/v1/{path}": client.get(f"/api/v1/{path}").json() for path in paths}

"""How long the list pages take in a large installation, and how many queries they make.

It fills a throwaway SQLite database in which one person belongs to every project, and times whole
requests through Django, without a network.
"""

import argparse
import logging
import os
import statistics
import tempfile
import time
from collections.abc import Iterable
from typing import TYPE_CHECKING

from nesting.startup import start_django

if TYPE_CHECKING:
    from nesting.accounts.models import User

_LISTS_A_PROJECT = 3
_STATES = ("draft", "rejected", "approved", "submitted")
_SIZES_A_MATERIAL = 10
_STOCK_PAGES = (
    "/admin/catalogue/material/",
    "/admin/catalogue/stocksize/",
    "/admin/catalogue/stocksize/?q=section+42",
    "/admin/catalogue/stocksize/?supply=short",
    "/admin/catalogue/stocksize/?o=-6",
    "/admin/inventory/offcut/",
    "/admin/inventory/offcut/?state=free",
    "/admin/inventory/movement/",
    "/admin/inventory/movement/?q=section+42",
    "/lists/1/catalogue/",
    "/api/v1/catalogue/materials/",
    "/api/v1/catalogue/sizes/",
    "/api/v1/offcuts/",
    "/api/v1/movements/",
)
_JOB = {
    "format": 1,
    "kind": "bars",
    "unit": "mm",
    "stock": [{"id": "bar", "length": 1000}],
    "parts": [{"id": f"P{n}", "length": 900 - n} for n in range(50)],
}
_PLAN = {
    "status": "feasible",
    "cost": 50_000,
    "lower_bound": 0,
    "layouts": [
        {"stock": "bar", "count": 1, "parts": [{"id": f"P{n}", "x": 0}]} for n in range(50)
    ],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--projects", type=int, default=1000)
    parser.add_argument("--stock", type=int, default=10_000, help="sizes, and as many offcuts")
    parser.add_argument("--repeats", type=int, default=20)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["KERFWISE_DATA"] = folder
        for name in ("DATABASE_URL", "REDIS_URL", "KERFWISE_URL"):
            os.environ.pop(name, None)
        start_django()
        logging.disable(logging.INFO)
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        user = _fill_projects(args.projects)
        plans = args.projects * _LISTS_A_PROJECT * len(_STATES)
        movements = _fill_stock(user, args.stock)
        print(
            f"{args.projects:,} projects, {plans:,} plans, {args.stock:,} stock sizes,"
            f" {args.stock:,} offcuts, {movements:,} movements\n"
        )
        _report(user, [*_project_pages(args.projects), *_STOCK_PAGES], args.repeats)


def _fill_projects(count: int) -> "User":
    from copy import copy

    from django.db import transaction

    import solvers
    from nesting.accounts.models import User
    from nesting.lists.models import CutList
    from nesting.plans.models import StoredPlan
    from nesting.plans.services import draft_plan
    from nesting.projects.services import create_project

    user = User.objects.create_superuser("planner")
    job = solvers.Job.from_dict(_JOB)
    pattern = draft_plan(CutList(name="Rails"), 1, job, solvers.check(job, _PLAN), user)
    with transaction.atomic():
        for number in range(count):
            project = create_project(user, name=f"Job {number}", customer=f"Customer {number % 97}")
            plans = []
            for _ in range(_LISTS_A_PROJECT):
                cut_list = project.lists.create(name="Rails", kind="bars", unit="mm")
                for state in _STATES:
                    plan = copy(pattern)
                    plan.cut_list, plan.state, plan.submitted_by = cut_list, state, user
                    plans.append(plan)
            StoredPlan.objects.bulk_create(plans)
    return user


def _fill_stock(user: "User", count: int) -> int:
    """Returns the number of movements: a delivery and a reservation a size, and one an offcut."""
    from nesting.catalogue.models import Material, StockSize, Supplier
    from nesting.inventory.models import Movement, Offcut, Reason

    suppliers = Supplier.objects.bulk_create(Supplier(name=f"Supplier {n}") for n in range(20))
    materials = Material.objects.bulk_create(
        Material(name=f"Section {n}", kind="bars") for n in range(0, count, _SIZES_A_MATERIAL)
    )
    sizes = StockSize.objects.bulk_create(
        StockSize(
            material=materials[n // _SIZES_A_MATERIAL],
            length=1000 + n,
            price=20,
            supplier=suppliers[n % len(suppliers)],
        )
        for n in range(count)
    )
    offcuts = Offcut.objects.bulk_create(
        Offcut(code=f"H{n}", material=size.material, length=700, place="Rack")
        for n, size in enumerate(sizes)
    )
    by = {"actor": user, "actor_name": user.signature}
    movements = [
        *(Movement(size=size, reason=Reason.RECEIVED, on_hand=5, **by) for size in sizes),
        *(Movement(size=s, reason=Reason.RESERVED, reserved=s.pk % 7, **by) for s in sizes),
        *(Movement(offcut=offcut, reason=Reason.RECEIVED, on_hand=1, **by) for offcut in offcuts),
    ]
    return len(Movement.objects.bulk_create(movements))


def _project_pages(count: int) -> list[str]:
    return [
        "/",
        "/?search=customer+42",
        f"/?page={count}",
        "/waiting/",
        f"/projects/{count}/",
        f"/projects/{count}/members/",
        "/people/",
        "/api/v1/projects/",
        "/api/v1/waiting/",
        f"/api/v1/lists/{count}/plans/",
    ]


def _report(user: "User", urls: Iterable[str], repeats: int) -> None:
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    client = Client(headers={"Host": "localhost"})
    client.force_login(user)
    print("| page | queries | median ms | slowest ms |\n|---|--:|--:|--:|")
    for url in urls:
        client.get(url)  # templates are compiled on first use
        times = []
        for _ in range(repeats):
            with CaptureQueriesContext(connection) as queries:
                started = time.perf_counter()
                status = client.get(url).status_code
                times.append(1000 * (time.perf_counter() - started))
            if status != 200:
                raise SystemExit(f"{url} answered {status}")
        print(f"| `{url}` | {len(queries)} | {statistics.median(times):.0f} | {max(times):.0f} |")


if __name__ == "__main__":
    main()

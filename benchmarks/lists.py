"""How long a long cut list takes to store, open, edit and turn into a job.

python -m benchmarks.lists [ROWS ...]
"""

import argparse
import json
import os
import random
import tempfile
import time
from collections.abc import Callable
from typing import Any

from nesting.startup import start_django

_STEPS = ("Store", "Open", "Edit a cell", "Change the oversize", "Of that, locked", "Make the job")


def _job(rows: int) -> dict[str, Any]:
    draw = random.Random(rows).randint
    parts = [
        {"id": str(n), "material": f"M{n % 150}", "length": draw(99, 2400), "width": draw(99, 1200)}
        for n in range(rows)
    ]
    return {"format": 1, "kind": "sheets", "unit": "mm", "stock": [], "parts": parts}


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _measure(rows: int) -> list[float]:
    from nesting.accounts.models import User
    from nesting.lists import editing, services
    from nesting.projects.services import create_project
    from nesting.workspace.state import state_of

    user, job = User.objects.create_user(f"planner-{rows}"), _job(rows)
    project = create_project(user, name="Benchmark")
    stored = _seconds(lambda: services.create_list(user, project, "List", job))
    cut_list = project.lists.get()
    locked: list[float] = []

    def edit(**changes: object) -> str:
        since = cut_list.version
        edits = editing.Edits.from_dict({"version": since, "form": cut_list.form, **changes})
        prepared = editing.prepare_edits(cut_list, edits)
        locked.append(_seconds(lambda: editing.apply_edits(user, cut_list, edits, prepared)))
        return json.dumps(state_of(cut_list, since, whole=False))

    row = {"table": "parts", "key": "1-0", "cells": {"name": {"text": "Door"}}}
    return [
        stored,
        _seconds(lambda: json.dumps(state_of(cut_list, 0, whole=True))),
        _seconds(lambda: edit(rows=[row])),
        _seconds(lambda: edit(fields={"oversize": {"text": "1"}})),
        locked[-1],
        _seconds(lambda: services.job_of(cut_list)),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", type=int, default=[750, 18_000, 200_000])
    sizes = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(KERFWISE_DATA=folder, DATABASE_URL="", REDIS_URL="")
        start_django()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        print(f"| Rows | {' | '.join(_STEPS)} |\n|{'--:|' * (len(_STEPS) + 1)}")
        for rows in sizes:
            print(f"| {rows:,} | {' | '.join(f'{s:.2f} s' for s in _measure(rows))} |")


if __name__ == "__main__":
    main()

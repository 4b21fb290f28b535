import json
import random
from collections import Counter

import pytest

import solvers
from nesting.editor.patches import patch_between, patched
from nesting.plans.known import KnownPlan
from solvers import editing, kinds
from solvers.errors import MoveRefusedError
from tests.edit_jobs import JOBS, first_plan, random_move


def parts_in(plan):
    counts = Counter({entry["id"]: entry["quantity"] for entry in plan["unplaced"]})
    for layout in plan["layouts"]:
        for placement in layout["parts"]:
            counts[placement["id"]] += layout["count"]
    return counts


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", JOBS)
def test_long_runs_of_moves_stay_cuttable_and_undo_to_the_start(kind, seed):
    rng = random.Random(seed)
    job = JOBS[kind](rng)
    plan = start = first_plan(job)
    known, undo = KnownPlan(job, plan), []
    for _ in range(50 if kind == "polygon" else 120):
        move = random_move(rng, job, plan)
        try:
            moved = editing.apply(job, plan, move, start)
        except MoveRefusedError as refusal:
            # A lit place is a promise. Only the bar that the part leaves can still object.
            assert "slot" not in move or "score lines" in str(refusal), refusal  # noqa: PT017
            continue
        stored = json.loads(json.dumps(moved.to_dict()))
        assert solvers.check(job, stored) == moved
        if kind != "polygon":
            assert parts_in(stored) == {part.id: part.quantity for part in job.parts}
        before, known, plan = known, known.then(moved), moved
        known.check()
        assert known.document == stored
        assert known.summary == kinds.get(kind).summarise(job, moved)
        undo.append(json.loads(json.dumps(patch_between(known, before))))

    assert len(undo) >= 15
    for patch in reversed(undo):
        known = known.then(patched(known, patch))
    assert known.plan == start

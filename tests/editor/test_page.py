from dataclasses import replace

import pytest
from django.urls import reverse

import solvers
from nesting.editor.replanning import optimise_rest
from nesting.lists.services import replace_job
from nesting.plans.known import recall
from nesting.plans.models import PlanState, StoredPlan
from nesting.plans.services import replace_plan
from nesting.runs.models import Run
from tests.editor.plans import SHEETS, half_cut_revision, rows_of, stored_plan

LIFT_SHELF = {"move": "lift", "pick": {"layout": 1, "parts": [1]}}
START = [(2, ["Side", "Side"]), (1, ["Door", "Shelf"])]


@pytest.fixture
def stored(client, owner, project):
    client.force_login(owner)
    return stored_plan(owner, project, SHEETS)


@pytest.fixture
def post(client, stored):
    def send(action, route="change", **body):
        stored.refresh_from_db()
        body = {"version": stored.version, "action": action, **body}
        return client.post(reverse(f"editor:{route}", args=[stored.pk]), body, "application/json")

    return send


def test_a_move_is_saved_and_only_its_layout_is_drawn_again(post, stored):
    state = post("move", move=LIFT_SHELF).json()
    assert rows_of(stored) == [(2, ["Side", "Side"]), (1, ["Door"])]
    assert list(state["cards"]) == [state["keys"][1]]
    assert (stored.status, stored.unplaced, state["canUndo"]) == ("partial", 1, True)


def test_undo_and_redo_walk_the_history_and_a_new_move_ends_it(post, stored):
    start = stored.plan_data
    post("move", move=LIFT_SHELF)
    post("move", move={"move": "remove", "layout": 0})
    assert post("undo").json()["canRedo"]
    assert not post("undo").json()["canUndo"]
    stored.refresh_from_db()
    assert stored.plan_data == start
    assert post("undo").status_code == 409

    post("redo")
    assert rows_of(stored) == [(2, ["Side", "Side"]), (1, ["Door"])]
    assert not post("move", move={"move": "lock", "layout": 1}).json()["canRedo"]


def test_returning_to_the_solvers_plan_can_be_undone(post, stored):
    post("move", move=LIFT_SHELF)
    post("original")
    assert rows_of(stored) == START
    post("undo")
    assert rows_of(stored)[1] == (1, ["Door"])


def test_a_change_made_elsewhere_ends_the_history(post, stored):
    post("move", move=LIFT_SHELF)
    StoredPlan.objects.update(version=9)
    assert post("undo").status_code == 409


def test_a_stale_or_refused_move_changes_nothing(post, stored):
    assert post("move", move=LIFT_SHELF, version=0).status_code == 409
    refused = post("move", move={"move": "turn", "pick": {"layout": 0, "parts": [0]}})
    assert (refused.status_code, refused.json()["detail"]) == (400, "it would lie across the grain")
    for body in ({"move": []}, {"move": {"move": "lift", "pick": 3}}, {"version": "1"}):
        assert post("move", **body).status_code == 400
    assert (rows_of(stored), stored.version) == (START, 1)


def test_editing_returns_a_submitted_plan_to_draft_and_never_touches_an_approved_one(
    client, post, stored
):
    StoredPlan.objects.update(state=PlanState.SUBMITTED)
    post("move", move=LIFT_SHELF)
    stored.refresh_from_db()
    assert stored.state == PlanState.DRAFT

    StoredPlan.objects.update(state=PlanState.APPROVED)
    assert [post(action).status_code for action in ("undo", "original", "move")] == [409] * 3
    assert "Make a new revision" in client.get(reverse("editor:plan", args=[stored.pk])).text


def test_optimising_the_rest_starts_from_the_present_plan(client, post, stored):
    post("move", move={"move": "lock", "layout": 1})
    client.post(reverse("editor:replan", args=[stored.pk]))
    start = Run.objects.get().input.start_data
    assert [layout.get("locked", False) for layout in start["layouts"]] == [False, True]


def test_updating_makes_a_new_plan_or_says_which_lock_is_in_the_way(client, owner, post, stored):
    def update(**shelf):
        job = SHEETS.to_dict()
        job["parts"][1].update(shelf)
        stored.cut_list.refresh_from_db()
        replace_job(owner, stored.cut_list, job, stored.cut_list.version)
        return client.post(reverse("editor:replan", args=[stored.pk]), {"update": ""}, follow=True)

    post("move", move={"move": "lock", "layout": 1})
    assert "Layout 2 is locked, but its part Shelf has changed" in update(length=510).text
    update(quantity=2)
    assert rows_of(stored) == START
    assert rows_of(StoredPlan.objects.latest("pk")) == [
        (1, ["Side", "Side"]),
        (1, ["Side", "Side", "Shelf"]),
        (1, ["Door", "Shelf"]),
    ]


def test_optimising_a_half_cut_revision_leaves_the_cut_sheets_alone(owner, stored):
    run = optimise_rest(owner, half_cut_revision(owner, stored), 1)
    plan = solvers.solve(SHEETS, method="greedy", start=run.input.start_data)
    locked = [(layout.count, layout.cuts) for layout in plan.layouts if layout.locked]
    assert locked == [(1, layout.cuts) for layout in stored.plan.layouts]


def test_with_everything_locked_optimising_gives_the_same_layouts(post, stored):
    for layout in (0, 1):
        post("move", move={"move": "lock", "layout": layout, "all": True})
    start = StoredPlan.objects.get().plan
    assert solvers.solve(SHEETS, iterations=10, start=start).layouts == start.layouts


def test_remembering_layouts_never_lets_a_faulty_plan_through(owner, post, stored):
    post("move", move={"move": "lock", "layout": 1})
    stored.refresh_from_db()
    plan = recall(stored).plan
    first, second = plan.layouts
    for layouts in ((replace(first, cuts=()), second), (first, second, second)):
        with pytest.raises(solvers.PlanError):
            replace_plan(owner, stored, replace(plan, layouts=layouts), stored.version)


def test_a_move_starts_from_what_another_server_stored(post, stored):
    start = stored.plan_data
    post("move", move=LIFT_SHELF)
    StoredPlan.objects.update(plan_data=start)
    post("move", move={"move": "lock", "layout": 1})
    assert rows_of(stored) == START

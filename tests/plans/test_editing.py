import copy

import pytest

import solvers
from nesting.errors import ConflictError
from nesting.plans.models import StoredPlan
from nesting.plans.services import get_plan, replace_plan, store_plan
from tests.people import race
from tests.reporting.samples import EVERY_KIND, store


def moved(stored, x):
    plan = copy.deepcopy(stored.plan_data)
    plan["layouts"][0]["parts"][0]["x"] = x
    return plan


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_what_is_read_can_be_checked_and_put_back(api, owner, project, kind):
    route = f"plans/{store(EVERY_KIND[kind], owner, project).pk}/"
    read = api("GET", route)
    assert (read["state"], read["version"], read["kind"]) == ("draft", 1, kind)
    solvers.check(read["job"], read["plan"])
    written = api("PUT", route, {"plan": read["plan"], "version": 1})
    assert written["version"] == 2
    assert written["cost"] == pytest.approx(read["cost"])


def test_a_plan_that_cannot_be_cut_is_never_stored(api, owner, draft):
    refusal = api(
        "PUT", f"plans/{draft.pk}/", {"plan": moved(draft, 101), "version": 1}, status=400
    )
    assert "P0" in refusal["detail"]
    bad = solvers.Plan.from_dict(moved(draft, 101), draft.job)
    with pytest.raises(solvers.PlanError):
        store_plan(draft.cut_list, 1, draft.job, bad, owner)
    with pytest.raises(solvers.PlanError):
        replace_plan(owner, draft, bad, 1)
    assert list(StoredPlan.objects.values_list("version", flat=True)) == [1]


def test_claims_about_cost_and_bound_are_not_believed(api, draft):
    lies = {"cost": 1, "lower_bound": 10**6, "status": "partial"}
    answer = api("PUT", f"plans/{draft.pk}/", {"plan": moved(draft, 5) | lies, "version": 1})
    assert answer["plan"]["cost"] == answer["cost"] == 2000
    assert answer["plan"]["lower_bound"] <= 2000
    assert answer["plan"]["status"] != "partial"


def test_the_solvers_plan_outlasts_edits_which_take_one_line_of_the_trail(api, owner, draft):
    for version, x in enumerate((5, 6, 7), 1):
        api("PUT", f"plans/{draft.pk}/", {"plan": moved(draft, x), "version": version})
    stored = get_plan(owner, draft.pk)
    assert (stored.plan.layouts[0].parts[0].x, stored.original) == (7, draft.plan)
    assert [event.action for event in stored.events.all()] == ["edited"]


def test_a_stale_edit_is_told_the_present_version(api, draft):
    route = f"plans/{draft.pk}/"
    api("PUT", route, {"plan": moved(draft, 5), "version": 1})
    assert api("PUT", route, {"plan": moved(draft, 6), "version": 1}, status=409)["version"] == 2
    api("PUT", route, {"plan": moved(draft, 6), "version": 10**30}, status=409)
    assert api("GET", route)["plan"]["layouts"] == moved(draft, 5)["layouts"]


def test_an_edit_from_a_stale_copy_in_memory_is_refused(owner, draft):
    other = get_plan(owner, draft.pk)
    replace_plan(owner, draft, draft.plan, 1)
    with pytest.raises(ConflictError):
        replace_plan(owner, other, other.plan, 1)


def test_racing_edits_have_one_winner(transactional_db, owner, draft):
    copies = [get_plan(owner, draft.pk) for _ in range(4)]
    assert race(*(lambda c=c: replace_plan(owner, c, c.plan, 1) for c in copies)) == 1


@pytest.mark.parametrize("steps", [["submit"], ["submit", "reject"]])
def test_an_edit_returns_a_plan_to_draft(api, draft, steps):
    for version, step in enumerate(steps, 1):
        api("POST", f"plans/{draft.pk}/{step}/", {"version": version})
    body = {"plan": moved(draft, 5), "version": len(steps) + 1}
    assert api("PUT", f"plans/{draft.pk}/", body)["state"] == "draft"


def test_a_shortfall_must_be_confirmed(api, draft):
    short = draft.plan_data | {"layouts": draft.plan_data["layouts"][:1]}
    short["unplaced"] = [{"id": "P1", "quantity": 1}]
    route = f"plans/{draft.pk}/"
    assert api("PUT", route, {"plan": short, "version": 1})["status"] == "partial"
    assert api("POST", f"{route}submit/", {"version": 2}, status=409)["unplaced"] == 1
    api("POST", f"{route}submit/", {"version": 2, "confirm_shortfall": True})
    assert "leaves 1 part uncut" in api("GET", f"{route}trail/")["results"][-1]["note"]

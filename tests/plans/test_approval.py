import pytest
from django.db.models import ProtectedError

from nesting.errors import ConflictError
from nesting.plans import approval, signals
from nesting.plans.models import Event, StoredPlan
from nesting.plans.services import get_plan, mark_cut, new_revision, replace_plan, store_plan
from tests.people import Api, member, race
from tests.reporting.samples import lengths

ALLOWED = {
    "draft": {"submit": "submitted"},
    "submitted": {"approve": "approved", "reject": "rejected", "withdraw": "draft"},
    "rejected": {"submit": "submitted"},
    "approved": {},
    "superseded": {},
}


@pytest.fixture
def listen():
    connected = []

    def connect(signal, receiver):
        signal.connect(receiver)
        connected.append((signal, receiver))

    yield connect
    for signal, receiver in connected:
        signal.disconnect(receiver)


def states():
    return list(StoredPlan.objects.order_by("pk").values_list("state", flat=True))


@pytest.mark.parametrize("state", ALLOWED)
def test_each_state_allows_its_own_steps_at_the_present_version(api, draft, state):
    for step in ("submit", "withdraw", "approve", "reject"):
        StoredPlan.objects.update(state=state, version=7, revision=None)
        route, after = f"plans/{draft.pk}/{step}/", ALLOWED[state].get(step)
        api("POST", route, {"version": 6}, status=409)
        answer = api("POST", route, {"version": 7}, status=200 if after else 409)
        assert [answer["state"]] == states() == [after or state]
        assert answer["version"] == (8 if after else 7)


def test_the_trail_says_who_did_what(api, draft, teammate):
    route, theirs = f"plans/{draft.pk}/", Api(teammate)
    theirs("POST", f"{route}submit/", {"version": 1})
    api("POST", f"{route}reject/", {"version": 2, "comment": "Use the offcut"})
    theirs("POST", f"{route}comments/", {"comment": "It is warped"}, status=201)
    theirs("POST", f"{route}submit/", {"version": 3, "comment": None})
    api("POST", f"{route}approve/", {"version": 4})
    trail = [(e["by"], e["action"], e["comment"]) for e in api("GET", f"{route}trail/")["results"]]
    assert trail == [
        ("teammate", "submitted", ""),
        ("owner", "rejected", "Use the offcut"),
        ("teammate", "commented", "It is warped"),
        ("teammate", "submitted", ""),
        ("owner", "approved", ""),
    ]


def test_the_trail_only_grows(approved):
    event = approved.events.first()
    for rewrite in (event.save, event.delete, approved.events.all().delete, Event.objects.update):
        with pytest.raises(ConflictError):
            rewrite()
    for holder in (approved, approved.cut_list, approved.cut_list.project):
        with pytest.raises(ProtectedError):
            holder.delete()


def test_a_project_can_require_a_second_person(client, api, owner, project, draft):
    api("PATCH", f"projects/{project.pk}/", {"separate_approver": True})
    client.force_login(owner)
    assert 'value="approve"' not in client.get(f"/plans/{draft.pk}/").text
    one_click = client.post(f"/plans/{draft.pk}/act/", {"action": "approve", "version": 1})
    assert (one_click.status_code, states(), draft.events.count()) == (403, ["draft"], 0)
    api("POST", f"plans/{draft.pk}/submit/", {"version": 1})
    api("POST", f"plans/{draft.pk}/approve/", {"version": 2}, status=403)
    Api(member(project, "approver"))("POST", f"plans/{draft.pk}/approve/", {"version": 2})


def test_a_one_person_shop_approves_in_one_click(client, owner, draft):
    client.force_login(owner)
    client.post(f"/plans/{draft.pk}/act/", {"action": "approve", "version": 1})
    assert states() == ["approved"]
    assert [event.action for event in draft.events.all()] == ["submitted", "approved"]


def test_a_refused_step_keeps_the_comment_and_shows_the_plan_as_it_is(client, owner, draft):
    replace_plan(owner, draft, draft.plan, 1)
    client.force_login(owner)
    form = {"action": "approve", "version": 1, "comment": "Long and careful words"}
    response = client.post(f"/plans/{draft.pk}/act/", form)
    assert (response.status_code, states()) == (409, ["draft"])
    for shown in ("changed since you opened", form["comment"], 'name="version" value="2"'):
        assert shown in response.text


def test_an_approved_plan_never_changes(api, owner, project, approved):
    route, reader = f"plans/{approved.pk}/", Api(member(project, "viewer"))
    before = reader("GET", route), reader("GET", f"{route}trail/")
    api("PUT", route, {"plan": approved.plan_data, "version": approved.version}, status=409)
    body = {"name": "Renamed", "job": lengths(3)[0], "version": 1}
    api("PUT", f"lists/{approved.cut_list_id}/", body)
    revision = api("POST", f"{route}revisions/", status=201)
    api("PUT", f"plans/{revision['id']}/", {"plan": revision["plan"], "version": 1})
    owner.delete()
    assert (reader("GET", route), reader("GET", f"{route}trail/")) == before
    assert before[0]["approved_by"] == "owner"


@pytest.mark.parametrize("source", ["a revision", "a new run"])
def test_approving_supersedes_the_lists_approved_plan(owner, approved, listen, source):
    heard = []
    for name in ("plan_superseded", "plan_approved"):
        listen(getattr(signals, name), lambda plan, n=name, **_: heard.append((n, plan.pk)))
    if source == "a revision":
        newer = new_revision(owner, approved)
    else:
        newer = store_plan(approved.cut_list, 1, approved.job, approved.plan, owner)
    assert states() == ["approved", "draft"]
    approval.submit_and_approve(owner, newer, 1)
    assert (states(), newer.revision) == (["superseded", "approved"], 2)
    assert heard == [("plan_superseded", approved.pk), ("plan_approved", newer.pk)]


def test_a_receiver_that_refuses_undoes_everything(owner, approved, listen):
    def refuse(**_):
        raise ConflictError("That offcut is taken.")

    revision = new_revision(owner, approved)
    lines = Event.objects.count()
    listen(signals.plan_approved, refuse)
    listen(signals.plan_cut, refuse)
    with pytest.raises(ConflictError, match="offcut"):
        approval.submit_and_approve(owner, revision, 1)
    with pytest.raises(ConflictError, match="offcut"):
        mark_cut(owner, approved)
    assert (states(), Event.objects.count()) == (["approved", "draft"], lines)
    assert get_plan(owner, approved.pk).cut_at is None


def test_only_an_approved_plan_is_marked_cut_and_only_once(api, owner, draft):
    route = f"plans/{draft.pk}/"
    api("POST", f"{route}cut/", status=409)
    api("POST", f"{route}revisions/", status=409)
    approval.submit_and_approve(owner, draft, 1)
    assert api("POST", f"{route}cut/")["cut_at"]
    assert "already" in api("POST", f"{route}cut/", status=409)["detail"]


def test_racing_decisions_have_one_winner(transactional_db, owner, draft):
    approval.submit(owner, draft, 1)
    steps = [(step, get_plan(owner, draft.pk)) for step in [approval.approve, approval.reject] * 2]
    assert race(*(lambda s=step, p=plan: s(owner, p, 2) for step, plan in steps)) == 1
    assert draft.events.count() == 2


def test_racing_revisions_have_one_winner(transactional_db, owner, approved):
    rivals = [approval.submit(owner, new_revision(owner, approved), 1) for _ in range(3)]
    assert race(*(lambda p=p: approval.approve(owner, p, 2, revision=2) for p in rivals)) == 1
    assert sorted(states()) == ["approved", "submitted", "submitted", "superseded"]

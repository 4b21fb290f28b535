import pytest

from nesting.projects.members import remove_member
from nesting.projects.services import create_project
from tests.people import Api, member, race
from tests.reporting.samples import BARS, store


def names(api, **query):
    return [row["name"] for row in api("GET", "projects/", query)["results"]]


def test_a_project_keeps_its_details(owner):
    api, details = Api(owner), {"name": "Stair", "customer": "Holt", "due_date": "2031-02-03"}
    route = f"projects/{api('POST', 'projects/', details, status=201)['id']}/"
    api("PATCH", route, {"status": "on_hold"})
    expected = details | {"status": "on_hold", "role": "owner", "separate_approver": False}
    assert api("GET", route).items() >= expected.items()


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({}, ["100% oak", "Küche"]),
        ({"search": "KÜCHE"}, ["Küche"]),
        ({"search": "strasse kuche"}, ["Küche"]),
        ({"search": "kuche oak"}, []),
        ({"search": "%"}, ["100% oak"]),
        ({"status": "done"}, ["100% oak"]),
        ({"archived": "true"}, ["Old"]),
    ],
)
def test_search(owner, outsider, query, found):
    create_project(owner, name="Küche", customer="Bäckerei Straße")
    create_project(owner, name="100% oak", status="done")
    create_project(owner, name="Old", archived=True)
    create_project(outsider, name="Küche, but another's")
    assert names(Api(owner), **query) == found


def test_an_archived_project_is_read_only_until_it_is_brought_back(owner, project):
    api, route, plan = Api(owner), f"projects/{project.pk}/", store(BARS, owner, project)
    assert api("POST", f"{route}archive/")["archived"]
    assert names(api) == []
    api("GET", f"plans/{plan.pk}/")
    api("PATCH", route, {"name": "New"}, status=409)
    api("POST", f"{route}lists/", {"name": "More", "job": BARS[0]}, status=409)
    api("POST", f"plans/{plan.pk}/submit/", {"version": 1}, status=409)
    assert not api("POST", f"{route}restore/")["archived"]
    api("POST", f"plans/{plan.pk}/submit/", {"version": 1})


def test_a_copy_has_the_lists_but_no_plans_or_members(owner, project, teammate):
    original = store(BARS, owner, project).cut_list
    api = Api(teammate)
    copy = api("POST", f"projects/{project.pk}/copy/", status=201)
    assert (copy["name"], copy["role"]) == ("Kitchen (copy)", "owner")
    [copied] = api("GET", f"projects/{copy['id']}/lists/")["results"]
    assert api("GET", f"lists/{copied['id']}/")["job"] == api("GET", f"lists/{original.pk}/")["job"]
    assert api("GET", f"lists/{copied['id']}/plans/")["count"] == 0
    assert api("GET", f"projects/{copy['id']}/members/")["count"] == 1


def test_members_are_added_changed_and_removed(owner, project, outsider):
    api, theirs, route = Api(owner), Api(outsider), f"projects/{project.pk}/"
    api("POST", f"{route}members/", {"username": "outsider", "role": "viewer"}, status=201)
    api("POST", f"{route}members/", {"username": "outsider", "role": "approver"})
    assert theirs("GET", route)["role"] == "approver"
    theirs("DELETE", f"{route}members/{outsider.pk}/", status=204)
    theirs("GET", route, status=404)


@pytest.mark.parametrize("change", [{"username": "nobody"}, {"role": "boss"}])
def test_a_bad_member_is_named(owner, project, outsider, change):
    body = {"username": "outsider", "role": "viewer"} | change
    refusal = Api(owner)("POST", f"projects/{project.pk}/members/", body, status=400)
    assert refusal["problems"][0]["place"] == list(change)


def test_the_last_owner_stays(owner, project):
    api, route = Api(owner), f"projects/{project.pk}/"
    api("DELETE", f"{route}members/{owner.pk}/", status=409)
    api("POST", f"{route}members/", {"username": "owner", "role": "viewer"}, status=409)
    assert api("GET", route)["role"] == "owner"


def test_two_owners_cannot_both_leave(transactional_db, owner, project):
    other = member(project, "owner", "other")
    leavings = (lambda u=user: remove_member(u, project, u.pk) for user in (owner, other))
    assert race(*leavings) == project.memberships.count() == 1


def test_ids_from_another_project_in_a_body_are_refused(owner, project, outsider):
    theirs = store(BARS, owner, project)
    own = store(BARS, outsider, create_project(outsider, name="Own"))
    foreign = {"project": project.pk, "project_id": project.pk, "run": 2**63}
    foreign |= dict.fromkeys(("list", "cut_list", "cut_list_id"), theirs.cut_list_id)
    foreign |= {"plan_id": theirs.pk, "revision_of": theirs.pk}
    api, mine = Api(outsider), f"projects/{own.project_id}/"
    for method, route, body in (
        ("PATCH", mine, {}),
        ("POST", f"{mine}lists/", {"name": "A", "job": BARS[0]}),
        ("POST", f"{mine}invitations/", {}),
        ("POST", f"lists/{own.cut_list_id}/runs/", {}),
        ("POST", f"lists/{own.cut_list_id}/catalogue/", {"version": 1}),
        ("PUT", f"plans/{own.pk}/", {"plan": BARS[1], "version": 1}),
    ):
        for key, value in foreign.items():
            refusal = api(method, route, body | {key: value}, status=400)
            assert refusal["problems"] == [{"place": [key], "cause": "is not of this project"}]
    api("DELETE", f"{mine}members/{owner.pk}/", status=404)
    assert api("PUT", f"plans/{own.pk}/", api("GET", f"plans/{own.pk}/"))["version"] == 2

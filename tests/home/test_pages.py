from django.db import connection
from django.test.utils import CaptureQueriesContext

from nesting.accounts.models import User
from nesting.accounts.tokens import create_token
from nesting.home.services import waiting_for
from nesting.plans import approval
from nesting.plans.services import mark_cut, new_revision, store_plan
from nesting.plans.sharing import create_share
from nesting.projects.models import Project
from nesting.projects.services import create_project
from tests.people import Api, member
from tests.reporting.samples import lengths, store


def test_each_step_waits_for_the_right_people(owner, project, teammate, outsider):
    people = [owner, teammate, member(project, "viewer"), outsider]
    plan = store(lengths(1), teammate, project)

    def waiting():
        return [user.username for user in people if plan in waiting_for(user)]

    assert waiting() == []
    approval.submit(teammate, plan, 1)
    assert waiting() == ["owner"]
    approval.reject(owner, plan, 2)
    assert waiting() == ["teammate"]
    approval.submit_and_approve(owner, plan, 3)
    assert waiting() == ["owner", "teammate"]
    mark_cut(teammate, plan)
    assert waiting() == []


def test_a_plan_does_not_wait_for_someone_who_cannot_approve_it(owner, project):
    approval.submit(owner, store(lengths(1), owner, project), 1)
    assert waiting_for(owner).count() == 1
    for barred in ("separate_approver", "archived"):
        Project.objects.update(**{"separate_approver": False, barred: True})
        assert waiting_for(owner).count() == 0


def test_a_rejected_plan_stops_waiting_once_another_is_submitted(owner, project, teammate):
    first = approval.submit(teammate, store(lengths(1), teammate, project), 1)
    approval.reject(owner, first, 2)
    second = store_plan(first.cut_list, 1, first.job, first.plan, teammate)
    assert list(waiting_for(teammate)) == [first]
    approval.submit(teammate, second, 1)
    assert list(waiting_for(teammate)) == []


def test_the_home_page_finds_only_ones_own(client, owner, project, outsider):
    create_project(owner, name="Shed", customer="Holt", due_date="2001-01-01")
    create_project(outsider, name="Secret", customer="Holt")
    client.force_login(owner)
    page = client.get("/", {"search": "holt", "status": "nonsense", "page": "x"}).text
    assert [word in page for word in ("Shed", "Overdue", "Kitchen", "Secret")] == [1, 1, 0, 0]


def test_list_pages_make_a_fixed_number_of_queries_and_load_no_plans(client, owner, project):
    User.objects.update(is_superuser=True)
    owner.refresh_from_db()
    client.force_login(owner)
    first = approval.submit_and_approve(owner, store(lengths(1), owner, project), 1)
    api, one, plan = Api(owner), f"projects/{project.pk}/", f"plans/{first.pk}/"
    urls = ["/", "/waiting/", "/people/", "/account/", f"/{one}", f"/{one}members/"]
    routes = ["projects/", "waiting/", "users/", "tokens/", f"lists/{first.cut_list_id}/plans/"]
    routes += [f"{one}{rest}/" for rest in ("members", "invitations", "lists")]
    urls += [f"/api/v1/{route}" for route in routes]
    plan_urls = [f"/{plan}", f"/api/v1/{plan}trail/", f"/api/v1/{plan}shares/"]

    def grow(name):
        person = member(project, "planner", name)
        create_project(owner, name=name)
        create_token(owner, name)
        create_share(owner, first)
        api("POST", f"{one}invitations/", status=201)
        approval.add_comment(person, first, name)
        approval.submit(person, new_revision(person, first), 1)
        approval.submit(person, store(lengths(1), person, project), 1)

    def count(url):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        assert url in plan_urls or not any("plan_data" in query["sql"] for query in queries), url
        return len(queries)

    grow("a")
    few = {url: count(url) for url in urls + plan_urls}
    for name in "bcd":
        grow(name)
    assert {url: count(url) for url in few} == few

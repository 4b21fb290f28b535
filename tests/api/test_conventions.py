import pytest
from django.core.management import call_command
from django.test import Client

from nesting.accounts.tokens import create_token
from nesting.projects.models import Project
from nesting.projects.services import create_project
from tests.people import Api

PROJECTS = "/api/v1/projects/"


@pytest.mark.parametrize(
    ("body", "place", "cause"),
    [
        (b'{"name": "A",\n  }', [], "line 2, column 3: broken JSON"),
        (b'{"name": "A", "name": "B"}', [], "'name' is given twice"),
        (b'["name"]', [], "must be an object, not a list of 1"),
        (b'{"name": "\xff"}', [], "is not UTF-8"),
        (b"[" * 100_000, [], "nested"),
        (b'{"name": "a\\u0000b"}', ["name"], "U+0000"),
        (b'{"name": "\\ud800"}', ["name"], "U+D800"),
        (b'{"name": "A", "more": [{"\\udfff": 1}]}', ["more", 0], "a key that holds"),
        (b'{"name": "A", "more": [1, NaN]}', ["more", 1], "finite"),
        (b'{"name": "A", "more": 1e999}', ["more"], "finite"),
        (b"{}", ["name"], "required"),
        (b"", ["name"], "required"),
        (b'{"name": "A", "due_date": "soon"}', ["due_date"], "YYYY-MM-DD"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_body_is_named_by_place_and_cause(client, owner, body, place, cause):
    client.force_login(owner)
    response = client.post(PROJECTS, body, content_type="application/json")
    assert response.status_code == 400
    [problem] = response.json()["problems"]
    assert problem["place"] == place
    assert cause in problem["cause"]
    assert cause in response.json()["detail"]
    assert not Project.objects.exists()


@pytest.mark.parametrize("url", ["/?search=a%00", f"{PROJECTS}?search=%00", "/shared/a%00b/"])
def test_a_nul_in_an_address_is_refused(client, owner, url):
    client.force_login(owner)
    assert client.get(url).status_code == 400


def test_a_nul_in_a_form_is_refused(client, db):
    response = client.post("/sign-in/", {"username": "a\0", "password": "b"})
    assert response.status_code == 400
    assert "U+0000" in response.text


@pytest.mark.parametrize(
    ("method", "url", "options", "status"),
    [
        ("get", "/api/v1/nothing/", {}, 404),
        ("delete", PROJECTS, {}, 405),
        ("options", PROJECTS, {}, 405),
        ("post", PROJECTS, {"data": {"name": "A form"}}, 415),
        ("get", f"{PROJECTS}?page=99999999999999999999999", {}, 404),
        ("get", PROJECTS, {"headers": {"Authorization": "Token wrong"}}, 401),
        ("get", "/projects/7/", {"headers": {"Accept": "*/*"}}, 404),
    ],
)
def test_every_refusal_has_one_shape(client, owner, method, url, options, status):
    client.force_login(owner)
    response = getattr(client, method)(url, **options)
    assert response.status_code == status
    assert response.json().keys() == {"detail", "problems"}


def test_what_is_hidden_looks_like_what_is_absent(project, outsider):
    api = Api(outsider)
    hidden = api("GET", f"projects/{project.pk}/", status=404)
    assert hidden == api("GET", f"projects/{project.pk + 1}/", status=404)


def test_a_browser_is_refused_with_a_page(client, owner):
    client.force_login(owner)
    response = client.get("/projects/7/", headers={"Accept": "text/html,*/*"})
    assert response.status_code == 404
    assert "<h1>Nothing here</h1>" in response.text


def test_a_crash_gives_a_page_that_tells_no_secrets(owner, monkeypatch):
    monkeypatch.setattr("nesting.home.views.projects_of", lambda *_, **__: {}["a secret"])
    client = Client(raise_request_exception=False)
    client.force_login(owner)
    response = client.get("/")
    assert response.status_code == 500
    assert "Something went wrong" in response.text
    assert "a secret" not in response.text


def test_a_cookie_needs_a_csrf_token_and_an_api_token_does_not(owner):
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    sent = {"data": {"name": "A"}, "content_type": "application/json"}
    assert client.post(PROJECTS, **sent).status_code == 403
    assert "out of date" in client.post("/projects/new/", {"name": "A"}).text
    token = {"Authorization": f"Token {create_token(owner, 'Script')[1]}"}
    assert client.post(PROJECTS, headers=token, **sent).status_code == 201


def test_lists_come_in_pages(owner):
    for number in range(5):
        create_project(owner, name=f"Job {number}")
    page = Api(owner)("GET", "projects/", {"page_size": 2, "page": 2})
    assert [row["name"] for row in page["results"]] == ["Job 2", "Job 1"]
    assert page["count"] == 5
    assert "page=3" in page["next"]


def test_the_schema_is_valid_and_needs_no_guesses(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")


def test_the_documentation_page_shows_every_route(client, db):
    paths = client.get("/api/v1/schema/").json()["paths"]
    page = client.get("/api/docs/").text
    assert "/api/v1/plans/{plan_id}/approve/" in paths
    for path, operations in paths.items():
        for method, operation in operations.items():
            assert f"{method.upper()}</strong> {path.removeprefix('/api/v1/')}<" in page
            assert operation.get("summary"), (method, path)
    assert "confirm_shortfall" in page

import pytest

from nesting.lists.services import create_list
from nesting.runs.api import RunSerializer
from nesting.runs.models import Run
from tests.run_jobs import QUICK

JSON = "application/json"


@pytest.fixture
def url(client, owner, project):
    client.force_login(owner)
    return f"/api/v1/lists/{create_list(owner, project, 'Doors', QUICK).pk}/runs/"


def test_a_run_is_queued_read_listed_and_stopped(client, url):
    answer = client.post(url, {"time_limit": 2.5}, JSON)
    run = answer.json()
    assert (answer.status_code, run["state"], run["plan"], run["place"]) == (202, "queued", None, 1)
    assert run.keys() == RunSerializer().fields.keys()
    assert client.get(f"/api/v1/runs/{run['id']}/").json() == run
    assert client.get(url).json()["results"] == [run]
    assert client.post(f"/api/v1/runs/{run['id']}/stop/").json()["state"] == "cancelled"


@pytest.mark.parametrize("seconds", ["-1", "3601", "1e999", "NaN", '"nan"', '"inf"', '"x"', "null"])
def test_a_bad_time_limit_is_named(client, url, seconds):
    answer = client.post(url, f'{{"time_limit": {seconds}}}', JSON)
    assert answer.status_code == 400
    assert "time_limit" in answer.json()["detail"]
    assert not Run.objects.exists()


def test_a_method_of_another_kind_is_refused(client, url):
    answer = client.post(url, {"method": "edges"}, JSON)
    assert answer.json()["detail"] == "method: must be search or greedy for sheets"


def test_one_user_may_have_only_so_many_unfinished_runs(client, url, teammate, monkeypatch):
    monkeypatch.setenv("KERFWISE_MAX_RUNS", "2")
    first, _, third = (client.post(url, {}, JSON) for _ in range(3))
    assert third.status_code == 429
    assert "KERFWISE_MAX_RUNS" in third.json()["detail"]
    client.post(f"/api/v1/runs/{first.json()['id']}/stop/")
    assert client.post(url, {}, JSON).status_code == 202
    client.force_login(teammate)
    assert client.post(url, {}, JSON).status_code == 202


def test_a_list_stored_under_higher_limits_is_refused(client, url, monkeypatch):
    monkeypatch.setenv("KERFWISE_MAX_QUANTITY", "3")
    assert "KERFWISE_MAX_QUANTITY" in client.post(url, {}, JSON).json()["detail"]

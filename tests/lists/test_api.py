import pytest

JOB = {
    "format": 1,
    "kind": "bars",
    "unit": "mm",
    "stock": [{"id": "S", "length": 6000, "quantity": None}],
    "parts": [{"id": "A", "length": 100.1, "quantity": 3}],
}
JSON = "application/json"


@pytest.fixture
def url(client, owner, project):
    client.force_login(owner)
    made = client.post(f"/api/v1/projects/{project.pk}/lists/", {"name": "Rails", "job": JOB}, JSON)
    assert (made.status_code, made.json()["version"]) == (201, 1)
    return f"/api/v1/lists/{made.json()['id']}/"


def test_get_gives_back_what_was_put(client, url):
    job = {**JOB, "unit": "in", "settings": {"kerf": 0.125}}
    assert client.put(url, {"name": "Legs", "job": job, "version": 1}, JSON).status_code == 200
    read = client.get(url).json()
    assert (read["name"], read["job"], read["version"]) == ("Legs", job, 2)


def test_a_stale_put_is_a_conflict(client, url):
    client.put(url, {"name": "Legs", "version": 1}, JSON)
    answer = client.put(url, {"job": JOB, "version": 1}, JSON)
    assert (answer.status_code, answer.json()["version"]) == (409, 2)


@pytest.mark.parametrize(
    ("job", "named"),
    [
        ({**JOB, "parts": [{"id": "A", "length": "long"}]}, "parts[0].length"),
        ({**JOB, "parts": JOB["parts"] * 2}, "parts[1].id"),
        ({**JOB, "setings": {}}, "setings"),
        ([], "must be an object"),
        (None, "job"),
    ],
)
def test_a_bad_job_is_named_and_the_list_is_kept(client, url, job, named):
    answer = client.put(url, {"job": job, "version": 1}, JSON)
    assert answer.status_code == 400
    assert named in answer.json()["detail"]
    assert client.get(url).json()["job"] == JOB


def test_lists_are_listed_and_deleted(client, url, project):
    listing = f"/api/v1/projects/{project.pk}/lists/"
    assert [found["name"] for found in client.get(listing).json()["results"]] == ["Rails"]
    assert client.delete(url).status_code == 204
    assert client.get(listing).json()["count"] == 0

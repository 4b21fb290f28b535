import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nesting.accounts.tokens import create_token
from nesting.operations import limits
from solvers.polygons.outlines import MOST_CORNERS
from tests.run_jobs import QUICK

JSON = "application/json"
PART = QUICK["parts"][0]


@pytest.fixture
def post(client, owner, project):
    client.force_login(owner)
    return lambda body: client.post(f"/api/v1/projects/{project.pk}/lists/", body, JSON)


def test_real_use_is_within_the_limits():
    rows = [PART | {"quantity": 5}] * 200_000
    limits.check_job(QUICK | {"parts": rows})
    with pytest.raises(limits.LimitError, match="parts: has 400,000 rows; the most is 250,000"):
        limits.check_job(QUICK | {"parts": rows * 2})


@pytest.mark.parametrize(
    ("parts", "named"),
    [
        ([PART | {"quantity": 10**9}], "parts[0].quantity: is 1,000,000,000; the most is"),
        ([PART | {"quantity": 10**400}], "parts[0].quantity"),
        ([PART | {"id": id, "quantity": 1_500_000} for id in "AB"], "come to 3,000,000"),
        ([PART, PART | {"id": "B", "width": 2e6}], "parts[1].width: is 2,000,000"),
        ([PART | {"length": float("nan")}], "length"),
        ([PART | {"length": float("inf")}], "length"),
    ],
)
def test_an_outsize_job_is_refused_with_its_place(post, parts, named):
    answer = post(json.dumps({"name": "Doors", "job": QUICK | {"parts": parts}}))
    assert answer.status_code == 400
    assert named in answer.json()["detail"]


def test_a_limit_can_be_raised(post, monkeypatch):
    monkeypatch.setenv("KERFWISE_MAX_SIZE", "3000000")
    assert (
        post({"name": "Doors", "job": QUICK | {"parts": [PART | {"width": 2e6}]}}).status_code
        == 201
    )


def test_corners_cannot_be_raised_beyond_what_the_solver_takes(monkeypatch):
    monkeypatch.setenv("KERFWISE_MAX_CORNERS", "9000")
    with pytest.raises(limits.LimitError, match=rf"the most is {MOST_CORNERS:,}\.$"):
        limits.check_job({"part": [[0, 0]] * (MOST_CORNERS + 1)})


def test_a_large_request_is_refused(post, monkeypatch):
    monkeypatch.setenv("KERFWISE_MAX_REQUEST_MB", "1")
    answer = post({"name": "x" * 2**20})
    assert answer.status_code == 413
    assert "KERFWISE_MAX_REQUEST_MB" in answer.json()["detail"]


def test_deep_json_is_refused(post):
    answer = post('{"job":' + "[" * 100_000)
    assert answer.status_code == 400
    assert "nested 100,001 levels deep" in answer.json()["detail"]


def depth_of(value):
    inner = value.values() if isinstance(value, dict) else value
    return 1 + max(map(depth_of, inner), default=0) if isinstance(value, dict | list) else 0


_texts = st.text('[]{}"\\a')


@given(st.recursive(_texts, lambda inner: st.lists(inner) | st.dictionaries(_texts, inner)))
def test_brackets_in_text_do_not_count_as_depth(value):
    def wrapped(levels):
        return ("[" * levels + json.dumps(value) + "]" * levels).encode()

    room = limits.JSON_DEPTH.most - depth_of(value)
    limits.check_json_depth(wrapped(room))
    with pytest.raises(limits.LimitError):
        limits.check_json_depth(wrapped(room + 1))


def test_requests_are_counted_by_user_whatever_the_credential(client, owner, teammate, monkeypatch):
    monkeypatch.setenv("KERFWISE_MAX_REQUESTS", "2")
    tokens = [{"Authorization": f"Token {create_token(owner, name)[1]}"} for name in "abc"]
    answers = [client.get("/api/v1/me/", headers=token) for token in tokens]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert 0 < int(answers[-1]["Retry-After"]) <= 60
    client.force_login(teammate)
    assert client.get("/api/v1/me/").status_code == 200

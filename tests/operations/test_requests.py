"""The log, the health check, and what administrators see."""

import logging
import re

import pytest
from django.db import OperationalError
from django.urls import get_resolver
from prometheus_client.parser import text_string_to_metric_families

from nesting.accounts.tokens import create_token
from nesting.lists.services import create_list
from nesting.operations import logs
from nesting.runs import tasks
from nesting.runs.services import start_run
from tests.run_jobs import QUICK


@pytest.fixture
def log(caplog):
    caplog.handler.setFormatter(logs.Formatter())
    return caplog


def test_a_runs_first_line_carries_the_requests_id(client, owner, project, log):
    client.force_login(owner)
    url = f"/api/v1/lists/{create_list(owner, project, 'Doors', QUICK).pk}/runs/"
    answer = client.post(url, {}, "application/json")
    label = f"request={answer['X-Request-ID']}"
    assert f"{label} run={answer.json()['id']} Queued" in log.text
    assert f"{label} POST {url} 202" in log.text


@pytest.mark.parametrize(("given", "kept"), [("from-the-proxy-1", True), ("two words here", False)])
def test_a_proxys_request_id_is_kept_if_it_is_one(client, db, given, kept):
    assert (
        client.get("/healthz", headers={"X-Request-ID": given})["X-Request-ID"] == given
    ) == kept


def routes(resolver, prefix=""):
    for entry in resolver.url_patterns:
        route = prefix + str(entry.pattern)
        yield from routes(entry, route) if hasattr(entry, "url_patterns") else [route]


def test_no_link_that_lets_someone_in_is_logged(client, db, log):
    secret = r"<(?:\w+:)?(?:key|token)>"
    keyed = [route for route in routes(get_resolver()) if re.search(secret, route)]
    assert any(route.startswith("shared/") for route in keyed)
    for route in keyed:
        path = "/" + re.sub("<.*?>", "1", re.sub(secret, "SECRET", route))
        client.get(path)
        client.get("/", {"next": path})
    assert log.text.count(" GET ") == 2 * len(keyed)
    assert "SECRET" not in log.text


def test_messages_lose_their_secrets_and_cannot_forge_a_line(owner, log):
    _, key = create_token(owner, "test")
    logging.getLogger("any").error("%s postgres://me:hunter2@db/x\nforged", key)
    assert log.text.endswith(" ERROR kw_… postgres://me:…@db/x\n  forged\n")


def test_health_is_answered_under_any_host_name_and_pages_are_not(client, db):
    assert client.get("/healthz", headers={"Host": "10.1.2.3"}).status_code == 200
    answer = client.get("/", headers={"Host": "10.1.2.3"})
    assert answer.status_code == 400
    assert b"KERFWISE_HOSTS" in answer.content


def test_an_absent_database_gets_a_plain_page(client, owner, monkeypatch, log):
    def refuse(*args, **kwargs):
        raise OperationalError("connection refused")

    client.force_login(owner)
    client.raise_request_exception = False
    monkeypatch.setattr("django.db.backends.utils.CursorWrapper.execute", refuse)
    answer = client.get("/")
    monkeypatch.undo()
    assert answer.status_code == 503
    assert b"The database is not answering" in answer.content
    assert "Traceback" not in log.text


@pytest.fixture
def runs(owner, project):
    cut_list = create_list(owner, project, "Doors", QUICK)
    made = [start_run(owner, cut_list, 5) for _ in range(3)]
    tasks.fail(tasks.claim("w"), "Out of <memory>")
    return made


def test_administrators_see_workers_queue_and_failures(admin_client, runs):
    page = admin_client.get("/status/").text
    for words in ("No worker is running", "Queued, number 2", "Out of &lt;memory&gt;"):
        assert words in page
    assert "Doors" not in page


def test_metrics_are_for_an_administrators_token(client, admin_user, owner, runs):
    def scrape(user):
        return client.get(
            "/metrics", headers={"Authorization": f"Token {create_token(user, 't')[1]}"}
        )

    assert (client.get("/metrics").status_code, scrape(owner).status_code) == (401, 403)
    samples = {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(scrape(admin_user).text)
        for sample in family.samples
    }
    assert (samples["kerfwise_runs", "queued"], samples["kerfwise_runs", "failed"]) == (2, 1)
    assert samples["kerfwise_workers",] == 0
    assert samples["kerfwise_request_seconds_count", "operations:metrics", "403"] >= 1

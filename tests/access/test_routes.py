"""Every line of the table, tried by every kind of caller."""

import json
import re
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest
from django.core.files.base import ContentFile
from django.db import connection, transaction
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.test.utils import CaptureQueriesContext
from django.urls import get_resolver, reverse

from nesting.stockroom.admin import site
from tests.access.table import ACTORS, ANYONE, ROUTES, Files, Json
from tests.access.world import PRIVATE, World

BY_TOKEN = ("api:", "operations:metrics")
WRITE = re.compile(r"(INSERT|UPDATE|DELETE)\b(?!.*last_used_on)")
UNESCAPED = re.compile(r"<img src=x|'<script>")


def every_route(patterns=None, namespace="", ids=()):
    """The name, view and path arguments of each."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        names = (*ids, *entry.pattern.regex.groupindex)
        if hasattr(entry, "url_patterns"):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from every_route(entry.url_patterns, inner, names)
        else:
            yield f"{namespace}{entry.name}", entry.callback, names


ARGUMENTS = {name: ids for name, _, ids in every_route()}


def given(value, world):
    return value(world) if callable(value) else value


class Call:
    """A line of the table, made ready to send."""

    def __init__(self, route, world):
        self.route, self.world, self.is_api = route, world, route.name.startswith(BY_TOKEN)
        self.ids = {name: given(route.ids[name], world) for name in ARGUMENTS[route.name]}
        self.is_json = self.is_api or isinstance(route.body, Json)
        self.body = given(getattr(route.body, "body", route.body), world)

    def client(self, actor):
        if self.is_api:
            return Client(headers=self.world.token(actor))
        return self.world.browser(actor)

    def send(self, client, **other_ids):
        """The response, and the writes that it made. They are then undone."""
        url = reverse(self.route.name, kwargs=self.ids | other_ids)
        if self.route.method == "GET":
            content = {"query_params": self.body}
        elif isinstance(self.route.body, Files):
            files = {key: ContentFile(data, "list.csv") for key, data in self.body.items()}
            content = {"data": encode_multipart(BOUNDARY, files), "content_type": MULTIPART_CONTENT}
        elif self.is_json:
            content = {"data": json.dumps(self.body), "content_type": "application/json"}
        else:
            form = "application/x-www-form-urlencoded"
            content = {"data": urlencode(self.body), "content_type": form}
        with transaction.atomic(), CaptureQueriesContext(connection) as queries:
            response = client.generic(self.route.method, url, **content)
            transaction.set_rollback(True)
        return response, [query["sql"] for query in queries if WRITE.match(query["sql"])]


def is_sent_to_sign_in(response):
    return response.status_code == 302 and re.match(r".*/(sign-in|login)/\?next=", response.url)


def stay_put(job, seconds):
    """In place of a search that takes seconds and has no bearing on who may ask for it."""
    return SimpleNamespace(job=job, cost=1, cost_before=1)


def test_every_route_has_a_line():
    listed = {(route.method, route.name) for route in ROUTES}
    missing = []
    for name, view, _ in every_route():
        if name.startswith("admin:"):  # Django's admin guards itself, as is tested below
            continue
        if api_view := getattr(view, "cls", None):
            offered = set(api_view.http_method_names) - {"head", "options"}
            verbs = [verb for verb in sorted(offered) if hasattr(api_view, verb)]
            missing += [f"{v.upper()} {name}" for v in verbs if (v.upper(), name) not in listed]
        elif name not in {known for _, known in listed}:
            missing.append(name)
    assert not missing, "add these to tests/access/table.py"


@pytest.mark.parametrize("route", ROUTES, ids=str)
def test_route(db, route, monkeypatch):
    monkeypatch.setattr("solvers.best_position", stay_put)
    call = Call(route, World())
    for actor in ACTORS:
        response, writes = call.send(call.client(actor))
        assert PRIVATE.encode() not in response.content or may_see_project(actor, route), actor
        if actor in route.allowed:
            assert response.status_code < 400, (actor, response.content[-600:])
            assert not is_sent_to_sign_in(response), actor
            assert_names_stay_text(response)
            continue
        assert not writes, actor
        if actor != "stranger":
            assert response.status_code == route.refusal(actor), actor
        elif call.is_api:
            assert response.status_code == 401
        else:
            assert is_sent_to_sign_in(response)

    for name in (name for name in call.ids if name.endswith("_id")):
        for unknown in (2**63 - 1, 2**63):
            response, writes = call.send(call.client(route.allowed[-1]), **{name: unknown})
            assert (response.status_code, writes) == (404, []), (name, unknown)


def may_see_project(actor, route):
    if route.name == "projects:join":  # an invitation says what it is for
        return True
    return actor in ACTORS[3:] and route.allowed != ANYONE[0]


def assert_names_stay_text(response):
    if re.search("html|svg", response.get("Content-Type", "")):
        assert not UNESCAPED.search(response.text)
        policy = response["Content-Security-Policy"]
        assert "default-src" in policy
        assert "unsafe" not in policy


def test_djangos_admin_admits_nobody_but_staff(db):
    world = World()
    names = ["admin:index"] + [
        f"admin:{model._meta.app_label}_{model._meta.model_name}_{page}"
        for model in site._registry
        for page in ("changelist", "add")
    ]
    for actor in ("stranger", "outsider", "owner"):
        client = world.browser(actor)
        assert all(is_sent_to_sign_in(client.get(reverse(name))) for name in names)
    assert world.browser("administrator").get(reverse("admin:index")).status_code == 200

import re
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders
from django.urls import reverse

import solvers
from nesting.lists import services
from nesting.lists.models import CutList
from nesting.operations import limits
from nesting.plans.services import store_plan
from nesting.workspace.samples import SAMPLES

JSON = "application/json"


@pytest.fixture
def cut_list(client, owner, project):
    client.force_login(owner)
    draft = services.starting_draft("bars", "mm")
    draft["stock"] = [{"id": "S", "length": 1000}]
    draft["parts"] = [{"id": "A", "length": 400}, {"id": "B", "length": 300}]
    return services.create_list(owner, project, "<script>Rails", draft)


def url(name, cut_list):
    return reverse(f"workspace:{name}", kwargs={"list_id": cut_list.pk})


@pytest.mark.parametrize("kind", ["sheets", "bars", "polygon"])
def test_a_new_list_opens_in_the_workspace(client, owner, project, kind):
    client.force_login(owner)
    new = reverse("workspace:new", kwargs={"project_id": project.pk})
    page = client.post(new, {"name": "<b>Tops", "kind": kind, "unit": "in"}, follow=True)
    assert CutList.objects.get().form == f"{kind} in"
    assert "&lt;b&gt;Tops" in page.text
    assert "<b>Tops" not in page.text


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_a_valid_job_with_a_run_queued(client, owner, name):
    client.force_login(owner)
    answer = client.post(reverse("workspace:sample"), {"sample": name})
    cut_list = CutList.objects.get()
    assert answer.url == url("list", cut_list)
    assert services.job_of(cut_list).kind == cut_list.kind
    assert cut_list.runs.get().state == "queued"


def test_a_sample_opens_when_its_run_must_wait(client, owner, monkeypatch):
    monkeypatch.setenv(limits.RUNS.variable, "1")
    client.force_login(owner)
    client.post(reverse("workspace:sample"))
    answer = client.post(reverse("workspace:sample"), follow=True)
    assert answer.status_code == 200
    assert "Wait for a run to end" in answer.text


def test_a_page_is_sent_only_what_has_changed(client, cut_list):
    def edit(key, cells):
        rows = [{"table": "parts", "key": key, "cells": cells}]
        body = {"version": cut_list.version, "form": "bars mm", "rows": rows}
        return client.post(url("cells", cut_list), body, JSON).json()

    def seen_from(version):
        answer = client.get(url("cells", cut_list), {"since": version}).json()
        return answer["whole"], [row["cells"]["length"] for row in answer["tables"]["parts"]]

    assert seen_from(0) == (True, ["400", "300"])
    assert not edit("1-1", {"length": {"text": "35 cm", "was": "300"}})["behind"]
    assert seen_from(1) == (False, ["350"])
    held = {"id": "A", "length": "400", "quantity": "1"}
    assert edit("1-0", {name: {"text": "", "was": was} for name, was in held.items()})["behind"]
    assert seen_from(2) == (True, ["350"])


def test_plans_are_marked_once_the_list_has_changed(client, owner, cut_list):
    job = services.job_of(cut_list)
    plan = {"status": "optimal", "cost": 1000, "lower_bound": 1000, "unplaced": []}
    plan["layouts"] = [
        {"stock": "S", "count": 1, "parts": [{"id": "A", "x": 0}, {"id": "B", "x": 403}]}
    ]
    first = store_plan(cut_list, 1, job, solvers.check(job, plan), owner)
    services.replace_job(owner, cut_list, services.draft_of(cut_list) | {"name": "Other"}, 1)
    store_plan(cut_list, 2, job, solvers.check(job, plan), owner)
    newest = client.get(url("plans", cut_list)).text
    assert (newest.count("List changed since"), "The list has changed" in newest) == (1, False)
    assert "The list has changed" in client.get(url("plans", cut_list), {"plan": first.pk}).text
    assert client.post(url("delete", cut_list)).status_code == 409


def test_a_list_is_copied_and_deleted(client, cut_list):
    client.post(url("copy", cut_list))
    client.post(url("delete", cut_list))
    copy = CutList.objects.get()
    assert (copy.name, len(services.job_of(copy).parts)) == ("Copy of <script>Rails", 2)


def test_an_unusual_number_of_stages_is_a_choice_to_come_back_to(client, owner, project):
    client.force_login(owner)
    draft = services.starting_draft("sheets", "mm") | {"settings": {"stages": 5}}
    cut_list = services.create_draft(owner, project, "Doors", draft)
    assert 'value="5"> At most 5' in client.get(url("list", cut_list)).text
    for was, text in (("5", "2"), ("2", "5")):
        body = {"version": 1, "form": "sheets mm", "fields": {"stages": {"was": was, "text": text}}}
        assert client.post(url("cells", cut_list), body, JSON).status_code == 200
        cut_list.refresh_from_db()
        assert cut_list.header["settings"]["stages"] == int(text)


@pytest.mark.parametrize(
    ("kind", "settings"),
    [("bars", {}), ("polygon", {}), *(("sheets", {"stages": n}) for n in (1, 3, 5, 12))],
)
def test_every_picture_on_the_page_is_drawn(client, owner, project, kind, settings):
    draft = services.starting_draft(kind, "mm") | {"settings": settings}
    client.force_login(owner)
    page = client.get(url("list", services.create_draft(owner, project, "List", draft))).text
    used = set(re.findall(r'pictures\.svg#([^"]*)"', page))
    drawn = set(re.findall(r'id="([^"]+)"', Path(finders.find("pictures.svg")).read_text()))
    assert "kerf" in used
    assert used <= drawn

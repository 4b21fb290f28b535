import copy
from datetime import timedelta

import pytest
from django.utils import timezone

from nesting.plans.approval import submit_and_approve
from nesting.plans.models import Share
from nesting.plans.services import new_revision
from tests.reporting.samples import BARS, store

UNDER_A_LINK = ["", "viewer/", "labels/", "parts/1/", "export/csv/", "export/job/", "export/plan/"]


def share(api, stored, status=201, **body):
    return api("POST", f"plans/{stored.pk}/shares/", body, status=status)


def test_only_an_approved_plan_can_be_shared(api, owner, draft):
    share(api, draft, status=409)
    submit_and_approve(owner, draft, 1)
    assert len(share(api, draft)["url"].split("/")[-2]) >= 43
    submit_and_approve(owner, new_revision(owner, draft), 1)
    share(api, draft, status=409)


def test_a_link_is_read_only_private_and_shows_nothing_else(client, api, approved):
    url = share(api, approved)["url"]
    assert approved.name in client.get(url).text
    assert client.post(url).status_code == 405
    for rest in UNDER_A_LINK:
        response = client.get(url + rest)
        assert response.status_code == 200
        assert "noindex" in response["X-Robots-Tag"]
        assert response["Referrer-Policy"] == "no-referrer"
        assert "no-store" in response["Cache-Control"]
        for private in ("Kitchen", "/projects/", "/lists/", "/plans/"):
            assert private not in response.text, rest


@pytest.mark.parametrize("show_prices", [False, True])
def test_prices_are_hidden_unless_asked_for(client, api, owner, project, show_prices):
    job, plan = copy.deepcopy(BARS)
    job["stock"][0]["cost"] = plan["cost"] = plan["lower_bound"] = 777.31
    stored = submit_and_approve(owner, store((job, plan), owner, project), 1)
    url = share(api, stored, **({"show_prices": True} if show_prices else {}))["url"]
    assert any("777.31" in client.get(url + rest).text for rest in UNDER_A_LINK) == show_prices


@pytest.mark.parametrize("ending", ["revoked", "revoked when archived", "expired"])
def test_a_link_ends_everywhere(client, api, approved, ending):
    made = share(api, approved, expires=(timezone.now() + timedelta(hours=1)).isoformat())
    assert client.get(made["url"]).status_code == 200
    if "archived" in ending:
        api("POST", f"projects/{approved.project_id}/archive/")
    if ending == "expired":
        Share.objects.update(expires=timezone.now())
    else:
        api("DELETE", f"shares/{made['id']}/", status=204)
    assert {client.get(made["url"] + rest).status_code for rest in UNDER_A_LINK} == {404}


@pytest.mark.parametrize("expires", ["2001-01-01T00:00Z", "soon", 5, "9999-12-31T23:59-23:00"])
def test_a_bad_expiry_is_named(api, approved, expires):
    assert share(api, approved, status=400, expires=expires)["problems"][0]["place"] == ["expires"]


def test_a_superseded_plan_says_so(client, api, owner, approved):
    url = share(api, approved)["url"]
    assert "Superseded" not in client.get(url).text
    submit_and_approve(owner, new_revision(owner, approved), 1)
    assert "Superseded. Do not cut" in client.get(url).text


def test_only_those_who_may_share_see_the_link(client, api, owner, teammate, approved):
    url = share(api, approved)["url"]
    for user, sees in ((owner, True), (teammate, False)):
        client.force_login(user)
        assert (url in client.get(approved.get_absolute_url()).text) == sees

import re

import pytest
from django.urls import reverse

from nesting.plans.services import replace_plan
from nesting.runs.models import BestPlan, Run
from nesting.runs.services import start_run
from tests.reporting.samples import EVERY_KIND, SHEETS, lengths, renamed, report, share, store


@pytest.fixture
def member(client, owner):
    client.force_login(owner)
    return client


def layouts_in(response):
    return [int(index) for index in re.findall(r'data-layout="(\d+)"', response.text)]


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_the_viewer_shows_the_summary_and_the_drawing(kind, member, owner, project):
    stored = store(EVERY_KIND[kind], owner, project)
    html = member.get(reverse("viewer:plan", args=[stored.pk])).text
    assert report(EVERY_KIND[kind]).verdict in html
    assert "<svg" in html
    assert "data-stock" in html


def test_batches_bring_every_layout_once(member, owner, project):
    first = member.get(reverse("viewer:plan", args=[store(lengths(30), owner, project).pk]))
    assert len(layouts_in(first)) < 10
    batches = re.findall(r'data-src="([^"]+)"', first.text)
    rest = [i for url in batches for i in layouts_in(member.get(url.replace("&amp;", "&")))]
    assert layouts_in(first) + rest == list(range(30))


def test_a_batch_of_an_older_version_is_refused_and_the_new_one_is_shown(member, owner, project):
    sample = lengths(6)
    stored = store(sample, owner, project)
    url = reverse("viewer:plan", args=[stored.pk])
    assert 'data-part="P0"' in member.get(url).text
    replace_plan(owner, stored, report(sample, layouts=sample[1]["layouts"][::-1]).plan, 1)
    assert member.get(url, {"first": 4, "version": 1}).status_code == 409
    assert 'data-part="P0"' not in member.get(url).text
    assert member.get(url, {"first": "-1"}).status_code == 400


def test_names_stay_text(member, owner, project):
    stored = store(renamed(SHEETS, "<img src=x>", "", "<img src=y>"), owner, project)
    for name, args in (("viewer:plan", []), ("viewer:scanned-part", [1])):
        html = member.get(reverse(name, args=[stored.pk, *args])).text
        assert "&lt;img src=x&gt;" in html
        assert not re.search("<img src=[xy]", html)


@pytest.mark.parametrize("show_prices", [False, True])
def test_a_share_link_shows_prices_only_if_it_was_made_to(show_prices, client, owner, project):
    key = share(store(SHEETS, owner, project), owner, show_prices=show_prices).key
    html = client.get(reverse("viewer:shared", args=[key])).text
    assert "Door" in html
    assert ("EUR" in html) == show_prices


def test_a_run_shows_its_best_plan_so_far(member, owner, project):
    run = start_run(owner, store(SHEETS, owner, project).cut_list, 1)
    url = reverse("viewer:run", args=[run.pk])
    assert member.get(url).status_code == 204
    for revision, (bound, words) in enumerate(((0, "most 2 sheets"), (50, "most 1 sheet")), 1):
        plan = report(SHEETS, lower_bound=bound).plan.to_dict()
        BestPlan.objects.update_or_create(task=run.tasks.get(), defaults={"plan_data": plan})
        Run.objects.update(revision=revision)
        assert words in member.get(url).text


def test_a_scanned_label_opens_its_part_or_offcut(member, owner, project):
    base = f"/plans/{store(SHEETS, owner, project).pk}/"
    assert "<h1>Strip</h1>" in member.get(f"{base}parts/2/").text
    assert "<dd>892 × 276 mm</dd>" in member.get(f"{base}offcuts/1-2-2/").text
    for path in (
        "parts/0/",
        "parts/4/",
        "offcuts/0-1-1/",
        "offcuts/2-1-1/",
        "offcuts/1-3-1/",
        "offcuts/1-1-3/",
    ):
        assert member.get(base + path).status_code == 404


@pytest.mark.parametrize(
    ("start", "status"), [("45,0", 200), ("", 200), ("91", 400), ("nan", 400), ("1,2,3", 400)]
)
def test_the_part_thumbnail_takes_only_angles(start, status, member):
    assert member.get(reverse("viewer:part"), {"start": start}).status_code == status

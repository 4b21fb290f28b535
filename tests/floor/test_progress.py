import pytest
from django.urls import reverse

from nesting.errors import ConflictError
from nesting.floor.progress import started_copies
from nesting.plans.services import mark_cut, new_revision, replace_plan
from tests.reporting.samples import POLYGON, SHEETS, approve, lengths, report, store


@pytest.fixture
def tick(client, teammate):
    client.force_login(teammate)

    def post(stored, seen, done, layout=1, **more):
        body = {"version": stored.version, "seen": seen, "done": done} | more
        url = reverse("floor:tick", args=[stored.pk, layout])
        return client.post(url, body, content_type="application/json")

    return post


def test_ticks_run_on_from_one_copy_to_the_next(tick, owner, project):
    stored = store(SHEETS, owner, project)  # two sheets of ten cuts
    assert tick(stored, 0, 1).json()["layouts"] == [[2, 0, 1]]
    assert started_copies(stored) == {0: 1}
    assert tick(stored, 1, 13).json()["words"] == "1 of 2 sheets cut"
    assert started_copies(stored) == {0: 2}
    assert tick(stored, 13, 0).json()["cut"] == 0
    assert started_copies(stored) == {}


def test_a_tick_may_be_sent_twice_but_a_stale_device_cannot_wind_back(tick, owner, project):
    stored = store(SHEETS, owner, project)
    assert [tick(stored, 0, 5).status_code for _ in range(2)] == [200, 200]
    stale = tick(stored, 0, 1)
    assert (stale.status_code, stale.json()["done"]) == (409, 5)


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"done": 21}, 400),
        ({"done": -1}, 400),
        ({"done": "1"}, 400),
        ({"done": True}, 400),
        ({"version": 9}, 409),
        ({"layout": 2}, 404),
    ],
)
def test_a_bad_tick_changes_nothing(change, status, tick, owner, project):
    stored = store(SHEETS, owner, project)
    assert tick(stored, **{"seen": 0, "done": 1} | change).status_code == status
    assert started_copies(stored) == {}


def test_progress_follows_its_layout_through_edits_elsewhere(tick, owner, project):
    sample = lengths(3)
    stored = store(sample, owner, project)
    tick(stored, 0, 1)
    turned = [layout | {"locked": True} for layout in sample[1]["layouts"][::-1]]
    replace_plan(owner, stored, report(sample, layouts=turned).plan, stored.version)
    assert started_copies(stored) == {2: 1}


def test_an_edit_may_take_only_the_copies_that_are_not_cut(tick, owner, project):
    sample = lengths(1, each=3)
    stored, (layout,) = store(sample, owner, project), sample[1]["layouts"]
    tick(stored, 0, 2)

    def moving(count):
        moved = layout | {"count": count, "parts": [{"id": "P0", "x": 100}]}
        return report(sample, layouts=[layout | {"count": 3 - count}, moved]).plan

    with pytest.raises(ConflictError, match="Layout 1 is ticked off"):
        replace_plan(owner, stored, moving(2), 1)
    assert started_copies(replace_plan(owner, stored, moving(1), 1)) == {0: 2}


def test_a_revision_carries_on_and_the_plan_it_replaces_is_closed(tick, owner, project):
    first = approve(store(SHEETS, owner, project), owner)
    tick(first, 0, 10)
    second = approve(new_revision(owner, first), owner)
    assert started_copies(second) == {0: 1}
    assert "Do not cut from it" in tick(first, 10, 11).json()["detail"]


def test_a_revision_of_a_cut_plan_starts_afresh(tick, owner, project):
    first = approve(store(POLYGON, owner, project), owner)
    tick(first, 0, 1)
    mark_cut(owner, first)
    assert tick(first, 1, 0).status_code == 409
    assert started_copies(first) == {0: 1}
    assert started_copies(new_revision(owner, first)) == {}


def test_the_saw_view_opens_at_the_first_layout_left_to_cut(tick, client, owner, project):
    stored = store(lengths(3), owner, project)
    tick(stored, 0, 1)
    url = reverse("floor:saw", args=[stored.pk])
    assert "Layout 2 of 3" in client.get(url).text
    assert "Layout 1 of 3" in client.get(url, {"layout": 1}).text
    assert client.get(url, {"layout": 4}).status_code == 404

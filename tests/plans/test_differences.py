import copy
from dataclasses import astuple

import pytest

from nesting.plans.differences import differences
from nesting.plans.services import new_revision
from tests.reporting.samples import BARS, EVERY_KIND, POLYGON, lengths, store


@pytest.fixture
def compare(owner, project):
    def rows(old, new):
        return [astuple(d) for d in differences(*(store(s, owner, project) for s in (old, new)))]

    return rows


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_equal_plans_have_no_differences(compare, kind):
    assert compare(EVERY_KIND[kind], EVERY_KIND[kind]) == []


def test_parts_stock_settings_and_layouts_are_compared(compare):
    old, new = lengths(2), lengths(3)
    old[0]["unit"] = new[0]["unit"] = "in"
    new[0]["settings"] = {"kerf": 0.125}
    new[0]["parts"][0] |= {"name": "Rail", "length": 899.5}
    new[0]["stock"][0]["quantity"] = 4
    assert set(compare(old, new)) >= {
        ("Figures", "Bars", "2", "3"),
        ("Settings", "kerf", "0", "1/8"),
        ("Stock used", "1000", "2", "3"),
        ("Parts", "Rail (P0): length", "900", "899 1/2"),
        ("Parts", "P2", "none", "1 of 898"),
        ("Stock", "bar: quantity", "unlimited", "4"),
        ("Drawing", "Layouts that differ, by number", "none", "3 (× 1)"),
    }


def test_a_moved_part_alone_is_noticed(compare):
    new = lengths(2)
    new[1]["layouts"][1]["parts"][0]["x"] = 1
    assert compare(lengths(2), new)[-1][2:] == ("2 (× 1)", "2 (× 1)")


def test_layouts_in_another_order_are_the_same(compare):
    new = lengths(2)
    new[1]["layouts"].reverse()
    assert compare(lengths(2), new) == []


def test_a_redrawn_polygon_is_noticed(compare):
    new = copy.deepcopy(POLYGON)
    new[0]["part"].insert(1, [50, 0])
    assert ("Drawing", "Part's outline", "3 points", "4, redrawn") in compare(POLYGON, new)


@pytest.mark.parametrize("pair", [(BARS, POLYGON), (POLYGON, BARS)])
def test_a_list_that_changed_kind_can_be_compared(compare, pair):
    assert ("Settings", "kind", pair[0][0]["kind"], pair[1][0]["kind"]) in compare(*pair)


def test_the_approver_sees_them(client, api, owner, approved):
    assert api("GET", f"plans/{approved.pk}/differences/") == {"against": None, "differences": []}
    revision = new_revision(owner, approved)
    plan = revision.plan_data | {"layouts": revision.plan_data["layouts"][:1]}
    plan["unplaced"] = [{"id": "P1", "quantity": 1}]
    api("PUT", f"plans/{revision.pk}/", {"plan": plan, "version": 1})
    answer = api("GET", f"plans/{revision.pk}/differences/")
    assert answer["against"] == approved.pk
    uncut = {"group": "Left uncut", "subject": "P1", "before": "none", "after": "1"}
    assert uncut in answer["differences"]
    client.force_login(owner)
    page = client.get(revision.get_absolute_url()).text
    assert "What differs from revision 1" in page
    assert "Left uncut" in page

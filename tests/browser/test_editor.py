from dataclasses import replace

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from nesting.editor import services
from nesting.plans.models import StoredPlan
from solvers import Job
from tests.editor.plans import BARS, POLYGON, SHEETS, half_cut_revision, rows_of, stored_plan


@pytest.fixture
def editing(visit, owner, project):
    def open_editor(job, **options):
        stored = stored_plan(owner, project, job)
        page = visit(owner, reverse("editor:plan", args=[stored.pk]), **options)
        at_version(page, 1)
        return page, stored

    return open_editor


def at_version(page, version):
    expect(page.locator("#editor:not([aria-busy=true])")).to_have_attribute(
        "data-version", str(version)
    )


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, source, target):
    """`target` may appear only once the drag has begun."""
    x, y = middle(source)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 10, y + 10, steps=2)
    page.mouse.move(*(target if isinstance(target, tuple) else middle(target)), steps=4)
    page.mouse.up()


def part(page, name):
    return page.locator(f'#cards [data-part="{name}"]').first


def test_dragging_on_sheets(editing, assert_accessible):
    page, stored = editing(SHEETS)
    untouched = page.locator(".holder svg").first.element_handle()
    drag(page, part(page, "Shelf"), page.locator("#tray"))
    at_version(page, 2)
    assert untouched.evaluate("drawing => drawing.isConnected")

    drag(page, page.locator("[data-tray=Shelf]"), page.get_by_label("Layout 1: a new stripe").first)
    at_version(page, 3)
    assert rows_of(stored) == [(1, ["Side", "Side"]), (1, ["Side", "Side", "Shelf"]), (1, ["Door"])]

    first = page.locator(".holder [data-stock]").first.bounding_box()
    drag(page, part(page, "Door"), (first["x"] + first["width"] / 2, first["y"] + 20))
    expect(page.locator("#message")).to_have_text("54 mm too tall for this sheet")

    page.reload()
    page.get_by_role("button", name="Undo").click()
    at_version(page, 4)
    assert rows_of(stored) == [(2, ["Side", "Side"]), (1, ["Door"])]
    page.locator("[data-tray=Shelf]").click()
    expect(page.locator(".place").first).to_be_visible()
    assert_accessible(page)


def test_a_sheet_is_edited_by_keyboard_alone(editing):
    page, stored = editing(SHEETS)
    while page.evaluate("document.activeElement.dataset.part") != "Door":
        page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator(".place:focus")).to_have_count(1)
    while "Layout 1: a new stripe" not in page.evaluate("document.activeElement.ariaLabel"):
        page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    at_version(page, 2)
    assert rows_of(stored)[1:] == [(1, ["Side", "Side", "Shelf"]), (1, ["Door"])]
    expect(part(page, "Shelf")).to_be_focused()

    page.keyboard.press("Control+z")
    at_version(page, 3)
    page.keyboard.press("Control+y")
    at_version(page, 4)
    assert len(rows_of(stored)) == 3


def test_dragging_on_bars_and_changing_all_copies(editing):
    page, stored = editing(BARS)
    drag(page, part(page, "Stile"), page.get_by_label("Layout 2: the start"))
    at_version(page, 2)
    assert rows_of(stored)[1] == (1, ["Stile", "Post"])

    part(page, "Rail").click()
    page.get_by_role("button", name="Roll", exact=True).click()
    page.get_by_role("button", name="All 2").click()
    at_version(page, 3)
    assert rows_of(stored)[0] == (2, ["Rail", "Rail"])
    assert stored.plan_data["layouts"][0]["parts"][0]["roll"] == 180


def test_a_finger_taps_a_part_and_then_drags_it(editing):
    page, stored = editing(BARS, has_touch=True)
    part(page, "Stile").tap()
    (x, y), (to_x, to_y) = (
        middle(part(page, "Stile")),
        middle(page.get_by_label("Layout 1: after Rail").last),
    )
    screen = page.context.new_cdp_session(page)
    for kind, points in (
        ("touchStart", [{"x": x, "y": y}]),
        ("touchMove", [{"x": x + 30, "y": y - 30}]),
        ("touchMove", [{"x": to_x, "y": to_y}]),
        ("touchEnd", []),
    ):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    at_version(page, 2)
    assert (1, ["Rail", "Rail", "Stile"]) in rows_of(stored)


def test_dragging_a_polygons_cuts(editing, assert_accessible):
    page, stored = editing(POLYGON)
    page.get_by_role("button", name="Add a cut").click()
    page.get_by_label("Corner at 800.0, 200.0").click()
    at_version(page, 2)
    total = page.locator("[data-figure=cut-length]")
    square = total.inner_text()

    x, y = middle(page.locator('[data-cut="0"]'))
    page.mouse.move(x, y - 80)
    page.mouse.down()
    page.mouse.move(x + 400, y - 20, steps=3)
    band = page.locator(".turning").bounding_box()
    expect(page.locator("#figures .badge")).to_be_hidden()
    # Turned past an edge, it rolls on to the next corner, and so clears the part.
    assert band["y"] + band["height"] / 2 != pytest.approx(y, abs=10)
    page.mouse.move(x + 60, y - 80, steps=3)
    expect(total).not_to_have_text(square)  # it follows before anything is saved
    page.mouse.up()
    at_version(page, 3)
    stored.refresh_from_db()
    cuts = stored.plan_data["cuts"]
    assert cuts[0]["from"][0] != cuts[0]["to"][0]

    x, y = middle(page.locator(".cut-grip").nth(2))
    drag(page, page.locator(".cut-grip").nth(1), (x, y + 8))
    at_version(page, 4)
    stored.refresh_from_db()
    assert stored.plan_data["cuts"][0] == cuts[0]
    assert stored.plan_data["cuts"][1] != cuts[1]
    assert_accessible(page)


def test_a_polygons_cuts_stand_beside_its_drawing_and_show_once_sawn(visit, owner, project):
    revision = half_cut_revision(owner, stored_plan(owner, project, POLYGON))
    page = visit(owner, reverse("editor:plan", args=[revision.pk]))
    expect(page.locator("[data-sawn]")).to_have_text("Already cut")
    drawing, cuts = (page.locator(name).bounding_box() for name in (".layout-drawing", ".cut-list"))
    assert cuts["x"] >= drawing["x"] + drawing["width"]


def test_a_long_blank_keeps_the_pages_width(editing):
    page, _ = editing(replace(POLYGON, blank=((0, 0), (3000, 0), (3000, 400), (0, 400))))
    assert page.locator(".layout-drawing").bounding_box()["width"] > 1000


def test_the_rules_and_a_grain_match_are_named(editing):
    data = SHEETS.to_dict()
    for front in data["parts"][1:]:
        front |= {"width": 300, "rotate": False, "match": "Fronts"}
    page, _ = editing(Job.from_dict(data))
    expect(page.locator(".layout .badge:visible")).to_have_text("Grain match: Fronts")
    part(page, "Shelf").click()
    expect(page.locator("#held")).to_contain_text("2 parts, kept together")
    page.get_by_text("The saw’s rules").click()
    expect(page.get_by_text("First cut: rip")).to_be_visible()


def test_a_stale_edit_shows_the_other_persons_change(editing, teammate):
    page, stored = editing(SHEETS)
    page.route_web_socket("**/ws/**", lambda socket: None)  # so that the page is not told first
    page.reload()
    services.make_move(
        teammate, StoredPlan.objects.get(), 1, {"move": "lock", "layout": 0, "all": True}
    )
    page.get_by_role("button", name="Lock").last.click()
    expect(page.locator("#message")).to_contain_text("teammate changed this plan")
    expect(page.locator(".holder.changed")).to_contain_text("Locked")
    stored.refresh_from_db()
    assert [layout.get("locked") for layout in stored.plan_data["layouts"]] == [True, None]


def test_what_the_saw_has_cut_is_marked_and_a_refusal_says_so(visit, owner, project):
    revision = half_cut_revision(owner, stored_plan(owner, project, SHEETS))
    page = visit(owner, reverse("editor:plan", args=[revision.pk]))
    expect(page.locator("[data-sawn]")).to_have_text(["1 already cut", "Already cut"])
    part(page, "Door").click()
    expect(page.locator("#message")).to_contain_text("ticked off at the saw")

    part(page, "Side").click()
    page.get_by_role("button", name="To the tray").click()
    page.get_by_role("button", name="All 2").click()
    expect(page.locator("#message")).to_contain_text("Layout 1 is ticked off as cut")
    page.get_by_role("button", name="To the tray").click()
    page.get_by_role("button", name="Just one").click()
    at_version(page, 2)
    expect(page.locator("[data-sawn]:visible")).to_have_text(["Already cut", "Already cut"])

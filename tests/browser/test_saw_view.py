from playwright.sync_api import expect

from tests.reporting.samples import SHEETS, approve, lengths, store

PHONE = {"width": 375, "height": 667}


def press(page, name):
    page.get_by_role("button", name=name).click()


def test_a_plan_is_ticked_off_on_a_phone_while_the_office_watches(
    visit, owner, teammate, project, assert_accessible
):
    stored = approve(store(SHEETS, owner, project), owner)
    office = visit(owner, stored.get_absolute_url())
    saw = visit(teammate, f"/plans/{stored.pk}/saw/", viewport=PHONE)
    setting = saw.locator(".saw-setting:visible")
    expect(setting).to_have_text("590 mm")
    expect(saw.get_by_role("button", name="Cut made")).to_be_in_viewport()
    assert saw.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert_accessible(saw)

    press(saw, "Cut made")
    expect(setting).to_have_text("580 mm")
    expect(saw.locator("[data-step]:visible")).to_have_attribute("data-step", "2")
    press(saw, "All 2 cut")
    press(saw, "Undo")
    expect(setting).to_have_text("580 mm")
    press(saw, "Whole sheet cut")
    expect(office.locator("saw-progress")).to_contain_text("1 of 2 sheets cut")
    expect(office.locator("[data-sawn]")).to_have_text("1 of 2 cut")

    saw.reload()
    expect(saw.get_by_text("Cut 1 of 10, sheet 2 of 2")).to_be_visible()
    press(saw, "Whole sheet cut")
    press(saw, "Mark the plan cut")
    expect(saw.get_by_role("dialog")).to_contain_text("cannot be taken off")
    press(saw, "Not yet")
    stored.refresh_from_db()
    assert not stored.cut_at
    press(saw, "Mark the plan cut")
    press(saw, "Yes, it is cut")
    saw.get_by_text("Marked cut by mistake?").click()
    expect(saw.get_by_text("Reverse these movements")).to_be_visible()
    stored.refresh_from_db()
    assert stored.cut_at


def test_taps_without_a_connection_are_sent_when_it_returns(visit, owner, project):
    stored = store(lengths(2, each=2), owner, project)
    saw = visit(owner, f"/plans/{stored.pk}/saw/", viewport=PHONE)
    expect(saw.get_by_text("bar 1 of 2")).to_be_visible()
    saw.context.set_offline(True)
    press(saw, "Cut made")
    press(saw, "Cut made")
    expect(saw.get_by_role("alert")).to_contain_text("Not saved yet")
    saw.context.set_offline(False)
    saw.get_by_role("link", name="Next layout to cut").click()
    expect(saw.get_by_role("heading", name="Layout 2 of 2")).to_be_visible()
    expect(saw.get_by_text("2 of 4 bars cut")).to_be_visible()

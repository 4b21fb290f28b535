from playwright.sync_api import expect

from nesting.plans.approval import submit_and_approve
from nesting.plans.services import new_revision
from tests.access.world import MARKUP
from tests.reporting.samples import SHEETS, renamed, store


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_from_invitation_to_a_revoked_link(visit, owner, project, assert_accessible):
    plan = store(renamed(SHEETS, MARKUP), owner, project, MARKUP)

    boss = visit(owner, project.get_absolute_url())
    assert_accessible(boss)
    boss.get_by_role("link", name="Invite and manage members").click()
    press(boss, "Invite")
    invitation = boss.get_by_label("Invitation link").input_value()
    assert_accessible(boss)

    ada = visit(None, invitation)
    ada.get_by_label("Username").fill("ada")
    for label in ("Password", "Password again"):
        ada.get_by_label(label, exact=True).fill("plane and chisel")
    press(ada, "Create the account and join")
    ada.get_by_role("link", name="2 sheets").click()
    expect(ada.get_by_role("button", name="Approve")).to_have_count(0)
    ada.get_by_label("Comment").fill(MARKUP)
    press(ada, "Submit for approval")
    expect(ada.get_by_text("Waiting for an approver")).to_be_visible()

    boss.goto("/")
    assert_accessible(boss)
    boss.get_by_role("link", name=f"Kitchen / {MARKUP}").click()
    expect(boss.locator("blockquote")).to_have_text(MARKUP)
    press(boss, "Approve")
    expect(ada.locator("#trail")).to_contain_text("owner approved it")
    expect(ada.get_by_text("Someone has changed this plan")).to_be_visible()

    press(boss, "Make a link")
    link = boss.get_by_label("Share link").input_value()
    expect(boss.locator("[data-part]").first).to_be_visible()
    assert_accessible(boss)

    guest = visit(None, link)
    expect(guest.get_by_role("heading", level=1)).to_have_text(MARKUP)
    expect(guest.locator("[data-part]").first).to_be_visible()
    expect(guest.locator("img[src=x]")).to_have_count(0)
    expect(guest.locator("body")).not_to_contain_text("EUR")

    plan.refresh_from_db()
    submit_and_approve(owner, new_revision(owner, plan), 1)
    guest.reload()
    expect(guest.get_by_role("alert")).to_contain_text("Superseded")

    press(boss, f"Revoke link {plan.shares.get().pk}")
    expect(boss.get_by_text("The link no longer works")).to_be_visible()
    assert guest.reload().status == 404

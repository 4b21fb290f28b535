from django.urls import reverse
from playwright.sync_api import expect

from nesting.lists.services import job_of
from tests.stockroom.shop import Shop


def test_a_keeper_starts_the_catalogue_and_a_planner_picks_from_it(
    visit, owner, project, assert_accessible
):
    shop = Shop(owner, project)
    page = visit(shop.keeper)
    page.get_by_role("link", name="Catalogue").click()
    assert_accessible(page)
    page.get_by_role("button", name="Add metric sizes").click()
    page.get_by_role("searchbox").or_(page.locator("#searchbar")).last.fill("birch 18")
    page.keyboard.press("Enter")
    expect(page.locator("#result_list tbody tr")).to_have_count(2)
    assert_accessible(page)
    page.locator("#action-toggle").check()
    page.locator("[name=action]").select_option("change_prices")
    page.get_by_role("button", name="Go").click()
    page.get_by_label("Change the prices").select_option("set")
    page.get_by_label("Percentage, amount or price").fill("64")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Change 2 prices").click()
    page.get_by_role("link", name="Birch plywood 18 mm").first.click()
    assert_accessible(page)

    cut_list = shop.cut_list()
    page = visit(owner, reverse("stockroom:pick", args=[cut_list.pk]))
    assert_accessible(page)
    page.get_by_label("Birch plywood 18 mm").check()
    page.get_by_role("button", name="Add to the list").click()
    expect(page.locator(".messages")).to_contain_text("Birch plywood 18 mm")
    assert sorted(stock.cost for stock in job_of(cut_list).stock) == [50, 64, 64]

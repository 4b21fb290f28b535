"""The workspace as its users meet it: typing, pasting, faults, two editors, and runs."""

import random
import re

import pytest
from playwright.sync_api import expect

from nesting.catalogue.models import Material
from nesting.lists import services
from nesting.projects.models import Membership, Role

DOOR = {"id": "1", "name": "Door", "length": 600, "width": 400}
SHELF = {"id": "2", "name": "Shelf", "length": 500, "width": 300}


@pytest.fixture
def make(owner, project):
    def make_list(kind="sheets", **keys):
        draft = services.starting_draft(kind, "mm") | keys
        return services.create_draft(owner, project, "Doors", draft)

    return make_list


@pytest.fixture
def open_list(visit, owner):
    def open_page(cut_list, user=owner):
        page = visit(user, f"/lists/{cut_list.pk}/")
        expect(cell(page, 1, "id")).to_be_visible()
        return page

    return open_page


def cell(page, row, column, table="parts"):
    return page.locator(f"#{table} [aria-rowindex='{row + 1}'] [tabulator-field={column}]")


def type_in(page, row, column, *texts):
    cell(page, row, column).click()
    type_on(page, *texts)


def type_on(page, *texts):
    """Types across the row, and presses Enter."""
    for number, text in enumerate(texts, 1):
        page.keyboard.type(text)
        page.keyboard.press("Tab" if number < len(texts) else "Enter")


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def saved_parts(page, cut_list):
    expect(page.locator("#save-status")).to_have_text("Saved")
    return [(p.name, p.length, p.width, p.quantity) for p in services.job_of(cut_list).parts]


def test_typing_faults_and_undo(open_list, make, assert_accessible):
    cut_list = make()
    page = open_list(cut_list)
    type_in(page, 1, "name", "<b>Door", "60 cm", "400", "2")
    type_on(page, "Shelf", "long", "300")
    expect(cell(page, 1, "length")).to_have_text("600")
    expect(cell(page, 2, "length")).to_have_attribute("aria-invalid", "true")

    page.reload()
    expect(cell(page, 1, "name")).to_have_text("<b>Door")
    expect(cell(page, 2, "length")).to_have_text("long")
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator("#plan-notices")).to_contain_text("Parts row 2, Length: 'long' is not")
    assert_accessible(page)
    page.keyboard.type("500\n")
    expect(page.locator("#plan-notices")).to_be_empty()

    cell(page, 1, "number").click()
    page.get_by_role("button", name="Delete row").click()
    assert saved_parts(page, cut_list) == [("Shelf", 500, 300, 1)]
    page.keyboard.press("Control+Z")
    assert saved_parts(page, cut_list) == [("<b>Door", 600, 400, 2), ("Shelf", 500, 300, 1)]


def test_plain_cells_are_pasted_in_place_and_a_table_goes_to_the_importer(open_list, make):
    cut_list = make()
    page = open_list(cut_list)
    cell(page, 1, "name").click()
    paste(page, 'Door\t600\t400\t2\r\n"A ""B"""\t1"\t300\t\r\n')
    expect(cell(page, 2, "length")).to_have_text("25.4")
    assert [part[0] for part in saved_parts(page, cut_list)] == ["Door", 'A "B"']

    cell(page, 3, "name").click()
    paste(page, "Qty\tWidth\tLength\n4\t100\t900\n")
    page.wait_for_url(re.compile("import"))
    expect(page.locator("main")).to_contain_text("900")


def test_the_second_of_two_editors_sees_the_change_and_keeps_their_own(open_list, make, teammate):
    cut_list = make(parts=[DOOR, SHELF])
    first, second = open_list(cut_list), open_list(cut_list, teammate)
    cell(second, 1, "length").click()
    second.keyboard.type("700")
    type_in(first, 1, "length", "650")
    expect(second.locator("#list-notices")).to_contain_text("owner changed Parts row 1")
    second.keyboard.press("Enter")
    expect(second.locator("#list-notices")).to_contain_text("Length to “650”. Yours is “700”")
    assert saved_parts(first, cut_list)[0] == ("Door", 650, 400, 1)
    second.get_by_role("button", name="Keep mine").click()
    expect(cell(first, 1, "length")).to_have_text("700")

    cell(second, 2, "width").click()
    second.keyboard.type("350")
    cell(first, 2, "number").click()
    first.get_by_role("button", name="Delete row").click()
    expect(second.locator("#list-notices")).to_contain_text("owner removed Parts row 2 while")
    second.keyboard.press("Enter")
    second.get_by_role("button", name="Keep mine").click()
    expect(cell(first, 2, "width")).to_have_text("350")


def test_what_is_typed_with_no_connection_outlasts_a_reload(open_list, make, owner):
    cut_list = make(parts=[DOOR])
    page = open_list(cut_list)
    page.route("**/cells/*", lambda route: route.abort())
    page.route("**/cells/", lambda route: route.abort())
    type_in(page, 1, "length", "610", "410")
    type_in(page, 2, "name", "Shelf", "500", "300")
    expect(page.locator("#list-notices")).to_contain_text("kept in this browser")
    services.save_draft(
        owner, cut_list, services.draft_of(cut_list) | {"parts": [DOOR | {"width": 450}]}, None
    )

    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/")
    page.unroute_all()
    page.goto(f"/lists/{cut_list.pk}/")
    expect(page.locator("#list-notices")).to_contain_text("Width to “450”. Yours is “410”")
    page.get_by_role("button", name="Take theirs").click()
    assert saved_parts(page, cut_list) == [("Door", 610, 450, 1), ("Shelf", 500, 300, 1)]


def test_a_mitred_part_needs_its_profile_and_is_drawn(open_list, make, assert_accessible):
    cut_list = make("bars")
    page = open_list(cut_list)
    type_in(page, 1, "length", "1000", "2", "Tube", "45", "-45")
    expect(cell(page, 1, "start")).to_have_attribute("aria-invalid", "true")
    expect(
        page.get_by_alt_text("Left end shorter on top, right end shorter on the bottom")
    ).to_be_visible()

    page.get_by_role("tab", name="Profiles").click()
    page.get_by_label("Round tube").check()
    page.get_by_label("Diameter").fill("40")
    page.get_by_label("Has a direction").check()
    page.get_by_role("tab", name="Settings").click()
    page.get_by_label("On the centre line").check()
    page.get_by_role("textbox", name="Kerf").fill("thin")
    page.keyboard.press("Tab")
    expect(page.locator("#settings")).to_contain_text("'thin' is not a length")
    assert_accessible(page)
    page.get_by_role("textbox", name="Kerf").fill("2")
    page.get_by_role("tab", name="Parts").click()
    expect(cell(page, 1, "cut")).to_have_text("1040")
    expect(page.locator("#save-status")).to_have_text("Saved")
    job = services.job_of(cut_list)
    assert (job.settings.kerf, job.sections["Tube"].roll, job.sections["Tube"].reverse) == (
        2,
        "any",
        False,
    )


def test_optimise_adds_stock_and_its_run_waits_across_a_reload(open_list, make):
    Material.objects.create(name="Birch", kerf=4).sizes.create(length=3050, width=1525)
    cut_list = make(parts=[DOOR | {"material": "Oak"}, SHELF | {"material": "Birch"}])
    page = open_list(cut_list)
    expect(page.locator("#missing-stock")).to_contain_text("no stock for “Oak”")
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator("#run")).to_contain_text("No worker")
    expect(page.locator("#list-notices")).to_contain_text("The kerf is 4 mm")
    assert [(s.material, s.length, s.width) for s in services.job_of(cut_list).stock] == [
        ("Birch", 3050, 1525),
        ("Oak", 2440, 1220),
    ]
    page.reload()
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#plan-notices")).to_contain_text("Stopped before there was a plan")


def test_a_plan_is_drawn_lit_and_marked_once_the_list_changes(open_list, make, worker):
    page = open_list(make(parts=[DOOR, SHELF]))
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator(".plan-bar")).to_be_visible(timeout=300_000)
    shelf = page.locator("#drawing [data-part='2']").first
    cell(page, 2, "name").hover()
    expect(shelf).to_have_class(re.compile("part-lit"))
    shelf.hover()
    expect(page.locator("#parts .lit")).to_contain_text("Shelf")

    type_in(page, 1, "quantity", "3")
    expect(page.locator("#plans")).to_contain_text("The list has changed since")
    page.get_by_role("button", name="Optimise").click()
    page.get_by_text("Compare 2 plans").click()
    expect(page.get_by_text("List changed since")).to_have_count(1)


def test_the_best_plan_so_far_is_drawn_and_stop_keeps_it(open_list, make, worker):
    # So many odd sizes cannot be proved optimal, so the search goes on until it is stopped.
    size = random.Random(1).randint
    parts = [{"id": str(n), "length": size(500, 1500), "width": size(350, 800)} for n in range(150)]
    page = open_list(make(parts=parts))
    page.get_by_label("Search for").select_option("300")
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator(".run-figure")).to_contain_text("sheets", timeout=300_000)
    expect(page.locator("#drawing [data-part]").first).to_be_visible()
    page.get_by_role("button", name="Stop").click()
    expect(page.locator(".plan-bar")).to_contain_text("Draft")


def test_a_sample_is_one_click_from_a_plan(visit, owner, worker, assert_accessible):
    page = visit(owner)
    page.get_by_role("button", name="A kitchen").click()
    expect(page.locator("#drawing [data-part]").first).to_be_visible(timeout=300_000)
    expect(page.locator(".plan-bar")).to_be_visible()
    assert_accessible(page)


def test_the_keyboard_fills_down_and_leaves_the_grid(open_list, make):
    cut_list = make(parts=[DOOR, SHELF])
    page = open_list(cut_list)
    cell(page, 1, "width").click()
    for key in ("Shift+ArrowDown", "Control+d", "End", "Space", "Escape", "Tab"):
        page.keyboard.press(key)
    expect(page.get_by_role("separator")).to_be_focused()
    assert saved_parts(page, cut_list) == [("Door", 600, 400, 1), ("Shelf", 500, 400, 1)]
    assert [part.rotate for part in services.job_of(cut_list).parts] == [False, True]
    page.keyboard.press("Shift+Tab")
    page.get_by_role("button", name="Insert row").click()
    type_on(page, "Top", "900", "600")
    assert [part[0] for part in saved_parts(page, cut_list)] == ["Top", "Door", "Shelf"]


def test_a_banding_named_in_a_cell_is_offered_and_changes_the_cut_size(open_list, make):
    page = open_list(make(parts=[DOOR]))
    page.get_by_role("button", name="Edges and more").click()
    type_in(page, 1, "left", "Oak")
    page.get_by_role("tab", name="Banding").click()
    page.get_by_role("button", name="Add “Oak”").click()
    page.get_by_label("Thickness, mm").fill("2")
    page.get_by_role("tab", name="Parts").click()
    expect(cell(page, 1, "cut")).to_have_text("598 × 400")
    expect(cell(page, 1, "length")).to_have_text("600")


def test_a_viewer_reads_a_long_list_and_changes_nothing(open_list, make, teammate):
    Membership.objects.filter(user=teammate).update(role=Role.VIEWER)
    cut_list = make(parts=[DOOR | {"id": str(n), "length": n} for n in range(1, 5001)])
    page = open_list(cut_list, teammate)
    cell(page, 1, "length").click()
    page.keyboard.press("Control+ArrowDown")
    page.keyboard.type("9\n")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Delete")
    expect(cell(page, 5000, "length")).to_have_text("5000")
    assert page.locator("#parts .tabulator-row").count() < 100
    expect(page.get_by_role("button", name="Optimise")).to_have_count(0)


def test_a_tab_clicked_before_the_scripts_load_is_shown(visit, owner, make):
    page, waiting = visit(owner), []
    page.route("**/workspace/main.js", lambda route: waiting.append(route))
    page.goto(f"/lists/{make().pk}/", wait_until="commit")
    page.get_by_role("tab", name="Settings").click()
    expect(page.locator("#optimise")).to_be_disabled()
    waiting[0].continue_()
    expect(page.locator("#settings")).to_be_visible()
    expect(page.locator("#optimise")).to_be_enabled()


def test_the_far_columns_are_reached_with_the_names_in_sight(open_list, make):
    door = DOOR | {"id": "Left-hand larder door", "name": "Left-hand larder door"}
    cut_list = make(parts=[door | {"banding": {"top": "Oak"}}], bandings={"Oak": {"thickness": 0}})
    page = open_list(cut_list)
    expect(page.get_by_role("tab", name="Banding")).to_contain_text("no thickness")
    assert cell(page, 1, "id").bounding_box()["width"] < 60
    page.get_by_role("button", name="Edges and more").click()
    for column in ("name", "priority"):
        expect(cell(page, 1, column)).to_be_in_viewport(ratio=0.9)

    page.get_by_role("tab", name="Settings").click()
    page.get_by_role("button", name="Set in Parts: Grain match").click()
    type_on(page, "Fronts")
    saved_parts(page, cut_list)
    assert services.job_of(cut_list).parts[0].match == "Fronts"

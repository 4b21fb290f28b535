from playwright.sync_api import expect

from tests.reporting.samples import BARS, POLYGON, SHEETS, lengths, share, store


def fire(page, name, part_id):
    script = "([name, id]) => document.dispatchEvent(new CustomEvent(name, {detail: {id}}))"
    page.evaluate(script, [name, part_id])


def test_a_sheet_lights_steps_and_zooms(visit, owner, project, assert_accessible):
    page = visit(owner, store(SHEETS, owner, project).get_absolute_url())
    layout = page.locator(".layout")
    door = layout.locator("[data-part=D]").first
    page.evaluate(
        "document.addEventListener('part:point', (event) => self.pointed = event.detail.id)"
    )
    door.hover()
    expect(layout.locator("[data-part].part-lit")).to_have_count(2)
    assert page.evaluate("self.pointed") == "D"
    fire(page, "part:light", "T")
    expect(layout.locator(".layout-key .part-lit")).to_have_text("(a) Tab · 20 × 12")

    layout.get_by_role("button", name="Step through cuts").click()
    layout.get_by_role("button", name="Next").click()
    expect(layout.locator("output")).to_contain_text("2. Trim top · fence at 580")
    layout.locator("summary").click()
    layout.get_by_role("cell", name="576 × 300").click()
    expect(layout.locator("[data-step]:visible")).to_have_attribute("data-step", "7")
    page.locator(".plan-summary summary").click()
    assert_accessible(page)

    width = door.bounding_box()["width"]
    layout.get_by_role("button", name="Zoom in").click()
    assert door.bounding_box()["width"] > 1.4 * width


def test_the_stock_group_maps_a_pointer_to_the_jobs_units(visit, owner, project):
    page = visit(owner, store(SHEETS, owner, project).get_absolute_url())
    centre = page.locator("[data-part=S] > polygon").evaluate("""(shape) => {
        const { x, y, width, height } = shape.getBoundingClientRect();
        const toStock = shape.closest("[data-stock]").getScreenCTM().inverse();
        const point = new DOMPoint(x + width / 2, y + height / 2).matrixTransform(toStock);
        return [Math.round(point.x), Math.round(point.y)];
    }""")
    assert centre == [40, 452]


def test_playing_a_polygon_drops_each_waste_piece(visit, owner, project, assert_accessible):
    page = visit(owner, store(POLYGON, owner, project).get_absolute_url())
    page.get_by_role("button", name="Step through cuts").click()
    expect(page.locator(".dropped")).to_have_count(0)
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".stepper output")).to_contain_text("Finished")
    expect(page.locator(".dropped")).to_have_count(2)
    assert_accessible(page)


def test_layouts_load_as_they_are_reached(visit, owner, project):
    page = visit(owner, store(lengths(300), owner, project).get_absolute_url())
    expect(page.locator("[data-layout='0']")).to_be_visible()
    fire(page, "part:show", "P150")
    expect(page.locator("[data-part=P150].part-lit")).to_be_in_viewport()
    page.locator("plan-part").last.evaluate("(part) => part.scrollIntoView()")
    expect(page.locator("[data-layout='299']")).to_be_attached()
    assert page.locator(".layout").count() < 100


def test_labels_through_a_share_link(visit, owner, project, assert_accessible):
    link = share(store(BARS, owner, project), owner).get_absolute_url()
    page = visit(None, link)
    expect(page.locator("[data-part=L]")).to_be_visible()
    page.get_by_text("Print and export").click()
    page.get_by_role("link", name="Labels…").click()
    assert_accessible(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download labels").click()
    assert download.value.suggested_filename == "Wardrobe revision 1 labels.pdf"

    page.goto(f"{link}parts/2/")
    expect(page.locator(".layout-drawing .part-lit")).to_have_attribute("data-part", "L")
    assert_accessible(page)


def test_a_shared_plan_can_be_read_on_a_phone(visit, owner, project):
    link = share(store(SHEETS, owner, project), owner).get_absolute_url()
    page = visit(None, link, viewport={"width": 375, "height": 667})
    assert page.locator("[data-part=D] text").first.bounding_box()["height"] >= 10
    page.get_by_text("Print and export").click()
    expect(page.get_by_role("link", name="PDF, A4")).to_be_in_viewport(ratio=1)


def test_parts_that_scroll_past_a_resting_pointer_are_not_lit(visit, owner, project):
    page = visit(owner, store(lengths(4), owner, project).get_absolute_url())
    first, second = (page.locator(f"[data-part=P{n}]") for n in (0, 1))
    first.hover()
    page.set_viewport_size({"width": 1440, "height": 600})
    page.evaluate("y => scrollBy(0, y)", second.bounding_box()["y"] - first.bounding_box()["y"])
    expect(page.locator("[data-part=P1]:hover")).to_be_visible()
    expect(second).not_to_contain_class("part-lit")
    second.hover(position={"x": 20, "y": 10})
    expect(second).to_contain_class("part-lit")

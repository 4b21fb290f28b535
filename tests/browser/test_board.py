import pytest
from playwright.sync_api import expect

from nesting.lists.services import create_draft, save_outlines, starting_draft
from nesting.projects.models import Membership, Role

BLANK = [[0, 0], [2000, 0], [2000, 1000], [0, 1000]]
PART = [[600, 300], [1400, 300], [1000, 700]]


@pytest.fixture
def open_board(visit, owner, project):
    def opened(blank=(), part=(), user=owner, **options):
        draft = starting_draft("polygon", "mm") | {"blank": list(blank), "part": list(part)}
        cut_list = create_draft(owner, project, "Pane", draft)
        page = visit(user, f"/lists/{cut_list.pk}/", **options)
        page.locator("#board[data-ready]").wait_for()
        return page, cut_list

    return opened


def corners(page, ring):
    return page.get_by_label(f"Corners of the {ring}")


def box_of(page, selector):
    """Found and measured in one step, since the board repaints."""
    return page.evaluate(
        "s => document.querySelector(s).getBoundingClientRect().toJSON()", selector
    )


def pixel(page, x, y):
    """Where a point of BLANK is on the screen."""
    box = box_of(page, ".board-blank")
    return box["x"] + box["width"] * x / 2000, box["bottom"] - box["height"] * y / 1000


def middle(page, selector):
    box = box_of(page, selector)
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def test_from_an_empty_board_to_a_plan(open_board, worker, assert_accessible):
    page, _ = open_board()
    expect(page.get_by_text("Start with the blank")).to_be_visible()
    page.get_by_role("button", name="From a shape…").click()
    page.get_by_label("Length (mm)").fill("2 m")
    page.get_by_label("Width (mm)").fill("wide")
    page.get_by_role("button", name="Use this shape").click()
    expect(page.locator("#board-size-width-error")).to_have_text("'wide' is not a length.")
    assert_accessible(page)
    page.get_by_label("Width (mm)").fill("1000")
    page.keyboard.press("Enter")
    expect(corners(page, "blank")).to_have_value("0, 0\n2000, 0\n2000, 1000\n0, 1000")

    # Each click is a little off, and snaps to the blank's corner, its edge, or the grid.
    page.get_by_role("button", name="Draw", exact=True).click()
    for x, y in ((15, 12), (1203, 14), (598, 703), (8, 8)):
        page.mouse.click(*pixel(page, x, y))
    expect(corners(page, "part")).to_have_value("0, 0\n1200, 0\n600, 700")

    page.get_by_role("button", name="Optimise").click()
    expect(page.locator("#drawing [data-cut]").first).to_be_attached()
    assert_accessible(page)


def test_dragging_turning_and_reshaping(open_board):
    page, cut_list = open_board(BLANK, PART)
    typed = corners(page, "part")
    drag(page, pixel(page, 1000, 450), pixel(page, 420, 170))
    expect(typed).to_have_value("0, 0\n800, 0\n400, 400")
    page.get_by_role("button", name="Undo").click()
    expect(typed).to_have_value("600, 300\n1400, 300\n1000, 700")

    drag(page, middle(page, ".board-turner .reach"), pixel(page, 1010, 50))
    expect(typed).to_have_value("1400, 566.666667\n600, 566.666667\n1000, 166.666667")

    drag(page, middle(page, "[data-corner='2']"), pixel(page, 1000, -100))
    expect(page.get_by_text("The part sticks out of the blank at (1000, -100).")).to_be_visible()
    mark = middle(page, ".board-faults circle")
    assert mark == pytest.approx(pixel(page, 1000, -100), abs=3)
    page.get_by_role("button", name="Best position").click()
    expect(page.locator(".board-notices")).to_contain_text("Mend that first")
    cut_list.refresh_from_db()
    assert cut_list.header["part"][2] == [1000, -100]


def test_touch_moves_the_part(open_board):
    page, _ = open_board(BLANK, PART, has_touch=True, viewport={"width": 420, "height": 900})
    device = page.context.new_cdp_session(page)
    for kind, points in (("Start", [(1000, 480)]), ("Move", [(1580, 770)]), ("End", [])):
        touches = [dict(zip("xy", pixel(page, *point), strict=True)) for point in points]
        device.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    expect(corners(page, "part")).to_have_value("1200, 600\n2000, 600\n1600, 1000")


def test_the_keyboard_alone(open_board):
    page, _ = open_board(BLANK)
    typed = corners(page, "part")
    page.get_by_role("button", name="Draw", exact=True).press("Enter")
    for key in ("Space", "Shift+ArrowRight", "Space", "ArrowUp", "ArrowUp", "Space", "Enter"):
        page.keyboard.press(key)
    expect(typed).to_have_value("1000, 500\n1500, 500\n1500, 600")
    page.keyboard.press("Tab")
    for key in ("ArrowLeft", "]", "Control+z"):
        page.keyboard.press(key)
    expect(typed).to_have_value("950, 500\n1450, 500\n1450, 600")
    for key in ("Tab", "+", "Delete", "ArrowDown"):
        page.keyboard.press(key)
    expect(typed).to_have_value("1200, 450\n1450, 500\n1450, 600")


def test_typed_corners_and_best_position(open_board):
    page, cut_list = open_board(BLANK)
    typed = corners(page, "part")
    typed.fill("500, 200\n1100, 200\n1100, high")
    typed.blur()
    expect(page.locator("#board-part-error")).to_have_text("Line 3: 'high' is not a length.")
    expect(typed).to_have_value("500, 200\n1100, 200\n1100, high")

    typed.fill("500, 200\n1100, 200\n1100, 60 cm\n800, 400\n500, 600")
    typed.blur()
    expect(page.get_by_text("Through cuts cannot make a notch")).to_be_visible()
    page.get_by_label("May turn").uncheck()
    page.get_by_role("button", name="Best position").click()
    expect(page.get_by_text("The dashed position takes 1600 mm of cutting")).to_be_visible()
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.get_by_role("button", name="Move the part there").click()
    cut_list.refresh_from_db()
    (x0, y0), (x1, y1), *_ = cut_list.header["part"]
    assert (x0, y0, x1 - x0, y1 - y0) in {(x, y, 600, 0) for x in (0, 1400) for y in (0, 600)}
    assert cut_list.header["settings"]["rotate"] is False


def test_a_viewer_follows_changes_and_cannot_make_any(open_board, owner, teammate):
    Membership.objects.filter(user=teammate).update(role=Role.VIEWER)
    page, cut_list = open_board(BLANK, PART, user=teammate)
    expect(page.get_by_role("button", name="Draw", exact=True)).to_have_count(0)
    expect(corners(page, "part")).not_to_be_editable()
    save_outlines(owner, cut_list, BLANK, [[1, 1], [9, 1], [1, 9]], None)
    expect(corners(page, "part")).to_have_value("1, 1\n9, 1\n1, 9")

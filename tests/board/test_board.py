import math

import pytest
import shapely

from nesting.board.shapes import SHAPES, outline_of
from nesting.board.typed import read_corners, write_corners
from nesting.errors import InvalidError
from nesting.lists.services import create_draft, job_of, starting_draft

BLANK = [[0, 0], [200, 0], [200, 100], [0, 100]]
PART = [[50, 20], [150, 20], [100, 80]]
EMPTY = {"blank": [], "part": []}


@pytest.fixture
def cut_list(owner, project):
    return create_draft(owner, project, "Pane", starting_draft("polygon", "mm"))


@pytest.fixture
def post(client, owner, cut_list):
    client.force_login(owner)
    return lambda route, **body: client.post(
        f"/lists/{cut_list.pk}/board/{route}", body, content_type="application/json"
    )


@pytest.mark.parametrize(
    ("line", "corner"),
    [
        ("100, 200", (100, 200)),
        ("100,200", (100, 200)),
        ("100 200", (100, 200)),
        ("1,5 200", (1.5, 200)),
        ("1,5; 2,5", (1.5, 2.5)),
        ("1 200\t-3", (1200, -3)),
        ("[1.2 m, 2 in],", (1200, 50.8)),
        ("512345678.25, -70000000", (512345678.25, -7e7)),
    ],
)
def test_a_corner_is_read_as_people_write_it(line, corner):
    assert read_corners(f"\n{line}\n", "mm") == [corner]


@pytest.mark.parametrize("line", ["100", "1, 2, 3", "23 1/4", "1,200, 5", "a, b", "-, 1", "1,2,3"])
def test_an_unclear_corner_is_refused_with_its_line(line):
    with pytest.raises(InvalidError, match="Line 3: "):
        read_corners(f"0, 0\n\n{line}", "mm")


@pytest.mark.parametrize("unit", ["mm", "in"])
def test_written_corners_read_back(unit):
    ring = [(23.25, -0.5), (1.125, 433.333333), (-1200, 0), (123456789.015625, 1.201)]
    assert read_corners(write_corners(ring, unit), unit) == ring


@pytest.mark.parametrize("outside", [True, False])
@pytest.mark.parametrize(("length", "width", "tolerance"), [(1000, 1000, 0.5), (400, 1800, 2)])
def test_a_curve_keeps_to_its_tolerance_and_its_side(outside, length, width, tolerance):
    sizes = {"length": length, "width": width, "tolerance": tolerance}
    outline = shapely.Polygon(outline_of(SHAPES["ellipse"], sizes, outside=outside))
    x, y = outline.centroid.coords[0]
    turns = [k * math.pi / 1000 for k in range(2000)]
    curve = [(x + length / 2 * math.cos(t), y + width / 2 * math.sin(t)) for t in turns]
    larger, smaller = (outline, shapely.Polygon(curve))[:: 1 if outside else -1]
    assert larger.buffer(0.01).covers(smaller)
    assert smaller.buffer(tolerance).covers(larger)


def test_a_shape_is_centred_on_the_blank(post):
    post("", seen=EMPTY, drawn={"blank": BLANK, "part": []})
    sizes = {"base": "8 cm", "side": "20", "height": "40", "peak": ""}
    ring = post("read/", shape="gable", sizes=sizes, ring="part").json()["ring"]
    assert ring == [[60, 30], [140, 30], [140, 50], [100, 70], [60, 50]]


@pytest.mark.parametrize(
    ("shape", "sizes", "field"),
    [
        ("rectangle", {"length": "10"}, "width"),
        ("rectangle", {"length": "0", "width": "1"}, "length"),
        ("gable", {"base": "9", "side": "5", "height": "5"}, "height"),
        ("regular", {"sides": "2", "side": "5"}, "sides"),
        ("circle", {"diameter": "9 m", "tolerance": "0.000001"}, "tolerance"),
    ],
)
def test_a_bad_dimension_is_named(post, shape, sizes, field):
    answer = post("read/", shape=shape, sizes=sizes, ring="blank")
    assert (answer.status_code, answer.json()["problems"][0]["place"]) == (400, [field])


def test_a_faulty_drawing_is_kept_and_marked(post, cut_list):
    drawn = {"blank": BLANK, "part": [[50, 20], [250, 20], [100, 80]]}
    board = post("", seen=EMPTY, drawn=drawn, rotate=False).json()
    assert board["rings"] == drawn
    assert [(fault["ring"], fault["point"]) for fault in board["faults"]] == [("part", [250, 20])]
    assert post("position/").status_code == 400

    assert not post("", seen=drawn, drawn={"blank": BLANK, "part": PART}).json()["faults"]
    assert job_of(cut_list).settings.rotate is False


def test_a_stale_drawing_is_refused_with_the_stored_one(post):
    post("", seen=EMPTY, drawn={"blank": BLANK, "part": []})
    answer = post("", seen=EMPTY, drawn={"blank": PART, "part": []})
    assert (answer.status_code, answer.json()["board"]["rings"]["blank"]) == (409, BLANK)


@pytest.mark.parametrize("blank", [None, [[1]], [["a", 1]], [[1e300, 0]], {"x": 1}])
def test_only_numbers_are_stored(post, blank):
    assert post("", seen=EMPTY, drawn={"blank": blank, "part": []}).status_code == 400
    assert post("read/", corners=blank).status_code == 400

import math
import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from nesting.drawing import PRINT, draw_part, part_colour
from nesting.drawing.bars import spread
from nesting.drawing.lettering import fit
from tests.reporting.samples import BARS, POLYGON, SHEETS, card, renamed, report


def parsed(sample):
    return ElementTree.fromstring(card(sample).drawing.svg)


def corners(shape):
    return [tuple(map(float, pair.split(","))) for pair in shape.get("points").split()]


def outlines(svg, view=0):
    return [corners(part.findall("{*}polygon")[view]) for part in svg.iterfind(".//*[@data-part]")]


def lettering(element):
    return ["".join(text.itertext()) for text in element.iterfind(".//{*}text")]


def test_sheet_parts_lie_where_the_plan_puts_them_in_the_jobs_units():
    stock = parsed(SHEETS).find("*[@data-stock]")
    parts = stock.findall("*[@data-part]")
    assert [(p.get("data-part"), p.get("data-index")) for p in parts] == [
        ("T", "0"),
        ("D", "1"),
        ("D", "2"),
        ("S", "3"),
    ]
    assert outlines(stock)[3] == [(10, 314), (70, 314), (70, 590), (10, 590)]


def test_a_part_too_small_for_its_text_has_a_key_that_keeps_its_size():
    shown = card(SHEETS)
    assert [(row.key, row.name, row.size) for row in shown.keyed_parts] == [("a", "Tab", "20 × 12")]
    svg = parsed(SHEETS)
    assert lettering(svg.find(".//*[@data-part='T']")) == ["a"]
    assert lettering(svg.find(".//*[@data-part='D']")) == ["Door", "400 × 300"]


def test_offcuts_show_their_size():
    sizes = [lettering(offcut) for offcut in parsed(SHEETS).iterfind(".//*[@data-offcut]")]
    assert sizes == [["Offcut", "172 × 300"], ["Offcut", "892 × 276"]]


def test_banding_turns_with_its_part():
    band = parsed(SHEETS).find(".//*[@data-part='S']/*[@data-banding]")
    x0, y0, x1, y1 = map(float, re.findall(r"[\d.]+", band.get("d")))
    assert 60 < x0 == x1 < 70  # the bottom edge now lies on the right
    assert y1 - y0 > 250


def test_only_a_part_with_grain_has_an_arrow():
    svg = parsed(SHEETS)
    parts = svg.iterfind(".//*[@data-part]")
    assert [p.get("data-part") for p in parts if p.find(".//*[@data-grain]") is not None] == [
        "D",
        "D",
    ]


@pytest.mark.parametrize("sample", [SHEETS, BARS, POLYGON])
def test_the_drawing_numbers_the_cuts_as_the_table_does(sample):
    svg, numbers = parsed(sample), [str(step.number) for step in card(sample).steps]
    for hook in ("data-badge", "data-step"):
        assert [mark.get(hook) for mark in svg.iterfind(f".//*[@{hook}]")] == numbers


def test_mitres_keep_their_true_angles_on_an_enlarged_section():
    svg = parsed(BARS)

    def lean(low, high):
        return math.degrees(math.atan2(high[0] - low[0], high[1] - low[1]))

    def leans(view):
        return [lean(*edge) for a, b, c, d in outlines(svg, view) for edge in ((a, d), (b, c))]

    assert leans(0) == pytest.approx([45, -45, -45, 45, 0, -30], abs=0.1)
    assert leans(1) == pytest.approx([0, 0, 0, 0, 0, -20], abs=0.1)
    scale = float(svg.find("*[@data-stock]").get("transform")[7:].split()[0])
    assert outlines(svg)[0][2][1] * scale == pytest.approx(40, abs=0.1)


@pytest.mark.parametrize("count", [3, 25, 59])
def test_parts_never_overlap_however_crowded_the_bar(count):
    part = {
        "id": "W",
        "material": "Tube",
        "length": 90,
        "quantity": count,
        "start": [45, 0],
        "end": [45, 0],
    }
    layout = {
        "stock": "bar",
        "count": 1,
        "parts": [{"id": "W", "x": 100 * n} for n in range(count)],
    }
    drawn = outlines(parsed((BARS[0] | {"parts": [part]}, BARS[1] | {"layouts": [layout]})))
    shapes = [shapely.Polygon(ring) for ring in drawn]
    assert all(shape.is_valid and shape.area > 0 for shape in shapes)
    assert all(a.disjoint(b) for a, b in pairwise(shapes))
    left, _, right, _ = shapely.total_bounds(shapes)
    assert -0.01 <= left < right <= 6000.01


@given(st.lists(st.tuples(st.floats(0, 100), st.floats(0, 5)), min_size=1, max_size=20))
def test_spreading_keeps_the_gaps_and_the_ends(entries):
    gaps = [gap for _, gap in entries[1:]]
    places = spread(sorted(x for x, _ in entries), gaps, 0, 100)
    assert all(b - a >= gap - 1e-9 for (a, b), gap in zip(pairwise(places), gaps, strict=True))
    assert -1e-9 <= places[0] <= places[-1] <= 100 + 1e-9


def test_spreading_moves_only_what_is_crowded():
    assert spread([10, 50, 50, 90], [4, 4, 4], 0, 100) == [10, 48, 52, 90]


def test_the_waste_and_the_part_make_up_the_blank():
    svg = parsed(POLYGON)
    waste = [corners(shape) for shape in svg.iterfind(".//*[@data-waste]/{*}polygon")]
    assert [shapely.Polygon(ring).area for ring in (*waste, *outlines(svg))] == [4800, 2300, 900]


def test_a_polygon_far_from_the_origin_is_drawn_as_one_near_it():
    def moved(point):
        return [point[0] + 5e8, point[1] - 3e8]

    job = POLYGON[0] | {key: [moved(p) for p in POLYGON[0][key]] for key in ("blank", "part")}
    cuts = [{end: moved(p) for end, p in cut.items()} for cut in POLYGON[1]["cuts"]]
    assert outlines(parsed((job, POLYGON[1] | {"cuts": cuts}))) == outlines(parsed(POLYGON))


@pytest.mark.parametrize("sample", [SHEETS, BARS])
def test_names_stay_text(sample):
    name = "</text><script>\"'&"
    svg = parsed(renamed(sample, name))
    assert svg.find(".//{*}script") is None
    assert any(title.text.startswith(name) for title in svg.iterfind(".//{*}title"))


@pytest.mark.parametrize("sample", [SHEETS, BARS, POLYGON])
def test_a_printed_drawing_has_no_colour(sample):
    svg = next(report(sample).cards(PRINT)).drawing.svg
    inks = [bytes.fromhex(ink) for ink in re.findall(r'"#([0-9a-f]{6})"', svg)]
    assert inks
    assert all(max(ink) - min(ink) <= 8 for ink in inks)


def test_a_part_has_one_colour_in_every_drawing():
    fills = {
        shape.get("fill") for shape in parsed(SHEETS).iterfind(".//*[@data-part='D']/{*}polygon")
    }
    assert fills == {part_colour("D")}
    assert len({part_colour(str(n)) for n in range(20)}) > 12


def test_the_thumbnail_cuts_the_top_shorter_for_a_positive_angle():
    (shape,) = ElementTree.fromstring(draw_part((45, 0), (-45, 0)))
    low_left, low_right, high_right, high_left = corners(shape)
    assert high_left[0] - low_left[0] == high_right[0] - low_right[0] == 16
    assert high_left[1] < low_left[1]
    assert len(ElementTree.fromstring(draw_part((0, 30), (0, 0)))) == 2


def test_cut_numbers_leave_a_small_part_in_view():
    part = [[500, 400], [504, 400], [504, 403], [500, 403]]
    job = POLYGON[0] | {"blank": [[0, 0], [1000, 0], [1000, 800], [0, 800]], "part": part}
    ends = [
        ([500, 0], [500, 800]),
        ([504, 0], [504, 800]),
        ([500, 400], [504, 400]),
        ([500, 403], [504, 403]),
    ]
    cuts = [{"from": start, "to": end} for start, end in ends]
    sample = job, POLYGON[1] | {"cost": 1608, "edges_cost": None, "cuts": cuts}
    svg = parsed(sample)
    scale, _, _, _, left, bottom = map(
        float, svg.find("*[@data-stock]").get("transform")[7:-1].split()
    )
    rings = [
        (float(c.get("cx")), float(c.get("cy")))
        for c in svg.iterfind(".//*[@data-badge]/{*}circle")
    ]
    drawn_part = left + 502 * scale, bottom - 401.5 * scale
    assert len(rings) == 4
    assert all(math.dist(a, b) > 12 for a, b in combinations([drawn_part, *rings], 2))
    assert svg.find(".//*[@data-leaders]").get("d").count("M") == 2
    assert lettering(ElementTree.fromstring(card(sample).detail.svg)) == ["1", "2", "3", "4"]
    assert card(POLYGON).detail is None


@pytest.mark.parametrize("width", range(40, 160, 10))
def test_a_caption_keeps_inside_mitred_ends(width):
    caption = fit("Top rail", "1000", (width, 40), slant=1)
    outline = shapely.Polygon(
        [(-width / 2 - 20, -20), (width / 2 + 20, -20), (width / 2 - 20, 20), (20 - width / 2, 20)]
    )
    if caption is None:
        assert width < 80
    else:
        across, down = caption.extent
        assert outline.contains(shapely.box(-across / 2, -down / 2, across / 2, down / 2))

import io
import math
from itertools import pairwise

import ezdxf
import pytest

from nesting.importing.reading import RefusedError
from nesting.importing.session import area
from tests.importing.reading import asked, reading

SQUARE = [(0, 0), (100, 0), (100, 100), (0, 100)]


@pytest.fixture
def drawing():
    return ezdxf.new(units=4)


def outlines(drawing, **options):
    text = io.StringIO()
    drawing.write(text)
    return reading(text.getvalue().replace("\n", " \r\n"), "polygon", **options)


def areas(found):
    return [pytest.approx(area(ring), rel=0.002) for ring in found.outlines]


def test_loose_doubled_and_stray_lines(drawing):
    space = drawing.modelspace()
    for (x, y), end in pairwise([*SQUARE, SQUARE[0]]):
        space.add_line(end, (x + 0.01, y))
    space.add_line((100, 0), (100, 100))
    space.add_line((20, 0), (60, 0))
    space.add_line((50, -20), (50, 120))
    space.add_text("Panel")
    found = outlines(drawing)
    assert areas(found) == [10_000]
    assert [row.row for row in found.skipped] == [7]


def test_lines_that_overshoot_close_where_they_cross(drawing):
    for at in (0, 10):
        drawing.modelspace().add_line((-1, at), (11, at))
        drawing.modelspace().add_line((at, -1), (at, 11))
    assert areas(outlines(drawing)) == [100]


def test_curves_stay_within_the_tolerance(drawing):
    drawing.modelspace().add_circle((0, 0), 500)
    drawing.modelspace().add_lwpolyline([(0, 0, -1), (100, 0, 0)], format="xyb", close=True)
    drawing.modelspace().add_ellipse((0, 0), (40, 0), 0.5)
    found = outlines(drawing)
    assert areas(found) == [math.pi * 500**2, math.pi * 50**2 / 2, math.pi * 40 * 20]
    middles = [math.hypot(a + c, b + d) / 2 for (a, b), (c, d) in pairwise(found.outlines[0])]
    assert 499.95 <= min(middles) < 499.99
    assert min(y for _, y in found.outlines[1]) == pytest.approx(0)


def test_every_kind_of_polyline_closes(drawing):
    drawing.modelspace().add_polyline2d(SQUARE, close=True)
    drawing.modelspace().add_polyline3d([(0, 0, 0), (40, 0, 0), (0, 30, 0)], close=True)
    assert areas(outlines(drawing)) == [10_000, 600]


def test_a_mirrored_arc_and_a_mirrored_block(drawing):
    block = drawing.blocks.new("D")
    block.add_line((10, -5), (10, 5))
    block.add_arc((-10, 0), 5, 90, 270, dxfattribs={"extrusion": (0, 0, -1)})
    drawing.modelspace().add_blockref("D", (0, 0), dxfattribs={"xscale": -2, "yscale": 2})
    (ring,) = outlines(drawing).outlines
    assert min(x for x, _ in ring) == pytest.approx(-30, abs=0.05)
    assert max(x for x, _ in ring) == pytest.approx(-20)


def test_the_unit_is_the_files_or_is_asked_for(drawing):
    drawing.modelspace().add_lwpolyline(SQUARE, close=True)
    drawing.units = 5
    assert areas(outlines(drawing)) == [1_000_000]
    assert not asked(outlines(drawing))
    drawing.units = 0
    assert asked(outlines(drawing)) == {"drawing-unit": "mm"}
    assert areas(outlines(drawing, unit="mm", answers={"drawing-unit": "in"})) == [2540**2]


def test_a_hidden_layer_is_passed_over_and_an_open_shape_refused(drawing):
    drawing.layers.add("frame").off()
    drawing.modelspace().add_lwpolyline(SQUARE, close=True, dxfattribs={"layer": "frame"})
    drawing.modelspace().add_lwpolyline(SQUARE)
    with pytest.raises(RefusedError, match="no closed outline"):
        outlines(drawing)


def test_a_block_that_holds_itself_is_refused(drawing):
    drawing.blocks.new("A").add_blockref("A", (1, 1))
    drawing.modelspace().add_blockref("A", (0, 0))
    with pytest.raises(RefusedError, match="nested"):
        outlines(drawing)


@pytest.mark.parametrize("version", [[], [9, "$ACADVER", 1, "AC1009"]])
def test_a_polyline_without_subclass_markers(version):
    header = [0, "SECTION", 2, "HEADER", *version, 9, "$INSUNITS", 70, 5, 0, "ENDSEC"]
    hole = [0, "CIRCLE", 8, "Cut", 10, 50, 20, 50, 40, 1]
    corners = [tag for x, y in SQUARE for tag in (10, x, 20, y)]
    end = [0, "ENDSEC", 0, "EOF"]
    entity = [0, "LWPOLYLINE", 8, "Cut", 90, 4, 70, 1, *corners]
    text = "\n".join(map(str, [*header, 0, "SECTION", 2, "ENTITIES", *entity, *hole, *end]))
    assert list(map(area, reading(text, "polygon").outlines)) == pytest.approx([1e6, 314], 0.01)


@pytest.mark.parametrize("more", [SQUARE, SQUARE[:2], [(-20, 100), (0, 100)]])
def test_a_closed_polyline_that_retraces_itself(drawing, more):
    drawing.modelspace().add_lwpolyline(SQUARE + more, close=True)
    assert list(map(area, outlines(drawing).outlines)) == [10_000]


def test_a_layer_is_hidden_in_any_letter_case(drawing):
    drawing.layers.add("Frame").off()
    drawing.modelspace().add_lwpolyline(SQUARE, close=True)
    drawing.modelspace().add_circle((0, 0), 500, dxfattribs={"layer": "FRAME"})
    assert len(outlines(drawing).outlines) == 1


def test_a_hole_in_an_open_outline_is_pointed_out(drawing):
    drawing.modelspace().add_lwpolyline([*SQUARE, (0, 1)])
    drawing.modelspace().add_circle((50, 50), 5)
    assert "may be only a hole" in outlines(drawing).notes[0]


def test_too_many_corners(drawing, monkeypatch):
    monkeypatch.setenv("KERFWISE_MAX_DRAWING_POINTS", "100")
    drawing.modelspace().add_circle((0, 0), 1e8)
    with pytest.raises(RefusedError, match="too many corners; the most is 100"):
        outlines(drawing)


@pytest.mark.parametrize(
    "text",
    [
        "shape;n;X;Y\r1;1;0;0\r1;2;-4,0;0\r1;3;0;3\r2;1;0;0\r2;2;10;0\r2;3;10;10\r2;4;0;10",
        "0 0\n-4 0\n0 3\n\n0 0\n10 0\n10 10\n0 10",
        "x (cm),y (cm)\n0,0\n.4,0\n0,.3\n0,0\n0,0\n1,0\n1,1\n0,1\n0,0",
    ],
)
def test_tables_of_corners(text):
    assert areas(reading(text, "polygon")) == [100, 6]


def test_an_outline_with_a_bad_corner_is_left_out_whole():
    found = reading("id,x,y\nA,0,0\nA,5,0\nA,5,?\nA,0,5\nB,0,0\nB,4,0\nB,0,3\nC,1,1", "polygon")
    assert areas(found) == [6]
    assert [row.row for row in found.skipped] == [2, 3, 4, 5, 9]

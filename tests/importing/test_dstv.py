from decimal import Decimal

import pytest

from nesting.importing.reading import RefusedError
from tests.importing.reading import nc, reading, sizes, values, zipped


def test_the_header_is_read():
    found = reading(nc(length="1500.25,1490.0"), "bars")
    (part,) = found.items
    assert (part["id"], part["material"]) == ("B1", "IPE200 S355")
    assert sizes(found) == [(1500.25, 2)]
    assert found.sections == {"IPE200 S355": {"height": 200, "width": 100, "profile": "i-beam"}}


@pytest.mark.parametrize(
    ("angles", "start", "end"),
    [
        ((-30, 45, 0, 0), [30, 0], [45, 0]),  # /__\
        ((30, 30, 0, 0), [-30, 0], [30, 0]),  # \__\
        ((0, 0, -45, 45), [0, 45], [0, 45]),
    ],
)
def test_equal_signs_are_parallel_ends(angles, start, end):
    (part,) = reading(nc(angles=angles), "bars").items
    assert (part["start"], part["end"]) == (start, end)


@pytest.mark.parametrize(
    "text",
    [
        "** comment\n" + nc(),
        nc().replace("\n", "\r\r\n"),
        nc().replace("\n", "\n\n"),
        nc().replace("  JOB", ""),
        nc().replace("  JOB\n", ""),
        nc().replace(".", ","),
    ],
)
def test_dialects(text):
    found = reading(text, "bars")
    assert (values(found, "id"), sizes(found)) == (["B1"], [(1500, 2)])


def test_a_zip_sets_aside_plates_and_strangers():
    files = {
        "a.nc1": nc(),
        "p.nc1": nc("P1", "B", "PL10"),
        "z.pdf": "%PDF-1.7",
        "__MACOSX/._a": "x",
    }
    found = reading(zipped(files), "bars")
    assert values(found, "id") == ["B1"]
    assert [row.source for row in found.skipped] == ["p.nc1", "z.pdf"]
    assert not any(row.fault for row in found.skipped)
    assert "a plate, not a bar" in found.skipped[0].reason
    assert sizes(reading(zipped(files), "sheets")) == [(1500, 200, 2)]


def test_millimetres_are_converted():
    assert values(reading(nc(length="254.00"), "bars", unit="in"), "length") == [Decimal(10)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (nc()[:130], "ends before"),
        (nc(length="long"), "not a length"),
        (nc(code="Q"), "profile code"),
        (nc(angles=(90, 0, 0, 0)), "no cut"),
    ],
)
def test_a_faulty_header_is_refused(text, cause):
    with pytest.raises(RefusedError, match=cause):
        reading(text, "bars")


def drawn(text, face, *corners):
    block = "".join(f"  {face} {x:.2f}u {y:.2f} 0.00\n" for x, y in corners)
    return text.replace("EN\n", f"AK\n{block}EN\n")


@pytest.mark.parametrize("angles", [(-45, 45), (45, -45), (45, 45)])
@pytest.mark.parametrize(("face", "size", "plane"), [("v", 200, 0), ("u", 100, 1)])
def test_the_contour_decides_which_way_an_end_leans(angles, face, size, plane):
    header = nc(angles=(*angles, 0, 0) if face == "v" else (0, 0, *angles))
    found = reading(
        drawn(header, face, (0, 0), (1500, 0), (1500 - size, size), (size, size)), "bars"
    )
    (part,) = found.items
    assert (part["start"][plane], part["end"][plane]) == (45, 45)
    assert bool(found.notes) == (angles != (-45, 45))


def test_the_length_is_from_tip_to_tip():
    assert values(reading(nc(length="1300.00,1500.00"), "bars"), "length") == [1500]
    found = reading(
        drawn(nc(length="1300.00"), "v", (0, 0), (1500, 0), (1300, 200), (0, 200)), "bars"
    )
    assert values(found, "length") == [1500]
    assert "stated as 1300 mm" in found.notes[0]

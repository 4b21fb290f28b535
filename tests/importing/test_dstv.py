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

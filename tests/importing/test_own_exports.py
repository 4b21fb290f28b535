"""What Kerfwise exports, it imports again."""

import pytest

from nesting.exporting import Options, Order, export
from tests.importing.reading import reading
from tests.reporting.samples import BARS, SHEETS, report

KEYS = ("id", "material", "length", "width", "quantity", "rotate", "start", "end")


@pytest.mark.parametrize("sample", [SHEETS, BARS], ids=["sheets", "bars"])
@pytest.mark.parametrize(("kind", "options"), [("xlsx", {}), ("csv", {"table": "parts"})])
def test_the_parts_come_back(sample, kind, options):
    made = report(sample)
    found = reading(export(kind, Order(made, options=Options.read(options))), made.job.kind)
    assert len(found.items) == len(made.job.parts)
    for item, part in zip(found.items, made.job.parts, strict=True):
        keys = [key for key in KEYS if hasattr(part, key)]
        read = [tuple(item[key]) if key in ("start", "end") else item[key] for key in keys]
        assert read == [getattr(part, key) for key in keys]

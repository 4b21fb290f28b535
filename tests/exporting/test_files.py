"""Each file is read back by another reader than its writer, and compared with the plan."""

import csv
import io
import json
from xml.etree import ElementTree

import openpyxl
import pytest

import solvers
from nesting.cli import main
from nesting.exporting import FORMATS, Options, Order, export
from tests.reporting.samples import BARS, EVERY_KIND, POLYGON, SHEETS, lengths, renamed, report

AWKWARD = ["=1+1", "@SUM(A1)", "<r>&</r>"]


def file(kind, sample, prices=True, **options):
    return export(kind, Order(report(sample, prices), options=Options.read(options)))


def csv_rows(sample, table):
    return list(csv.DictReader(io.StringIO(file("csv", sample, table=table).decode("utf-8-sig"))))


def workbook(sample, prices=True):
    return openpyxl.load_workbook(io.BytesIO(file("xlsx", sample, prices)))


def dxf(sample):
    """The file's records, each as its type and the values of each group code."""
    lines, records = file("dxf", sample).decode().splitlines(), []
    for code, value in zip(map(int, lines[::2]), lines[1::2], strict=True):
        if code in (0, 9):
            records.append((value, {}))
        else:
            records[-1][1].setdefault(code, []).append(value)
    return records


def shapes(sample, layer):
    found = (groups for _, groups in dxf(sample) if groups.get(8) == [layer])
    pairs = (zip(g[10] + g.get(11, []), g[20] + g.get(21, []), strict=True) for g in found)
    return [[(round(float(x), 3), round(float(y), 3)) for x, y in points] for points in pairs]


def test_csv_placements_and_cuts_make_the_same_plan_again():
    parts = [
        {
            "id": r["Id"],
            "x": float(r["X (mm)"]),
            "y": float(r["Y (mm)"]),
            "rotated": r["Rotated"] == "yes",
        }
        for r in csv_rows(SHEETS, "placements")
    ]
    cuts = [
        {
            "axis": "y" if r["Pass"] == "rip" else "x",
            "at": float(r["At (mm)"]),
            "span": [float(r["From (mm)"]), float(r["To (mm)"])],
        }
        for r in csv_rows(SHEETS, "cuts")
        if r["Stage"] != "0"
    ]
    layout = {"stock": "board", "count": 2, "parts": parts, "cuts": cuts}
    assert report(SHEETS, layouts=[layout]).plan == report(SHEETS).plan


def test_csv_of_bars_and_polygons():
    assert [(r["Id"], r["X (mm)"], r["Roll"]) for r in csv_rows(BARS, "")] == [
        ("R", "0", "0"),
        ("R", "964.242641", "180"),
        ("L", "1970", "0"),
    ]
    assert [r["Angle"] for r in csv_rows(BARS, "cuts")] == ["45", "-45", "45", "0", "-30"]
    assert [(r["To X (mm)"], r["Angle"]) for r in csv_rows(POLYGON, "")] == [
        ("100.0", "45.0"),
        ("50.0", "135.0"),
    ]


def test_parts_show_both_sizes_and_their_banding():
    door = csv_rows(SHEETS, "parts")[0]
    keys = "Length (mm)", "Finished length (mm)", "Banding top", "Banding right", "Placed"
    assert [door[key] for key in keys] == ["400", "402", "ABS", "", "4"]


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_the_workbook_holds_the_csv_tables_with_numbers_as_numbers(kind):
    book = workbook(EVERY_KIND[kind])
    for table in ("parts", "placements", "cuts"):
        header, *rows = book[table.capitalize()].values
        expected = csv_rows(EVERY_KIND[kind], table)
        assert list(header) == list(expected[0])
        for row, wanted in zip(rows, expected, strict=True):
            for name, value in zip(header, row, strict=True):
                is_size = name.endswith("(mm)") and wanted[name]
                assert (
                    value == float(wanted[name])
                    if is_size
                    else str("" if value is None else value) == wanted[name].removesuffix(".0")
                )


def test_no_name_becomes_a_formula():
    sample = renamed(SHEETS, *AWKWARD)
    book = workbook(sample)
    assert [cell.value for cell in book["Parts"]["B"][1:]] == AWKWARD
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert [row["Name"] for row in csv_rows(sample, "parts")] == ["'=1+1", "'@SUM(A1)", "<r>&</r>"]


def test_dxf_of_a_sheet_is_at_true_size_on_layers():
    assert dict(dxf(SHEETS))["$INSUNITS"] == {70: ["4"]}
    assert dict(dxf((SHEETS[0] | {"unit": "in"}, SHEETS[1])))["$INSUNITS"] == {70: ["1"]}
    assert shapes(SHEETS, "STOCK") == [[(0, 0), (1000, 0), (1000, 600), (0, 600)]]
    assert [(ring[0], ring[2]) for ring in shapes(SHEETS, "PARTS")] == [
        ((74, 314), (94, 326)),
        ((10, 10), (410, 310)),
        ((414, 10), (814, 310)),
        ((10, 314), (70, 590)),
    ]
    cuts = shapes(SHEETS, "CUTS")
    assert len(cuts) == 10
    assert cuts[4] == [(10, 312), (990, 312)]  # the middle of the blade


def test_dxf_of_bars_and_polygons():
    assert shapes(BARS, "PARTS")[0] == [(0, 0), (1000, 0), (960, 40), (40, 40)]
    assert shapes(POLYGON, "PARTS") == [[(20, 0), (80, 0), (50, 30)]]
    assert shapes(POLYGON, "CUTS") == [[(20, 0), (100, 80)], [(80, 0), (50, 30)]]
    first, second = shapes(lengths(2), "STOCK")
    assert max(y for _, y in second) < min(y for _, y in first)


def test_dxf_text_has_no_live_codes():
    sample = renamed(SHEETS, "50%%d\n0\nEOF", "柜门板")
    texts = [groups[1][0] for name, groups in dxf(sample) if name == "TEXT"]
    assert "50%%%%%%d 0 EOF (400 × 300)" in texts
    assert "柜门板 (276 × 60)" in texts


def test_svg_holds_every_layout_and_its_key():
    svg = ElementTree.fromstring(file("svg", lengths(3)))
    assert [part.get("data-part") for part in svg.iterfind(".//*[@data-part]")] == [
        "P0",
        "P1",
        "P2",
    ]
    assert "(a) Tab · 20 × 12" in ElementTree.fromstring(file("svg", SHEETS)).itertext()


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_the_job_and_plan_import_again(kind):
    job, plan = (json.loads(file(name, EVERY_KIND[kind])) for name in ("job", "plan"))
    made = report(EVERY_KIND[kind])
    assert (solvers.Job.from_dict(job), solvers.check(job, plan)) == (made.job, made.plan)


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_without_prices_they_still_pass_the_checker(kind):
    job, plan = (json.loads(file(name, EVERY_KIND[kind], prices=False)) for name in ("job", "plan"))
    checked = solvers.check(job, plan)
    assert not any(word in json.dumps(job) for word in ("cost", "price", "rates"))
    assert checked.cost == {"sheets": 1_200_000, "bars": 6000}.get(kind, report(POLYGON).plan.cost)


def test_a_workbook_without_prices():
    assert "EUR" in repr(list(workbook(SHEETS)["Summary"].values))
    assert "EUR" not in repr(list(workbook(SHEETS, prices=False)["Summary"].values))


@pytest.mark.parametrize("kind", FORMATS)
def test_a_plan_with_nothing_placed_exports(kind):
    job, plan = lengths(1)
    plan |= {
        "status": "partial",
        "cost": 0,
        "layouts": [],
        "unplaced": [{"id": "P0", "quantity": 1}],
    }
    assert file(kind, (job, plan))


@pytest.fixture
def command(tmp_path):
    def run(*flags, plan=SHEETS[1]):
        paths = [tmp_path / name for name in ("job.json", "plan.json", "out")]
        for path, document in zip(paths, (SHEETS[0], plan), strict=False):
            path.write_text(json.dumps(document))
        status = main(["export", str(paths[0]), str(paths[1]), "--out", str(paths[2]), *flags])
        return status, paths[2].read_bytes() if paths[2].exists() else None

    return run


def test_the_command_writes_the_file(command):
    assert command("--as", "csv", "--table", "cuts") == (0, file("csv", SHEETS, table="cuts"))


def test_the_command_exports_no_plan_that_cannot_be_cut(command, capsys):
    assert command("--as", "pdf", plan=SHEETS[1] | {"cost": 1}) == (1, None)
    assert "plan.json: the stock costs 100" in capsys.readouterr().err


def test_the_command_names_a_bad_flag(command, capsys):
    assert command("--as", "labels", "--start", "99") == (2, None)
    assert "--start: cannot be 99" in capsys.readouterr().err


@pytest.mark.parametrize("kind", ["sheets", "bars"])
def test_the_workbook_imports_as_its_parts_and_nothing_more(kind, tmp_path, capsys):
    job, plan = EVERY_KIND[kind]
    job = job | {"parts": [*job["parts"], job["parts"][-1] | {"id": "X", "quantity": 1}]}
    plan = plan | {"status": "partial", "unplaced": [{"id": "X", "quantity": 1}]}
    path = tmp_path / "plan.xlsx"
    path.write_bytes(file("xlsx", (job, plan)))
    assert main(["read", str(path), "--kind", kind]) == 0
    read = json.loads(capsys.readouterr().out)["parts"]
    sizes = [
        [(p["id"], p["length"], p.get("width"), p.get("quantity", 1)) for p in parts]
        for parts in (read, job["parts"])
    ]
    assert sizes[0] == sizes[1]

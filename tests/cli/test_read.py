"""`kerfwise read`, and `kerfwise solve` on a parts list."""

import json
import subprocess
import sys

import pytest

from nesting.cli import main
from tests.importing.reading import nc, xlsx

LIST = "Name,Length,Width,Qty,Material\nSide,600.5,400,2,Oak\nBad,?,1,1,Oak\nBack,90 cm,500,1,MDF"


@pytest.fixture
def run(tmp_path, capsys):
    def run_on(content, command, *flags):
        path = tmp_path / "list.csv"
        path.write_text(content)
        status = main([command, str(path), *flags])
        out, err = capsys.readouterr()
        return status, json.loads(out) if out else None, err

    return run_on


def test_read_prints_parts_and_skipped_rows(run):
    status, out, _ = run(LIST, "read", "--kind", "sheets")
    assert (status, out["unit"]) == (0, "mm")
    assert [part["length"] for part in out["parts"]] == [600.5, 900]
    assert [row["row"] for row in out["skipped"]] == [3]


def test_a_question_names_the_flag_that_answers_it(run):
    status, _, err = run("Length;Qty\n1.200;1", "read", "--kind", "bars")
    assert (status, "--decimal point|comma" in err) == (2, True)
    _, out, _ = run("Length;Qty\n1.200;1", "read", "--kind", "bars", "--decimal", "comma")
    assert out["parts"][0]["length"] == 1200


def test_a_job_file_is_read_in_another_unit(run):
    job = {
        "format": 1,
        "kind": "bars",
        "unit": "in",
        "stock": [],
        "parts": [{"id": "A", "length": 10}],
    }
    _, out, _ = run(json.dumps(job), "read", "--unit", "mm")
    assert out["parts"] == [{"id": "A", "length": 254, "quantity": 1}]


def test_solve_gives_every_material_the_stock_and_reports_rows_left_out(run):
    status, plan, err = run(
        LIST, "solve", "--stock", "2440x1220", "--kerf", "3", "--iterations", "1"
    )
    assert (status, len(plan["layouts"])) == (1, 2)
    assert "The plan is incomplete: 1 of" in err
    assert "row 3: the length '?' is not a length" in err


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("600,400,2\n800,300,1", "--columns=length,width,quantity"),
        ("Name,Length,Width,Qty\nBase,,,3\nSide,720,560,2", "--groups all"),
    ],
)
def test_solve_makes_no_plan_from_a_guess(run, text, flag):
    flags = ("--stock", "2440x1220", "--iterations", "1")
    status, plan, err = run(text, "solve", *flags)
    assert (status, plan, flag in err.splitlines()[-1]) == (2, None, True)
    assert run(text, "solve", *flags, *flag.split())[0] == 0


def test_solve_takes_dstv(run):
    status, plan, _ = run(
        nc(angles=(45, 45, 0, 0)), "solve", "--stock", "2.9 m", "--iterations", "1"
    )
    assert (status, plan["cost"]) == (0, 2900)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ((), "needs --stock"),
        (("--stock", "6000", "--stock", "4x8"), "all sheets"),
        (("--stock", "0x5"), "above 0"),
        (("--stock", "5x5", "--kerf", "wide"), "--kerf: 'wide' is not a length"),
    ],
)
def test_bad_flags(run, flags, cause):
    status, _, err = run(LIST, "solve", *flags)
    assert (status, cause in err) == (2, True)


def test_read_does_not_load_django(tmp_path):
    path = tmp_path / "list.xlsx"
    path.write_bytes(xlsx(Parts=[["Length"], [600]]))
    script = (
        "import sys, nesting.cli as c; sys.exit(c.main(sys.argv[1:]) or 'django' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, "read", path], check=True, capture_output=True)

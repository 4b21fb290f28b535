import json
import os
import pty
import signal
import subprocess
import sys

import pytest

from nesting.cli import main

JOB = {
    "format": 1,
    "unit": "mm",
    "kind": "sheets",
    "stock": [{"id": "S", "length": 300.3, "width": 100, "cost": 1}],
    "parts": [{"id": "Tür", "length": 100.1, "width": 100, "quantity": 3}],
}


@pytest.fixture
def job(tmp_path):
    path = tmp_path / "job.json"
    path.write_text(json.dumps(JOB), encoding="utf-8-sig")
    return path


def test_a_solved_plan_passes_check_and_a_spoiled_one_does_not(job, tmp_path, capsys):
    out = tmp_path / "plan.json"
    assert main(["solve", str(job), "--out", str(out)]) == 0
    assert capsys.readouterr().out == ""
    plan = json.loads(out.read_bytes())
    assert (plan["status"], plan["cost"]) == ("optimal", 1)
    assert main(["check", str(job), str(out)]) == 0
    assert capsys.readouterr().out == "The plan can be cut: 1 sheet, cost 1, optimal\n"

    plan["layouts"][0]["parts"][0]["x"] += 1
    out.write_text(json.dumps(plan))
    assert main(["check", str(job), str(out)]) == 1
    assert "plan.json: layout 1: the cuts do not free part Tür" in capsys.readouterr().err


def test_unplaced_parts_give_a_plan_their_reason_and_status_1(job, capsys):
    job.write_text(
        json.dumps(JOB | {"parts": [*JOB["parts"], {"id": "L", "length": 400, "width": 9}]})
    )
    assert main(["solve", str(job)]) == 1
    printed = capsys.readouterr()
    assert json.loads(printed.out)["status"] == "partial"
    assert "Not placed: 1 × L: 400 long" in printed.err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b'{\n "format": 1,\n "unit" "mm"}', "line 3, column 9: broken JSON"),
        (
            b'{"parts": [{"id": "A", "length": 1, "length": 2}]}',
            "the key 'length' of 'A' is given twice",
        ),
        (b'{"name": "T\xfcr"}', "line 1: is not UTF-8 text"),
        (b"[" * 100_000, "is nested too deeply"),
        (
            json.dumps(JOB).replace("100.1", "1e999").encode(),
            "parts[0].length: must be a finite number",
        ),
    ],
)
def test_a_bad_job_file_is_named_with_place_and_cause(job, capsys, content, message):
    job.write_bytes(content)
    assert main(["solve", str(job)]) == 2
    assert f"{job}: {message}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--method", "edges"], "--method must be search or greedy"),
        (["--out", "{job}"], "is an input, and would be overwritten"),
        (["--out", "{job}.d/plan.json"], "does not exist"),
    ],
)
def test_bad_usage_is_refused_before_any_work(job, capsys, flags, message):
    assert main(["solve", str(job), *(flag.format(job=job) for flag in flags)]) == 2
    assert message in capsys.readouterr().err


def test_solve_shows_progress_on_a_terminal_and_never_loads_django(job):
    program = "import sys; from nesting.cli import main; main(); assert 'django' not in sys.modules"
    screen, terminal = pty.openpty()
    command = [sys.executable, "-c", program, "solve", str(job)]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=terminal, check=True)
    shown = os.read(screen, 65536).decode()
    os.close(screen)
    os.close(terminal)
    assert "0/10 s" in shown
    assert json.loads(done.stdout)["cost"] == 1


def test_a_job_file_serves_as_a_parts_list_for_other_stock(job, capsys):
    assert main(["solve", str(job), "--stock", "101x100", "--method", "greedy"]) == 0
    printed = capsys.readouterr()
    assert [layout["count"] for layout in json.loads(printed.out)["layouts"]] == [3]
    assert "only the job's parts are used" in printed.err


# numba's own events, around a compile that never ends, on a thread that Python waits for at exit.
COMPILING_FOR_EVER = """
import sys, threading, solvers, solvers.kernels
from concurrent.futures import ThreadPoolExecutor
from numba.core.event import trigger_event
from nesting.cli import main
def compile_kernel():
    with trigger_event("numba:compiler_lock"), trigger_event("numba:compile"):
        threading.Event().wait()
solvers.solve = lambda *_, **__: ThreadPoolExecutor().submit(compile_kernel).result()
sys.exit(main())
"""


def test_ctrl_c_is_heard_while_the_kernels_compile(job):
    command = [sys.executable, "-c", COMPILING_FOR_EVER, "solve", job]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "Compiling" in process.stderr.readline()
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=120) == 130
            assert process.stderr.read() == "Stopped while compiling.\n"
        finally:
            process.kill()

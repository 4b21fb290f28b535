"""How long each export takes, and how soon the viewer opens.

    python -m benchmarks.exports FOLDER_OR_JOB... [--time-limit S]

An export is timed as a user waits for it: the whole command, start-up included. The viewer's times
are those of reading the plan and making its summary and first drawings, without their HTML.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import solvers
from nesting.reporting import Report

KINDS = ("pdf", "labels", "xlsx", "csv", "dxf", "svg")
FIRST_LAYOUTS = 4


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, nargs="+", metavar="FOLDER_OR_JOB")
    parser.add_argument("--time-limit", type=float, default=1, help="for solving each job")
    args = parser.parse_args()
    jobs = [job for path in args.cases for job in (sorted(path.glob("*.json")) or [path])]

    print(f"| job | layouts | viewer (s) | {' | '.join(f'{kind} (s)' for kind in KINDS)} |")
    print("|---" + "|--:" * (len(KINDS) + 2) + "|")
    with tempfile.TemporaryDirectory() as folder:
        plan_path, out = Path(folder, "plan.json"), Path(folder, "out")
        for job_path in jobs:
            job = json.loads(job_path.read_bytes())
            plan = solvers.solve(job, args.time_limit).to_dict()
            plan_path.write_text(json.dumps(plan))
            seconds = [_viewer_seconds(job, plan)]
            seconds += [_export_seconds(job_path, plan_path, kind, out) for kind in KINDS]
            cells = [
                job_path.stem,
                str(len(plan.get("layouts", [plan]))),
                *(f"{s:.2f}" for s in seconds),
            ]
            print(f"| {' | '.join(cells)} |", flush=True)


def _viewer_seconds(job_data: dict[str, Any], plan_data: dict[str, Any]) -> float:
    began = time.perf_counter()
    job = solvers.Job.from_dict(job_data)
    report = Report(job, solvers.Plan.from_dict(plan_data, job))
    _ = (
        report.figures,
        report.tables,
        [(c.parts, c.drawing, c.steps) for c in report.cards(most=FIRST_LAYOUTS)],
    )
    return time.perf_counter() - began


def _export_seconds(job: Path, plan: Path, kind: str, out: Path) -> float:
    command = ["export", str(job), str(plan), "--as", kind, "--out", str(out)]
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "nesting", *command], check=True)
    return time.perf_counter() - began


if __name__ == "__main__":
    main()

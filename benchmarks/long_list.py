"""Plan a long parts list of many materials, and then the same list ten times over."""

import argparse
from dataclasses import replace
from pathlib import Path

import solvers
from benchmarks.trial import run_kerfwise
from nesting.importing.read import read
from solvers.sheets.job import SheetJob


def _job(path: Path, length: float, width: float) -> SheetJob:
    reading = read(path.read_bytes(), path.name, "sheets")
    materials = dict.fromkeys(part.get("material", "") for part in reading.items)
    stock = [
        {"id": f"S{number}", "material": material, "length": length, "width": width, "cost": 1}
        for number, material in enumerate(materials)
    ]
    keys = {"format": 1, "kind": "sheets", "unit": reading.unit}
    job = solvers.Job.from_dict({**keys, "stock": stock, "parts": reading.items})
    assert isinstance(job, SheetJob)
    return job


def _row(job: SheetJob, seconds: float) -> str:
    trial = run_kerfwise(job, seconds)
    assert trial.plan
    return (
        f"| {len(job.parts):,} | {seconds:g} s | {trial.plan.cost:,} | {trial.plan.lower_bound:,}"
        f" | {trial.first_plan_seconds:.1f} s | {trial.seconds:.1f} s | {trial.megabytes:,.0f} MB |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path)
    parser.add_argument("--sheet", type=float, nargs=2, default=[2440, 1220])
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--tenfold-limit", type=float, default=60)
    args = parser.parse_args()
    job = _job(args.list, *args.sheet)
    print("| Parts | Limit | Sheets | Bound | First plan | In all | Peak memory |")
    print(f"|{'--:|' * 7}")
    print(_row(job, args.time_limit), flush=True)
    copies = (replace(part, id=f"{part.id}/{n}") for n in range(10) for part in job.parts)
    print(_row(replace(job, parts=tuple(copies)), args.tenfold_limit))


if __name__ == "__main__":
    main()

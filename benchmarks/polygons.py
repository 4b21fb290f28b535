"""The certified gap against time and memory for polygon jobs, and outlines cut from rectangles."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import solvers
from benchmarks.trial import Trial, run_kerfwise
from nesting.importing.read import read
from nesting.importing.reading import Options
from solvers import kinds
from solvers.budget import Budget
from solvers.polygons.job import PolygonJob
from solvers.polygons.plan import PolygonPlan

_MARGIN = 50  # mm all round an outline
_MOST_CORNERS = 24


def _job(blank: object, part: object) -> PolygonJob:
    rings = {"blank": np.array(blank).tolist(), "part": np.array(part).tolist()}
    job = solvers.Job.from_dict({"format": 1, "unit": "mm", "kind": "polygon", **rings})
    assert isinstance(job, PolygonJob)
    return job


def _rectangle(low: tuple[float, float], high: tuple[float, float]) -> list[tuple[float, float]]:
    return [low, (high[0], low[1]), high, (low[0], high[1])]


def _gap(plan: solvers.Plan | None) -> float:
    """As a percentage of the cost."""
    assert plan is not None
    return float(100 * (1 - plan.lower_bound / plan.cost)) if plan.cost else 0.0


def _figures(job: PolygonJob, plan: solvers.Plan | None) -> str:
    assert isinstance(plan, PolygonPlan)
    edges = "" if plan.edges_cost is None else f"{plan.edges_cost:.2f}"
    return f"{len(job.part)} | {len(plan.cuts)} | {plan.cost:.2f} | {edges} | {_gap(plan):.4f} %"


def _warm_trial(job: PolygonJob, seconds: float) -> Trial:
    """A run in this process, for jobs so quick that starting another would swamp them."""
    kind, budget = kinds.get("polygon"), Budget(seconds=seconds)
    plan = kind.solve(job, budget, "best", None)
    took = budget.elapsed
    return Trial(solvers.check(job, plan), took, megabytes=0)


def cases(folders: list[Path], limits: list[float]) -> None:
    """Each case at rising time limits, until one is enough."""
    print("| case | limit, s | corners | cuts | length | edges only | gap | s | peak MB |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    for path in (path for folder in folders for path in sorted(folder.glob("*.json"))):
        job = solvers.Job.from_dict(json.loads(path.read_text(encoding="utf-8")))
        if not isinstance(job, PolygonJob):
            continue
        for limit in sorted(limits):
            trial = run_kerfwise(job, limit)
            used = f"{trial.seconds:.2f} | {trial.megabytes:.0f}"
            print(f"| {path.stem} | {limit:g} | {_figures(job, trial.plan)} | {used} |", flush=True)
            if trial.seconds < limit:
                break


def _random_jobs(count: int) -> Iterator[PolygonJob]:
    """Parts from round to thin, at any angle, in blanks from square to strip."""
    random = np.random.default_rng(0)
    for _ in range(count):
        angles = np.sort(random.uniform(0, 2 * np.pi, random.integers(3, _MOST_CORNERS + 1)))
        a, b = 10 ** random.uniform((1.5, 0.7), (3, 2.7))
        spots = (a * np.cos(angles) + 1j * b * np.sin(angles)) * np.exp(1j * random.normal(0, 0.3))
        part = np.column_stack((spots.real, spots.imag))
        before, after = 10 ** random.uniform((1, 1), (3.5, 2.7), (2, 2))
        yield _job(_rectangle(part.min(axis=0) - before, part.max(axis=0) + after), part)


def random_parts(count: int, seconds: float) -> None:
    trials = [_warm_trial(job, seconds) for job in _random_jobs(count)]
    gaps, times = [_gap(trial.plan) for trial in trials], [trial.seconds for trial in trials]
    print(f"\n| random parts of up to {_MOST_CORNERS} corners | within 0.01 % | widest gap", end="")
    print(" | median, s | longest, s |\n|--:|--:|--:|--:|--:|")
    row = f"{sum(gap <= 0.01 for gap in gaps)} | {max(gaps):.4f} %"
    print(f"| {count} | {row} | {np.median(times):.3f} | {max(times):.3f} |")


def outlines(path: Path, seconds: float, out: Path | None) -> None:
    print(
        f"\n| outline, with {_MARGIN} mm all round | corners | cuts | length | edges only", end=""
    )
    print(" | gap | s |\n|--:|--:|--:|--:|--:|--:|--:|")
    reading = read(path.read_bytes(), path.name, "polygon", Options(unit="mm"))
    for number, ring in enumerate(reading.outlines, 1):
        part = np.array(ring, dtype=float)
        job = _job(_rectangle(part.min(axis=0) - _MARGIN, part.max(axis=0) + _MARGIN), part)
        trial = _warm_trial(job, seconds)
        print(f"| {number} | {_figures(job, trial.plan)} | {trial.seconds:.3f} |")
        if out and trial.plan:
            out.mkdir(parents=True, exist_ok=True)
            for name, record in (("job", job.to_dict()), ("plan", trial.plan.to_dict())):
                (out / f"{number}.{name}.json").write_text(json.dumps(record), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="*", help="folders of job files")
    parser.add_argument("--limits", type=float, nargs="+", default=[0.1, 0.3, 1, 10])
    parser.add_argument("--random", type=int, default=200, help="how many random parts to try")
    parser.add_argument("--outlines", type=Path, help="a file of outlines, such as DXF or CSV")
    parser.add_argument("--out", type=Path, help="a folder for the outlines' jobs and plans")
    args = parser.parse_args()
    kinds.get("polygon").warm_up()
    if args.folders:
        cases(args.folders, args.limits)
    if args.random:
        random_parts(args.random, max(args.limits))
    if args.outlines:
        outlines(args.outlines, max(args.limits), args.out)


if __name__ == "__main__":
    main()

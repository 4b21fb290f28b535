"""Solve a folder of jobs, with PackingSolver beside Kerfwise if asked, and check every plan.

The folder holds job files and a `targets.csv` with the columns `case` and `best_known`.
"""

import argparse
import csv
import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatch
from pathlib import Path

import solvers
from benchmarks.peer import peer_can_solve, run_peer
from benchmarks.plot import plot
from benchmarks.trial import Trial, run_kerfwise

_COLUMNS = (
    "Solver | Limit | At best known | Proven | Total cost | Time | Peak memory | Moves a second"
)


@dataclass(frozen=True, slots=True)
class Case:
    name: str
    job: solvers.Job
    best_known: float

    def reached_by(self, trial: Trial) -> bool:
        slack = 1e-4 if self.job.kind == "polygon" else 1e-9
        return trial.plan is not None and trial.plan.cost <= self.best_known * (1 + slack)


@dataclass(slots=True)
class Series:
    """One solver at one time limit. It has a list of trials, one a case, for each seed."""

    solver: str
    seconds: float
    seeds: list[list[tuple[Case, Trial]]] = field(default_factory=list)

    def totals(self) -> list[float]:
        return [sum(float(t.plan.cost) for _, t in run if t.plan) for run in self.seeds]

    def without_plan(self) -> int:
        return sum(trial.plan is None for run in self.seeds for _, trial in run)

    def row(self) -> str:
        trials = [trial for run in self.seeds for _, trial in run]
        seconds, moves = sum(t.seconds for t in trials), sum(t.moves for t in trials)
        reached = [sum(case.reached_by(trial) for case, trial in run) for run in self.seeds]
        proven = [sum(_is_proven(trial) for _, trial in run) for run in self.seeds]
        missing = f", {self.without_plan()} without a plan" if self.without_plan() else ""
        cells = (
            self.solver,
            f"{self.seconds:g} s",
            f"{_each(reached)} of {len(self.seeds[0])}",
            _each(proven) if self.solver == "Kerfwise" else "",
            _each(self.totals()) + missing,
            f"{seconds / len(self.seeds):.1f} s",
            f"{max(trial.megabytes for trial in trials):,.0f} MB",
            f"{round(moves / seconds, -3):,.0f}" if moves else "",
        )
        return f"| {' | '.join(cells)} |"


def _is_proven(trial: Trial) -> bool:
    return trial.plan is not None and trial.plan.status == "optimal"


def _each(values: Sequence[float]) -> str:
    return " / ".join(f"{round(value, 2):,.12g}" for value in values)


def cases_in(folder: Path, pattern: str) -> list[Case]:
    with (folder / "targets.csv").open(encoding="utf-8") as targets:
        rows = [row for row in csv.DictReader(targets) if fnmatch(row["case"], pattern)]
    return [
        Case(
            row["case"],
            solvers.Job.from_dict(json.loads((folder / f"{row['case']}.json").read_bytes())),
            float(row["best_known"]),
        )
        for row in rows
    ]


def _measure(args: argparse.Namespace, cases: list[Case], seconds: float) -> list[Series]:
    """The solvers take turns, case by case. The peer takes no seed, so it runs once."""
    ours = Series("Kerfwise", seconds, [[] for _ in range(args.seeds)])
    theirs = Series("PackingSolver", seconds, [[]])
    for case in cases:
        trials = [run_kerfwise(case.job, seconds, seed) for seed in range(args.seeds)]
        for run, trial in zip(ours.seeds, trials, strict=True):
            run.append((case, trial))
        if args.peer and peer_can_solve(case.job):
            options = {"reduce": not args.no_reduce, "rip": args.rip_first}
            trials.append(run_peer(args.peer, case.job, seconds, **options))
            theirs.seeds[0].append((case, trials[-1]))
        costs = (f"{trial.plan.cost:,}" if trial.plan else "none" for trial in trials)
        print(
            f"{case.name}, {seconds:g} s, best known {case.best_known:,.12g}:", *costs, flush=True
        )
    return [ours, theirs] if theirs.seeds[0] else [ours]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path)
    add("--only", default="*", metavar="GLOB")
    add("--time-limit", type=float, nargs="+", default=[5], metavar="S")
    add("--seeds", type=int, default=1, metavar="N")
    add("--peer", type=Path, metavar="PYTHON", help="an interpreter that has packingsolver")
    add("--no-reduce", action="store_true", help="turn off the peer's instance reduction")
    add("--rip-first", action="store_true", help="where a job allows either, the peer only rips")
    add("--plot", type=Path, metavar="FILE.svg", help="draw total cost against the time limit")
    args = parser.parse_args()
    cases = cases_in(args.folder, args.only)
    results = [series for limit in args.time_limit for series in _measure(args, cases, limit)]
    print(f"\n| {_COLUMNS} |\n|---|{'--:|' * _COLUMNS.count('|')}")
    print(*(series.row() for series in results), sep="\n")
    if args.plot:
        curves: dict[str, list[tuple[float, float]]] = {}
        for series in (series for series in results if not series.without_plan()):
            mean = sum(series.totals()) / len(series.seeds)
            curves.setdefault(series.solver, []).append((series.seconds, mean))
        args.plot.write_text(plot(curves, f"{cases[0].job.kind} used"), encoding="utf-8")


if __name__ == "__main__":
    main()

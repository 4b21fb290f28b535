"""Plan a folder of sheet jobs with kerf and grain, under each rule from strictest to loosest."""

import argparse
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from benchmarks.cases import cases_in
from benchmarks.peer import run_peer
from benchmarks.trial import Trial, run_kerfwise
from solvers.sheets.job import SheetJob

_RULES = {
    "Two, exact": (2, True),
    "Two": (2, False),
    "Three, exact": (3, True),
    "Three": (3, False),
    "Four, exact": (4, True),
    "Any number": (None, True),
}


def _under(job: SheetJob, kerf: Decimal, stages: int | None, exact: bool) -> SheetJob:
    """Every second part keeps its grain, if it fits the sheet that way."""
    length, width = job.stock[0].length, job.stock[0].width
    parts = tuple(
        replace(part, rotate=bool(place % 2) or part.length > length or part.width > width)
        for place, part in enumerate(job.parts)
    )
    settings = replace(job.settings, kerf=kerf, stages=stages, exact=exact)
    return replace(job, parts=parts, settings=settings)


def _total(trials: list[Trial]) -> str:
    costs = [trial.plan.cost for trial in trials if trial.plan]
    return f"{sum(costs):,}" if len(costs) == len(trials) else "a plan missing"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--time-limit", type=float, default=5)
    parser.add_argument("--kerf", type=Decimal, default=Decimal("3.2"))
    parser.add_argument("--peer", type=Path, required=True, metavar="PYTHON")
    args = parser.parse_args()
    listed = [case.job for case in cases_in(args.folder, "*") if isinstance(case.job, SheetJob)]
    print("| Stages | Kerfwise | Its bound | PackingSolver |\n|---|--:|--:|--:|")
    for name, rule in _RULES.items():
        jobs = [_under(job, args.kerf, *rule) for job in listed]
        ours = [run_kerfwise(job, args.time_limit) for job in jobs]
        theirs = [run_peer(args.peer, job, args.time_limit, reduce=False, rip=True) for job in jobs]
        bound = sum(trial.plan.lower_bound for trial in ours if trial.plan)
        print(f"| {name} | {_total(ours)} | {bound:,} | {_total(theirs)} |", flush=True)


if __name__ == "__main__":
    main()

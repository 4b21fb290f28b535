"""`kerfwise check`."""

import argparse
from pathlib import Path

import solvers
from nesting.cli.console import DONE, NOT_ALL_CUT, say
from nesting.cli.files import in_file, read_job, read_json
from nesting.cli.report import describe


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("job", type=Path, metavar="JOB.json")
    parser.add_argument("plan", type=Path, metavar="PLAN.json")


def run(args: argparse.Namespace) -> int:
    job = read_job(args.job)
    try:
        plan = solvers.check(job, read_json(args.plan))
    except solvers.PlanError as fault:
        say(in_file(args.plan, fault))
        return NOT_ALL_CUT
    print(f"The plan can be cut: {describe(job, plan)}")
    return DONE

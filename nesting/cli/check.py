"""`kerfwise check`."""

import argparse
from pathlib import Path

from nesting.cli.console import DONE
from nesting.cli.files import read_checked_plan, read_job
from nesting.cli.report import describe


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("job", type=Path, metavar="JOB.json")
    parser.add_argument("plan", type=Path, metavar="PLAN.json")


def run(args: argparse.Namespace) -> int:
    job = read_job(args.job)
    plan = read_checked_plan(args.plan, job)
    print(f"The plan can be cut: {describe(job, plan)}")
    return DONE

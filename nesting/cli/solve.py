"""`kerfwise solve`."""

import argparse
from collections import deque
from collections.abc import Callable
from pathlib import Path

import solvers
from nesting.cli.console import (
    DONE,
    INTERRUPTED,
    NOT_ALL_CUT,
    CommandError,
    positive_count,
    say,
    seconds,
)
from nesting.cli.files import read_job, require_writable, write_json
from nesting.cli.interrupts import CompilingError, exit_now, interruptibly
from nesting.cli.lists import add_list_arguments, job_from_list, list_flag
from nesting.cli.progress import progress_bar
from nesting.cli.report import describe
from solvers import kinds
from solvers.orders.plan import OrderPlan
from solvers.solving import seconds_allowed

_UNPLACED_SHOWN = 20
_LIST_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".nc", ".nc1", ".zip")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    methods = "; ".join(f"{name}: {', '.join(kinds.get(name).methods)}" for name in kinds.NAMES)
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="a job file, or a parts list with --stock")
    add("--out", type=Path, metavar="PLAN.json", help="default: standard output")
    add("--time-limit", type=seconds, metavar="S", help="for the whole job; default: 10")
    add("--method", help=f"the first is the default. {methods}")
    add("--seed", type=int, default=0)
    add("--threads", type=positive_count, metavar="N", help="default: every core")
    add("--iterations", type=positive_count, metavar="N", help="for a run that repeats exactly")
    add_list_arguments(parser)


def run(args: argparse.Namespace) -> int:
    require_writable(args.out, args.file)
    job, unread = _job(args)
    methods = kinds.get(job.kind).methods
    if args.method not in (None, *methods):
        raise CommandError(f"--method must be {' or '.join(methods)} for a {job.kind} job")

    shown: deque[solvers.Plan] = deque(maxlen=1)
    try:
        plan = _search(job, args, shown.append)
    except CompilingError:
        say("Stopped while compiling.")
        exit_now(_deliver(job, shown[0], args.out, unread) if shown else INTERRUPTED)
    return _deliver(job, plan, args.out, unread)


def _search(
    job: solvers.Job, args: argparse.Namespace, on_shown: Callable[[solvers.Plan], None]
) -> solvers.Plan:
    limit = seconds_allowed(args.time_limit, args.iterations)
    with progress_bar(job, limit, on_shown) as show:
        return interruptibly(
            lambda should_stop: solvers.solve(
                job,
                limit,
                method=args.method,
                seed=args.seed,
                threads=args.threads,
                iterations=args.iterations,
                on_plan=show,
                should_stop=should_stop,
            )
        )


def _deliver(job: solvers.Job, plan: solvers.Plan, out: Path | None, unread: int) -> int:
    write_json(out, plan.to_dict())
    _say_outcome(job, plan)
    if unread:
        say(f"The plan is incomplete: {unread:,} of the list's rows could not be read.")
    return NOT_ALL_CUT if unread or plan.status == "partial" else DONE


def _job(args: argparse.Namespace) -> tuple[solvers.Job, int]:
    """The job, and how many rows of a parts list are missing from it."""
    if args.stock:
        return job_from_list(args.file, args)
    if flag := list_flag(args):
        raise CommandError(f"{flag} is for a parts list, which also needs --stock")
    if args.file.suffix.lower() in _LIST_SUFFIXES:
        raise CommandError(f"{args.file}: a parts list needs --stock, such as 2440x1220 or 6000")
    return read_job(args.file), 0


def _say_outcome(job: solvers.Job, plan: solvers.Plan) -> None:
    unplaced = plan.unplaced if isinstance(plan, OrderPlan) else ()
    for warning in plan.warnings:
        say(f"Warning: {warning}")
    for entry in unplaced[:_UNPLACED_SHOWN]:
        say(f"Not placed: {entry.quantity} × {entry.id}: {entry.reason}")
    if len(unplaced) > _UNPLACED_SHOWN:
        say(f"The plan lists {len(unplaced) - _UNPLACED_SHOWN} more that are not placed.")
    say(describe(job, plan))

"""`kerfwise export`."""

import argparse
from pathlib import Path

from nesting.cli.console import DONE, CommandError
from nesting.cli.files import read_checked_plan, read_job, require_writable, write_bytes
from nesting.exporting import FORMATS, ExportError, Heading, Options, Order, export
from nesting.exporting.label_stock import LABEL_STOCK, PAPERS
from nesting.exporting.order import TABLES
from nesting.reporting import Report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("job", type=Path, metavar="JOB.json")
    add("plan", type=Path, metavar="PLAN.json")
    add("--as", dest="kind", required=True, choices=FORMATS, help="the kind of file")
    add("--out", type=Path, metavar="FILE", required=True)
    add("--paper", choices=PAPERS, type=str.lower, help="default: letter for inches, else a4")
    add("--labels", choices=LABEL_STOCK, metavar="STOCK", help=f"one of {', '.join(LABEL_STOCK)}")
    add("--start", metavar="N", help="the first free label on a partly used sheet")
    add("--layouts", metavar="FIRST-LAST", help="only these, in a pdf, labels, dxf or svg")
    add(
        "--table", choices=TABLES, help="what a csv holds; default: placements, or a polygon's cuts"
    )


def run(args: argparse.Namespace) -> int:
    require_writable(args.out, args.job, args.plan)
    job = read_job(args.job)
    plan = read_checked_plan(args.plan, job)
    # A file's name need not be valid Unicode.
    name = job.name or args.job.stem.encode(errors="replace").decode()
    try:
        content = export(
            args.kind, Order(Report(job, plan), Heading(name=name), Options.read(vars(args)))
        )
    except ExportError as error:
        raise CommandError(f"--{error}") from None
    write_bytes(args.out, content)
    return DONE

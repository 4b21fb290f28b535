"""`kerfwise read`."""

import argparse
import json
from pathlib import Path

from nesting.cli.console import BAD_INPUT, DONE
from nesting.cli.files import write_bytes
from nesting.cli.reading import add_reading_arguments, read_paths, say_doubts, say_skipped
from solvers import kinds
from solvers.units import plain


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", type=Path, nargs="+", metavar="FILE", help="a list, a drawing, a zip or a folder")
    add("--kind", choices=kinds.NAMES, help="default: what the file seems to hold")
    add("--target", choices=("parts", "stock"), default="parts", help="what the rows are")
    add_reading_arguments(parser)


def run(args: argparse.Namespace) -> int:
    reading = read_paths(args.files, args.kind, args, args.target)
    write_bytes(
        None, f"{json.dumps(reading.to_dict(), ensure_ascii=False, default=plain)}\n".encode()
    )
    faults = [row for row in reading.skipped if row.fault]
    say_doubts(reading)
    if reading.items or reading.outlines:
        return DONE
    say_skipped(faults or reading.skipped)
    return BAD_INPUT if faults else DONE

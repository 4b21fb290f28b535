"""`kerfwise backup`."""

import argparse
from pathlib import Path

from nesting.cli import installation
from nesting.cli.console import DONE, CommandError, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an earlier backup is replaced")


def run(args: argparse.Namespace) -> int:
    with installation.opened():
        from nesting.operations.backup import back_up

        try:
            rows = back_up(args.file)
        except OSError as error:
            raise CommandError(f"{args.file}: cannot be written: {error.strerror}") from None
    say(f"Wrote {rows:,} rows to {args.file}. It can sign anyone in, so keep it private.")
    return DONE

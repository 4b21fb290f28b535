"""`kerfwise restore`."""

import argparse
from pathlib import Path

from nesting.cli import installation
from nesting.cli.console import DONE, CommandError, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="made by `kerfwise backup`")


def run(args: argparse.Namespace) -> int:
    with installation.opened():
        from nesting.operations.backup import restore

        try:
            header = restore(args.file)
        except OSError as error:
            raise CommandError(f"{error.filename or args.file}: {error.strerror}") from None
    say(f"Restored the backup that Kerfwise {header.release} made at {header.made_at}.")
    return DONE

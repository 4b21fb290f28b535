"""The `kerfwise` command.

Each command is a module with `add_arguments(parser)` and `run(args) -> int`. Only the one asked for
is imported, so that those which need no database never load Django.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module, metadata

from nesting.cli.console import (
    BAD_INPUT,
    INTERRUPTED,
    NOT_ALL_CUT,
    CommandError,
    InvalidPlanError,
    say,
)

_COMMANDS = {
    "serve": "run the web app and its workers",
    "worker": "run one more worker",
    "solve": "write the plan for a job file or a parts list",
    "check": "say whether a plan can be cut",
    "read": "print what the importer makes of a file",
    "export": "write a plan as a printout, labels or a file",
    "user": "make an account, or print an API token",
    "backup": "write everything stored to one file",
    "restore": "fill an empty installation from a backup",
    "manage": "run one of Django's own commands",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        args = _parse(words)
        status: int = args.run(args)
        sys.stdout.flush()
    except CommandError as error:
        say(f"kerfwise: {error}")
        return BAD_INPUT
    except InvalidPlanError as fault:
        say(str(fault))
        return NOT_ALL_CUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _parse(words: list[str]) -> argparse.Namespace:
    if words[:1] == ["manage"]:  # Django reads its own flags, --help too
        return argparse.Namespace(run=import_module("nesting.cli.manage").run, words=words[1:])
    parser = argparse.ArgumentParser(
        prog="kerfwise", description="Cutting plans for bars, sheets and polygons."
    )
    if words[:1] == ["--version"]:
        parser.add_argument("--version", action="version", version=metadata.version("kerfwise"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, purpose in _COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=purpose)
        if words[:1] == [name]:
            module = import_module(f"nesting.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser.parse_args(words)

"""`kerfwise manage`."""

import argparse

from django.core.management import execute_from_command_line

from nesting.cli.console import DONE
from nesting.startup import use_settings


def run(args: argparse.Namespace) -> int:
    use_settings()
    execute_from_command_line(["kerfwise manage", *args.words])
    return DONE

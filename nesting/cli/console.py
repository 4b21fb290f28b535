"""What every command shares: exit statuses, messages, and reading numbers from flags."""

import argparse
import math
import sys

DONE = 0
NOT_ALL_CUT = 1  # parts are unplaced, or the plan is invalid
BAD_INPUT = 2
INTERRUPTED = 130


class CommandError(Exception):
    """Bad input or usage. It is shown as a message, never as a traceback."""


class InvalidPlanError(Exception):
    """A plan file was read, and cannot be cut. The message is its first fault."""


def say(message: str) -> None:
    """Messages go to standard error, so that standard output holds the result alone."""
    print(message, file=sys.stderr)


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"must be a number of seconds, not {text!r}")
    return value


def positive_count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number above 0, not {text!r}")
    return int(text)

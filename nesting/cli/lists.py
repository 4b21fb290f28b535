"""A job made of a parts list and the stock that the flags give."""

import argparse
from decimal import Decimal
from pathlib import Path
from typing import Any

from nesting.cli.console import CommandError, say
from nesting.cli.files import in_file
from nesting.cli.reading import (
    add_reading_arguments,
    answer_flag,
    columns_flag,
    length_given,
    read_paths,
    say_doubts,
    say_skipped,
)
from nesting.importing.numbers import UnreadableError, read_sizes, split_sizes
from nesting.importing.reading import (
    CHOICES,
    Reading,
)
from solvers import Job, JobError
from solvers.errors import Problem
from solvers.job import FORMAT
from solvers.units import Unit, convert

_DECISIVE = ("groups", "hidden", "square")  # questions with no answer that is safe to cut by
_LONGEST_INCHES = 720  # stock of more than 60 ft must be meant in millimetres


def add_list_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("solving a parts list").add_argument
    add("--stock", action="append", metavar="SIZE", help="2440x1220, or 6000 for bars; repeatable")
    add("--kerf", metavar="K", help="the blade's width; default: 0")
    add_reading_arguments(parser)


def list_flag(args: argparse.Namespace) -> str | None:
    """A flag that was given, and that only a parts list can use."""
    names = ("kerf", "unit", "columns", "table", "tolerance", *CHOICES)
    return next((f"--{name}" for name in names if vars(args)[name.replace("-", "_")]), None)


def job_from_list(path: Path, args: argparse.Namespace) -> tuple[Job, int]:
    """The job that cuts a list's parts from `--stock`, and how many parts could not be read."""
    sides = {len(split_sizes(text)) for text in args.stock}
    if sides not in ({1}, {2}):
        raise CommandError("--stock must be all sheets, like 2440x1220, or all bars, like 6000")
    reading = read_paths([path], "sheets" if sides == {2} else "bars", args)
    say_doubts(reading)
    say_skipped(sorted(reading.skipped, key=lambda row: not row.fault))
    if not reading.items:
        raise CommandError(f"{path}: no row could be read as a part")
    _require_certain(path, reading)
    if reading.job:
        say("Note: with --stock, only the job's parts are used, and not its stock or settings.")
    sizes, flag_unit = _stock_sizes(args, reading.unit)
    kerf = convert(length_given("--kerf", args.kerf or "0", flag_unit), flag_unit, reading.unit)
    materials = dict.fromkeys(part.get("material", "") for part in reading.items)
    pairs = [(material, size) for material in materials for size in sizes]
    job: dict[str, Any] = {
        "format": FORMAT,
        "kind": reading.kind,
        "unit": reading.unit,
        "settings": {"kerf": kerf},
        "stock": [
            {
                "id": f"S{n}",
                "material": material,
                **dict(zip(("length", "width"), size, strict=False)),
            }
            for n, (material, size) in enumerate(pairs, 1)
        ],
        "parts": reading.items,
    }
    job |= (
        {"bandings": reading.bandings}
        if reading.kind == "sheets"
        else {"sections": reading.sections}
    )
    try:
        return Job.from_dict(job), sum(row.fault for row in reading.skipped)
    except JobError as error:
        named = JobError(_by_id(problem, reading) for problem in error.problems)
        raise CommandError(in_file(path, named)) from None


def _require_certain(path: Path, reading: Reading) -> None:
    guesses = (table for table in reading.tables if table.guessed and table.used)
    flags = [columns_flag(table) for table in guesses][:1] + [
        answer_flag(question)
        for question in reading.questions
        if question.open and question.key in _DECISIVE
    ]
    if flags:
        raise CommandError(
            f"{path}: no plan is made from a guess. Check the reading with `kerfwise read`,"
            f" and then add {' and '.join(flags)}"
        )


def _stock_sizes(args: argparse.Namespace, unit: Unit) -> tuple[list[tuple[Decimal, ...]], Unit]:
    """The sizes in the list's unit, and the unit that bare numbers in flags are taken to have."""
    try:
        sizes = list(dict.fromkeys(read_sizes(text, unit) for text in args.stock))
        if not all(map(all, sizes)):
            raise UnreadableError("a size must be above 0")
        if unit == "mm" or args.unit or max(map(max, sizes)) <= _LONGEST_INCHES:
            return sizes, unit
        metric = [read_sizes(text, "mm") for text in args.stock]
    except UnreadableError as error:
        raise CommandError(f"--stock: {error}") from None
    say("Note: the list is in inches, but --stock and --kerf are taken to be in millimetres.")
    return [tuple(convert(side, "mm", unit) for side in size) for size in metric], "mm"


def _by_id(problem: Problem, reading: Reading) -> Problem:
    """The user knows a part by its id, and not by its place in a job that they never saw."""
    match problem.place:
        case ("parts", int(index), *keys):
            return Problem((f"part {reading.items[index]['id']!r}", *keys), problem.cause)
    return problem

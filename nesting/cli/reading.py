"""The flags that steer the importer, and telling the user what it assumed or left out."""

import argparse
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from nesting.cli.console import CommandError, positive_count, say
from nesting.environment import SettingError
from nesting.importing import limits
from nesting.importing.numbers import UnreadableError, read_length
from nesting.importing.reading import (
    ANY_HEADER,
    CHOICES,
    File,
    Options,
    Question,
    Reading,
    RefusedError,
    Skipped,
    TableReading,
    Target,
)
from nesting.operations.limits import IMPORT_FILES
from solvers.kinds import KindName
from solvers.units import Unit

_ANSWER_HELP = {
    "bare-unit": "the unit of numbers that have none, if it is not --unit",
    "drawing-unit": "the unit of a DXF drawing, whatever it says",
    "decimal": "the decimal mark, for values such as 1,200",
    "dates": "what to do with fractions that a spreadsheet turned into dates",
    "headings": "whether headings between the rows name materials",
    "types": "whether to read rows typed as another kind of material",
    "groups": "whether a cabinet's parts are counted for all of its quantity, or for one",
    "hidden": "what to do with a worksheet's hidden rows",
    "along": "the grain direction that runs along a part's length",
    "square": "the angle that means a square cut",
    "encoding": "the code page of a file that is not Unicode",
}
_SKIPPED_SHOWN = 50


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading a list").add_argument
    add("--unit", choices=("mm", "in"), help="of bare numbers and the output; default: the file's")
    add(
        "--columns",
        metavar="ROLE,…",
        help="each column's role, such as name,length,width,-,quantity",
    )
    add("--table", type=positive_count, action="append", metavar="N", help="read only this table")
    add("--tolerance", metavar="MM", help="how far a flattened curve may stray; default: 0.05")
    for key, purpose in _ANSWER_HELP.items():
        add(
            f"--{key}",
            choices=CHOICES[key],
            help=purpose,
            metavar="PAGE" if key == "encoding" else None,
        )


def read_paths(
    paths: Sequence[Path], kind: KindName | None, args: argparse.Namespace, target: Target = "parts"
) -> Reading:
    from nesting.importing.read import likeliest_kind, read_files  # a job file needs none of it

    given = {key: vars(args)[key.replace("-", "_")] for key in CHOICES}
    given["bare-unit"] = given["bare-unit"] or args.unit
    roles = [role.strip(" -") for role in (args.columns or "").split(",")]
    options = Options(
        unit=args.unit,
        target=target,
        answers={key: answer for key, answer in given.items() if answer},
        columns={ANY_HEADER: roles} if args.columns else {},
        tables=frozenset(args.table) if args.table else None,
        tolerance=length_given("--tolerance", args.tolerance or "0.05", "mm")
        or Decimal("0.000001"),
    )
    try:
        files = [_file(each) for path in paths for each in _within(path)]
        return read_files(files, kind or likeliest_kind(files), options)
    except (RefusedError, SettingError) as error:
        raise CommandError(str(error)) from None


def say_doubts(reading: Reading) -> None:
    for table in reading.tables:
        if table.guessed and table.used:
            say(f"Check: the columns of {table.source} are a guess: {columns_flag(table)}")
        unused = [each.header for each in table.columns if each.samples and not each.role]
        if table.used and any(unused):
            say(f"Note: Columns that are not used: {', '.join(filter(None, unused))}.")
        if len(reading.tables) > 1:
            fate = "is read" if table.used else f"is left out; to read it: --table {table.number}"
            say(f"Note: table {table.number} ({table.source}, row {table.row}) {fate}.")
    for question in reading.questions:
        if question.open:
            assumed = f"Assumed: {question.choices[question.answer]}. " if question.answer else ""
            say(f"Check: {question.text} {assumed}To answer: {answer_flag(question)}")
    if reading.bandings and not reading.cutting_sizes and not reading.job:
        say("Note: Sizes are taken as those to cut: nothing is taken off for banding.")
    for note in reading.notes:
        say(f"Note: {note}")


def say_skipped(rows: Sequence[Skipped]) -> None:
    for row in rows[:_SKIPPED_SHOWN]:
        what = "Cannot read" if row.fault else "Left out"
        say(f"{what}: {row.source}, row {row.row}: {row.reason}")
    if len(rows) > _SKIPPED_SHOWN:
        say(f"{len(rows) - _SKIPPED_SHOWN:,} more rows are left out. `kerfwise read` lists them.")


def columns_flag(table: TableReading) -> str:
    return f"--columns={','.join(column.role or '-' for column in table.columns)}"


def answer_flag(question: Question) -> str:
    return f"--{question.key} {'|'.join(question.choices)}"


def _within(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = sorted(each for each in path.glob("[!.]*") if each.is_file())
    if not found:
        raise CommandError(f"{path}: the folder holds no file")
    if len(found) > IMPORT_FILES.most:
        raise CommandError(IMPORT_FILES.refusal(f"{path}: holds {len(found):,} files"))
    return found


def _file(path: Path) -> File:
    try:
        with path.open("rb") as stream:  # one byte past the limit is enough to refuse it
            name = str(path).encode(errors="replace").decode()
            return File(name, stream.read(limits.most_bytes() + 1))
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from None


def length_given(flag: str, text: str, unit: Unit) -> Decimal:
    try:
        return read_length(text, unit)
    except UnreadableError as error:
        raise CommandError(f"{flag}: {error}") from None

"""Why a list cannot be planned yet, by the rows and columns that its user sees."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from nesting.errors import InvalidError
from nesting.lists.columns import COLUMNS, column_at
from nesting.lists.models import TYPED, CutList
from nesting.lists.storage import rows_of
from solvers.errors import Problem, describe
from solvers.fields import shown


@dataclass(frozen=True, slots=True)
class Fault:
    cause: str
    where: str = ""
    table: str = ""
    key: str = ""
    column: str = ""


class ListError(InvalidError):
    """The list is not a valid job. `faults` gives the row and cause of each fault."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        problems = (Problem((f.where,) if f.where else (), f.cause) for f in self.faults)
        super().__init__(describe(tuple(problems)))


def stored_faults(cut_list: CutList) -> Iterator[Fault]:
    """The faults that were found as the list was typed."""
    for name, text in cut_list.header.get(TYPED, {}).items():
        yield Fault(f"{shown(text)} cannot be used", f"Setting {name}", column=name)
    if not cut_list.rows.filter(faults__isnull=False).exists():
        return
    for table in reversed(cut_list.tables):
        for index, (key, faults) in enumerate(
            rows_of(cut_list, table).values_list("key", "faults")
        ):
            for column, cause in (faults or {}).items():
                yield _in_row(cut_list, table, index, key, column, cause)


def located(cut_list: CutList, problems: Iterable[Problem]) -> Iterator[Fault]:
    """The problems of the list's job, each at its row."""
    keys = {t: list(rows_of(cut_list, t).values_list("key", flat=True)) for t in cut_list.tables}
    for problem in problems:
        match problem.place:
            case (str(table), int(index), *rest) if index < len(keys.get(table, ())):
                column = column_at(cut_list.kind, table, tuple(rest)).name
                yield _in_row(cut_list, table, index, keys[table][index], column, problem.cause)
            case _:
                yield Fault(problem.cause, problem.path)


def _in_row(cut_list: CutList, table: str, index: int, key: str, name: str, cause: str) -> Fault:
    title = next(column.title for column in COLUMNS[cut_list.kind, table] if column.name == name)
    return Fault(cause, f"{table.title()} row {index + 1}, {title}", table, key, name)

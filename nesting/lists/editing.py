"""Changing a list cell by cell, while others may be changing it too.

Each change says what its author saw. It is applied only if that still stands, so changes to
different cells merge, and nobody overwrites what they have not seen.
"""

from copy import deepcopy
from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import FiniteFloat, StringConstraints

from nesting.accounts.models import User
from nesting.errors import ConflictError, InvalidError
from nesting.lists import fields
from nesting.lists.models import CutList
from nesting.lists.services import changing, valid_name
from nesting.lists.table import RowChanges, Table
from solvers.errors import describe
from solvers.fields import JobRecord, read_record

_Typed = Annotated[str, StringConstraints(max_length=10_000)]


@dataclass(frozen=True, slots=True, kw_only=True)
class Change(JobRecord):
    text: _Typed
    was: _Typed = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class RowEdit(JobRecord):
    """To remove a row, empty all its cells."""

    table: Literal["parts", "stock"]
    key: Annotated[str, StringConstraints(pattern=r"^[0-9a-z-]{1,24}$")]
    cells: dict[str, Change]
    position: FiniteFloat | None = None  # given for a new row only


@dataclass(frozen=True, slots=True, kw_only=True)
class Edits(JobRecord):
    version: int  # the last that their author has seen
    form: str  # the list's kind and unit, as their author saw them
    rows: tuple[RowEdit, ...] = ()
    fields: dict[_Typed, Change] = field(default_factory=dict)

    @staticmethod
    def from_dict(data: object) -> "Edits":
        return read_record(Edits, data, lambda problems: InvalidError(describe(problems)))


@dataclass(frozen=True, slots=True)
class Clash:
    """A change that was not made, because somebody else's came first."""

    table: str  # empty for a field
    key: str
    name: str  # the column or field; empty for the whole row


@dataclass(frozen=True, slots=True)
class Outcome:
    refusals: list[Clash]
    removed: dict[str, list[str]]  # the keys of each table's emptied rows


@dataclass(frozen=True, slots=True)
class Prepared:
    """What some edits do to a list, for as long as it stays at the version of `after`."""

    after: CutList  # an unsaved copy
    tables: list[RowChanges]
    clashes: list[Clash]


def prepare_edits(cut_list: CutList, edits: Edits) -> Prepared:
    """The slow half of `apply_edits`, to do before a transaction. Nothing is stored.

    A setting can change every row of a long list, and on SQLite a lock holds up every writer.
    """
    if edits.form != cut_list.form:
        raise ConflictError("The list has been replaced by one of another kind or unit.")
    after = deepcopy(cut_list)
    clashes, tables = _edit_fields(after, edits.fields), []
    if any(edit.table not in cut_list.tables for edit in edits.rows):
        raise InvalidError("This list has no rows.")
    for name in cut_list.tables:
        own = [edit for edit in edits.rows if edit.table == name]
        changed = edits.fields if name == "parts" else ()
        reached = {key for each in changed for key in fields.keys_reached(each)}
        if own or reached:
            table = Table(cut_list, name, {edit.key for edit in own}, reached)
            for edit in own:
                clashes += _edit_row(table, edit)
            tables.append(table.changes(after))
    return Prepared(after, tables, clashes)


def apply_edits(
    user: User, cut_list: CutList, edits: Edits, prepared: Prepared | None = None
) -> Outcome:
    """What was `prepared` is used unless someone has changed the list since."""
    with changing(user, cut_list, None):
        if prepared is None or prepared.after.version + 1 != cut_list.version:
            prepared = prepare_edits(cut_list, edits)
        after = prepared.after
        same_settings = (cut_list.header, cut_list.use_offcuts) == (after.header, after.use_offcuts)
        if any(prepared.tables) or not same_settings:
            cut_list.job_version = cut_list.version
        cut_list.name, cut_list.header, cut_list.options = after.name, after.header, after.options
        for changes in prepared.tables:
            changes.store(cut_list)
    return Outcome(prepared.clashes, {each.table: each.emptied for each in prepared.tables})


def _edit_fields(cut_list: CutList, changes: dict[str, Change]) -> list[Clash]:
    texts, refusals = fields.texts_of(cut_list), []
    for name, change in changes.items():
        if texts.get(name, "") not in (change.was, change.text):
            refusals.append(Clash("", "", name))
        elif name == "name":
            cut_list.name = valid_name(change.text)
        else:
            fields.set_field(cut_list, name, change.text)
    return refusals


def _edit_row(table: Table, edit: RowEdit) -> list[Clash]:
    if unknown := edit.cells.keys() - table.column_names:
        raise InvalidError(f"There is no column {min(unknown)!r}.")
    texts = {name: change.text for name, change in edit.cells.items()}
    if edit.position is not None:
        table.put(edit.key, texts, edit.position)
        return []
    cells = table.cells(edit.key)
    if cells is None:
        return [Clash(edit.table, edit.key, "")] if any(texts.values()) else []
    clashes = [n for n, c in edit.cells.items() if cells.get(n, "") not in (c.was, c.text)]
    if clashes and texts.keys() == table.column_names and not any(texts.values()):
        return [Clash(edit.table, edit.key, "")]  # a row is removed whole or not at all
    table.put(edit.key, {name: text for name, text in texts.items() if name not in clashes})
    return [Clash(edit.table, edit.key, name) for name in clashes]

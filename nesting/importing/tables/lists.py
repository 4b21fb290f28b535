"""Reading the worksheets of one file: which tables hold the list, and with what columns."""

import hashlib
from dataclasses import dataclass

from nesting.importing.reading import ANY_HEADER, Column, RefusedError, TableReading
from nesting.importing.session import Session
from nesting.importing.tables import guessing
from nesting.importing.tables.columns import assign
from nesting.importing.tables.finding import Table, find_tables, has_numbers
from nesting.importing.tables.labels import fold, label_of
from nesting.importing.tables.materials import Entry, name_materials
from nesting.importing.tables.roles import ROLES, SIZE_ROLES, is_sized
from nesting.importing.tables.row_types import subject_of
from nesting.importing.tables.rows import RowReader
from nesting.importing.tables.worksheets import Row, Worksheet, column_of

_SAMPLE_ROWS = 400
_SAMPLES_SHOWN = 3


@dataclass(slots=True)
class ColumnMap:
    """A table with a role for each column."""

    table: Table
    signature: str
    roles: list[str]
    values: list[list[str]]  # a sample of each column
    guessed: bool
    chosen: bool  # the user gave the roles

    @property
    def subject(self) -> str | None:
        named = next(filter(None, map(subject_of, self.table.titles)), None)
        sizes = (
            h for h, role in zip(self.table.header, self.roles, strict=False) if role in SIZE_ROLES
        )
        return named or ("stock" if any(label_of(h).has("stock") for h in sizes) else None)


def read_lists(sheets: list[Worksheet], session: Session) -> None:
    file = session.source
    tables = [table for sheet in sheets for table in find_tables(sheet, session.kind)]
    maps = [map_columns(table, session) for table in tables]
    reasons = _choose(maps, session)
    entries: list[Entry] = []
    for mapped, reason in zip(maps, reasons, strict=True):
        table = mapped.table
        session.source = f"{file}, {table.sheet.name}" if len(sheets) > 1 else file
        if session.options.tables is not None and is_sized(mapped.roles, session.kind):
            picked = len(session.tables) + 1 in session.options.tables
            reason = "" if picked else "in a table that was not chosen"
        elif not reason and not is_sized(mapped.roles, session.kind):
            reason = "the columns that hold the sizes have not been chosen"
        if any(mapped.roles) or mapped.chosen:
            describe(mapped, session, used=not reason)
        for row in table.above:
            session.skip(row.number, "a title or a note above the table", row.text)
        if reason:
            heading = [Row(table.row, table.header)] if table.header else []
            for row in heading + table.rows:
                session.skip(row.number, reason, row.text)
        else:
            entries += RowReader(table, mapped.roles, session).read()
    name_materials(entries, session)
    session.items += [entry.item for entry in entries]


def map_columns(table: Table, session: Session) -> ColumnMap:
    kind = session.kind
    if not table.sized:
        guessing.lift_header(table)
    step = len(table.rows) // _SAMPLE_ROWS
    sample = table.rows[:_SAMPLE_ROWS] + (table.rows[_SAMPLE_ROWS::step] if step else [])
    sample = [row for row in sample if has_numbers(row)] or sample
    filled = (c for row in sample for c, cell in enumerate(row.cells) if cell)
    width = max(len(table.header), max(filled, default=-1) + 1)
    labels = [label_of(cell) for cell in table.header + [""] * (width - len(table.header))]
    values = [column_of(sample, column) for column in range(width)]
    key = "\t".join(map(fold, table.header)).rstrip("\t") or f"{width} columns"
    signature = hashlib.sha256(f"{kind} {session.options.target} {key}".encode()).hexdigest()[:32]
    chosen = session.options.columns.get(signature)
    if chosen is None and (table.sized or sum(map(has_numbers, table.rows[:9]))):
        chosen = session.options.columns.get(ANY_HEADER)
    if chosen is not None:
        if unknown := [role for role in chosen if role and role not in ROLES[kind]]:
            raise RefusedError(f"{unknown[0]!r} is none of the roles {', '.join(ROLES[kind])}")
        return ColumnMap(table, signature, [*chosen, *[""] * width][:width], values, False, True)
    if kind == "polygon":
        return ColumnMap(table, signature, [""] * width, values, False, False)
    roles, guessed = assign(labels, values, kind)
    mostly_numbers = 2 * sum(map(has_numbers, table.rows[:_SAMPLE_ROWS])) > len(
        table.rows[:_SAMPLE_ROWS]
    )
    if not is_sized(roles, kind) and mostly_numbers:
        guessing.guess(roles, labels, values, kind)
        guessed = True
        if not guessing.is_likely(roles, labels, values):
            roles = []
    if not is_sized(roles, kind):
        roles = [""] * width
    if session.options.target == "parts":
        roles = ["" if role == "cost" else role for role in roles]
    return ColumnMap(table, signature, roles, values, guessed, False)


def describe(mapped: ColumnMap, session: Session, *, used: bool) -> None:
    table = mapped.table
    headers = table.header + [""] * len(mapped.roles)
    columns = zip(headers, mapped.roles, mapped.values, strict=False)
    session.tables.append(
        TableReading(
            number=len(session.tables) + 1,
            source=session.source,
            row=table.row or table.rows[0].number,
            rows=len(table.rows),
            title=next(iter(table.titles), ""),
            signature=mapped.signature,
            columns=tuple(
                Column(header[:100], role, tuple(cell[:40] for cell in values[:_SAMPLES_SHOWN]))
                for header, role, values in columns
            ),
            used=used,
            guessed=mapped.guessed,
        )
    )


def _choose(maps: list[ColumnMap], session: Session) -> list[str]:
    """Why each table is left out; empty for those to read."""
    target = session.options.target
    usable = [each for each in maps if each.table.rows and (any(each.roles) or each.chosen)]
    if not usable:
        raise RefusedError(_why_no_list(maps, session))

    def standing(mapped: ColumnMap) -> tuple[object, ...]:
        named = mapped.table.sized or mapped.chosen
        suits = mapped.subject in (None, target)
        unnamed = 0 if named else -len(mapped.table.rows)
        return not named, mapped.table.sheet.hidden, not suits, mapped.subject != target, unnamed

    main = min(usable, key=standing)
    reasons = []
    seen: list[list[list[str]]] = []
    for mapped in maps:
        reason = "" if mapped is main else _why_not(mapped, main, target)
        if not reason:
            cells = [row.cells for row in mapped.table.rows]
            if mapped.table.sheet is not main.table.sheet and cells in seen:
                reason = "in a copy of an earlier table"
            seen.append(cells)
        reasons.append(reason)
    return reasons


def _why_not(mapped: ColumnMap, main: ColumnMap, target: str) -> str:
    table, subject = mapped.table, mapped.subject
    if not any(mapped.roles) or not (table.sized or mapped.signature == main.signature):
        return f"not in the table of {target}"
    if subject not in (None, target, main.subject) or (
        target == "stock" == main.subject != subject
    ):
        return f"in a table of {subject or 'parts'}".replace("table of a ", "")
    if table.sheet.hidden:
        return "on a hidden worksheet"
    named_alike = "name" in mapped.roles and "quantity" in mapped.roles and "name" in main.roles
    beside = table.sheet.name == main.table.sheet.name
    if mapped.signature == main.signature or sum((subject == target, beside, named_alike)) > 1:
        return ""
    return "in a further table with other columns"


def _why_no_list(maps: list[ColumnMap], session: Session) -> str:
    headers = [[label_of(cell) for cell in mapped.table.header] for mapped in maps]
    if any(mapped.table.sized and not mapped.table.rows for mapped in maps):
        return "has a header but no rows under it"
    if session.kind == "sheets" and any(label.has("length") for h in headers for label in h):
        return "has lengths but no column of widths; if these are bars, read it as bars"
    wanted = "lengths and widths" if session.kind == "sheets" else "lengths"
    return f"holds no list: no header names {wanted}, and its values do not look like them"

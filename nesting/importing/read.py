"""The importer's front door: files in, a `Reading` out."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from nesting.importing import dstv, files, jobs, limits
from nesting.importing.decoding import decode
from nesting.importing.reading import File, Options, OtherFileError, Reading, RefusedError
from nesting.importing.session import Session
from nesting.importing.tables import delimited, markup, workbooks
from nesting.importing.tables.lists import read_lists
from nesting.importing.tables.worksheets import Worksheet
from solvers.kinds import KindName

_DXF = re.compile(rb"AutoCAD Binary DXF|(?:^|[\r\n])[ \t]*0[ \t]*[\r\n]+SECTION[ \t]*[\r\n]")


def read(data: bytes, name: str, kind: KindName, options: Options | None = None) -> Reading:
    """What a file holds. Raises `RefusedError` if it is no list, or is past a limit."""
    return read_files([File(name, data)], kind, options)


def read_files(given: Sequence[File], kind: KindName, options: Options | None = None) -> Reading:
    """One reading of several files. Among several, one that is refused is only set aside."""
    session = Session(kind, options or Options())
    opened = _opened(given)
    refusals = []
    for file in opened:
        session.source = file.name
        try:
            _read_file(file.data, session)
        except RefusedError as error:
            refusals.append(f"{file.name}: {error}")
            session.source = file.name
            session.skip(1, f"the file {error}", fault=not isinstance(error, OtherFileError))
            with _named(file.name):
                session.count_rows(0)  # past the limit, no file is read
    if len(refusals) == len(opened):
        raise RefusedError("\n".join(refusals[:5]))
    return session.reading()


def likeliest_kind(given: Sequence[File]) -> KindName:
    """The kind of list that the files hold, for someone who has not said."""
    standing: dict[KindName, int] = {}
    for kind in ("sheets", "bars", "polygon"):
        with suppress(RefusedError):
            reading = read_files(given, kind)
            if (
                reading.items
                or reading.outlines
                or any(q.answer is None for q in reading.questions)
            ):
                used = [table for table in reading.tables if table.used]
                standing[kind] = sum(table.guessed for table in used)
                if used and not standing[kind]:
                    return kind
    if standing.get("bars") == 0:  # profiles come before the plates that DSTV lists with them
        return "bars"
    return min(standing, key=lambda kind: standing[kind], default="sheets")


def _opened(given: Sequence[File]) -> list[File]:
    if not given:
        raise RefusedError("no file was given")
    with _named("the import"):
        limits.check_files(len(given))
    opened: list[File] = []
    size = unpacked = 0
    for file in given:
        with _named(file.name):
            size += len(file.data)
            limits.check_size(size)
            unpacked += files.unpacked_size(file.data)
            limits.check_unpacked(unpacked)
            opened += files.unpack(file.data) if files.is_archive(file.data) else [file]
    return opened


@contextmanager
def _named(name: str) -> Iterator[None]:
    try:
        yield
    except RefusedError as error:
        raise RefusedError(f"{name}: {error}") from None


def _read_file(data: bytes, session: Session) -> None:
    limits.check_size(len(data))
    files.refuse_if_no_list(data)
    if files.is_archive(data):
        raise RefusedError("is an archive inside an archive; unpack it first")
    if files.is_workbook(data):
        return _read_worksheets(workbooks.worksheets_of(data), session)
    if _DXF.search(data[:10_000]):
        return _read_drawing(data, session)
    text = decode(data, session)
    if _DXF.search(text[:10_000].encode()):
        return _read_drawing(text.encode(), session)
    if dstv.is_dstv(text):
        return dstv.read_dstv(text, session)
    if jobs.is_json(text):
        return jobs.read_json(text, session)
    if markup.is_markup(text):
        return _read_worksheets(markup.worksheets_of(text), session)
    return _read_worksheets([delimited.worksheet_of(text)], session)


def _read_drawing(data: bytes, session: Session) -> None:
    if session.kind != "polygon":
        raise OtherFileError(f"is a DXF drawing, which holds outlines and not {session.kind}")
    from nesting.importing.outlines.dxf import read_dxf  # ezdxf is slow to load

    read_dxf(data, session)


def _read_worksheets(sheets: list[Worksheet], session: Session) -> None:
    if any(sheet.unmarked for sheet in sheets):
        session.note("In this workbook, hidden rows are read, and an error is an empty cell")
    sheets = [delimited.unpacked(sheet) for sheet in sheets]
    session.count_rows(sum(len(sheet.rows) for sheet in sheets))
    if session.kind != "polygon":
        return read_lists(sheets, session)
    from nesting.importing.outlines.corners import read_corners  # and so is shapely

    return read_corners(sheets, session)

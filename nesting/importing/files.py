"""Telling what a file is from its content, since names lie, and opening zip archives."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from nesting.importing import limits
from nesting.importing.reading import File, OtherFileError, RefusedError

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_WORKBOOK_MEMBERS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_NOT_LISTS = {
    b"%PDF": "a PDF; export the list as CSV or XLSX, or copy its table and paste it",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"AC10": "a DWG drawing; save it as DXF",
    b"Rar!": "a RAR archive; pack the files as a zip",
    b"7z\xbc\xaf": "a 7z archive; pack the files as a zip",
    b"\x1f\x8b": "a gzip archive; unpack it first",
    b"{\\rtf": "a text document; copy its table and paste it",
    b"\x7fELF": "a program",
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError)


def refuse_if_no_list(data: bytes) -> None:
    if not data.strip():
        raise RefusedError("is empty")
    for magic, what in _NOT_LISTS.items():
        # A list may well begin with a code such as AC10, but then it has no zero bytes.
        if data.startswith(magic) and (not magic.isalnum() or b"\0" in data[:200]):
            raise OtherFileError(f"is not a list but {what}")


def is_workbook(data: bytes) -> bool:
    if not data.startswith(_ZIP):
        return data.startswith(_OLD_OFFICE)
    with _opened(data) as archive:
        names = {name.replace("\\", "/") for name in archive.namelist()}
    if "word/document.xml" in names:
        raise OtherFileError("is not a list but a text document; copy its table and paste it")
    return bool(names & _WORKBOOK_MEMBERS)


def is_archive(data: bytes) -> bool:
    return data.startswith(_ZIP) and not is_workbook(data)


def unpacked_size(data: bytes) -> int:
    if not data.startswith(_ZIP):
        return len(data)
    with _opened(data) as archive:
        return sum(member.file_size for member in archive.infolist())


def unpack(data: bytes) -> list[File]:
    """The files in an archive, in name order, without those that systems hide."""
    with _opened(data) as archive:
        members = [m for m in archive.infolist() if not m.is_dir() and not _is_hidden(m.filename)]
        limits.check_files(len(members))
        if any(member.flag_bits & 1 for member in members):
            raise RefusedError("is protected by a password")
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise RefusedError("is packed by an unusual method; pack it as an ordinary zip")
        files = []
        for member in sorted(members, key=lambda member: member.filename):
            with archive.open(member) as stream:  # the stated size may lie, so read no further
                files.append(File(member.filename, stream.read(member.file_size)))
    if not files:
        raise RefusedError("is an empty archive")
    return files


@contextmanager
def _opened(data: bytes) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield archive
    except RefusedError:
        raise
    except (*_DAMAGE, NotImplementedError):
        raise RefusedError("is a damaged or incomplete zip archive or workbook") from None


def _is_hidden(name: str) -> bool:
    path = PurePosixPath(name)
    return "__MACOSX" in path.parts or path.name.startswith((".", "~$")) or path.name == "Thumbs.db"

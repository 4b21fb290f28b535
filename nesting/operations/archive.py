"""The backup file: JSON lines in one gzip stream, whose checksum shows any damage.

The first line is the header. Each table follows as a line `{"model", "columns"}` and then an array
for each row. The last line is `{"rows"}`, the count of them all.
"""

import base64
import datetime
import gzip
import json
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from django.utils.duration import duration_iso_string

from nesting.operations.schema import Migration, NewerReleaseError

_FORMAT = 1
_OPENING = b'{"kerfwise_backup":'


class BackupError(Exception):
    """A backup cannot be made or restored. The message says why."""


@dataclass(frozen=True, slots=True)
class Header:
    release: str
    made_at: str
    migrations: list[Migration]
    secret_key: str | None


@dataclass(frozen=True, slots=True)
class Table:
    model: str  # its app's label and its name, as in "plans.storedplan"
    columns: list[str]


Entry = Table | list[Any]


def write(path: Path, header: Header, entries: Iterable[Entry]) -> int:
    """Returns the count of rows. The file appears whole or not at all, and is private."""
    if path.exists() and not (path.is_file() and (not path.stat().st_size or _is_backup(path))):
        raise BackupError(f"{path} exists and is not a Kerfwise backup, so it was left alone")
    handle, name = tempfile.mkstemp(prefix=f".{path.name}.", dir=path.parent)
    draft, rows = Path(name), 0
    try:
        with os.fdopen(handle, "wb") as file:
            with gzip.GzipFile("", "wb", compresslevel=6, fileobj=file, mtime=0) as lines:
                lines.write(_line({"kerfwise_backup": _FORMAT, **asdict(header)}))
                for entry in entries:
                    lines.write(_line(asdict(entry) if isinstance(entry, Table) else entry))
                    rows += isinstance(entry, list)
                lines.write(_line({"rows": rows}))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return rows


def verified_header(path: Path) -> Header:
    """Read the whole file through. Raises `BackupError` unless it is a sound backup."""
    if not _is_backup(path):
        raise BackupError(f"{path} is damaged, or is not a Kerfwise backup. Nothing was changed.")
    try:
        with gzip.open(path) as lines:
            first = last = lines.readline()
            rows = 0
            for last in lines:
                rows += last.startswith(b"[")
        fields = json.loads(first)
        if fields.pop("kerfwise_backup") != _FORMAT:
            raise NewerReleaseError(f"{path} comes from a newer version of Kerfwise.")
        if json.loads(last) != {"rows": rows}:
            raise EOFError
        return Header(**fields | {"migrations": [tuple(name) for name in fields["migrations"]]})
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError):
        raise BackupError(f"{path} is damaged or incomplete. Nothing was changed.") from None


def entries(path: Path) -> Iterator[Entry]:
    with gzip.open(path) as lines:
        next(lines)
        for entry in map(json.loads, lines):
            if isinstance(entry, list):
                yield entry
            elif "model" in entry:
                yield Table(**entry)


def _is_backup(path: Path) -> bool:
    try:
        with gzip.open(path) as lines:
            return lines.read(len(_OPENING)) == _OPENING
    except (gzip.BadGzipFile, zlib.error, EOFError):
        return False


def _line(value: object) -> bytes:
    return json.dumps(value, default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: object) -> str:
    """A value as its field's `to_python` reads it back, to the last digit."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, datetime.timedelta):
        return duration_iso_string(value)
    return str(value)

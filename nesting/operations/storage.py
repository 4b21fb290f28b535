"""Telling a full disk and an absent database from faults in the code."""

import errno
import sqlite3

from django.db import InterfaceError, OperationalError

DISK_FULL = (
    "The server could not write to its disk, which is probably full. What was stored before is "
    "safe. Free some space and try again."
)
DATABASE_AWAY = "The database is not answering. Nothing stored is lost: try again in a moment."

_POSTGRESQL_DISK_FULL = "53100"


def is_disk_full(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    if getattr(error.__cause__, "sqlstate", None) == _POSTGRESQL_DISK_FULL:
        return True
    return _sqlite_code(error) in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)


def is_away(error: BaseException) -> bool:
    """Whether the database is down or busy, so that the same request may work later."""
    if (code := _sqlite_code(error)) is not None:
        return code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_CANTOPEN)
    return isinstance(error, OperationalError | InterfaceError) and not is_disk_full(error)


def _sqlite_code(error: BaseException) -> int | None:
    """The primary result code, which is the low byte of the extended one."""
    code: int | None = getattr(error.__cause__ or error, "sqlite_errorcode", None)
    return None if code is None else code & 0xFF

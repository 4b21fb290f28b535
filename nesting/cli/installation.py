"""What the commands that open the database share."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import Error as DatabaseError

from nesting.cli.console import CommandError
from nesting.environment import SettingError
from nesting.operations.storage import DISK_FULL, is_disk_full
from nesting.startup import start_django


@contextmanager
def opened() -> Iterator[None]:
    """Start Django. A bad setting or an unusable database becomes a message."""
    try:
        start_django()
    except SettingError as error:
        raise CommandError(str(error)) from None
    from nesting.operations.archive import BackupError
    from nesting.operations.schema import NewerReleaseError

    try:
        yield
    except (BackupError, NewerReleaseError) as error:
        raise CommandError(str(error)) from None
    except (DatabaseError, sqlite3.Error, OSError) as error:
        if is_disk_full(error):
            raise CommandError(DISK_FULL) from None
        if isinstance(error, OSError):
            raise
        raise CommandError(f"the database cannot be used: {str(error).strip()}") from None

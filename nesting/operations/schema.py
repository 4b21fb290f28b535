"""Bringing the database up to this release, safely."""

import logging
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone
from filelock import FileLock

_log = logging.getLogger(__name__)

_ADVISORY_LOCK = int.from_bytes(b"kerfwise")

Migration = tuple[str, str]  # an app's label, and the migration's name


class NewerReleaseError(Exception):
    """The data was written by a later Kerfwise, and this one could damage it."""


def require_known(migrations: Iterable[Migration], holder: str) -> None:
    known = MigrationLoader(None).disk_migrations
    if unknown := sorted(set(migrations) - set(known)):
        raise NewerReleaseError(
            f"{holder} comes from a newer version of Kerfwise (it has the migration "
            f"{'.'.join(unknown[0])}). Upgrade Kerfwise to open it. Nothing was changed."
        )


def applied_migrations() -> list[Migration]:
    return sorted(MigrationLoader(connection).applied_migrations)


def is_current() -> bool:
    """Whether no migration is waiting. Raises `NewerReleaseError`."""
    executor = MigrationExecutor(connection)
    require_known(executor.loader.applied_migrations, "The database")
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def upgrade() -> None:
    """Migrate if need be. An SQLite database that holds anything is copied first."""
    with exclusively():
        if is_current():
            return
        if connection.vendor == "sqlite" and applied_migrations():
            _log.info("Upgrading the database. It was copied to %s first.", _copy_sqlite())
        call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def exclusively() -> Iterator[None]:
    """Processes that start together take turns."""
    if connection.vendor == "sqlite":
        with FileLock(f"{connection.settings_dict['NAME']}.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
    try:
        yield
    finally:
        connection.close()  # which gives up the lock, whatever state the session is in


def _copy_sqlite() -> Path:
    folder: Path = settings.DATA_FOLDER / "backups"
    folder.mkdir(exist_ok=True)
    path = folder / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
    draft = path.with_suffix(".part")
    try:
        with closing(sqlite3.connect(draft)) as copy:
            connection.connection.backup(copy)
        return draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)

"""Everything stored, out to one file and back in, on either engine.

Tables are described by the migrations that the data was written under, and not by today's models.
So no app is named here, no model's own rules or signals run, and an old backup is loaded into its
own schema and then migrated like any old database.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from nesting.environment import release
from nesting.operations import archive, schema, secret_key
from nesting.operations.archive import BackupError, Entry, Header, Table
from nesting.operations.schema import Migration

Model = type[models.Model]

# They describe running processes, and mean nothing to another installation.
TRANSIENT = ("live.change", "runs.worker", "operations.sharedkey")
_ROWS_AT_ONCE = 50  # a row can hold megabytes


def back_up(path: Path) -> int:
    """Write the database as it stood at one moment, holding up no one. Counts the rows."""
    with _snapshot():
        migrations = schema.applied_migrations()
        if not migrations:
            raise BackupError(
                "there is no database to back up. Is KERFWISE_DATA set as for `serve`?"
            )
        schema.require_known(migrations, "The database")
        made_at = timezone.now().isoformat(timespec="seconds")
        header = Header(release(), made_at, migrations, secret_key.for_backup())
        return archive.write(path, header, _read_tables(_models(migrations).values()))


def restore(path: Path) -> Header:
    """Fill an empty installation from a backup, wholly or not at all."""
    header = archive.verified_header(path)
    schema.require_known(header.migrations, str(path))
    with schema.exclusively():
        schema.require_known(schema.applied_migrations(), "The database")
        _require_empty()
        _build_schema(header.migrations)
        try:
            _load(_models(header.migrations), archive.entries(path))
        except (DataError, IntegrityError) as error:
            raise BackupError(f"{path} does not fit, and nothing was restored: {error}") from None
        call_command("migrate", interactive=False, verbosity=0)
        if header.secret_key:
            secret_key.restore(header.secret_key)
    return header


def _models(migrations: list[Migration]) -> dict[str, Model]:
    """The models with tables of their own, by label, as those migrations left them."""
    if not migrations:
        return {}
    state = MigrationLoader(None).project_state(migrations)
    return {
        model._meta.label_lower: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def _fields(model: Model) -> dict[str, "models.Field[Any, Any]"]:
    fields = model._meta.local_concrete_fields
    return {f.attname: f for f in fields if not isinstance(f, models.GeneratedField)}


@contextmanager
def _snapshot() -> Iterator[None]:
    with connection.cursor() as cursor:
        # Not `atomic`, which on SQLite would take the write lock.
        isolation = "" if connection.vendor == "sqlite" else "ISOLATION LEVEL REPEATABLE READ"
        cursor.execute(f"BEGIN {isolation}")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _read_tables(tables: Iterable[Model]) -> Iterator[Entry]:
    for model in sorted(tables, key=lambda model: model._meta.label_lower):
        if (label := model._meta.label_lower) not in TRANSIENT:
            columns = list(_fields(model))
            yield Table(label, columns)
            rows = model._base_manager.order_by("pk").values_list(*columns)
            yield from map(list, rows.iterator(_ROWS_AT_ONCE))


def _require_empty() -> None:
    """What Django and its add-ons write by themselves, such as permissions, does not count."""
    own = {app.label for app in apps.get_app_configs() if app.name.startswith("nesting.")}
    for label, model in _models(schema.applied_migrations()).items():
        if model._meta.app_label in own and label not in TRANSIENT and model._base_manager.exists():
            raise BackupError(
                f"this installation is not empty: it has {model._meta.verbose_name_plural}. "
                "Restore into a new KERFWISE_DATA folder or a new database. Nothing was changed."
            )


def _build_schema(migrations: list[Migration]) -> None:
    applied = schema.applied_migrations()
    if set(applied) - set(migrations):  # the tables are ahead of the backup, and empty
        with connection.schema_editor() as editor:
            for model in _models(applied).values():
                table = editor.quote_name(model._meta.db_table)
                editor.execute(editor.sql_delete_table % {"table": table})
            MigrationRecorder(connection).flush()
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    wanted = [step for step in plan if (step[0].app_label, step[0].name) in migrations]
    executor.migrate(migrations, wanted)


@transaction.atomic
def _load(tables: dict[str, Model], entries: Iterable[Entry]) -> None:
    """Both engines put off checking foreign keys until the commit, so any order will do."""
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        for model in tables.values():
            cursor.execute(f"DELETE FROM {quote(model._meta.db_table)}")
        for entry in entries:
            if isinstance(entry, Table):
                model = tables[entry.model]
                fields = [_fields(model)[column] for column in entry.columns]
                columns = ", ".join(quote(str(field.column)) for field in fields)
                blanks = ", ".join(["%s"] * len(fields))
                insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({blanks})"
            else:
                cursor.execute(insert, [*map(_for_database, fields, entry)])
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _for_database(field: "models.Field[Any, Any]", value: object) -> Any:
    if value is None and field.null:
        return None
    return field.get_db_prep_value(field.to_python(value), connection)

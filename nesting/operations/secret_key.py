"""The generated secret key, where it has to travel: between machines, and through a backup.

A key given in `KERFWISE_SECRET_KEY` is the administrator's to keep, and is stored nowhere.
"""

import os

from django.conf import settings
from django.db import connection

from nesting import environment
from nesting.operations.models import SharedKey


def agree() -> None:
    """On PostgreSQL, every web process takes the key of the first that started."""
    if connection.vendor == "postgresql" and not _is_given():
        shared, _ = SharedKey.objects.get_or_create(pk=1, defaults={"key": settings.SECRET_KEY})
        settings.SECRET_KEY = shared.key


def for_backup() -> str | None:
    if _is_given():
        return None
    shared = SharedKey.objects.first() if connection.vendor == "postgresql" else None
    return shared.key if shared else str(settings.SECRET_KEY)


def restore(key: str) -> None:
    """Sessions and links that were signed before the backup go on working."""
    environment.replace_secret_key(settings.DATA_FOLDER, key)
    if connection.vendor == "postgresql":
        SharedKey(pk=1, key=key).save()


def _is_given() -> bool:
    return bool(os.environ.get("KERFWISE_SECRET_KEY"))

"""Announcing changes to open pages, from any process. Any app may import this.

A change is a row, which every web process polls for. With Redis, a nudge through the channel layer
makes them look at once, so they can poll less often. A lost nudge only delays a page.
"""

import asyncio
import threading
import time
from collections import deque
from contextlib import suppress
from datetime import timedelta
from functools import cache

from channels.layers import channel_layers
from django.conf import settings
from django.db import transaction
from django.db.models import Max
from django.db.models.functions import Now

from nesting.live.models import Change

NUDGES = "web"  # the channel layer's group of web processes
_KEPT = timedelta(minutes=1)
_LATE_COMMIT_SECONDS = 5.0


def notify(project_id: int, topic: str, id: int, version: int = 0) -> None:
    """Tell the project's open pages, once the current transaction has committed."""

    def announce() -> None:
        Change.objects.create(project_id=project_id, topic=topic, object_id=id, version=version)
        nudge()

    transaction.on_commit(announce, robust=True)


def nudge() -> None:
    """Have web processes look at the rows now. It never waits for Redis."""
    if settings.REDIS_URL:
        transaction.on_commit(_nudger().set)


def forget_old_changes() -> None:
    old = Change.objects.filter(created_at__lt=Now() - _KEPT)
    if old.exists():
        old.delete()


class ChangeReader:
    """Gives each change once, from the first `read` on.

    On PostgreSQL a row can appear after one with a higher id, so the last seconds are read again.
    """

    def __init__(self) -> None:
        self._floor: int | None = None
        self._recent: deque[tuple[float, int]] = deque()  # when each id above the floor was read

    def read(self) -> list[Change]:
        if self._floor is None:
            self._floor = Change.objects.aggregate(last=Max("pk", default=0))["last"]
        now, seen = time.monotonic(), {pk for _, pk in self._recent}
        above = Change.objects.filter(pk__gt=self._floor).order_by("pk")
        fresh = [change for change in above if change.pk not in seen]
        self._recent.extend((now, change.pk) for change in fresh)
        while self._recent and self._recent[0][0] < now - _LATE_COMMIT_SECONDS:
            self._floor = max(self._floor, self._recent.popleft()[1])
        return fresh


@cache
def _nudger() -> threading.Event:
    wanted = threading.Event()
    threading.Thread(target=_send_nudges, args=(wanted,), daemon=True).start()
    return wanted


def _send_nudges(wanted: threading.Event) -> None:
    from redis import RedisError

    layer, loop = channel_layers.make_backend("default"), asyncio.new_event_loop()
    while wanted.wait():
        wanted.clear()
        with suppress(RedisError, OSError):
            loop.run_until_complete(
                asyncio.wait_for(layer.group_send(NUDGES, {"type": "nudge"}), 2)
            )

"""One poller for each web process, which reads the rows once and fans them out to its sockets."""

import asyncio
import json
import logging
import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from channels.db import database_sync_to_async
from channels.layers import channel_layers
from django.conf import settings
from django.db import Error as DatabaseError

from nesting.live.changes import NUDGES, ChangeReader
from nesting.live.passes import Pass, still_good
from nesting.runs.models import UNFINISHED, Run
from nesting.runs.status import statuses

_log = logging.getLogger(__name__)

REFUSED = 4403  # the close code for a pass that is no longer good
_TOO_SLOW = 1013
_MOST_UNSENT = 1000
_LEAST_GAP_SECONDS = 0.05
_POLL_SECONDS = 0.15
_NUDGED_POLL_SECONDS = 1.0
_RECHECK_SECONDS = 3.0  # passes are also checked before anything is sent
_REJOIN_SECONDS = 10.0

Message = dict[str, Any]


@dataclass(eq=False)
class Watcher:
    """One socket. It follows a run, or else its project's changes."""

    pass_: Pass
    run_id: int | None
    last: Message | None = None
    outbox: asyncio.Queue[str | int] = field(default_factory=asyncio.Queue)  # text, or a close code

    @property
    def run_has_ended(self) -> bool:
        return self.last is not None and self.last["state"] not in UNFINISHED


class Hub:
    """It polls for as long as it has watchers."""

    def __init__(self) -> None:
        self.watchers: set[Watcher] = set()
        self._poller: asyncio.Task[None] | None = None

    def join(self, watcher: Watcher) -> None:
        self.watchers.add(watcher)
        if self._poller is None or self._poller.done():
            self._wake = asyncio.Event()
            self._poller = asyncio.create_task(self._poll())
        self._wake.set()

    def leave(self, watcher: Watcher) -> None:
        self.watchers.discard(watcher)

    async def _poll(self) -> None:
        lookout = _Lookout()
        listener = asyncio.create_task(self._listen()) if settings.REDIS_URL else None
        while self.watchers:
            self._wake.clear()
            try:
                self._deliver(await database_sync_to_async(lookout.look)(list(self.watchers)))
            except Exception as error:  # the sockets stay open, and catch up afterwards
                if not isinstance(error, DatabaseError):
                    _log.exception("Polling for changes failed")
                await asyncio.sleep(1)
            await asyncio.sleep(_LEAST_GAP_SECONDS)
            with suppress(TimeoutError):
                async with asyncio.timeout(_NUDGED_POLL_SECONDS if listener else _POLL_SECONDS):
                    await self._wake.wait()
        if listener:
            listener.cancel()

    def _deliver(self, news: dict[Watcher, list[Message] | None]) -> None:
        for watcher, messages in news.items():
            if messages is None or watcher.outbox.qsize() > _MOST_UNSENT:
                watcher.outbox.put_nowait(REFUSED if messages is None else _TOO_SLOW)
                self.leave(watcher)
                continue
            for message in messages:
                watcher.last = message
                watcher.outbox.put_nowait(json.dumps(message))

    async def _listen(self) -> None:
        """Wake on each nudge. Joining again and again outlasts a Redis that forgets its groups."""
        from redis import RedisError

        while True:
            layer: Any = channel_layers.make_backend("default")
            try:
                channel = await layer.new_channel()
                while True:
                    await layer.group_add(NUDGES, channel)
                    with suppress(TimeoutError):
                        await asyncio.wait_for(layer.receive(channel), _REJOIN_SECONDS)
                        self._wake.set()
            except (RedisError, OSError):
                await asyncio.sleep(1)
            finally:
                with suppress(RedisError, OSError):
                    await layer.close_pools()


class _Lookout:
    """The hub's reading of the database."""

    def __init__(self) -> None:
        self._changes = ChangeReader()
        self._unsent: dict[int, list[Message]] = {}  # by project; it outlives a failed look
        self._next_recheck = 0.0

    def look(self, watchers: list[Watcher]) -> dict[Watcher, list[Message] | None]:
        """What to send each watcher that has news. None closes it."""
        for change in self._changes.read():
            message = {"topic": change.topic, "id": change.object_id, "version": change.version}
            self._unsent.setdefault(change.project_id, []).append(message)
        run_ids = {w.run_id for w in watchers if w.run_id and not w.run_has_ended}
        runs = statuses(Run.objects.filter(pk__in=run_ids))
        news = {watcher: self._news_for(watcher, runs) for watcher in watchers}
        if time.monotonic() < self._next_recheck:
            news = {watcher: messages for watcher, messages in news.items() if messages != []}
        else:
            self._next_recheck = time.monotonic() + _RECHECK_SECONDS
        good = still_good({watcher.pass_ for watcher in news}) if news else set()
        self._unsent = {}
        return {w: messages if w.pass_ in good else None for w, messages in news.items()}

    def _news_for(self, watcher: Watcher, runs: dict[int, Message]) -> list[Message] | None:
        if watcher.run_id is None:
            greeting = [] if watcher.last else [{"topic": "ready"}]
            return [*greeting, *self._unsent.get(watcher.pass_.project_id, ())]
        if watcher.run_has_ended:
            return []
        if (status := runs.get(watcher.run_id)) is None:
            return None
        return [] if status == watcher.last else [status]


HUB = Hub()

"""The websockets: a run's progress, and a project's changes. They only ever send."""

import asyncio
from contextlib import suppress
from typing import Any

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.routing import URLRouter
from django.core.exceptions import PermissionDenied
from django.db import Error as DatabaseError
from django.http import Http404
from django.urls import re_path

from nesting.live.hub import HUB, Watcher
from nesting.live.passes import admit
from nesting.runs.models import Run


class _Socket(AsyncWebsocketConsumer):
    channel_layer_alias = "none"  # the hub listens once for them all
    _sender: asyncio.Task[None] | None = None

    async def connect(self) -> None:
        headers = {k.decode("latin-1"): v.decode("latin-1") for k, v in self.scope["headers"]}
        ids = {name: int(text) for name, text in self.scope["url_route"]["kwargs"].items()}
        try:
            watcher = await database_sync_to_async(_watcher)(headers, **ids)
        except (PermissionDenied, Http404, DatabaseError):
            await self.close()
            return
        await self.accept()
        self._sender = asyncio.create_task(self._send_news(watcher))

    async def __call__(self, *asgi: Any) -> None:
        try:
            await super().__call__(*asgi)
        finally:
            if self._sender:
                self._sender.cancel()

    async def _send_news(self, watcher: Watcher) -> None:
        HUB.join(watcher)
        try:
            with suppress(OSError, RuntimeError):  # how servers say that the peer has gone
                while isinstance(item := await watcher.outbox.get(), str):
                    await self.send(item)
                await self.close(item)
        finally:
            HUB.leave(watcher)


def _watcher(headers: dict[str, str], project_id: int = 0, run_id: int | None = None) -> Watcher:
    if run_id is not None:
        run = Run.objects.filter(pk=run_id)
        project_id = run.values_list("cut_list__project", flat=True).first() or 0
    return Watcher(admit(headers, project_id), run_id)


_socket: Any = _Socket.as_asgi()
router = URLRouter(
    [
        re_path(r"^ws/runs/(?P<run_id>[0-9]{1,18})/$", _socket),
        re_path(r"^ws/projects/(?P<project_id>[0-9]{1,18})/$", _socket),
        re_path("", _socket),  # no project, so it is refused
    ]
)

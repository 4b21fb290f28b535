"""Taking in a request's whole body before a thread is spent on it, up to the size limit."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from urllib.parse import quote

from nesting.operations import limits

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Application = Callable[[Message, Receive, Send], Awaitable[None]]

_LINGER_SECONDS = 10
_ASCII = bytes(range(128))


class _DisconnectedError(Exception): ...


class Intake:
    """ASGI middleware. A body that is too large is passed on as its length alone, to be refused.

    If the disk cannot take the body, the error goes on in the scope as `intake_error`.
    """

    def __init__(self, inner: Application) -> None:
        self._inner = inner

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        most = limits.REQUEST_MB.most * limits.MEGABYTE
        # WSGI spells "-" and "_" alike, so a header with "_" could pose as a proxy's.
        headers = [(name, value) for name, value in scope["headers"] if b"_" not in name]
        size = int(dict(headers).get(b"content-length", 0))
        error = None
        with SpooledTemporaryFile(limits.MEGABYTE) as body:
            try:
                size = size if size > most else await _spool(receive, body, most)
            except _DisconnectedError:
                return
            except OSError as fault:
                error = fault
            headers = [header for header in headers if header[0] != b"content-length"]
            scope = scope | {
                "headers": [*headers, (b"content-length", b"%d" % size)],
                "query_string": quote(scope["query_string"], safe=_ASCII).encode(),
                "intake_error": error,
            }
            if size > most or error:
                await self._inner(scope, _nothing, _lingering(receive, send))
            else:
                await self._inner(scope, _replay(body), send)


async def _spool(receive: Receive, body: IO[bytes], most: int) -> int:
    size, more = 0, True
    while more and size <= most:
        message = await receive()
        if message["type"] == "http.disconnect":
            raise _DisconnectedError
        size += body.write(message.get("body", b""))
        more = message.get("more_body", False)
    body.seek(0)
    return size


def _replay(body: IO[bytes]) -> Receive:
    async def receive() -> Message:
        chunk = body.read(limits.MEGABYTE)
        return {"type": "http.request", "body": chunk, "more_body": len(chunk) == limits.MEGABYTE}

    return receive


async def _nothing() -> Message:
    return {"type": "http.request"}


def _lingering(receive: Receive, send: Send) -> Send:
    """Read on after answering: a client that is cut off in mid-upload never sees the answer."""

    async def send_and_linger(message: Message) -> None:
        if message["type"] == "http.response.body" and not message.get("more_body"):
            with suppress(TimeoutError):
                async with asyncio.timeout(_LINGER_SECONDS):
                    while (await receive()).get("more_body"):
                        pass
        await send(message)

    return send_and_linger

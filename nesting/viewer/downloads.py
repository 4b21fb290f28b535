"""A plan's file as a response. Exports take turns, and the queue for them is short."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from threading import BoundedSemaphore

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse

from nesting.attachments import attachment
from nesting.errors import BusyError, InvalidError
from nesting.exporting import FORMATS, ExportError, Options
from nesting.exporting.apart import export_apart
from nesting.refusals import Refusal
from nesting.viewer.sources import Source

# A waiting export holds one of the server's threads, so only so many may wait.
_admitted = BoundedSemaphore(max(1, settings.WEB_THREADS // 2))
_running = BoundedSemaphore(2)
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f\x7f"*/:<>?\\|]')
_RETRY_SECONDS = 10


def download(request: HttpRequest, source: Source, kind: str) -> HttpResponse:
    if kind not in FORMATS:
        raise Http404
    stored, heading = source.stored, source.heading(request)
    try:
        options = Options.read(request.GET.dict())
        with _turn():
            content = export_apart(
                kind, stored.job_data, stored.plan_data, source.prices, heading, options
            )
    except ExportError as error:
        raise InvalidError(error.cause, (error.option,)) from None
    except BusyError as error:
        busy = Refusal(429, str(error)).response(request)
        busy["Retry-After"] = _RETRY_SECONDS
        return busy

    standing = f"revision {stored.revision}" if stored.revision else f"draft {stored.pk}"
    table = f" {options.table}" if kind == "csv" and options.table else ""
    name = _NOT_IN_FILE_NAMES.sub(" ", stored.name)[:60].strip(" .") or "Plan"
    file = FORMATS[kind]
    return attachment(content, f"{name} {standing}{table}{file.ending}", file.media_type)


@contextmanager
def _turn() -> Iterator[None]:
    if not _admitted.acquire(blocking=False):
        raise BusyError("Many exports are being made. Try again in a moment.")
    try:
        with _running:
            yield
    finally:
        _admitted.release()

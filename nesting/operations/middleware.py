"""What every request passes through: its log line, the health check, and the limits."""

import logging
import math
import re
import secrets
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import DisallowedHost
from django.core.signals import got_request_exception
from django.db import Error as DatabaseError
from django.db import connection
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, JsonResponse

from nesting.accounts.tokens import user_for_authorization
from nesting.operations import limits, logs, metrics
from nesting.operations.storage import DATABASE_AWAY, DISK_FULL, is_away, is_disk_full
from nesting.refusals import Refusal
from nesting.runs.models import Worker

_log = logging.getLogger(__name__)

_HEALTH = "/healthz"
_REQUEST_ID = re.compile(r"[A-Za-z0-9-]{8,64}")
_ERROR = "kerfwise.error"
_WRONG_HOST = (
    "Kerfwise does not answer to this host name. To allow it, an administrator sets KERFWISE_URL "
    "to the address that people use, or lists the name in KERFWISE_HOSTS."
)


class _Middleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response


class LogMiddleware(_Middleware):
    """Gives the request an id, or keeps the proxy's, and logs and times it."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        given = request.headers.get("X-Request-ID", "")
        request_id = given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(6)
        began = time.perf_counter()
        with logs.labelled(request=request_id):
            response = self._get_response(request)
            seconds, status = time.perf_counter() - began, response.status_code
            is_routine = status < 400 and request.path.startswith((_HEALTH, settings.STATIC_URL))
            level = logging.DEBUG if is_routine else logging.INFO
            path = logs.printable(request.path)
            _log.log(level, "%s %s %s %.0f ms", request.method, path, status, seconds * 1000)
        route = request.resolver_match.view_name if request.resolver_match else "other"
        metrics.REQUESTS.labels(route, status).observe(seconds)
        response["X-Request-ID"] = request_id
        return response


class AvailabilityMiddleware(_Middleware):
    """Answers the health check, and says plainly when the host, disk or database is at fault.

    The health check comes before the checks on host and scheme: a probe calls by bare address.
    """

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path.removesuffix("/") == _HEALTH:
            return _health()
        try:
            request.get_host()
        except DisallowedHost:
            return HttpResponse(_WRONG_HOST, "text/plain; charset=utf-8", status=400)
        if error := request.META.get("asgi.scope", {}).get("intake_error"):
            return _unavailable(request, error)
        response = self._get_response(request)
        error = request.META.pop(_ERROR, None)
        return _unavailable(request, error) if error else response


@receiver(got_request_exception)
def _note_storage_error(request: HttpRequest | None, **_: Any) -> None:
    """A signal sees errors in other middleware too, which `process_exception` would miss."""
    error = sys.exception()
    if request and error and (is_disk_full(error) or is_away(error)):
        request.META[_ERROR] = error


def _unavailable(request: HttpRequest, error: BaseException) -> HttpResponse:
    _log.error("Storage failed: %s", error)
    request.user = AnonymousUser()  # so that drawing the page needs no database
    refusal = Refusal(503, DATABASE_AWAY) if is_away(error) else Refusal(507, DISK_FULL)
    return refusal.response(request)


def _health() -> HttpResponse:
    try:
        body, status = {"status": "ok", "workers": Worker.objects.alive().count()}, 200
    except DatabaseError:
        connection.close()
        body, status = {"status": "the database is not answering"}, 503
    return JsonResponse(body, status=status, headers={"Cache-Control": "no-store"})


class LimitsMiddleware(_Middleware):
    """Refuses a request that is too large, too deep or one too many, before any view reads it."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        super().__init__(get_response)
        self._lock = threading.Lock()
        self._minute_ends = 0.0
        self._counts: Counter[int | str] = Counter()

    def __call__(self, request: HttpRequest) -> HttpResponse:
        user = user_for_authorization(request.headers.get("Authorization", "")) or request.user
        if wait := self._seconds_to_wait(user.pk or request.META.get("REMOTE_ADDR", "")):
            fact = f"Try again in {wait} s. You have made too many requests in one minute"
            response = Refusal(429, limits.REQUESTS.refusal(fact)).response(request)
            response["Retry-After"] = wait
            return response
        length = str(request.META.get("CONTENT_LENGTH", ""))
        megabytes = math.ceil(int(length) / limits.MEGABYTE) if length.isdecimal() else 0
        if megabytes > limits.REQUEST_MB.most:
            fact = f"The request is {megabytes:,} MB"
            return Refusal(413, limits.REQUEST_MB.refusal(fact)).response(request)
        if user.is_authenticated and request.content_type == "application/json":
            try:
                limits.check_json_depth(request.body)
            except limits.LimitError as error:
                return Refusal.invalid([error.problem]).response(request)
        return self._get_response(request)

    def _seconds_to_wait(self, caller: int | str) -> int:
        """Count one request by a user, or by a stranger's address. 0 lets it through."""
        with self._lock:
            if (now := time.monotonic()) >= self._minute_ends:
                self._minute_ends = now + 60
                self._counts.clear()
            self._counts[caller] += 1
            is_over = self._counts[caller] > limits.REQUESTS.most
            return math.ceil(self._minute_ends - now) if is_over else 0

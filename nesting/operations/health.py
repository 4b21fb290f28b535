"""`/healthz`."""

from collections.abc import Callable

from django.db import Error as DatabaseError
from django.db import connection
from django.http import HttpRequest, HttpResponse, JsonResponse

from nesting.runs.models import Worker


class HealthMiddleware:
    """It answers ahead of the checks on host and scheme, since a probe calls by bare address."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path not in ("/healthz", "/healthz/"):
            return self._get_response(request)
        try:
            body, status = {"status": "ok", "workers": Worker.objects.alive().count()}, 200
        except DatabaseError:
            connection.close()
            body, status = {"status": "the database is not answering"}, 503
        return JsonResponse(body, status=status, headers={"Cache-Control": "no-store"})

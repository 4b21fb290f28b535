"""The API's errors, in the shape that every refusal has."""

from collections.abc import Iterator
from typing import Any

from rest_framework.exceptions import APIException, ValidationError
from rest_framework.response import Response
from rest_framework.settings import api_settings
from rest_framework.views import exception_handler

from nesting.refusals import Refusal, refusal_for
from solvers.errors import Place, Problem


def answer(error: Exception, context: dict[str, Any]) -> Response | None:
    refusal = refusal_for(error)
    if isinstance(error, ValidationError):
        refusal = Refusal.invalid(_problems(error.detail, ()))
    if refusal is not None:
        return Response(refusal.body(), status=refusal.status)
    # The framework's own answer carries headers such as WWW-Authenticate.
    response = exception_handler(error, context)
    if response is not None and isinstance(error, APIException):
        response.data = Refusal(error.status_code, str(error.detail)).body()
    return response


def _problems(detail: object, place: Place) -> Iterator[Problem]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            is_general = key == api_settings.NON_FIELD_ERRORS_KEY
            yield from _problems(inner, place if is_general else (*place, key))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _problems(inner, place if isinstance(inner, str) else (*place, index))
    else:
        yield Problem(place, str(detail))

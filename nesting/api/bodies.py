"""Reading a request's JSON."""

from collections.abc import Mapping
from typing import IO, Any

from django.http import HttpRequest
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.serializers import Serializer

from nesting.api.references import refuse_foreign_ids
from nesting.documents import parse_json
from nesting.errors import InvalidError
from nesting.storable import require_storable
from solvers.fields import shown


def json_body(request: HttpRequest) -> dict[str, Any]:
    """The object that the request holds. Pages' own fetch calls read theirs with this too."""
    document = parse_json(request.body)
    if not isinstance(document, dict):
        raise InvalidError(f"The request's body must be an object, not {shown(document)}")
    require_storable(document)
    return document


def validated(shape: type[Serializer[Any]], request: Request, **options: Any) -> dict[str, Any]:
    """The values of the request's body. A fault is a 400 that names its key."""
    if request.resolver_match:
        refuse_foreign_ids(request.data, request.resolver_match.kwargs)
    serializer = shape(data=request.data, **options)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


class StrictJSONParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        # Reading the body through Django's request, not the stream, applies the size limit.
        assert parser_context is not None
        return json_body(parser_context["request"]._request)

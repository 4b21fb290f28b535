"""Every list comes in pages: `{"count", "next", "previous", "results"}`."""

from typing import Any

from django.db.models import QuerySet
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer


class Pagination(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200


def paginated(request: Request, rows: QuerySet[Any], shape: type[BaseSerializer[Any]]) -> Response:
    """One page of ordered rows. For the schema, the view needs a `pagination_class`."""
    pagination = Pagination()
    page = pagination.paginate_queryset(rows, request)
    return pagination.get_paginated_response(
        shape(page, many=True, context={"request": request}).data
    )

from typing import Any

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from nesting.exporting import FORMATS
from nesting.exporting.label_stock import LABEL_STOCK, PAPERS
from nesting.exporting.order import TABLES
from nesting.viewer.downloads import download
from nesting.viewer.sources import source_for


class ExportView(APIView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """The route names the file's type, so `Accept: application/pdf` is no cause to refuse."""
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(
        summary="A plan as a file",
        parameters=[
            OpenApiParameter("kind", location=OpenApiParameter.PATH, enum=list(FORMATS)),
            OpenApiParameter("paper", enum=list(PAPERS), description="Default: by the job's unit"),
            OpenApiParameter("labels", enum=list(LABEL_STOCK), description="The sheet or roll"),
            OpenApiParameter("start", int, description="The first free label of a used sheet"),
            OpenApiParameter("layouts", description="Only these, such as `3-7`"),
            OpenApiParameter("table", enum=list(TABLES), description="What a CSV file holds"),
        ],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, plan_id: int, kind: str) -> HttpResponse:
        return download(request, source_for(request, plan_id, None), kind)


urlpatterns = [
    path("plans/<int:plan_id>/export/<str:kind>/", ExportView.as_view(), name="plan-export"),
]

"""The API's routes for what waits for the caller, and for copying a project."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import validated
from nesting.api.pagination import paginated
from nesting.home import services
from nesting.plans.models import StoredPlan
from nesting.plans.serializers import PlanSummarySerializer
from nesting.projects.access import get_project
from nesting.projects.models import Role
from nesting.projects.serializers import ProjectSerializer, project_data


class ProjectCopySerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=200, required=False)


@extend_schema(tags=["Approval"], responses=PlanSummarySerializer(many=True))
class Waiting(GenericAPIView[StoredPlan]):
    @extend_schema(summary="List the plans that wait for you to approve, mend or cut them")
    def get(self, request: Request) -> Response:
        return paginated(request, services.waiting_for(signed_in(request)), PlanSummarySerializer)


@extend_schema(tags=["Projects"], request=ProjectCopySerializer, responses={201: ProjectSerializer})
class Copy(APIView):
    @extend_schema(summary="Copy a project and its lists")
    def post(self, request: Request, project_id: int) -> Response:
        user = signed_in(request)
        project = get_project(user, project_id)
        copy = services.copy_project(user, project, **validated(ProjectCopySerializer, request))
        return Response(project_data(copy, Role.OWNER), status=201)


urlpatterns = [
    path("waiting/", Waiting.as_view(), name="waiting"),
    path("projects/<int:project_id>/copy/", Copy.as_view(), name="project-copy"),
]

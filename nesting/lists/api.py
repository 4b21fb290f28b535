"""The API's routes for cut lists."""

from dataclasses import asdict
from itertools import islice
from typing import Any, cast

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from nesting.accounts.models import User
from nesting.lists import services
from nesting.lists.faults import stored_faults
from nesting.lists.models import CutList
from nesting.projects.access import require_role
from nesting.projects.models import Project, Role

_FAULTS_SHOWN = 100


class ListSummarySerializer(serializers.ModelSerializer[CutList]):
    class Meta:
        model = CutList
        fields: tuple[str, ...] = ("id", "project", "name", "kind", "unit", "version", "updated_at")


class ListSerializer(ListSummarySerializer):
    job = serializers.SerializerMethodField()
    faults = serializers.SerializerMethodField(help_text="What was typed and cannot be used.")

    class Meta(ListSummarySerializer.Meta):
        fields = (*ListSummarySerializer.Meta.fields, "job", "faults")

    def get_job(self, cut_list: CutList) -> dict[str, Any]:
        return services.draft_of(cut_list)

    @extend_schema_field(serializers.ListField(child=serializers.DictField()))
    def get_faults(self, cut_list: CutList) -> list[dict[str, str]]:
        return [asdict(fault) for fault in islice(stored_faults(cut_list), _FAULTS_SHOWN)]


class NewListSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=200)
    job = serializers.JSONField()


class ListChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=200, required=False)
    job = serializers.JSONField(required=False)
    version = serializers.IntegerField()


@extend_schema(tags=["Cut lists"])
class ProjectLists(GenericAPIView[CutList]):
    serializer_class = ListSummarySerializer

    @extend_schema(responses=ListSummarySerializer(many=True))
    def get(self, request: Request, project_id: int) -> Response:
        """The project's cut lists, without their jobs."""
        require_role(request.user, project_id)
        lists = CutList.objects.filter(project_id=project_id).defer("header").order_by("pk")
        page = self.paginate_queryset(lists)
        return self.get_paginated_response(ListSummarySerializer(page, many=True).data)

    @extend_schema(request=NewListSerializer, responses={201: ListSerializer})
    def post(self, request: Request, project_id: int) -> Response:
        """Make a cut list from a job."""
        require_role(request.user, project_id, Role.PLANNER)
        body = NewListSerializer(data=request.data)
        body.is_valid(raise_exception=True)
        project = get_object_or_404(Project, pk=project_id)
        cut_list = services.create_list(cast(User, request.user), project, **body.validated_data)
        return Response(ListSerializer(cut_list).data, status.HTTP_201_CREATED)


@extend_schema(tags=["Cut lists"])
class ListDetail(GenericAPIView[CutList]):
    serializer_class = ListSerializer

    def get(self, request: Request, list_id: int) -> Response:
        """The cut list with its job."""
        return Response(ListSerializer(services.get_list(request.user, list_id)).data)

    @extend_schema(request=ListChangeSerializer)
    def put(self, request: Request, list_id: int) -> Response:
        """Replace the job, the name, or both. `version` is the one that was last read."""
        cut_list = services.get_list(request.user, list_id, Role.PLANNER)
        body = ListChangeSerializer(data=request.data)
        body.is_valid(raise_exception=True)
        services.replace_job(
            cast(User, request.user), cut_list, **{"job": None, **body.validated_data}
        )
        return Response(ListSerializer(cut_list).data)

    def delete(self, request: Request, list_id: int) -> Response:
        """Delete a cut list that has no plans."""
        cut_list = services.get_list(request.user, list_id, Role.PLANNER)
        services.delete_list(cast(User, request.user), cut_list)
        return Response(status=status.HTTP_204_NO_CONTENT)


urlpatterns = [
    path("projects/<int:project_id>/lists/", ProjectLists.as_view(), name="project-lists"),
    path("lists/<int:list_id>/", ListDetail.as_view(), name="list"),
]

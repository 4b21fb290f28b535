"""The API's routes for cut lists."""

from dataclasses import asdict
from itertools import islice
from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import validated
from nesting.api.pagination import Pagination, paginated
from nesting.lists import services
from nesting.lists.faults import stored_faults
from nesting.lists.models import CutList
from nesting.projects.access import get_project
from nesting.projects.models import Role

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
    version = serializers.IntegerField(help_text="The version that was last read.")


@extend_schema(tags=["Cut lists"])
class ProjectLists(APIView):
    pagination_class = Pagination

    @extend_schema(summary="List a project's cut lists", responses=ListSummarySerializer(many=True))
    def get(self, request: Request, project_id: int) -> Response:
        lists = get_project(signed_in(request), project_id).lists.defer("header").order_by("pk")
        return paginated(request, lists, ListSummarySerializer)

    @extend_schema(
        summary="Make a cut list from a job",
        request=NewListSerializer,
        responses={201: ListSerializer},
    )
    def post(self, request: Request, project_id: int) -> Response:
        user = signed_in(request)
        project = get_project(user, project_id, Role.PLANNER)
        cut_list = services.create_list(user, project, **validated(NewListSerializer, request))
        return Response(ListSerializer(cut_list).data, status.HTTP_201_CREATED)


@extend_schema(tags=["Cut lists"])
class ListDetail(APIView):
    @extend_schema(summary="Read a cut list", responses=ListSerializer)
    def get(self, request: Request, list_id: int) -> Response:
        return Response(ListSerializer(services.get_list(request.user, list_id)).data)

    @extend_schema(
        summary="Replace a cut list's job, its name, or both",
        request=ListChangeSerializer,
        responses=ListSerializer,
    )
    def put(self, request: Request, list_id: int) -> Response:
        cut_list = services.get_list(request.user, list_id, Role.PLANNER)
        body = validated(ListChangeSerializer, request)
        services.replace_job(signed_in(request), cut_list, body.pop("job", None), **body)
        return Response(ListSerializer(cut_list).data)

    @extend_schema(summary="Delete a cut list that has no plans", responses={204: None})
    def delete(self, request: Request, list_id: int) -> Response:
        cut_list = services.get_list(request.user, list_id, Role.PLANNER)
        services.delete_list(signed_in(request), cut_list)
        return Response(status=status.HTTP_204_NO_CONTENT)


urlpatterns = [
    path("projects/<int:project_id>/lists/", ProjectLists.as_view(), name="project-lists"),
    path("lists/<int:list_id>/", ListDetail.as_view(), name="list"),
]

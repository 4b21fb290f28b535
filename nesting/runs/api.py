"""The API's routes for runs."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import validated
from nesting.api.pagination import Pagination
from nesting.lists.services import get_list
from nesting.projects.models import Role
from nesting.runs import services
from nesting.runs.models import RunState
from nesting.runs.status import status_of, statuses
from solvers.solving import DEFAULT_TIME_LIMIT


class RunSerializer(serializers.Serializer[Any]):
    """The shape of `status_of`, for the schema."""

    id = serializers.IntegerField()
    list = serializers.IntegerField()
    state = serializers.ChoiceField(RunState.choices)
    cost = serializers.FloatField(allow_null=True, help_text="Of the best plan so far.")
    lower_bound = serializers.FloatField(allow_null=True)
    stock_used = serializers.IntegerField(allow_null=True, help_text="Sheets or bars.")
    elapsed = serializers.FloatField(help_text="Seconds of search.")
    time_limit = serializers.FloatField()
    method = serializers.CharField()
    revision = serializers.IntegerField(
        help_text="Rises with each better plan; 0 before the first."
    )
    plan = serializers.IntegerField(allow_null=True, help_text="The plan's id, once it is done.")
    place = serializers.IntegerField(allow_null=True, help_text="In the queue; 1 is next.")
    worker_alive = serializers.BooleanField(help_text="False while no worker could take it.")
    compiling = serializers.BooleanField(help_text="It waits for the solver's first compiling.")
    stopping = serializers.BooleanField()
    error = serializers.CharField(allow_blank=True, help_text="Why it failed.")


class NewRunSerializer(serializers.Serializer[Any]):
    time_limit = serializers.FloatField(
        min_value=0, default=DEFAULT_TIME_LIMIT, help_text="Seconds, for the whole job."
    )
    method = serializers.CharField(required=False, allow_null=True)


@extend_schema(tags=["Runs"])
class ListRuns(APIView):
    pagination_class = Pagination

    @extend_schema(
        summary="List a cut list's runs, newest first", responses=RunSerializer(many=True)
    )
    def get(self, request: Request, list_id: int) -> Response:
        pagination = Pagination()
        runs = get_list(request.user, list_id).runs.order_by("-pk")
        page = pagination.paginate_queryset(runs, request) or []
        return pagination.get_paginated_response(list(statuses(page).values()))

    @extend_schema(summary="Queue a run", request=NewRunSerializer, responses={202: RunSerializer})
    def post(self, request: Request, list_id: int) -> Response:
        cut_list = get_list(request.user, list_id, Role.PLANNER)
        body = validated(NewRunSerializer, request)
        run = services.start_run(signed_in(request), cut_list, **body)
        return Response(status_of(run), status.HTTP_202_ACCEPTED)


@extend_schema(tags=["Runs"])
class RunDetail(APIView):
    @extend_schema(summary="Read how a run stands", responses=RunSerializer)
    def get(self, request: Request, run_id: int) -> Response:
        return Response(status_of(services.get_run(request.user, run_id)))


@extend_schema(tags=["Runs"])
class RunStop(APIView):
    @extend_schema(
        summary="End a run with its best plan so far", request=None, responses=RunSerializer
    )
    def post(self, request: Request, run_id: int) -> Response:
        run = services.get_run(request.user, run_id)
        return Response(status_of(services.stop_run(signed_in(request), run)))


urlpatterns = [
    path("lists/<int:list_id>/runs/", ListRuns.as_view(), name="list-runs"),
    path("runs/<int:run_id>/", RunDetail.as_view(), name="run"),
    path("runs/<int:run_id>/stop/", RunStop.as_view(), name="run-stop"),
]

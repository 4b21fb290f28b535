"""The API's routes for plans, their approval and sharing."""

from collections.abc import Callable
from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.views import APIView

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import validated
from nesting.api.pagination import paginated
from nesting.lists.services import get_list
from nesting.plans import approval, serializers, services, sharing
from nesting.plans.differences import differences, predecessor
from nesting.plans.models import Event, Share, StoredPlan
from nesting.plans.serializers import PlanSerializer
from nesting.plans.services import get_plan
from nesting.projects.models import Role


@extend_schema(tags=["Plans"], responses=serializers.PlanSummarySerializer(many=True))
class ListPlans(GenericAPIView[StoredPlan]):
    @extend_schema(summary="List a cut list's plans, newest first")
    def get(self, request: Request, list_id: int) -> Response:
        plans = get_list(signed_in(request), list_id).plans.listed()
        return paginated(request, plans, serializers.PlanSummarySerializer)


@extend_schema(tags=["Plans"], responses=PlanSerializer)
class OnePlan(APIView):
    @extend_schema(summary="Read a plan")
    def get(self, request: Request, plan_id: int) -> Response:
        return Response(PlanSerializer(get_plan(signed_in(request), plan_id)).data)

    @extend_schema(summary="Replace a plan", request=serializers.PlanEditSerializer)
    def put(self, request: Request, plan_id: int) -> Response:
        user = signed_in(request)
        stored = get_plan(user, plan_id, Role.PLANNER)
        body = validated(serializers.PlanEditSerializer, request)
        services.adopt_plan(user, stored, body["plan"], body["version"])
        return Response(PlanSerializer(stored).data)


@extend_schema(tags=["Approval"], responses=PlanSerializer)
class Step(APIView):
    # One move between states. A docstring here would become each route's description.

    role: Role
    shape: type[Serializer[Any]]
    service: Callable[..., StoredPlan]

    def post(self, request: Request, plan_id: int) -> Response:
        user = signed_in(request)
        stored = get_plan(user, plan_id, self.role)
        self.service(user, stored, **validated(self.shape, request))
        return Response(PlanSerializer(stored).data)


@extend_schema_view(
    post=extend_schema(summary="Submit a plan", request=serializers.SubmissionSerializer)
)
class Submit(Step):
    role, shape = Role.PLANNER, serializers.SubmissionSerializer
    service = staticmethod(approval.submit)


@extend_schema_view(
    post=extend_schema(summary="Withdraw a submitted plan", request=serializers.StepSerializer)
)
class Withdraw(Step):
    role, shape = Role.PLANNER, serializers.StepSerializer
    service = staticmethod(approval.withdraw)


@extend_schema_view(
    post=extend_schema(summary="Approve a submitted plan", request=serializers.ApprovalSerializer)
)
class Approve(Step):
    role, shape = Role.APPROVER, serializers.ApprovalSerializer
    service = staticmethod(approval.approve)


@extend_schema_view(
    post=extend_schema(summary="Reject a submitted plan", request=serializers.StepSerializer)
)
class Reject(Step):
    role, shape = Role.APPROVER, serializers.StepSerializer
    service = staticmethod(approval.reject)


@extend_schema(tags=["Approval"], request=None, responses={201: PlanSerializer})
class Revisions(APIView):
    @extend_schema(summary="Start a new revision of an approved plan")
    def post(self, request: Request, plan_id: int) -> Response:
        user = signed_in(request)
        revision = services.new_revision(user, get_plan(user, plan_id))
        return Response(PlanSerializer(revision).data, status=201)


@extend_schema(tags=["Approval"], request=None, responses=PlanSerializer)
class Cut(APIView):
    @extend_schema(summary="Mark an approved plan cut")
    def post(self, request: Request, plan_id: int) -> Response:
        user = signed_in(request)
        return Response(PlanSerializer(services.mark_cut(user, get_plan(user, plan_id))).data)


@extend_schema(tags=["Approval"], responses=serializers.ComparisonSerializer)
class Differences(APIView):
    @extend_schema(summary="Compare a plan with the one that it supersedes, or would")
    def get(self, request: Request, plan_id: int) -> Response:
        stored = get_plan(signed_in(request), plan_id)
        old = predecessor(stored)
        found = {"against": old and old.pk, "differences": differences(old, stored) if old else []}
        return Response(serializers.ComparisonSerializer(found).data)


@extend_schema(tags=["Approval"], responses=serializers.EventSerializer(many=True))
class Trail(GenericAPIView[Event]):
    @extend_schema(summary="Read a plan's trail and comments, oldest first")
    def get(self, request: Request, plan_id: int) -> Response:
        stored = get_plan(signed_in(request), plan_id)
        return paginated(request, stored.events.all(), serializers.EventSerializer)


@extend_schema(
    tags=["Approval"],
    request=serializers.CommentSerializer,
    responses={201: serializers.EventSerializer},
)
class Comments(APIView):
    @extend_schema(summary="Comment on a plan")
    def post(self, request: Request, plan_id: int) -> Response:
        user = signed_in(request)
        stored = get_plan(user, plan_id, Role.PLANNER)
        body = validated(serializers.CommentSerializer, request)
        event = approval.add_comment(user, stored, body["comment"])
        return Response(serializers.EventSerializer(event).data, status=201)


@extend_schema(tags=["Sharing"])
class Shares(GenericAPIView[Share]):
    @extend_schema(summary="List a plan's links", responses=serializers.ShareSerializer(many=True))
    def get(self, request: Request, plan_id: int) -> Response:
        user = signed_in(request)
        shares = sharing.shares_of(user, get_plan(user, plan_id))
        return paginated(request, shares, serializers.ShareSerializer)

    @extend_schema(
        summary="Share an approved plan",
        request=serializers.ShareSerializer,
        responses={201: serializers.ShareSerializer},
    )
    def post(self, request: Request, plan_id: int) -> Response:
        user = signed_in(request)
        stored = get_plan(user, plan_id, Role.APPROVER)
        body = validated(serializers.ShareSerializer, request)
        share = sharing.create_share(user, stored, **body)
        data = serializers.ShareSerializer(share, context={"request": request}).data
        return Response(data, status=201)


@extend_schema(tags=["Sharing"], responses={204: None})
class OneShare(APIView):
    @extend_schema(summary="Revoke a link")
    def delete(self, request: Request, share_id: int) -> Response:
        sharing.revoke_share(signed_in(request), share_id)
        return Response(status=204)


_ONE = "plans/<int:plan_id>"
urlpatterns = [
    path("lists/<int:list_id>/plans/", ListPlans.as_view(), name="list-plans"),
    path(f"{_ONE}/", OnePlan.as_view(), name="plan"),
    path(f"{_ONE}/submit/", Submit.as_view(), name="plan-submit"),
    path(f"{_ONE}/withdraw/", Withdraw.as_view(), name="plan-withdraw"),
    path(f"{_ONE}/approve/", Approve.as_view(), name="plan-approve"),
    path(f"{_ONE}/reject/", Reject.as_view(), name="plan-reject"),
    path(f"{_ONE}/revisions/", Revisions.as_view(), name="plan-revisions"),
    path(f"{_ONE}/cut/", Cut.as_view(), name="plan-cut"),
    path(f"{_ONE}/differences/", Differences.as_view(), name="plan-differences"),
    path(f"{_ONE}/trail/", Trail.as_view(), name="plan-trail"),
    path(f"{_ONE}/comments/", Comments.as_view(), name="plan-comments"),
    path(f"{_ONE}/shares/", Shares.as_view(), name="plan-shares"),
    path("shares/<int:share_id>/", OneShare.as_view(), name="share"),
]

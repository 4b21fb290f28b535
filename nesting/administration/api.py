"""The API's routes for administrators."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.accounts.api import PersonSerializer
from nesting.accounts.authentication import administrator
from nesting.accounts.models import Installation, User
from nesting.accounts.passwords import reset_path
from nesting.administration import services
from nesting.api.bodies import validated
from nesting.api.pagination import paginated
from nesting.links import full_url
from nesting.projects import invitations
from nesting.projects.models import Invitation
from nesting.projects.serializers import InvitationSerializer, SentInvitationSerializer, sent_data


class AccountSerializer(PersonSerializer):
    stock_keeper = serializers.BooleanField(required=False)

    class Meta(PersonSerializer.Meta):
        fields = [*PersonSerializer.Meta.fields, "stock_keeper"]


class InstallationSerializer(serializers.ModelSerializer[Installation]):
    class Meta:
        model = Installation
        fields = ["sign_up_open", "owners_may_invite"]


class LinkSerializer(serializers.Serializer[Any]):
    url = serializers.URLField()


class AddressSerializer(serializers.Serializer[Any]):
    email = serializers.EmailField(required=False, allow_blank=True, max_length=254)


@extend_schema(tags=["Administration"])
class People(GenericAPIView[User]):
    @extend_schema(summary="List every account", responses=AccountSerializer(many=True))
    def get(self, request: Request) -> Response:
        administrator(request)
        return paginated(request, services.everyone(), AccountSerializer)


@extend_schema(tags=["Administration"], request=AccountSerializer, responses=AccountSerializer)
class Person(APIView):
    @extend_schema(summary="Deactivate an account, or change what it may do")
    def patch(self, request: Request, user_id: int) -> Response:
        admin = administrator(request)
        person, _ = services.change_account(admin, user_id, **validated(AccountSerializer, request))
        return Response(AccountSerializer(person).data)


@extend_schema(tags=["Administration"], request=None, responses={201: LinkSerializer})
class ResetLink(APIView):
    @extend_schema(summary="Make a link that sets someone's password")
    def post(self, request: Request, user_id: int) -> Response:
        administrator(request)
        person = get_object_or_404(User, pk=user_id)
        return Response({"url": full_url(request, reset_path(person))}, status=201)


@extend_schema(tags=["Administration"])
class Invitations(GenericAPIView[Invitation]):
    @extend_schema(
        summary="List open invitations to no project", responses=InvitationSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        found = invitations.open_invitations(administrator(request), None)
        return paginated(request, found, InvitationSerializer)

    @extend_schema(
        summary="Invite someone to make an account",
        request=AddressSerializer,
        responses={201: SentInvitationSerializer},
    )
    def post(self, request: Request) -> Response:
        admin = administrator(request)
        sent = invitations.invite(request, admin, None, **validated(AddressSerializer, request))
        return Response(sent_data(sent), status=201)


@extend_schema(
    tags=["Administration"], request=InstallationSerializer, responses=InstallationSerializer
)
class Joining(APIView):
    @extend_schema(summary="Read who may join")
    def get(self, request: Request) -> Response:
        administrator(request)
        return Response(InstallationSerializer(Installation.current()).data)

    @extend_schema(summary="Change who may join")
    def patch(self, request: Request) -> Response:
        administrator(request)
        installation = services.change_installation(**validated(InstallationSerializer, request))
        return Response(InstallationSerializer(installation).data)


urlpatterns = [
    path("users/", People.as_view(), name="users"),
    path("users/<int:user_id>/", Person.as_view(), name="user"),
    path("users/<int:user_id>/reset-link/", ResetLink.as_view(), name="reset-link"),
    path("invitations/", Invitations.as_view(), name="invitations"),
    path("installation/", Joining.as_view(), name="installation"),
]

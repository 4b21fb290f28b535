"""The API's routes for one's own account and tokens."""

from typing import Any

from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.password_validation import validate_password
from django.urls import path
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.accounts import tokens
from nesting.accounts.authentication import TokenAuthentication, signed_in
from nesting.accounts.models import ApiToken, User
from nesting.api.bodies import validated
from nesting.api.pagination import paginated
from nesting.errors import InvalidError


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: object) -> dict[str, str]:
        return {
            "type": "apiKey",
            "in": "header",
            "name": "Authorization",
            "description": "Token KEY",
        }


class PersonSerializer(serializers.ModelSerializer[User]):
    name = serializers.CharField(source="get_full_name", read_only=True)
    admin = serializers.BooleanField(source="is_superuser", required=False)
    active = serializers.BooleanField(source="is_active", required=False)

    class Meta:
        model = User
        fields = ["id", "username", "name", "email", "admin", "active"]
        read_only_fields = ["username", "email"]


class ProfileSerializer(serializers.ModelSerializer[User]):
    class Meta:
        model = User
        fields = ["first_name", "last_name", "email"]


class PasswordSerializer(serializers.Serializer[Any]):
    present_password = serializers.CharField(trim_whitespace=False)
    password = serializers.CharField(trim_whitespace=False, validators=[validate_password])


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "hint", "created_at", "last_used_on"]
        read_only_fields = ["hint", "last_used_on"]


class NewTokenSerializer(TokenSerializer):
    key = serializers.CharField(read_only=True, help_text="Shown this once.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "key"]


@extend_schema(tags=["Account"])
class Me(APIView):
    @extend_schema(summary="Read your account", responses=PersonSerializer)
    def get(self, request: Request) -> Response:
        return Response(PersonSerializer(signed_in(request)).data)

    @extend_schema(
        summary="Change your name or email", request=ProfileSerializer, responses=PersonSerializer
    )
    def patch(self, request: Request) -> Response:
        user = signed_in(request)
        details = validated(ProfileSerializer, request, partial=True)
        for key, value in details.items():
            setattr(user, key, value)
        user.save(update_fields=details)
        return Response(PersonSerializer(user).data)


@extend_schema(tags=["Account"])
class Password(APIView):
    @extend_schema(
        summary="Change your password, which signs out your other browsers",
        request=PasswordSerializer,
        responses={204: None},
    )
    def post(self, request: Request) -> Response:
        user, body = signed_in(request), validated(PasswordSerializer, request)
        if not user.check_password(body["present_password"]):
            raise InvalidError("is not your password", ("present_password",))
        user.set_password(body["password"])
        user.save(update_fields=["password"])
        if request.session.session_key:
            update_session_auth_hash(request, user)
        return Response(status=204)


@extend_schema(tags=["Account"])
class Tokens(GenericAPIView[ApiToken]):
    @extend_schema(summary="List your tokens", responses=TokenSerializer(many=True))
    def get(self, request: Request) -> Response:
        return paginated(request, signed_in(request).tokens.order_by("pk"), TokenSerializer)

    @extend_schema(
        summary="Make a token", request=TokenSerializer, responses={201: NewTokenSerializer}
    )
    def post(self, request: Request) -> Response:
        token, key = tokens.create_token(signed_in(request), **validated(TokenSerializer, request))
        return Response({**TokenSerializer(token).data, "key": key}, status=201)


@extend_schema(tags=["Account"])
class OneToken(APIView):
    @extend_schema(summary="Revoke a token", responses={204: None})
    def delete(self, request: Request, token_id: int) -> Response:
        tokens.revoke_token(signed_in(request), token_id)
        return Response(status=204)


urlpatterns = [
    path("me/", Me.as_view(), name="me"),
    path("me/password/", Password.as_view(), name="password"),
    path("tokens/", Tokens.as_view(), name="tokens"),
    path("tokens/<int:token_id>/", OneToken.as_view(), name="token"),
]

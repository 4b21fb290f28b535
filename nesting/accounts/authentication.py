"""Who is asking."""

from typing import TYPE_CHECKING

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed

from nesting.accounts.models import User
from nesting.accounts.tokens import user_for_authorization

if TYPE_CHECKING:
    from rest_framework.request import Request


def signed_in(request: HttpRequest) -> User:
    """The user of a page or an API route. Strangers are turned away before most views run."""
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def administrator(request: HttpRequest) -> User:
    user = signed_in(request)
    if not user.is_superuser:
        raise PermissionDenied("Only an administrator may do this.")
    return user


class TokenAuthentication(BaseAuthentication):
    def authenticate(self, request: "Request") -> tuple[User, None] | None:
        header = request.headers.get("Authorization", "")
        if header.lower().split()[:1] != ["token"]:  # a proxy's own scheme is not for us
            return None
        user = user_for_authorization(header)
        if user is None:
            raise AuthenticationFailed("This token is unknown or has been revoked.")
        return user, None

    def authenticate_header(self, request: "Request") -> str:
        return "Token"

"""The limit on failed sign-ins: what django-axes is told to call."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from nesting.accounts.models import User
from nesting.refusals import Refusal

_LONGEST_USERNAME = 150


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The name that failures count against: the form's reading of it, however it was spelt."""
    typed = (credentials or {}).get("username") or request.POST.get("username", "")
    return User.normalize_username(typed.strip())[:_LONGEST_USERNAME]


def locked_out(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    minutes = round(settings.AXES_COOLOFF_TIME.total_seconds() / 60)
    detail = f"Too many sign-ins have failed. Wait {minutes} minutes, or reset your password."
    return Refusal(429, detail).response(request)

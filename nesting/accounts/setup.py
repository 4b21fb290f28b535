"""The one-time link that creates the administrator."""

from datetime import timedelta

from django.core import signing
from django.db import transaction
from django.db.models import F
from django.http import Http404
from django.urls import reverse

from nesting.accounts.models import Installation, User

_SALT = "kerfwise.setup"
_LIFETIME = timedelta(days=7)


def needs_setup() -> bool:
    return not User.objects.filter(is_superuser=True, is_active=True).exists()


def setup_path() -> str | None:
    """The path of the link for `serve` to print, or None when there is an administrator."""
    if not needs_setup():
        return None
    key = signing.dumps(Installation.current().times_set_up, salt=_SALT)
    return reverse("accounts:setup", args=[key.replace(":", ".")])


def require_setup_key(key: str) -> int:
    """How many times the installation had been set up when this key, still good, was made."""
    try:
        times = signing.loads(key.replace(".", ":"), salt=_SALT, max_age=_LIFETIME)
    except signing.BadSignature:
        raise Http404 from None
    if times != Installation.current().times_set_up or not needs_setup():
        raise Http404
    return int(times)


@transaction.atomic
def create_administrator(key: str, user: User) -> None:
    """Save the new `user` as the administrator, and spend the link."""
    times = require_setup_key(key)
    Installation.objects.get_or_create(pk=1)
    if not Installation.objects.filter(times_set_up=times).update(
        times_set_up=F("times_set_up") + 1
    ):
        raise Http404
    user.is_superuser = user.is_staff = True
    user.save()

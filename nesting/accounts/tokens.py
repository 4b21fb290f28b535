"""API tokens: made, recognised and revoked."""

from django.shortcuts import get_object_or_404
from django.utils import timezone

from nesting.accounts.keys import digest_of, new_key
from nesting.accounts.models import ApiToken, User

_PREFIX = "kw_"
_HINT_LENGTH = 8


def create_token(user: User, name: str) -> tuple[ApiToken, str]:
    """The token and its key, which cannot be had again."""
    key = _PREFIX + new_key()
    token = user.tokens.create(name=name, digest=digest_of(key), hint=key[:_HINT_LENGTH])
    return token, key


def revoke_token(user: User, token_id: int) -> None:
    get_object_or_404(user.tokens, pk=token_id).delete()


def user_for_authorization(header: str) -> User | None:
    """The active user whom an `Authorization: Token KEY` header names, on a request or a socket."""
    scheme, _, key = header.strip().partition(" ")
    if scheme.lower() != "token":
        return None
    tokens = ApiToken.objects.filter(digest=digest_of(key.strip()), user__is_active=True)
    token = tokens.select_related("user").first()
    if token is None:
        return None
    if token.last_used_on != (today := timezone.localdate()):  # by the day, so reads stay reads
        ApiToken.objects.filter(pk=token.pk).update(last_used_on=today)
    return token.user

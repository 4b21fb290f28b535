"""Who may open a socket, and whether they still may."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import auth
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, parse_cookie
from django.http.request import split_domain_port, validate_host
from django.utils import timezone

from nesting.accounts.keys import digest_of
from nesting.accounts.models import ApiToken, User
from nesting.accounts.tokens import user_for_authorization
from nesting.projects.access import require_role
from nesting.projects.models import Membership


@dataclass(frozen=True, slots=True)
class Pass:
    """What let a socket in: a membership, and either a token or a session."""

    user_id: int
    project_id: int
    token_digest: str = ""
    session_key: str = ""
    password_hash: str = ""  # a new password ends the old sessions


def admit(headers: Mapping[str, str], project_id: int) -> Pass:
    """Raises `PermissionDenied` or `Http404` unless the handshake is a member's own."""
    authorization = headers.get("authorization", "").split()
    has_token = len(authorization) > 0 and authorization[0].lower() == "token"
    if not _from_own_page(headers) and ("origin" in headers or not has_token):
        raise PermissionDenied
    if has_token:
        user = _require_member(user_for_authorization(headers["authorization"]), project_id)
        return Pass(user.pk, project_id, token_digest=digest_of(authorization[1]))
    request = HttpRequest()
    key = parse_cookie(headers.get("cookie", "")).get(settings.SESSION_COOKIE_NAME, "")
    request.session = SessionStore(key)
    user = _require_member(auth.get_user(request), project_id)
    return Pass(user.pk, project_id, session_key=key, password_hash=user.password)


def still_good(passes: Collection[Pass]) -> set[Pass]:
    """The passes that `admit` would give again. It takes three queries, however many there are."""
    memberships = Membership.objects.filter(
        user__in={p.user_id for p in passes},
        project__in={p.project_id for p in passes},
        user__is_active=True,
    )
    passwords = {
        (user_id, project_id): password
        for user_id, project_id, password in memberships.values_list(
            "user", "project", "user__password"
        )
    }
    tokens = ApiToken.objects.filter(digest__in={p.token_digest for p in passes if p.token_digest})
    sessions = Session.objects.filter(
        pk__in={p.session_key for p in passes if p.session_key}, expire_date__gt=timezone.now()
    )
    digests = set(tokens.values_list("digest", flat=True))
    keys = set(sessions.values_list("pk", flat=True))
    return {
        p
        for p in passes
        if (password := passwords.get((p.user_id, p.project_id))) is not None
        and (p.token_digest in digests or (p.session_key in keys and p.password_hash == password))
    }


def _require_member(user: object, project_id: int) -> User:
    if not isinstance(user, User):
        raise PermissionDenied
    require_role(user, project_id)
    return user


def _from_own_page(headers: Mapping[str, str]) -> bool:
    """Another port of the same host is another site, though it is sent the same cookies."""
    origin, host = headers.get("origin", "").lower(), headers.get("host", "").lower()
    if origin in settings.CSRF_TRUSTED_ORIGINS:
        return True
    try:
        same_host = urlsplit(origin).netloc == host
    except ValueError:
        return False
    return same_host and validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)

"""Links that admit one person each. They need no mail server, and are mailed when there is one."""

from dataclasses import dataclass
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone

from nesting.accounts import mail
from nesting.accounts.keys import digest_of, new_key
from nesting.accounts.models import Installation, User
from nesting.links import full_url
from nesting.live.changes import notify
from nesting.projects.access import require_role
from nesting.projects.models import Invitation, Project, Role

LIFETIME = timedelta(days=14)


@dataclass(frozen=True, slots=True)
class Sent:
    """A new invitation. Its link is stored hashed, so it cannot be had again."""

    invitation: Invitation
    url: str
    mailed: bool


def may_invite(user: User) -> bool:
    """Whether the user may bring new people into a project that they own."""
    return user.is_superuser or Installation.current().owners_may_invite


def open_invitations(user: User, project: Project | None) -> QuerySet[Invitation]:
    _require_host(user, project)
    invitations = Invitation.objects.filter(project=project, expires__gt=timezone.now())
    return invitations.select_related("invited_by").order_by("pk")


def invite(
    request: HttpRequest,
    user: User,
    project: Project | None,
    *,
    role: Role = Role.PLANNER,
    email: str = "",
) -> Sent:
    _require_host(user, project)
    if not may_invite(user):
        raise PermissionDenied("Here only an administrator may invite new people.")
    key = new_key()
    invitation = Invitation.objects.create(
        project=project,
        role=role,
        email=email,
        digest=digest_of(key),
        invited_by=user,
        expires=timezone.now() + LIFETIME,
    )
    url = full_url(request, reverse("projects:join", args=[key]))
    subject = f"{user.display_name} invites you to Kerfwise"
    context = {"invitation": invitation, "url": url}
    return Sent(invitation, url, mail.send(email, subject, "mail/invitation.txt", context))


def revoke(user: User, invitation_id: int) -> Project | None:
    """Delete the invitation, and give the project that it was for."""
    invitation = get_object_or_404(Invitation, pk=invitation_id)
    if invitation.project is None and not user.is_superuser:
        raise Http404
    _require_host(user, invitation.project)
    invitation.delete()
    return invitation.project


def get_invitation(key: str) -> Invitation:
    """An invitation is good only while whoever sent it could still send it."""
    invitation = get_object_or_404(
        Invitation, digest=digest_of(key), expires__gt=timezone.now(), invited_by__is_active=True
    )
    try:
        _require_host(invitation.invited_by, invitation.project)
    except PermissionDenied:
        raise Http404 from None
    if not may_invite(invitation.invited_by):
        raise Http404
    return invitation


def is_in(invitation: Invitation, user: User) -> bool:
    """Whether the user has what it offers already, so that it can be left for someone else."""
    project = invitation.project
    return user.pk is not None and (not project or project.memberships.filter(user=user).exists())


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """Spend the invitation on the user, whose account is saved first if it is new."""
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise Http404
    if user.pk is None:
        user.save()
    if invitation.project is not None:
        invitation.project.memberships.get_or_create(user=user, defaults={"role": invitation.role})
        notify(invitation.project.pk, "members", invitation.project.pk)


def _require_host(user: User, project: Project | None) -> None:
    if project is not None:
        require_role(user, project.pk, Role.OWNER, even_archived=True)
    elif not user.is_superuser:
        raise PermissionDenied("Only an administrator may do this.")

"""The page that an invitation's link opens, and taking an invitation back."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from nesting.accounts.authentication import signed_in
from nesting.accounts.entry import start_session
from nesting.accounts.forms import NewAccountForm
from nesting.accounts.models import User
from nesting.projects import invitations
from nesting.projects.models import Invitation
from nesting.refusals import Refusal

_SPENT = "This invitation has been used, has expired or was taken back. Ask for a new one."


@login_not_required
@never_cache
def join(request: HttpRequest, key: str) -> HttpResponse:
    try:
        invitation = invitations.get_invitation(key)
        if isinstance(request.user, User):
            return _join_with_account(request, request.user, invitation)
        return _join_with_new_account(request, invitation)
    except Http404:
        return Refusal(404, _SPENT).response(request)


@require_POST
def revoke(request: HttpRequest, invitation_id: int) -> HttpResponse:
    project = invitations.revoke(signed_in(request), invitation_id)
    messages.success(request, "The invitation is taken back.")
    if project is None:
        return redirect("administration:people")
    return redirect("projects:members", project.pk)


def _join_with_account(request: HttpRequest, user: User, invitation: Invitation) -> HttpResponse:
    project = invitation.project
    if invitations.is_in(invitation, user):
        messages.info(request, "You are already in. The link still works for someone else.")
    elif request.method == "POST":
        invitations.accept(invitation, user)
    else:
        return render(request, "projects/join.html", {"invitation": invitation})
    return redirect(project or "/")


def _join_with_new_account(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    form = NewAccountForm(request.POST or None, initial={"email": invitation.email})
    if not form.is_valid():
        return render(request, "projects/join.html", {"invitation": invitation, "form": form})
    user = form.save(commit=False)
    invitations.accept(invitation, user)
    start_session(request, user)
    return redirect(invitation.project or "/")

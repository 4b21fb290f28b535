"""Pages for making a project, and for its settings and members."""

from copy import copy

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from nesting.accounts import mail
from nesting.accounts.authentication import signed_in
from nesting.errors import ConflictError, InvalidError
from nesting.projects import invitations, members, services
from nesting.projects.access import get_project, require_role
from nesting.projects.forms import MemberForm, ProjectForm, ProjectInvitationForm
from nesting.projects.models import Project, Role


def new(request: HttpRequest) -> HttpResponse:
    form = ProjectForm(request.POST or None)
    if form.is_valid():
        return redirect(services.create_project(signed_in(request), **form.cleaned_data))
    return render(request, "projects/new.html", {"form": form})


def settings(request: HttpRequest, project_id: int) -> HttpResponse:
    user = signed_in(request)
    project = get_project(user, project_id, Role.OWNER)
    form = ProjectForm(request.POST or None, instance=copy(project))
    if form.is_valid():
        services.update_project(user, project, **form.cleaned_data)
        messages.success(request, "The settings are saved.")
        return redirect(project)
    return render(request, "projects/settings.html", {"project": project, "form": form})


@require_POST
def set_archived(request: HttpRequest, project_id: int, archived: bool) -> HttpResponse:
    user = signed_in(request)
    return redirect(services.set_archived(user, get_project(user, project_id), archived))


def people(request: HttpRequest, project_id: int) -> HttpResponse:
    """The members. Posting adds one, or changes one's role."""
    user = signed_in(request)
    if request.method != "POST":
        return _people_page(request, get_project(user, project_id))
    project = get_project(user, project_id, Role.OWNER, even_archived=True)
    form = MemberForm(request.POST)
    if form.is_valid():
        role = Role(form.cleaned_data["role"])
        try:
            member, _ = members.set_member(user, project, form.cleaned_data["username"], role)
        except InvalidError as error:
            form.add_error("username", error.problem.cause)
        except ConflictError as error:
            messages.error(request, str(error))
        else:
            messages.success(request, f"{member.user.display_name} now has the {role} role.")
    if form.errors:
        return _people_page(request, project, member_form=form)
    return redirect("projects:members", project_id)


@require_POST
def remove_member(request: HttpRequest, project_id: int, user_id: int) -> HttpResponse:
    user = signed_in(request)
    project = get_project(user, project_id)
    try:
        members.remove_member(user, project, user_id)
    except ConflictError as error:
        messages.error(request, str(error))
    else:
        if user_id == user.pk:
            messages.success(request, f"You have left {project.name}.")
            return redirect("/")
    return redirect("projects:members", project_id)


@require_POST
@never_cache
def invite(request: HttpRequest, project_id: int) -> HttpResponse:
    user = signed_in(request)
    project = get_project(user, project_id, Role.OWNER, even_archived=True)
    form = ProjectInvitationForm(request.POST, prefix="invite")
    if not form.is_valid():
        return _people_page(request, project, invitation_form=form)
    sent = invitations.invite(request, user, project, **form.cleaned_data)
    return _people_page(request, project, sent=sent)


def _people_page(request: HttpRequest, project: Project, **given: object) -> HttpResponse:
    user = signed_in(request)
    is_owner = require_role(user, project.pk, even_archived=True) == Role.OWNER
    context = {
        "project": project,
        "members": members.members_of(project),
        "is_owner": is_owner,
        "roles": Role.choices,
        "member_form": MemberForm(),
        "invitation_form": ProjectInvitationForm(prefix="invite"),
        "invitations": invitations.open_invitations(user, project) if is_owner else (),
        "may_invite": invitations.may_invite(user),
        "mail_is_set": mail.mail_is_set(),
    }
    return render(request, "projects/members.html", context | given)

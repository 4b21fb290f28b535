"""The home page, and a project's page."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from nesting.accounts.authentication import signed_in
from nesting.home import services
from nesting.projects.access import get_project, require_role
from nesting.projects.forms import SearchForm
from nesting.projects.members import members_of
from nesting.projects.models import Role, Status
from nesting.projects.services import projects_of

_PAGE_SIZE = 50
_WAITING_SHOWN = 6


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = SearchForm(request.GET)
    form.is_valid()  # a filter that makes no sense is left out
    projects = projects_of(user, **form.cleaned_data)
    context = {
        "search": form.cleaned_data,
        "is_searching": any(form.cleaned_data.values()),
        "statuses": Status.choices,
        "page": Paginator(projects, _PAGE_SIZE).get_page(request.GET.get("page")),
        "has_projects": user.memberships.exists(),
        "waiting": Paginator(services.waiting_for(user), _WAITING_SHOWN).page(1),
    }
    return render(request, "home/home.html", context)


@require_safe
def waiting(request: HttpRequest) -> HttpResponse:
    plans = Paginator(services.waiting_for(signed_in(request)), _PAGE_SIZE)
    return render(request, "home/waiting.html", {"page": plans.get_page(request.GET.get("page"))})


@require_safe
def project(request: HttpRequest, project_id: int) -> HttpResponse:
    user = signed_in(request)
    found = get_project(user, project_id)
    role = require_role(user, project_id, even_archived=True)
    context = {
        "project": found,
        "lines": services.lists_of(found),
        "members": members_of(found),
        "is_owner": role == Role.OWNER,
        "can_edit": role.includes(Role.PLANNER) and not found.archived,
    }
    return render(request, "home/project.html", context)


@require_POST
def copy(request: HttpRequest, project_id: int) -> HttpResponse:
    user = signed_in(request)
    copied = services.copy_project(user, get_project(user, project_id))
    messages.success(request, "This is your copy. It has the lists, but no plans or other members.")
    return redirect(copied)

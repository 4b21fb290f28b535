"""The pages that make and remove whole lists."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from nesting.accounts.authentication import signed_in
from nesting.errors import BusyError, InvalidError
from nesting.lists import services
from nesting.operations.limits import LimitError
from nesting.projects.access import get_project
from nesting.projects.models import Role
from nesting.projects.services import create_project
from nesting.runs.services import start_run
from nesting.workspace.samples import SAMPLES

_SAMPLE_SECONDS = 5
_KINDS = (
    ("sheets", "Sheets", "Rectangles from boards, plywood or glass, on a panel saw."),
    ("bars", "Bars", "Lengths from tube, timber or profile, square or mitred."),
    ("polygon", "One shape", "A polygon freed from its blank by straight cuts."),
)


class NewListForm(forms.Form):
    name = forms.CharField(max_length=200, initial="Cut list")
    unit = forms.ChoiceField(choices={"mm": "Millimetres", "in": "Inches"})
    kind = forms.ChoiceField(choices=[kind[:2] for kind in _KINDS], initial="sheets")


@require_http_methods(["GET", "POST"])
def new(request: HttpRequest, project_id: int) -> HttpResponse:
    user = signed_in(request)
    project = get_project(user, project_id, Role.PLANNER)
    last_unit = project.lists.order_by("pk").values_list("unit", flat=True).last()
    form = NewListForm(
        request.POST if request.method == "POST" else None, initial={"unit": last_unit}
    )
    if form.is_valid():
        draft = services.starting_draft(form.cleaned_data["kind"], form.cleaned_data["unit"])
        cut_list = services.create_draft(user, project, form.cleaned_data["name"], draft)
        return redirect("workspace:list", list_id=cut_list.pk)
    context = {"project": project, "form": form, "kinds": _KINDS}
    return render(request, "workspace/new.html", context)


@require_POST
def sample(request: HttpRequest) -> HttpResponse:
    """Make a sample project, and start planning it."""
    user, chosen = signed_in(request), SAMPLES.get(request.POST.get("sample", "kitchen"))
    if chosen is None:
        raise InvalidError(f"must be one of {', '.join(SAMPLES)}", ("sample",))
    with transaction.atomic():
        project = create_project(user, name=chosen.project)
        cut_list = services.create_draft(user, project, chosen.name, chosen.draft())
    try:
        start_run(user, cut_list, _SAMPLE_SECONDS)
    except (BusyError, LimitError) as error:
        messages.warning(request, str(error))
    return redirect("workspace:list", list_id=cut_list.pk)


@require_POST
def copy(request: HttpRequest, list_id: int) -> HttpResponse:
    cut_list = services.get_list(request.user, list_id, Role.PLANNER)
    name = f"Copy of {cut_list.name}"[:200]
    copied = services.copy_list(signed_in(request), cut_list, cut_list.project, name)
    return redirect("workspace:list", list_id=copied.pk)


@require_POST
def delete(request: HttpRequest, list_id: int) -> HttpResponse:
    cut_list = services.get_list(request.user, list_id, Role.PLANNER)
    services.delete_list(signed_in(request), cut_list)
    messages.success(request, f"“{cut_list.name}” is deleted.")
    return redirect("projects:detail", project_id=cut_list.project_id)

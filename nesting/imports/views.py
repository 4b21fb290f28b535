"""The import pages: give a file, check its reading, store it, undo it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from nesting.accounts.authentication import signed_in
from nesting.errors import ConflictError, InvalidError
from nesting.importing import limits
from nesting.importing.reading import File, RefusedError
from nesting.imports import services
from nesting.imports.choices import changes_in, one
from nesting.imports.models import Upload
from nesting.imports.review import review
from nesting.lists.models import CutList
from nesting.lists.services import get_list
from nesting.operations.limits import IMPORT_MB
from nesting.projects.access import get_project
from nesting.projects.models import Project, Role

_page = require_http_methods(["GET", "HEAD", "POST"])


@_page
def start(request: HttpRequest, list_id: int) -> HttpResponse:
    cut_list = get_list(signed_in(request), list_id, Role.PLANNER)
    return _take_files(request, cut_list.project, cut_list)


@_page
def new(request: HttpRequest, project_id: int) -> HttpResponse:
    return _take_files(request, get_project(signed_in(request), project_id, Role.PLANNER), None)


@_page
@never_cache
def check(request: HttpRequest, upload_id: int) -> HttpResponse:
    upload = services.get_upload(signed_in(request), upload_id)
    if upload.outcome:
        if request.method == "POST":  # a second click, or the Back button
            return redirect("workspace:list", list_id=upload.cut_list_id)
        return render(request, "imports/done.html", {"upload": upload, "cut_list": upload.cut_list})
    error, status = "", 200
    if request.method == "POST":
        changes, action = changes_in(request.POST), request.POST.get("action")
        services.choose(upload, changes)
        # Only what the user has seen is stored, so any change but a name is shown first.
        seen = all(name.startswith("material:") for name in changes)
        if action in ("add", "replace") and seen:
            try:
                return _store(request, upload, replace=action == "replace")
            except (InvalidError, ConflictError) as refusal:
                error, status = str(refusal), 409 if isinstance(refusal, ConflictError) else 400
                upload = services.get_upload(signed_in(request), upload_id)
    proposal = None
    try:
        proposal = services.propose(upload)
    except RefusedError as refusal:
        error = str(refusal)
    context = review(upload, proposal, everything="all" in request.GET)
    cut_list = upload.cut_list
    present = cut_list.rows.filter(table=context["target"]).count() if cut_list else 0
    context |= {"upload": upload, "cut_list": cut_list, "error": error, "present": present}
    return render(request, "imports/check.html", context, status=status)


@require_POST
def undo(request: HttpRequest, upload_id: int) -> HttpResponse:
    user = signed_in(request)
    cut_list = services.undo(user, services.get_upload(user, upload_id), _version(request))
    messages.success(request, "The import is undone.")
    return redirect("workspace:list", list_id=cut_list.pk)


def _take_files(request: HttpRequest, project: Project, cut_list: CutList | None) -> HttpResponse:
    user = signed_in(request)
    text, error = request.POST.get("text", ""), ""
    target = request.POST.get("target") or request.GET.get("target", "parts")
    if request.method == "POST":
        uploads = request.FILES.getlist("files")
        files = [File(file.name or "file", file.read(limits.most_bytes() + 1)) for file in uploads]
        if text.strip() and not files:
            files = [File("Pasted text", text.encode())]
        try:
            upload = services.begin(user, project, cut_list, files, target)
            return redirect("imports:check", upload_id=upload.pk)
        except InvalidError as refusal:
            error = str(refusal)
    earlier = Upload.objects.filter(user=user, cut_list=cut_list).exclude(outcome="")
    context = {
        "project": project,
        "cut_list": cut_list,
        "target": target,
        "text": text,
        "error": error,
        "earlier": earlier.defer("before").order_by("-pk"),
        "megabytes": IMPORT_MB.most,
    }
    return render(request, "imports/start.html", context, status=400 if error else 200)


def _store(request: HttpRequest, upload: Upload, *, replace: bool) -> HttpResponse:
    cut_list = services.store(
        signed_in(request), upload, replace=replace, version=_version(request)
    )
    undo_page = reverse("imports:check", kwargs={"upload_id": upload.pk})
    messages.success(
        request, format_html('{}. <a href="{}">Undo the import</a>', upload.outcome, undo_page)
    )
    tab = "#stock" if one(upload.choices, "target") == "stock" else ""
    return redirect(reverse("workspace:list", kwargs={"list_id": cut_list.pk}) + tab)


def _version(request: HttpRequest) -> int:
    """The list's version that the page showed. No list is at version 0."""
    version = request.POST.get("version", "")
    return int(version) if version.isdecimal() and len(version) < 10 else 0

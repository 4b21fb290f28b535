"""What administrators see of the running installation."""

from collections import defaultdict

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from nesting.accounts.authentication import administrator
from nesting.accounts.tokens import user_for_authorization
from nesting.environment import release
from nesting.operations import limits
from nesting.operations.metrics import REGISTRY
from nesting.runs import queue
from nesting.runs.models import UNFINISHED, Run, RunState, Task, TaskState, Worker
from nesting.runs.status import statuses

_RUNS_SHOWN = 100
_FAILURES_SHOWN = 20


@require_safe
@never_cache
def status(request: HttpRequest) -> HttpResponse:
    """It names runs and their users, but no project: an administrator may not be a member."""
    administrator(request)
    runs = Run.objects.select_related("created_by")
    unfinished = runs.filter(state__in=UNFINISHED).order_by("-state", "due", "pk")
    shown = list(unfinished[:_RUNS_SHOWN])
    standing = statuses(shown)
    held = defaultdict(list)
    for name, run_id in Task.objects.filter(state=TaskState.HELD).values_list("worker", "run"):
        held[name].append(run_id)
    context = {
        "workers": [
            (worker, held[worker.name]) for worker in Worker.objects.alive().order_by("pk")
        ],
        "queue": [(run, standing[run.pk]["place"]) for run in shown],
        "more_queued": unfinished.count() - len(shown),
        "failures": runs.filter(state=RunState.FAILED).order_by("-ended_at")[:_FAILURES_SHOWN],
        "release": release(),
        "database": connection.display_name,
        "redis_answers": queue.redis_answers() if settings.REDIS_URL else None,
        "limits": limits.ALL,
    }
    return render(request, "operations/status.html", context)


@login_not_required
@require_safe
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    user = user_for_authorization(request.headers.get("Authorization", "")) or request.user
    if not user.is_authenticated:
        detail = "Send an administrator's API token, as `Authorization: Token KEY`.\n"
        return HttpResponse(detail, "text/plain", status=401, headers={"WWW-Authenticate": "Token"})
    if not user.is_superuser:
        raise PermissionDenied("Only an administrator may do this.")
    return HttpResponse(generate_latest(REGISTRY), CONTENT_TYPE_PLAIN_0_0_4)

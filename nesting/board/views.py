"""What the drawing board's scripts ask for."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

import solvers
from nesting.accounts.authentication import signed_in
from nesting.api.bodies import json_body
from nesting.board import services
from nesting.board.shapes import SHAPES, outline_of
from nesting.board.typed import read_corners, read_dimensions
from nesting.errors import InvalidError
from nesting.lists.models import CutList
from nesting.lists.services import get_list, job_of
from nesting.operations import limits
from nesting.projects.models import Role
from solvers.fields import read_record

_POSITION_SECONDS = 4


def _polygon_list(request: HttpRequest, list_id: int, role: Role) -> CutList:
    cut_list = get_list(request.user, list_id, role)
    if cut_list.kind != "polygon":
        raise Http404
    return cut_list


@require_http_methods(["GET", "POST"])
@never_cache
def outlines(request: HttpRequest, list_id: int) -> HttpResponse:
    """The drawing and its faults, after storing the page's own, if it sends one."""
    if request.method == "GET":
        cut_list = _polygon_list(request, list_id, Role.VIEWER)
        return JsonResponse(services.board_of(cut_list) | {"shapes": services.shape_choices()})
    cut_list = _polygon_list(request, list_id, Role.PLANNER)
    body = json_body(request)
    for key in ("seen", "drawn"):
        if isinstance(body.get(key), dict):
            limits.check_job(body[key])
    services.redraw(
        signed_in(request), cut_list, read_record(services.Redrawing, body, solvers.JobError)
    )
    return JsonResponse(services.board_of(cut_list))


@require_POST
def read(request: HttpRequest, list_id: int) -> HttpResponse:
    """The ring for typed `corners`, or for a `shape` with `sizes`. Nothing is stored."""
    cut_list = _polygon_list(request, list_id, Role.PLANNER)
    body, unit = json_body(request), cut_list.job_unit
    match body:
        case {"corners": str(text)}:
            ring = read_corners(text, unit)
        case {"shape": str(key), "sizes": dict(typed), "ring": "blank" | "part"} if key in SHAPES:
            is_part = body["ring"] == "part"
            sizes = read_dimensions(SHAPES[key], typed, unit)
            ring = outline_of(SHAPES[key], sizes, outside=is_part)
            ring = services.centred(ring, services.Outlines.of(cut_list).blank) if is_part else ring
        case _:
            raise InvalidError("Send either corners, or a shape with its sizes and ring.")
    return JsonResponse({"ring": ring})


@require_POST
def position(request: HttpRequest, list_id: int) -> HttpResponse:
    """A better place for the part, as a proposal. Nothing is stored."""
    job = job_of(_polygon_list(request, list_id, Role.PLANNER))
    found = solvers.best_position(job, _POSITION_SECONDS)
    figures = {"cost": float(found.cost), "cost_before": float(found.cost_before)}
    return JsonResponse({"part": found.job.part, **figures})

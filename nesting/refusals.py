"""One answer for every refusal: a page for a browser, and the same JSON for anything else."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from http import HTTPStatus

from django.core.exceptions import PermissionDenied, RequestDataTooBig
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from nesting.documents import DocumentError
from nesting.errors import BusyError, ConflictError, InvalidError
from solvers.errors import JobError, MoveRefusedError, PlanError, Problem, describe

_MOST_PROBLEMS = 1000
_HEADINGS = {
    400: "That cannot be used",
    403: "That is not allowed",
    404: "Nothing here",
    409: "That cannot be done now",
}
_NOT_FOUND = "This does not exist, or it belongs to a project that you are not a member of."


@dataclass(frozen=True, slots=True)
class Refusal:
    status: int
    detail: str
    problems: tuple[Problem, ...] = ()
    facts: Mapping[str, object] = field(default_factory=dict)

    @classmethod
    def invalid(cls, problems: Iterable[Problem]) -> "Refusal":
        listed = tuple(problems)
        return cls(400, describe(listed), listed[:_MOST_PROBLEMS])

    def body(self) -> dict[str, object]:
        problems = [
            {"place": list(p.place), "cause": p.cause} | ({"point": p.point} if p.point else {})
            for p in self.problems
        ]
        return {"detail": self.detail, "problems": problems, **self.facts}

    def response(self, request: HttpRequest) -> HttpResponse:
        if not _wants_page(request):
            return JsonResponse(self.body(), status=self.status)
        heading = _HEADINGS.get(self.status, HTTPStatus(self.status).phrase)
        context = {"heading": heading, "refusal": self}
        return render(request, "errors/refused.html", context, status=self.status)


def refusal_for(error: Exception) -> Refusal | None:
    """None for an error that is the program's fault and not the caller's."""
    match error:
        case InvalidError():
            return Refusal.invalid([error.problem])
        case JobError():
            return Refusal.invalid(error.problems)
        case PlanError() | MoveRefusedError():
            return Refusal.invalid([Problem((), str(error))])
        case DocumentError():
            return Refusal.invalid([Problem((), f"The request's body: {error}")])
        case PermissionDenied():
            return Refusal(403, str(error) or "Your account may not do this.")
        case Http404():  # always the same words, so that they never tell whether the thing exists
            return Refusal(404, _NOT_FOUND)
        case ConflictError():
            return Refusal(409, str(error), facts=error.facts)
        case RequestDataTooBig():
            return Refusal(413, "The request is larger than this server accepts.")
        case BusyError():
            return Refusal(429, str(error))
    return None


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    refusal = refusal_for(exception) or Refusal(400, "The request could not be read.")
    return refusal.response(request)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return Refusal(404, _NOT_FOUND).response(request)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    detail = "The page that sent this is out of date. Go back, reload it and try again."
    return Refusal(403, detail).response(request)


def server_error(request: HttpRequest) -> HttpResponse:
    """Drawn without the request, since the database may be what has failed."""
    refusal = Refusal(500, "The server failed. The cause is in its log, for the administrator.")
    if not _wants_page(request):
        return JsonResponse(refusal.body(), status=500)
    context = {"heading": "Something went wrong", "refusal": refusal}
    return HttpResponse(render_to_string("errors/refused.html", context), status=500)


def _wants_page(request: HttpRequest) -> bool:
    if request.path.startswith("/api/v1/") or request.content_type == "application/json":
        return False
    return "text/html" in request.headers.get("Accept", "text/html")

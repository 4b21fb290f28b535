"""Guards around every view."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from nesting.errors import InvalidError
from nesting.refusals import refusal_for
from nesting.storable import LARGEST_ID, require_storable


class RefusalMiddleware(MiddlewareMixin):
    """Keeps unstorable ids and text from the views, and answers for the errors that they raise."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: dict[str, Any]
    ) -> HttpResponse | None:
        if any(isinstance(value, int) and value > LARGEST_ID for value in kwargs.values()):
            return self.process_exception(request, Http404())
        # The API reads its own body. Any other form has been read already, for its CSRF token.
        forms = [request.GET] if hasattr(view, "csrf_exempt") else [request.GET, request.POST]
        try:
            require_storable(request.path)
            for form in forms:
                require_storable({key: "".join(values) for key, values in form.lists()})
        except InvalidError as error:
            return self.process_exception(request, error)
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        refusal = refusal_for(error)
        return None if refusal is None else refusal.response(request)


class ShareLinkMiddleware(MiddlewareMixin):
    """Keeps all that a share link opens out of search engines, referrers and caches."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if request.path_info.startswith("/shared/"):
            response["X-Robots-Tag"] = "noindex, nofollow, noarchive"
            response["Referrer-Policy"] = "no-referrer"
            response["Cache-Control"] = "private, no-store"
        return response

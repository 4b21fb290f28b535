"""Every route. An app has its pages in `urls.py`, and its API routes in `api.py`."""

from django.urls import URLPattern, URLResolver, include, path

from nesting.stockroom.admin import site

_api: list[URLPattern | URLResolver] = [
    path("", include("nesting.accounts.api")),
    path("", include("nesting.administration.api")),
    path("", include("nesting.projects.api")),
    path("", include("nesting.home.api")),
    path("", include("nesting.lists.api")),
    path("", include("nesting.imports.api")),
    path("", include("nesting.plans.api")),
    path("", include("nesting.runs.api")),
    path("", include("nesting.viewer.api")),
    path("", include("nesting.stockroom.api")),
]

urlpatterns = [
    path("", include("nesting.accounts.urls")),
    path("", include("nesting.administration.urls")),
    path("", include("nesting.api.urls")),
    path("", include("nesting.home.urls")),
    path("", include("nesting.plans.urls")),
    path("", include("nesting.workspace.urls")),
    path("", include("nesting.board.urls")),
    path("", include("nesting.imports.urls")),
    path("", include("nesting.viewer.urls")),
    path("", include("nesting.floor.urls")),
    path("", include("nesting.editor.urls")),
    path("", include("nesting.operations.urls")),
    path("", include("nesting.stockroom.urls")),
    path("admin/", site.urls),
    path("api/v1/", include((_api, "api"))),
]

handler400 = handler403 = "nesting.refusals.bad_request"
handler404 = "nesting.refusals.not_found"
handler500 = "nesting.refusals.server_error"

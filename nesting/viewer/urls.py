from collections.abc import Callable
from functools import partial

from django.contrib.auth.decorators import login_not_required
from django.http import HttpResponse
from django.urls import URLPattern, path

from nesting.viewer import scanned, views


def _both(
    route: str, view: Callable[..., HttpResponse], name: str, shared: str
) -> list[URLPattern]:
    """The route for members, and the same under a share link."""
    # `login_not_required` marks the very function that it is given, so it gets a copy.
    return [
        path(f"plans/<int:plan_id>/{route}", view, name=name),
        path(f"shared/<str:key>/{route}", login_not_required(partial(view)), name=shared),
    ]


app_name = "viewer"
urlpatterns = [
    *_both("viewer/", views.plan, "plan", "shared"),
    *_both("export/<str:kind>/", views.export, "export", "shared-export"),
    *_both("labels/", views.labels, "labels", "shared-labels"),
    *_both("parts/<int:number>/", scanned.part, "scanned-part", "shared-part"),
    *_both(
        "offcuts/<int:layout>-<int:copy>-<int:number>/",
        scanned.offcut,
        "scanned-offcut",
        "shared-offcut",
    ),
    path("runs/<int:run_id>/viewer/", views.run, name="run"),
    path("drawings/part.svg", views.part, name="part"),
]

"""Every route. An app has its pages in `urls.py`, and its API routes in `api.py`."""

from django.contrib import admin
from django.urls import URLPattern, URLResolver, include, path

_api: list[URLPattern | URLResolver] = []

urlpatterns = [
    path("admin/", admin.site.urls),
    path("api/v1/", include((_api, "api"))),
]

from django.urls import path

from nesting.api import reference

app_name = "reference"
urlpatterns = [
    path("api/docs/", reference.page, name="page"),
    path("api/v1/schema/", reference.openapi, name="schema"),
]

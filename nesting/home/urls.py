from django.urls import include, path

from nesting.home import views
from nesting.projects import urls as projects

_own = [
    path("", views.home, name="home"),
    path("waiting/", views.waiting, name="waiting"),
]
# These two need lists and plans, so they live here, under the same name as a project's other pages.
_project = [
    path("projects/<int:project_id>/", views.project, name="detail"),
    path("projects/<int:project_id>/copy/", views.copy, name="copy"),
]
urlpatterns = [
    path("", include((_own, "home"))),
    path("", include((_project + projects.urlpatterns, "projects"))),
]

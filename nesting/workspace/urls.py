from django.urls import path

from nesting.workspace import starting, views

app_name = "workspace"
urlpatterns = [
    path("samples/", starting.sample, name="sample"),
    path("projects/<int:project_id>/lists/new/", starting.new, name="new"),
    path("lists/<int:list_id>/", views.workspace, name="list"),
    path("lists/<int:list_id>/cells/", views.cells, name="cells"),
    path("lists/<int:list_id>/plans/", views.plans, name="plans"),
    path("lists/<int:list_id>/copy/", starting.copy, name="copy"),
    path("lists/<int:list_id>/delete/", starting.delete, name="delete"),
]

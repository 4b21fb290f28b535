from django.urls import path

from nesting.imports import views

app_name = "imports"
urlpatterns = [
    path("projects/<int:project_id>/import/", views.new, name="new"),
    path("lists/<int:list_id>/import/", views.start, name="start"),
    path("imports/<int:upload_id>/", views.check, name="check"),
    path("imports/<int:upload_id>/undo/", views.undo, name="undo"),
]

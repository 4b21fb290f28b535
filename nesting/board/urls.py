from django.urls import path

from nesting.board import views

app_name = "board"
urlpatterns = [
    path("lists/<int:list_id>/board/", views.outlines, name="outlines"),
    path("lists/<int:list_id>/board/read/", views.read, name="read"),
    path("lists/<int:list_id>/board/position/", views.position, name="position"),
]

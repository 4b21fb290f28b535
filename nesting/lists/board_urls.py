from django.urls import path

from nesting.lists import board_views

app_name = "board"
urlpatterns = [
    path("lists/<int:list_id>/board/", board_views.outlines, name="outlines"),
    path("lists/<int:list_id>/board/read/", board_views.read, name="read"),
    path("lists/<int:list_id>/board/position/", board_views.position, name="position"),
]

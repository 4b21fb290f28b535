from django.urls import path

from nesting.editor import views

app_name = "editor"
urlpatterns = [
    path("plans/<int:plan_id>/edit/", views.page, name="plan"),
    path("plans/<int:plan_id>/edit/state/", views.state, name="state"),
    path("plans/<int:plan_id>/edit/cards/", views.cards, name="cards"),
    path("plans/<int:plan_id>/edit/original/", views.original, name="original"),
    path("plans/<int:plan_id>/edit/change/", views.change, name="change"),
    path("plans/<int:plan_id>/edit/preview/", views.preview, name="preview"),
    path("plans/<int:plan_id>/edit/places/", views.places, name="places"),
    path("plans/<int:plan_id>/edit/replan/", views.replan, name="replan"),
]

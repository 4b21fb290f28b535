from django.urls import path

from nesting.floor import views

app_name = "floor"
urlpatterns = [
    path("plans/<int:plan_id>/saw/", views.saw, name="saw"),
    path("plans/<int:plan_id>/saw/progress/", views.progress, name="progress"),
    path("plans/<int:plan_id>/saw/layouts/<int:number>/", views.tick, name="tick"),
]

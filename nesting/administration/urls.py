from django.urls import path

from nesting.administration import views

app_name = "administration"
urlpatterns = [
    path("people/", views.people, name="people"),
    path("people/invite/", views.invite, name="invite"),
    path("people/<int:user_id>/", views.change_account, name="change-account"),
    path("people/<int:user_id>/reset-link/", views.reset_link, name="reset-link"),
]

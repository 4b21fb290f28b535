from django.contrib.auth.views import LogoutView
from django.urls import path

from nesting.accounts import entry

app_name = "accounts"
urlpatterns = [
    path("sign-in/", entry.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(next_page="accounts:sign-in"), name="sign-out"),
    path("setup/<str:key>/", entry.set_up, name="setup"),
]

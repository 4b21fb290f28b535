from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from nesting.accounts import entry, passwords, views

_sign_out = login_not_required(LogoutView.as_view(next_page="accounts:sign-in"))

app_name = "accounts"
urlpatterns = [
    path("sign-in/", entry.SignIn.as_view(), name="sign-in"),
    path("sign-out/", _sign_out, name="sign-out"),
    path("sign-up/", entry.sign_up, name="sign-up"),
    path("setup/<str:key>/", entry.set_up, name="setup"),
    path("forgotten/", passwords.forgotten, name="forgotten"),
    path("reset/<str:uidb64>/<str:token>/", passwords.Reset.as_view(), name="reset"),
    path("account/", views.account, name="account"),
    path("account/password/", views.change_password, name="password"),
    path("account/tokens/", views.create_token, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", views.revoke_token, name="revoke-token"),
]

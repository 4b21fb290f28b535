"""The pages by which people come in: signing in, signing up and the first administrator."""

from typing import Any

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from nesting.accounts import setup
from nesting.accounts.forms import NewAccountForm, SignInForm
from nesting.accounts.models import Installation, User


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            needs_setup=setup.needs_setup(), installation=Installation.current(), **kwargs
        )


def start_session(request: HttpRequest, user: User) -> None:
    """Sign in someone whose account has just been made."""
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")


@login_not_required
def set_up(request: HttpRequest, key: str) -> HttpResponse:
    setup.require_setup_key(key)
    form = NewAccountForm(request.POST or None)
    if form.is_valid():
        user = form.save(commit=False)
        setup.create_administrator(key, user)
        start_session(request, user)
        return redirect("/")
    return render(request, "accounts/setup.html", {"form": form})


@login_not_required
def sign_up(request: HttpRequest) -> HttpResponse:
    if not Installation.current().sign_up_open:
        raise PermissionDenied("Sign-up is closed. Ask the administrator for an invitation.")
    form = NewAccountForm(request.POST or None)
    if form.is_valid():
        start_session(request, form.save())
        return redirect("/")
    return render(request, "accounts/sign_up.html", {"form": form})

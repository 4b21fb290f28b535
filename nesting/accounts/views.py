"""One's own account: name, password and API tokens."""

from copy import copy

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from nesting.accounts import tokens
from nesting.accounts.authentication import signed_in
from nesting.accounts.forms import PasswordForm, ProfileForm, TokenForm


def account(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _page(request)
    form = ProfileForm(request.POST, instance=copy(signed_in(request)))
    if not form.is_valid():
        return _page(request, profile_form=form)
    form.instance.save(update_fields=form.fields)
    messages.success(request, "Your details are saved.")
    return redirect("accounts:account")


@require_POST
def change_password(request: HttpRequest) -> HttpResponse:
    form = PasswordForm(signed_in(request), request.POST)
    if not form.is_valid():
        return _page(request, password_form=form)
    update_session_auth_hash(request, form.save())
    messages.success(request, "Your password is changed, and your other browsers are signed out.")
    return redirect("accounts:account")


@require_POST
@never_cache
def create_token(request: HttpRequest) -> HttpResponse:
    form = TokenForm(request.POST)
    if not form.is_valid():
        return _page(request, token_form=form)
    _, key = tokens.create_token(signed_in(request), form.cleaned_data["name"])
    return _page(request, new_key=key)


@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    tokens.revoke_token(signed_in(request), token_id)
    messages.success(request, "The token is revoked.")
    return redirect("accounts:account")


def _page(request: HttpRequest, **given: object) -> HttpResponse:
    user = signed_in(request)
    context = {
        "profile_form": ProfileForm(instance=user),
        "password_form": PasswordForm(user),
        "token_form": TokenForm(),
        "tokens": user.tokens.order_by("pk"),
    }
    return render(request, "accounts/account.html", context | given)

"""Forgotten passwords."""

from typing import Any

from axes.utils import reset as forget_failures
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.tokens import default_token_generator
from django.contrib.auth.views import PasswordResetConfirmView
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse, reverse_lazy
from django.utils.http import urlsafe_base64_encode

from nesting.accounts import mail
from nesting.accounts.forms import ForgottenForm, ResetForm
from nesting.accounts.models import User
from nesting.links import full_url

_SECONDS_BETWEEN_MAILS = 300  # to one account, so that a stranger cannot fill its inbox


def reset_path(user: User) -> str:
    """A link that sets the user's password. It is spent once the password changes."""
    uid = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("accounts:reset", args=[uid, default_token_generator.make_token(user)])


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not an account has the address."""
    form = ForgottenForm(request.POST or None)
    by_mail = mail.can_mail_strangers_links()
    asked = by_mail and form.is_valid()
    if asked:
        for user in User.objects.filter(email__iexact=form.cleaned_data["email"], is_active=True):
            if not cache.add(f"reset-mailed:{user.pk}", True, _SECONDS_BETWEEN_MAILS):
                continue
            context = {"person": user, "url": full_url(request, reset_path(user))}
            mail.send(user.email, "Choose a new Kerfwise password", "mail/reset.txt", context)
    return render(
        request, "accounts/forgotten.html", {"form": form, "by_mail": by_mail, "asked": asked}
    )


class Reset(PasswordResetConfirmView):
    form_class = ResetForm
    template_name = "accounts/reset.html"
    success_url = reverse_lazy("accounts:sign-in")

    def form_valid(self, form: Any) -> HttpResponse:
        forget_failures(username=form.user.username)
        messages.success(self.request, "Your password is changed. Sign in with it.")
        return super().form_valid(form)

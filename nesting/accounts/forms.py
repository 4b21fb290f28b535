"""The forms for signing in and for one's own account."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms

from nesting.accounts.models import User

_EMAIL_HELP = "For a link if you forget your password."


def _reword(password: forms.Field, again: forms.Field) -> None:
    password.help_text = "At least 8 characters, and not a common password."
    again.label, again.help_text = f"{password.label} again", ""


class SignInForm(auth_forms.AuthenticationForm):
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": "That username and password do not match. Capital letters matter.",
    }


class NewAccountForm(auth_forms.UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ("username", "email")
        field_classes = {"username": auth_forms.UsernameField}
        labels = {"email": "Email (optional)"}
        help_texts = {"username": "Letters, digits and @ . + - _", "email": _EMAIL_HELP}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword(self.fields["password1"], self.fields["password2"])


class ProfileForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ["first_name", "last_name", "email"]
        labels = {"email": "Email"}
        help_texts = {"email": _EMAIL_HELP}


class PasswordForm(auth_forms.PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["old_password"].label = "Present password"
        del self.fields["old_password"].widget.attrs["autofocus"]
        _reword(self.fields["new_password1"], self.fields["new_password2"])


class ForgottenForm(forms.Form):
    email = forms.EmailField(widget=forms.EmailInput({"autocomplete": "email"}))


class ResetForm(auth_forms.SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword(self.fields["new_password1"], self.fields["new_password2"])


class TokenForm(forms.Form):
    name = forms.CharField(label="What is the token for?", max_length=100)

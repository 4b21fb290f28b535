"""The forms on a plan's page."""

from datetime import datetime, timedelta

from django import forms
from django.utils import timezone

from nesting.plans.approval import LONGEST_COMMENT

_NEEDS_VERSION = ("submit", "withdraw", "approve", "reject")
_NEEDS_COMMENT = {"reject": "Say what must change.", "comment": "Write the comment first."}


class ActionForm(forms.Form):
    """One comment box, with a button for each thing that can be done to the plan."""

    action = forms.ChoiceField(
        choices=[(name, name) for name in (*_NEEDS_VERSION, "comment", "revise", "cut")]
    )
    version = forms.IntegerField(required=False)
    revision = forms.IntegerField(required=False)
    confirm_shortfall = forms.BooleanField(required=False)
    comment = forms.CharField(
        required=False, max_length=LONGEST_COMMENT, widget=forms.Textarea({"rows": 2})
    )

    def clean(self) -> None:
        action = self.cleaned_data.get("action")
        if action in _NEEDS_VERSION and self.cleaned_data.get("version") is None:
            self.add_error("version", "The plan's version is missing. Try again.")
        if action in _NEEDS_COMMENT and self.cleaned_data.get("comment") == "":
            self.add_error("comment", _NEEDS_COMMENT[action])


class ShareForm(forms.Form):
    days = forms.TypedChoiceField(
        label="Expires",
        choices={"1": "In a day", "7": "In a week", "30": "In 30 days", "": "Never"},
        coerce=int,
        required=False,
        initial="30",
    )
    show_prices = forms.BooleanField(required=False)

    @property
    def expires(self) -> datetime | None:
        days = self.cleaned_data["days"]
        return timezone.now() + timedelta(days=days) if days else None

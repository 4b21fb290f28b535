"""The forms for a project, its members and finding it."""

from django import forms

from nesting.projects.models import Project, Role, Status


class ProjectForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Project
        fields = ["name", "customer", "due_date", "status", "separate_approver"]
        labels = {"separate_approver": "Approval needs a second person"}
        help_texts = {"separate_approver": "Whoever submits a plan may not approve it."}
        widgets = {"due_date": forms.DateInput({"type": "date"}, format="%Y-%m-%d")}


class SearchForm(forms.Form):
    search = forms.CharField(required=False, max_length=200)
    status = forms.ChoiceField(required=False, choices=Status.choices)
    archived = forms.BooleanField(required=False)


class MemberForm(forms.Form):
    username = forms.CharField(max_length=150)
    role = forms.ChoiceField(choices=Role.choices, initial=Role.PLANNER)


class InvitationForm(forms.Form):
    email = forms.EmailField(label="Email (optional)", required=False, max_length=254)


class ProjectInvitationForm(InvitationForm):
    role = forms.ChoiceField(choices=Role.choices, initial=Role.PLANNER)

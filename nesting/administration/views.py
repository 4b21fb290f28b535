"""The administrator's page of people."""

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from nesting.accounts import mail
from nesting.accounts.authentication import administrator
from nesting.accounts.models import Installation, User
from nesting.accounts.passwords import reset_path
from nesting.administration import services
from nesting.errors import InvalidError
from nesting.links import full_url
from nesting.projects import invitations
from nesting.projects.forms import InvitationForm

_PAGE_SIZE = 100
_CHANGES = {
    "deactivate": ({"is_active": False}, "can no longer sign in"),
    "reactivate": ({"is_active": True}, "can sign in again"),
    "promote": ({"is_superuser": True}, "is now an administrator"),
    "demote": ({"is_superuser": False}, "is no longer an administrator"),
    "add-keeper": ({"stock_keeper": True}, "is now a stock keeper"),
    "remove-keeper": ({"stock_keeper": False}, "is no longer a stock keeper"),
}


class JoiningForm(forms.Form):
    sign_up_open = forms.BooleanField(
        label="Anyone who can reach this server may sign up", required=False
    )
    owners_may_invite = forms.BooleanField(
        label="A project's owners may invite new people", required=False
    )


def people(request: HttpRequest) -> HttpResponse:
    """Everyone with an account. Posting sets who may join."""
    administrator(request)
    form = JoiningForm(request.POST)
    if request.method == "POST" and form.is_valid():
        services.change_installation(**form.cleaned_data)
        messages.success(request, "The settings are saved.")
        return redirect("administration:people")
    return _page(request)


@require_POST
def change_account(request: HttpRequest, user_id: int) -> HttpResponse:
    admin = administrator(request)
    if request.POST.get("change") not in _CHANGES:
        raise InvalidError(f"must be one of {', '.join(_CHANGES)}", ("change",))
    changes, outcome = _CHANGES[request.POST["change"]]
    person, adopted = services.change_account(admin, user_id, **changes)
    inherited = f" You now own the projects that only they owned ({adopted})." if adopted else ""
    messages.success(request, f"{person.display_name} {outcome}.{inherited}")
    return redirect("administration:people")


@require_POST
@never_cache
def reset_link(request: HttpRequest, user_id: int) -> HttpResponse:
    administrator(request)
    person = get_object_or_404(User, pk=user_id)
    return _page(request, reset_for=person, reset_url=full_url(request, reset_path(person)))


@require_POST
@never_cache
def invite(request: HttpRequest) -> HttpResponse:
    admin = administrator(request)
    form = InvitationForm(request.POST)
    if not form.is_valid():
        return _page(request, invitation_form=form)
    return _page(request, sent=invitations.invite(request, admin, None, **form.cleaned_data))


def _page(request: HttpRequest, **given: object) -> HttpResponse:
    context = {
        "page": Paginator(services.everyone(), _PAGE_SIZE).get_page(request.GET.get("page")),
        "joining_form": JoiningForm(initial=forms.model_to_dict(Installation.current())),
        "invitation_form": InvitationForm(),
        "invitations": invitations.open_invitations(administrator(request), None),
        "mail_is_set": mail.mail_is_set(),
    }
    return render(request, "administration/people.html", context | given)

"""Changing other people's accounts. Callers have made sure that an administrator is asking."""

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.shortcuts import get_object_or_404

from nesting.accounts.models import Installation, User
from nesting.catalogue import keepers as keeping
from nesting.errors import ConflictError
from nesting.projects.members import adopt_orphans


def everyone() -> QuerySet[User]:
    """Each with `stock_keeper`, which says whether they are in that group."""
    keepers = User.objects.filter(pk=OuterRef("pk"), groups__name=keeping.GROUP)
    return User.objects.annotate(stock_keeper=Exists(keepers)).order_by("-is_active", "username")


@transaction.atomic
def change_account(
    admin: User,
    user_id: int,
    *,
    is_active: bool | None = None,
    is_superuser: bool | None = None,
    stock_keeper: bool | None = None,
) -> tuple[User, int]:
    """The person, and how many projects passed to `admin` for want of another owner."""
    # Locking the administrators means that two cannot remove each other at the same moment.
    admins = User.objects.filter(is_superuser=True, is_active=True).order_by("pk")
    if admin not in admins.select_for_update(no_key=True):
        raise ConflictError("You are no longer an administrator.")
    person = get_object_or_404(User, pk=user_id)
    if person == admin and False in (is_active, is_superuser):
        raise ConflictError("Another administrator must do this to your account.")
    if is_superuser is not None:
        person.is_superuser = person.is_staff = is_superuser
    if stock_keeper is not None:
        keeping.set_keeper(person, stock_keeper)
    if is_active is not None:
        person.is_active = is_active
    person.save(update_fields=["is_active", "is_superuser", "is_staff"])
    adopted = 0 if person.is_active else adopt_orphans(admin, person)
    return everyone().get(pk=user_id), adopted


def change_installation(**choices: bool) -> Installation:
    installation, _ = Installation.objects.update_or_create(pk=1, defaults=choices)
    return installation

"""Who maintains the catalogue and the stock: administrators, and the stock-keeper group."""

from django.contrib.auth.models import AnonymousUser, Group
from django.core.exceptions import PermissionDenied

from nesting.accounts.models import User

GROUP = "Stock keepers"


def keeps_stock(user: User | AnonymousUser) -> bool:
    return user.is_active and (user.is_superuser or user.groups.filter(name=GROUP).exists())


def require_keeper(user: User) -> User:
    if not keeps_stock(user):
        raise PermissionDenied("Only an administrator or a stock keeper may do this.")
    return user


def set_keeper(person: User, keeps: bool) -> None:
    group, _ = Group.objects.get_or_create(name=GROUP)
    (person.groups.add if keeps else person.groups.remove)(group)

"""Who may see and do what. Every page, API route and socket asks here."""

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import Http404

from nesting.accounts.models import User
from nesting.projects.models import Membership, Role


def require_role(user: User | AnonymousUser, project_id: int, needed: Role = Role.VIEWER) -> Role:
    """The user's role. To an outsider the project does not exist; too low a role is refused."""
    memberships = Membership.objects.filter(project_id=project_id, user_id=user.pk or 0)
    held = memberships.values_list("role", flat=True).first()
    if held is None:
        raise Http404
    if not Role(held).includes(needed):
        raise PermissionDenied(f"This needs the {needed} role, and yours is {held}.")
    return Role(held)

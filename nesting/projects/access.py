"""Who may see and do what. Every page, API route and socket asks here."""

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import Http404

from nesting.accounts.models import User
from nesting.errors import ConflictError
from nesting.projects.models import Membership, Project, Role
from nesting.storable import LARGEST_ID


def require_role(
    user: User | AnonymousUser,
    project_id: int,
    needed: Role = Role.VIEWER,
    *,
    even_archived: bool = False,
) -> Role:
    """The user's role. To an outsider the project does not exist; too low a role is refused.

    An archived project can only be read, so in it everyone is a viewer, unless `even_archived`.
    """
    if not 0 < project_id <= LARGEST_ID:
        raise Http404
    memberships = Membership.objects.filter(
        project_id=project_id, user_id=user.pk or 0, user__is_active=True
    )
    found = memberships.values_list("role", "project__archived").first()
    if found is None:
        raise Http404
    held, archived = Role(found[0]), found[1]
    if not held.includes(needed):
        raise PermissionDenied(f"This needs the {needed} role, and yours is {held}.")
    if even_archived or not archived:
        return held
    if needed != Role.VIEWER:
        raise ConflictError("This project is archived. An owner can bring it back.")
    return Role.VIEWER


def get_project(
    user: User, project_id: int, needed: Role = Role.VIEWER, *, even_archived: bool = False
) -> Project:
    require_role(user, project_id, needed, even_archived=even_archived)
    return Project.objects.get(pk=project_id)

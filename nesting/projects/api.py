"""The API's routes for projects, their members and invitations."""

from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.exceptions import ValidationError
from rest_framework.generics import GenericAPIView
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.accounts.authentication import signed_in
from nesting.accounts.forms import NewAccountForm
from nesting.accounts.models import User
from nesting.api.bodies import validated
from nesting.api.pagination import paginated
from nesting.projects import invitations, members, services
from nesting.projects.access import get_project, require_role
from nesting.projects.models import Invitation, Membership, Project, Role
from nesting.projects.serializers import (
    InvitationSerializer,
    JoinedSerializer,
    MemberSerializer,
    NewcomerSerializer,
    ProjectSerializer,
    SearchSerializer,
    SentInvitationSerializer,
    project_data,
    sent_data,
)


@extend_schema(tags=["Projects"])
class Projects(GenericAPIView[Project]):
    @extend_schema(
        summary="List or search your projects",
        parameters=[SearchSerializer],
        responses=ProjectSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        search = SearchSerializer(data=request.query_params)
        search.is_valid(raise_exception=True)
        found = services.projects_of(signed_in(request), **search.validated_data)
        return paginated(request, found, ProjectSerializer)

    @extend_schema(
        summary="Make a project", request=ProjectSerializer, responses={201: ProjectSerializer}
    )
    def post(self, request: Request) -> Response:
        details = validated(ProjectSerializer, request)
        project = services.create_project(signed_in(request), **details)
        return Response(project_data(project, Role.OWNER), status=201)


@extend_schema(tags=["Projects"], request=ProjectSerializer, responses=ProjectSerializer)
class OneProject(APIView):
    @extend_schema(summary="Read a project")
    def get(self, request: Request, project_id: int) -> Response:
        role = require_role(signed_in(request), project_id, even_archived=True)
        return Response(project_data(Project.objects.get(pk=project_id), role))

    @extend_schema(summary="Change a project's settings")
    def patch(self, request: Request, project_id: int) -> Response:
        user = signed_in(request)
        project = get_project(user, project_id, Role.OWNER)
        details = validated(ProjectSerializer, request, partial=True)
        return Response(project_data(services.update_project(user, project, **details), Role.OWNER))


@extend_schema(tags=["Projects"], request=None, responses=ProjectSerializer)
class Archive(APIView):
    archived = True

    @extend_schema(summary="Archive a project")
    def post(self, request: Request, project_id: int) -> Response:
        user = signed_in(request)
        project = services.set_archived(user, get_project(user, project_id), self.archived)
        return Response(project_data(project, Role.OWNER))


@extend_schema_view(post=extend_schema(summary="Bring back an archived project"))
class Restore(Archive):
    archived = False


@extend_schema(tags=["Members"])
class Members(GenericAPIView[Membership]):
    @extend_schema(summary="List a project's members", responses=MemberSerializer(many=True))
    def get(self, request: Request, project_id: int) -> Response:
        project = get_project(signed_in(request), project_id)
        return paginated(request, members.members_of(project), MemberSerializer)

    @extend_schema(
        summary="Add a member, or change a member's role",
        request=MemberSerializer,
        responses={201: MemberSerializer, 200: MemberSerializer},
    )
    def post(self, request: Request, project_id: int) -> Response:
        user = signed_in(request)
        project = get_project(user, project_id, Role.OWNER, even_archived=True)
        body = validated(MemberSerializer, request)
        member, is_new = members.set_member(user, project, body["user"]["username"], body["role"])
        return Response(MemberSerializer(member).data, status=201 if is_new else 200)


@extend_schema(tags=["Members"])
class OneMember(APIView):
    @extend_schema(summary="Remove a member, or leave", responses={204: None})
    def delete(self, request: Request, project_id: int, user_id: int) -> Response:
        user = signed_in(request)
        members.remove_member(user, get_project(user, project_id), user_id)
        return Response(status=204)


@extend_schema(tags=["Members"])
class Invitations(GenericAPIView[Invitation]):
    @extend_schema(summary="List open invitations", responses=InvitationSerializer(many=True))
    def get(self, request: Request, project_id: int) -> Response:
        user = signed_in(request)
        found = invitations.open_invitations(user, get_project(user, project_id))
        return paginated(request, found, InvitationSerializer)

    @extend_schema(
        summary="Invite someone to a project",
        request=InvitationSerializer,
        responses={201: SentInvitationSerializer},
    )
    def post(self, request: Request, project_id: int) -> Response:
        user = signed_in(request)
        project = get_project(user, project_id, Role.OWNER, even_archived=True)
        body = validated(InvitationSerializer, request)
        return Response(sent_data(invitations.invite(request, user, project, **body)), status=201)


@extend_schema(tags=["Members"])
class OneInvitation(APIView):
    @extend_schema(summary="Take back an invitation", responses={204: None})
    def delete(self, request: Request, invitation_id: int) -> Response:
        invitations.revoke(signed_in(request), invitation_id)
        return Response(status=204)


@extend_schema(tags=["Members"])
class Join(APIView):
    permission_classes = [AllowAny]

    @extend_schema(
        summary="Accept an invitation, with a new account unless you are signed in",
        request=NewcomerSerializer,
        responses=JoinedSerializer,
    )
    def post(self, request: Request, key: str) -> Response:
        invitation = invitations.get_invitation(key)
        if not isinstance(user := request.user, User):
            user = _newcomer(validated(NewcomerSerializer, request))
        if not invitations.is_in(invitation, user):
            invitations.accept(invitation, user)
        return Response({"username": user.username, "project": invitation.project_id})


def _newcomer(body: dict[str, str]) -> User:
    """An unsaved account, under the same rules as one made on the invitation's page."""
    password = body.get("password")
    form = NewAccountForm(body | {"password1": password, "password2": password})
    if not form.is_valid():
        raise ValidationError(
            {key.rstrip("12"): [*map(str, texts)] for key, texts in form.errors.items()}
        )
    user: User = form.save(commit=False)
    return user


_ONE = "projects/<int:project_id>"
urlpatterns = [
    path("projects/", Projects.as_view(), name="projects"),
    path(f"{_ONE}/", OneProject.as_view(), name="project"),
    path(f"{_ONE}/archive/", Archive.as_view(), name="project-archive"),
    path(f"{_ONE}/restore/", Restore.as_view(), name="project-restore"),
    path(f"{_ONE}/members/", Members.as_view(), name="members"),
    path(f"{_ONE}/members/<int:user_id>/", OneMember.as_view(), name="member"),
    path(f"{_ONE}/invitations/", Invitations.as_view(), name="project-invitations"),
    path("invitations/<int:invitation_id>/", OneInvitation.as_view(), name="invitation"),
    path("invitations/<str:key>/accept/", Join.as_view(), name="join"),
]

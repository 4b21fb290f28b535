"""Projects, members and invitations as the API takes and gives them."""

from typing import Any

from rest_framework import serializers

from nesting.projects.invitations import Sent
from nesting.projects.models import Invitation, Membership, Project, Role, Status


class ProjectSerializer(serializers.ModelSerializer[Project]):
    role = serializers.ChoiceField(Role.choices, read_only=True, help_text="The caller's.")

    class Meta:
        model = Project
        fields = [
            "id",
            "name",
            "customer",
            "due_date",
            "status",
            "separate_approver",
            "archived",
            "role",
            "created_at",
        ]
        read_only_fields = ["archived"]
        extra_kwargs = {
            "separate_approver": {"help_text": "Whoever submits a plan may not approve it."}
        }


class NewcomerSerializer(serializers.Serializer[Any]):
    username = serializers.CharField(required=False, help_text="For a new account.")
    password = serializers.CharField(required=False, trim_whitespace=False)
    email = serializers.CharField(required=False, allow_blank=True)


class JoinedSerializer(serializers.Serializer[Any]):
    username = serializers.CharField()
    project = serializers.IntegerField(allow_null=True)


def project_data(project: Project, role: Role) -> dict[str, Any]:
    return {**ProjectSerializer(project).data, "role": role}


class SearchSerializer(serializers.Serializer[Any]):
    search = serializers.CharField(
        required=False, allow_blank=True, max_length=200, help_text="Words of a name or customer."
    )
    status = serializers.ChoiceField(Status.choices, required=False)
    archived = serializers.BooleanField(default=False)


class MemberSerializer(serializers.ModelSerializer[Membership]):
    id = serializers.IntegerField(source="user_id", read_only=True, help_text="The person's.")
    username = serializers.CharField(source="user.username", max_length=150)
    name = serializers.CharField(source="user.get_full_name", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "username", "name", "role"]


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    class Meta:
        model = Invitation
        fields = ["id", "project", "role", "email", "expires"]
        read_only_fields = ["project", "expires"]


class SentInvitationSerializer(InvitationSerializer):
    url = serializers.URLField(read_only=True, help_text="Shown this once.")
    mailed = serializers.BooleanField(read_only=True)

    class Meta(InvitationSerializer.Meta):
        fields = [*InvitationSerializer.Meta.fields, "url", "mailed"]


def sent_data(sent: Sent) -> dict[str, Any]:
    return {**InvitationSerializer(sent.invitation).data, "url": sent.url, "mailed": sent.mailed}

"""Plans, their trail and their links as the API takes and gives them."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from nesting.links import full_url
from nesting.plans.approval import LONGEST_COMMENT
from nesting.plans.models import Event, Share, StoredPlan


@extend_schema_field(OpenApiTypes.OBJECT)
class DocumentField(serializers.JSONField):
    """A job or a plan, which the solvers read and judge."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, dict):
            raise serializers.ValidationError("must be an object")
        return data


class PlanSummarySerializer(serializers.ModelSerializer[StoredPlan]):
    project = serializers.IntegerField(source="project_id")
    list = serializers.IntegerField(source="cut_list_id")
    approved_by = serializers.CharField(source="approver_name")

    class Meta:
        model = StoredPlan
        fields = [
            *("id", "project", "list", "list_version", "name", "kind", "state", "version"),
            *("status", "cost", "lower_bound", "stock_used", "yield_share", "cuts", "unplaced"),
            *("edited", "revision", "revision_of", "approved_by"),
            *("created_at", "approved_at", "cut_at"),
        ]
        extra_kwargs = {
            "revision": {"help_text": "Approval numbers a list's plans from 1."},
            "revision_of": {"help_text": "The plan that this one was copied from."},
            "unplaced": {"help_text": "How many parts it leaves uncut."},
        }


class PlanSerializer(PlanSummarySerializer):
    job = DocumentField(source="job_data", help_text="The job that the plan was made from.")
    plan = DocumentField(source="plan_data")

    class Meta(PlanSummarySerializer.Meta):
        fields = [*PlanSummarySerializer.Meta.fields, "job", "plan"]


class PlanEditSerializer(serializers.Serializer[Any]):
    plan = DocumentField(help_text="Its cost, status and bound are worked out again.")
    version = serializers.IntegerField()


class StepSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    comment = serializers.CharField(
        required=False, allow_blank=True, allow_null=True, max_length=LONGEST_COMMENT
    )

    def validate_comment(self, comment: str | None) -> str:
        return comment or ""


class SubmissionSerializer(StepSerializer):
    confirm_shortfall = serializers.BooleanField(
        default=False, help_text="Must be true for a plan that leaves parts uncut."
    )


class ApprovalSerializer(StepSerializer):
    revision = serializers.IntegerField(
        required=False, help_text="The number that you expect it to get. Any other is a 409."
    )


class CommentSerializer(serializers.Serializer[Any]):
    comment = serializers.CharField(max_length=LONGEST_COMMENT)


class EventSerializer(serializers.ModelSerializer[Event]):
    by = serializers.CharField(source="actor_name")

    class Meta:
        model = Event
        fields = ["id", "action", "by", "at", "plan_version", "note", "comment"]


class DifferenceSerializer(serializers.Serializer[Any]):
    group = serializers.CharField()
    subject = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class ComparisonSerializer(serializers.Serializer[Any]):
    against = serializers.IntegerField(allow_null=True, help_text="The other plan, if any.")
    differences = DifferenceSerializer(many=True)


class ShareSerializer(serializers.ModelSerializer[Share]):
    url = serializers.SerializerMethodField()

    class Meta:
        model = Share
        fields = ["id", "url", "expires", "show_prices", "created_at"]
        extra_kwargs = {"expires": {"help_text": "Null, or left out, for never."}}

    def get_url(self, share: Share) -> str:
        return full_url(self.context["request"], share.get_absolute_url())

from django.db import models

from nesting.plans.models import StoredPlan


class Step(models.Model):
    """One edit, as the patches that take it back and make it again.

    A plan's steps hold only while `plan_version` is the plan's own. A change made in any other way,
    such as through the API, leaves them behind.
    """

    plan = models.ForeignKey(StoredPlan, models.CASCADE, related_name="edit_steps")
    plan_version = models.PositiveIntegerField()
    undone = models.BooleanField(default=False)
    undo = models.JSONField()
    redo = models.JSONField()

    def __str__(self) -> str:
        return f"Edit {self.pk} of plan {self.plan_id}"

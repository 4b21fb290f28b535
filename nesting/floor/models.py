from django.db import models

from nesting.plans.models import StoredPlan


class Sawn(models.Model):
    """How far the saw has got with one layout.

    A layout is known by what it holds and not by its place, so edits elsewhere leave this true.
    """

    plan = models.ForeignKey(StoredPlan, models.CASCADE, related_name="+")
    layout = models.CharField(max_length=80)
    copies = models.PositiveIntegerField(default=0)  # pieces of stock that are finished
    cuts = models.PositiveIntegerField(default=0)  # made on the one after those

    class Meta:
        constraints = [models.UniqueConstraint(fields=["plan", "layout"], name="sawn_once")]

    def __str__(self) -> str:
        return f"{self.copies} cut of a layout of plan {self.plan_id}"

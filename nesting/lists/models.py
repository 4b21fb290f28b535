"""A cut list is a job that may be unfinished. Its parts and stock are rows."""

from django.db import models
from django.utils import timezone

from nesting.accounts.models import User
from nesting.projects.models import Project
from solvers.units import Unit

# The key under which a row or a header keeps text that could not be read. No job may have it, so
# such a list can never be planned by mistake.
TYPED = "typed"


class CutList(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="lists")
    name = models.CharField(max_length=200)
    kind = models.CharField(
        max_length=10, choices={"sheets": "Sheets", "bars": "Bars", "polygon": "Polygon"}
    )
    unit = models.CharField(max_length=2, choices={"mm": "Millimetres", "in": "Inches"})
    # The job's keys as they were given, but for its format, kind, unit, parts and stock.
    header = models.JSONField(default=dict)
    # What the list remembers that is no part of a job, such as how lengths are measured.
    options = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)
    # The version that last changed the job. Renaming the list does not.
    job_version = models.PositiveIntegerField(default=1)
    # The version that last removed rows. A page that is older must load them all again.
    removal_version = models.PositiveIntegerField(default=1)
    updated_at = models.DateTimeField(default=timezone.now)
    updated_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return self.name

    @property
    def job_unit(self) -> Unit:
        return "in" if self.unit == "in" else "mm"

    @property
    def form(self) -> str:
        """What decides the meaning of its cells."""
        return f"{self.kind} {self.unit}"

    @property
    def tables(self) -> tuple[str, ...]:
        return () if self.kind == "polygon" else ("stock", "parts")

    @property
    def use_offcuts(self) -> bool:
        return bool(self.options.get("use_offcuts"))

    def changed_since(self, version: int) -> bool:
        """Whether a plan made from that version is of another job."""
        return self.job_version > version


class Row(models.Model):
    """One part or one size of stock."""

    cut_list = models.ForeignKey(CutList, models.CASCADE, related_name="rows", db_index=False)
    table = models.CharField(max_length=5, choices={"parts": "Parts", "stock": "Stock"})
    # Names the row to open pages, and stays the same when its id is edited.
    key = models.CharField(max_length=24)
    position = models.FloatField()
    item = models.JSONField()
    # The cause of each fault by column, or null.
    faults = models.JSONField(null=True)
    version = models.PositiveIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["cut_list", "table", "key"], name="one_row_a_key")
        ]

    def __str__(self) -> str:
        return f"{self.table} {self.item.get('id', '')}"

from django.db import models

from nesting.projects.models import Project


class CutList(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="lists")
    name = models.CharField(max_length=200)
    kind = models.CharField(
        max_length=10, choices={"sheets": "Sheets", "bars": "Bars", "polygon": "Polygon"}
    )
    unit = models.CharField(max_length=2, choices={"mm": "Millimetres", "in": "Inches"})
    version = models.PositiveIntegerField(default=1)

    def __str__(self) -> str:
        return self.name

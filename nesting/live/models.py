from django.db import models
from django.db.models.functions import Now


class Change(models.Model):
    """Word that something in a project has changed, kept for a minute for every web process."""

    project_id = models.BigIntegerField()
    topic = models.CharField(max_length=20)
    object_id = models.BigIntegerField()
    version = models.BigIntegerField()
    created_at = models.DateTimeField(db_default=Now())

    def __str__(self) -> str:
        return f"{self.topic} {self.object_id}"

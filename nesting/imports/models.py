from django.conf import settings
from django.db import models


class Upload(models.Model):
    """Files on their way into a list. They are in the database, since servers share no disk."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    project = models.ForeignKey("projects.Project", models.CASCADE, related_name="+")
    # None until the import has made the new list.
    cut_list = models.ForeignKey("lists.CutList", models.CASCADE, null=True, related_name="+")
    name = models.CharField(max_length=200)
    choices = models.JSONField(default=dict)  # what the user has changed, by the form's field names
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)
    # Once stored: what was done, the draft to go back to, and the list's version after it.
    outcome = models.CharField(max_length=200, blank=True)
    before = models.JSONField(null=True)
    version = models.PositiveIntegerField(null=True)

    def __str__(self) -> str:
        return self.name


class UploadedFile(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.CharField(max_length=200)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.name


class RememberedColumns(models.Model):
    """The roles that a user gave to the columns under one header."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    signature = models.CharField(max_length=32)
    roles = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint("user", "signature", name="one_reading_of_a_header")]

    def __str__(self) -> str:
        return self.signature

from django.db import models


class SharedKey(models.Model):
    """At most one row, on PostgreSQL: the secret key of web processes that share no disk."""

    key = models.TextField()

    def __str__(self) -> str:
        return "The secret key"

"""Accounts, their API tokens, and the administrator's choices for the whole installation."""

from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """An administrator is a superuser."""

    @property
    def display_name(self) -> str:
        return self.get_full_name() or self.username

    @property
    def signature(self) -> str:
        """How a record names them. Anyone can choose any full name, so it adds the username."""
        full_name = self.get_full_name()
        return f"{full_name} ({self.username})" if full_name else self.username


class ApiToken(models.Model):
    """Only the key's hash is kept, and its first characters so that its owner can tell it apart."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    hint = models.CharField(max_length=12)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_on = models.DateField(null=True)

    def __str__(self) -> str:
        return self.name


class Installation(models.Model):
    """At most one row."""

    sign_up_open = models.BooleanField(default=False)
    owners_may_invite = models.BooleanField(default=True)
    # Set-up links carry this number, so using one spends them all.
    times_set_up = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return "This installation"

    @classmethod
    def current(cls) -> "Installation":
        return cls.objects.filter(pk=1).first() or cls(pk=1)

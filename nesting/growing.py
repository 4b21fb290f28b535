"""Tables that only grow. A mistake in one is put right by a further row."""

from typing import Any, NoReturn, Self, TypeVar

from django.db import models

from nesting.errors import ConflictError

M = TypeVar("M", bound=models.Model)


def _refuse() -> NoReturn:
    raise ConflictError("This record can only be added to.")


class GrowingQuerySet(models.QuerySet[M]):
    def update(self, **kwargs: Any) -> NoReturn:
        _refuse()

    def delete(self) -> NoReturn:
        _refuse()


class GrowingModel(models.Model):
    objects: "models.Manager[Self]" = GrowingQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            _refuse()
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        _refuse()

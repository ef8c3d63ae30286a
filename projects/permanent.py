"""Records that are written once, and never changed or deleted."""

from typing import Any, NoReturn

from django.db import models


class PermanentError(RuntimeError):
    pass


class PermanentQuerySet(models.QuerySet):
    def update(self, **kwargs: Any) -> NoReturn:
        raise PermanentError(self.model.__name__)

    def delete(self) -> NoReturn:
        raise PermanentError(self.model.__name__)


class Permanent(models.Model):
    objects = PermanentQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise PermanentError(type(self).__name__)
        super().save(*args, **{**kwargs, "force_insert": True})

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentError(type(self).__name__)

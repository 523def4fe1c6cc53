"""What deleting does to a league, a division, a team or a draft: the row stays, out of sight, for a time."""

from typing import ClassVar, Self, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)


class InUse(models.Manager[Row]):
    def get_queryset(self) -> models.QuerySet[Row]:
        return super().get_queryset().filter(binned=None)


class Binnable(models.Model):
    """`objects` and relations such as `division.teams` leave out what is in the bin. A join does not."""

    binned = models.DateTimeField(null=True, blank=True)

    objects: ClassVar[InUse[Self]] = InUse()
    with_binned: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        abstract = True

"""Private links by which coaches rate players and families choose teams."""

from datetime import UTC, datetime, time
from decimal import Decimal
from zoneinfo import ZoneInfo

from django.db import models
from django.utils import timezone

from league.models.accounts import new_token
from league.models.leagues import Division, League, OpenRequest, Participant, Rule, Team


class Collection(models.Model):
    """What holds for all of a league's links."""

    league = models.OneToOneField(League, models.CASCADE, related_name="collection")
    # Links work to the end of this day in the organizer's time zone.
    last_day = models.DateField(null=True, blank=True)
    zone = models.CharField(max_length=64, default="UTC")
    # Set by publishing, or by hand.
    closed = models.BooleanField(default=False)
    # The coaches' scale.
    lowest = models.DecimalField(max_digits=13, decimal_places=6, default=Decimal(1))
    highest = models.DecimalField(max_digits=13, decimal_places=6, default=Decimal(10))
    # The participants' attribute that holds the family's address.
    email_column = models.TextField(blank=True)

    def __str__(self) -> str:
        return "open" if self.is_open else "closed"

    @property
    def is_overdue(self) -> bool:
        if self.last_day is None:
            return False
        zone = UTC if self.zone == "UTC" else ZoneInfo(self.zone)
        return timezone.now() > datetime.combine(self.last_day, time.max, zone)

    @property
    def is_open(self) -> bool:
        return not self.closed and not self.is_overdue


class Link(models.Model):
    """A coach's link has a team, and a family's a participant. Revoking it keeps the answers."""

    league = models.ForeignKey(League, models.CASCADE, related_name="links")
    team = models.OneToOneField(Team, models.CASCADE, null=True, blank=True, related_name="link")
    participant = models.OneToOneField(
        Participant, models.CASCADE, null=True, blank=True, related_name="link"
    )
    # Null once revoked.
    token = models.CharField(max_length=64, null=True, blank=True, unique=True, default=new_token)
    # Typed in by the organizer. For a family it overrides the league's email column.
    email = models.EmailField(blank=True)
    answered = models.DateTimeField(null=True, blank=True)
    # The friend as the family wrote it, and what came of that: a rule, or a question for the organizer.
    friend = models.TextField(blank=True)
    wish = models.ForeignKey(Rule, models.SET_NULL, null=True, blank=True, related_name="+")
    request = models.ForeignKey(OpenRequest, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(team=None) ^ models.Q(participant=None), name="link_has_one_holder"
            )
        ]

    def __str__(self) -> str:
        return str(self.holder)

    @property
    def holder(self) -> Team | Participant:
        holder = self.team or self.participant
        assert holder is not None
        return holder

    @property
    def division(self) -> Division:
        return self.holder.division

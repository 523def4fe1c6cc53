"""Mail that is waiting or has gone, and the state of the installation's one line to its mail server."""

from django.db import models
from django.utils import timezone

from league.models.leagues import League
from league.models.links import Link


class Letter(models.Model):
    """The latest email of one kind to one recipient. Its text and address are looked up as it is sent."""

    class Kind(models.TextChoices):
        LINK = "link"
        ROSTER = "roster"

    class State(models.TextChoices):
        WAITING = "waiting"
        SENDING = "sending"
        SENT = "sent"
        FAILED = "failed"
        # No longer wanted when its turn came.
        STOPPED = "stopped"

    OPEN = (State.WAITING, State.SENDING)

    league = models.ForeignKey(League, models.CASCADE, related_name="letters")
    kind = models.CharField(max_length=20, choices=Kind)
    link = models.ForeignKey(Link, models.CASCADE, null=True, blank=True, related_name="letters")
    # A hash of the address and the link's token, so it matches nobody once either has changed.
    recipient = models.CharField(max_length=64)
    # A reminder is dropped if the answer comes first.
    reminder = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    # Its place in its batch. The lowest goes first, so a small batch never waits for a large one to end.
    position = models.PositiveIntegerField(default=0)
    # While it waits, the earliest time for a try. While it is being sent, when that try began.
    due = models.DateTimeField(default=timezone.now)
    tries = models.PositiveSmallIntegerField(default=0)
    # Why the last try failed, and the server's reply code. The server's words may quote the address.
    reason = models.CharField(max_length=20, blank=True)
    code = models.PositiveSmallIntegerField(null=True, blank=True)
    # When the server last took it. This outlasts a reminder that fails or is stopped.
    sent = models.DateTimeField(null=True, blank=True)

    class Meta:
        indexes = [models.Index(fields=["state", "position"], name="letters_in_turn")]
        constraints = [models.UniqueConstraint(fields=["league", "kind", "recipient"], name="one_letter")]

    def __str__(self) -> str:
        return f"{self.kind}, {self.state}"


class MailLine(models.Model):
    """One row, which every process locks before it sends, so that they share one rate and one stop."""

    # When each message of the last minute began, in seconds since 1970.
    recent = models.JSONField(default=list)
    # The worker that is connected, until it falls silent.
    holder = models.CharField(max_length=32, blank=True)
    held_until = models.DateTimeField(null=True, blank=True)
    # How many times in a row the server was busy or out of reach, and when it is tried next.
    setbacks = models.PositiveSmallIntegerField(default=0)
    paused_until = models.DateTimeField(null=True, blank=True)
    # When a refusal that waiting cannot mend, such as a wrong password, stopped all sending.
    halted = models.DateTimeField(null=True, blank=True)
    # Why it is paused or halted, and the server's reply code.
    reason = models.CharField(max_length=20, blank=True)
    code = models.PositiveSmallIntegerField(null=True, blank=True)

    def __str__(self) -> str:
        return self.reason or "clear"

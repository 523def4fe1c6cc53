"""A live draft: its room, its picks and the coaches' shortlists. They hold keys and no names."""

from django.db import models
from django.utils import timezone

from league.models.leagues import Division, Participant, Team


class Room(models.Model):
    class State(models.TextChoices):
        RUNNING = "running"
        PAUSED = "paused"
        FINISHED = "finished"

    division = models.OneToOneField(Division, models.CASCADE, related_name="room")
    # The teams' keys in picking order, as drawn from the seed.
    seed = models.PositiveIntegerField()
    order = models.JSONField()
    is_snake = models.BooleanField(default=True)
    # False where the rules leave no way to even sizes.
    even_sizes = models.BooleanField(default=True)
    # The keys of the teams whose picks are made for them, and of those that can take nobody more.
    absent = models.JSONField(default=list, blank=True)
    full = models.JSONField(default=list, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.RUNNING)
    # The time for a pick, if there is a clock, and when it was last started.
    seconds = models.PositiveSmallIntegerField(null=True, blank=True)
    started = models.DateTimeField(default=timezone.now)
    # Rises with every change, so that a pick can say which turn it is for.
    version = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.state


class Pick(models.Model):
    """Its fields are those of `league.records.turns.Taken`."""

    room = models.ForeignKey(Room, models.CASCADE, related_name="picks", db_index=False)
    player = models.ForeignKey(Participant, models.CASCADE, related_name="+")
    team = models.ForeignKey(Team, models.CASCADE, related_name="+")
    round = models.PositiveIntegerField()
    number = models.PositiveIntegerField(default=0)
    is_automatic = models.BooleanField(default=False)
    is_unsure = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["room", "player"], name="one_pick")]

    def __str__(self) -> str:
        return f"{self.player_id} to {self.team_id}"


class Shortlisted(models.Model):
    room = models.ForeignKey(Room, models.CASCADE, related_name="shortlists", db_index=False)
    team = models.ForeignKey(Team, models.CASCADE, related_name="+")
    player = models.ForeignKey(Participant, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["room", "team", "player"], name="one_shortlisting")]

    def __str__(self) -> str:
        return f"{self.player_id} for {self.team_id}"

"""What comes of making teams: runs, drafts with their history, and frozen releases."""

from django.db import models

from league.models.accounts import User
from league.models.binned import Binnable
from league.models.leagues import Division, League, Participant
from league.records import DivisionRecord
from league.records.stored import PublishedRoster, dump_division, dump_rosters, load_rosters


class Draft(Binnable):
    """A roster, with the inputs that it was made from. Its badges are computed from these, never stored,
    except for the slow ones, which are stored with the roster that they were computed for."""

    division = models.ForeignKey(Division, models.CASCADE, related_name="drafts")
    name = models.CharField(max_length=200)
    # Blank for a roster that no method made.
    method = models.CharField(max_length=40, blank=True)
    seed = models.PositiveIntegerField(default=0)
    # The run's settings, and the picking order where it was drawn.
    options = models.JSONField(default=dict, blank=True)
    # The division, in the form of `league.records.stored`.
    inputs = models.JSONField()
    # What the method said of the roster as it made it, in sentences.
    notes = models.JSONField(default=list, blank=True)
    # Rises with every edit, so that a page can say which state it shows.
    version = models.PositiveIntegerField(default=0)
    slow_verdicts = models.JSONField(default=dict, blank=True)
    slow_fingerprint = models.CharField(max_length=64, blank=True)
    created = models.DateTimeField(auto_now_add=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def save_inputs(self, division: DivisionRecord) -> None:
        """Save the whole draft with these inputs, as a new version, so that open pages see the change."""
        self.inputs = dump_division(division)
        self.version += 1
        self.save()


class Placement(models.Model):
    draft = models.ForeignKey(Draft, models.CASCADE, related_name="placements", db_index=False)
    participant = models.ForeignKey(Participant, models.CASCADE, related_name="placements")
    # The team's key in the draft's inputs. It is no foreign key, as the draft outlives a deleted team.
    team_key = models.BigIntegerField()
    pinned = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["draft", "participant"], name="one_placement")]

    def __str__(self) -> str:
        return f"{self.participant_id} on {self.team_key}"


class Edit(models.Model):
    """One line of a draft's history. It holds keys and no names."""

    class Action(models.TextChoices):
        EDIT = "edit"
        UNDO = "undo"
        REDO = "redo"

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="edits")
    action = models.CharField(max_length=10, choices=Action, default=Action.EDIT)
    # [participant key, from team key, to team key] for each move.
    moves = models.JSONField(default=list, blank=True)
    # [participant key, pinned afterwards] for each pin.
    pins = models.JSONField(default=list, blank=True)
    created = models.DateTimeField(auto_now_add=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.action


class Run(models.Model):
    """Work for the background worker: making a draft, or checking a draft's slow badges."""

    class Kind(models.TextChoices):
        MAKE = "make"
        CHECK = "check"

    class Status(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    OPEN = (Status.WAITING, Status.RUNNING)

    division = models.ForeignKey(Division, models.CASCADE, related_name="runs")
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.MAKE)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING, db_index=True)
    # Runs that were asked for together share this.
    batch = models.CharField(max_length=32, blank=True)
    plan = models.JSONField(default=dict, blank=True)
    # The draft that the run made, or that it checks.
    draft = models.ForeignKey(Draft, models.CASCADE, null=True, blank=True, related_name="runs")
    progress = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    # Rules that cannot all hold, as rule records with keys and no names.
    conflict = models.JSONField(default=list, blank=True)
    created = models.DateTimeField(auto_now_add=True)
    started = models.DateTimeField(null=True, blank=True)
    heartbeat = models.DateTimeField(null=True, blank=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.kind}: {self.status}"


class Release(models.Model):
    """The rosters as published. Nothing alters one, except that a deleted participant is erased from it."""

    league = models.ForeignKey(League, models.CASCADE, related_name="releases")
    number = models.PositiveIntegerField()
    # A `PublishedRoster` for each division, in the form of `league.records.stored`.
    divisions = models.JSONField()
    created = models.DateTimeField(auto_now_add=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["league", "number"], name="one_release_number")]

    def __str__(self) -> str:
        return f"Release {self.number}"

    @property
    def rosters(self) -> list[PublishedRoster]:
        return load_rosters(self.divisions)

    def save_rosters(self, rosters: list[PublishedRoster]) -> None:
        """Only for erasing a player or a column, or renaming one."""
        if rosters != self.rosters:
            self.divisions = dump_rosters(rosters)
            self.save(update_fields=["divisions"])

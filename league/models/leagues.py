"""What the organizer knows about the league: the inputs to making teams."""

from django.db import models

from league.models.accounts import User
from league.models.binned import Binnable
from league.records import RuleKind
from league.records.fields import NAME_LENGTH


class League(Binnable):
    owner = models.ForeignKey(User, models.PROTECT, related_name="leagues")
    name = models.CharField(max_length=NAME_LENGTH)
    created = models.DateTimeField(auto_now_add=True)
    # The headers of the participants' attributes, in order.
    columns = models.JSONField(default=list, blank=True)
    # How earlier uploads' columns were read.
    mapping = models.JSONField(default=dict, blank=True)
    # The secret in the families' link to the latest release. Null while there is no link.
    share_token = models.CharField(max_length=64, null=True, blank=True, unique=True)
    share_full_names = models.BooleanField(default=False)
    # Those of `columns` that coaches see on their rosters.
    contact_columns = models.JSONField(default=list, blank=True)
    # Last season's league, from which newly uploaded players get their previous team and rating.
    earlier = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class Division(Binnable):
    """Teams are made for each division on its own. Every league has at least one."""

    league = models.ForeignKey(League, models.CASCADE, related_name="divisions")
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    position = models.PositiveIntegerField(default=0)
    use_choices = models.BooleanField(default=True)
    use_wishes = models.BooleanField(default=True)
    strength = models.CharField(max_length=10, blank=True)
    requests = models.CharField(max_length=10, default="all")
    returning = models.CharField(max_length=10, default="rule")
    may_be_empty = models.BooleanField(default=False)
    meanings = models.JSONField(default=dict, blank=True)
    # The draft that is exported and published.
    working_draft = models.ForeignKey("Draft", models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.name or "Main"


class Team(Binnable):
    division = models.ForeignKey(Division, models.CASCADE, related_name="teams")
    name = models.CharField(max_length=NAME_LENGTH)
    coach = models.CharField(max_length=NAME_LENGTH, blank=True)
    max_size = models.PositiveIntegerField(null=True, blank=True)
    weight = models.DecimalField(max_digits=13, decimal_places=6, null=True, blank=True)
    assistants = models.CharField(max_length=NAME_LENGTH, blank=True)
    emails = models.CharField(max_length=NAME_LENGTH, blank=True)
    practice = models.CharField(max_length=NAME_LENGTH, blank=True)
    min_size = models.PositiveIntegerField(null=True, blank=True)
    colour = models.CharField(max_length=NAME_LENGTH, blank=True)
    position = models.PositiveIntegerField(default=0)
    # What the last upload said, to tell the organizer's edits from a newer file's changes.
    imported = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.name


class Participant(models.Model):
    """A withdrawn participant is left out of new drafts but keeps her data, so that she can come back.

    One who is `waiting` for a place counts as withdrawn too.
    """

    division = models.ForeignKey(Division, models.CASCADE, related_name="participants")
    name = models.CharField(max_length=NAME_LENGTH)
    first_name = models.CharField(max_length=NAME_LENGTH, blank=True)
    last_name = models.CharField(max_length=NAME_LENGTH, blank=True)
    source_id = models.CharField(max_length=NAME_LENGTH, blank=True)
    # The rating that all teams share.
    value = models.DecimalField(max_digits=13, decimal_places=6, null=True, blank=True)
    attributes = models.JSONField(default=dict, blank=True)
    withdrawn = models.BooleanField(default=False)
    waiting = models.BooleanField(default=False)
    position = models.PositiveIntegerField(default=0)
    # What the last upload said, to tell the organizer's edits from a newer file's changes.
    imported = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.name


class Valuation(models.Model):
    """One team's own rating of a participant."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="valuations")
    participant = models.ForeignKey(Participant, models.CASCADE, related_name="valuations", db_index=False)
    value = models.DecimalField(max_digits=13, decimal_places=6)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["participant", "team"], name="one_valuation")]

    def __str__(self) -> str:
        return str(self.value)


class Ranking(models.Model):
    """A participant's rank for a team: lower is better, and teams without one tie for last."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="rankings")
    participant = models.ForeignKey(Participant, models.CASCADE, related_name="rankings", db_index=False)
    rank = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["participant", "team"], name="one_ranking")]

    def __str__(self) -> str:
        return str(self.rank)


class Rule(models.Model):
    """A hard rule, an aim or a friend request.

    `league.records.rule_kinds` says which fields each kind uses.
    """

    division = models.ForeignKey(Division, models.CASCADE, related_name="rules")
    kind = models.CharField(max_length=20)
    participant = models.ForeignKey(Participant, models.CASCADE, null=True, blank=True, related_name="rules")
    other = models.ForeignKey(Participant, models.CASCADE, null=True, blank=True, related_name="+")
    team = models.ForeignKey(Team, models.CASCADE, null=True, blank=True, related_name="rules")
    column = models.TextField(blank=True)
    category = models.TextField(blank=True)
    limit = models.DecimalField(max_digits=13, decimal_places=6, null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.kind


class OpenRequest(models.Model):
    """A friend request or rule whose text matched nobody for sure. It waits for the organizer."""

    participant = models.ForeignKey(Participant, models.CASCADE, related_name="open_requests")
    kind = models.CharField(max_length=20, default=RuleKind.WISH.value)
    text = models.TextField()
    suggestion = models.ForeignKey(Participant, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text

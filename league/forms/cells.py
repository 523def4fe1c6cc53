"""The grids' cells. Each is named by a key, checked by a form field, and saved on its own."""

from decimal import Decimal

from django import forms
from django.core.exceptions import ValidationError

from league.forms.fields import NameField, RatingField
from league.models import Participant, Team
from league.records.serial import number_text
from league.services import editing

GONE = "This column no longer exists. Reload the page."


def _whole(text: str, least: int, most: int) -> int | None:
    message = f"Enter a whole number from {least} to {most:,}, or leave it blank."
    errors = dict.fromkeys(("invalid", "min_value", "max_value"), message)
    return forms.IntegerField(required=False, min_value=least, max_value=most, error_messages=errors).clean(
        text
    )


def _name(text: str) -> str:
    return NameField(error_messages={"required": "A name cannot be blank."}).clean(text)


def _shown(value: str | int | Decimal | None) -> str:
    return value if isinstance(value, str) else number_text(None if value is None else Decimal(value))


def save_participant_cell(participant: Participant, key: str, text: str) -> str:
    """Returns the cell as it now reads.

    Keys: name, source_id, value, value:TEAM, rank:TEAM, column:HEADER.
    """
    kind, _, part = key.partition(":")
    row = Participant.objects.filter(pk=participant.pk)
    division = participant.division
    if key == "name":
        editing.rename_participant(participant, name := _name(text))
        return name
    if key == "source_id":
        source_id = NameField(required=False).clean(text)
        if (
            source_id
            and division.participants.filter(source_id=source_id).exclude(pk=participant.pk).exists()
        ):
            raise ValidationError("Another player has this ID.")
        row.update(source_id=source_id)
        return source_id
    if key == "value":
        row.update(value=(value := RatingField(required=False).clean(text)))
        return _shown(value)
    if kind == "column" and part in division.league.columns:
        editing.set_attribute(
            participant, part, answer := NameField(required=False, max_length=2000).clean(text)
        )
        return answer
    team = next((team for team in division.teams.all() if str(team.pk) == part), None)
    if kind == "value" and team:
        editing.set_valuation(participant, team, value := RatingField(required=False).clean(text))
        return _shown(value)
    if kind == "rank" and team:
        editing.set_ranking(participant, team, rank := _whole(text, 1, editing.MOST_TEAMS))
        return _shown(rank)
    raise ValidationError(GONE)


def save_team_cell(team: Team, key: str, text: str) -> str:
    """Returns the cell as it now reads. Keys: name, coach, max_size, weight."""
    value: str | int | Decimal | None
    if key == "name":
        value = _name(text)
        editing.check_unused(
            [value], team.division.teams.exclude(pk=team.pk).values_list("name", flat=True), "team"
        )
    elif key == "coach":
        value = NameField(required=False).clean(text)
    elif key == "max_size":
        value = _whole(text, 0, 100_000)
    elif key == "weight":
        value = RatingField(required=False).clean(text)
        if isinstance(value, Decimal) and value <= 0:
            raise ValidationError("A weight must be above 0. To leave a team empty, set its max size to 0.")
    else:
        raise ValidationError(GONE)
    Team.objects.filter(pk=team.pk).update(**{key: value})
    return _shown(value)

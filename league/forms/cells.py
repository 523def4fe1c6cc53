"""The grids' cells. Each is named by a key, checked by a form field, and saved on its own."""

from decimal import Decimal

from django import forms
from django.core.exceptions import ObjectDoesNotExist, ValidationError
from django.db import transaction

from league.forms.fields import NameField, RatingField
from league.models import Participant, Team
from league.records.fields import MOST_TEAMS, number_text
from league.services.league import edit
from league.services.league.conflicts import check_unchanged
from league.services.league.store import lock_league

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


@transaction.atomic
def save_cell(row: Participant | Team, shown: str | None, key: str, text: str) -> str:
    """Returns the cell as it now reads. `shown` is how it read on the page, for `check_unchanged`."""
    lock_league(row.division.league_id)
    try:
        row.refresh_from_db()
    except ObjectDoesNotExist:
        raise ValidationError("Someone else has just deleted this row.") from None
    before = _shown(_stored(row, key))
    after = (
        _save_team_cell(row, key, text) if isinstance(row, Team) else _save_participant_cell(row, key, text)
    )
    check_unchanged(shown, before, after)
    return after


def _stored(row: Participant | Team, key: str) -> str | int | Decimal | None:
    kind, _, part = key.partition(":")
    if key in ("name", "source_id", "value", "coach", "max_size", "weight"):
        return getattr(row, key, None)
    if isinstance(row, Team):
        return None
    if kind == "column":
        return row.attributes.get(part)
    numbers = (
        row.rankings.values_list("team", "rank")
        if kind == "rank"
        else row.valuations.values_list("team", "value")
    )
    return next((number for team, number in numbers if str(team) == part), None)


def _save_participant_cell(participant: Participant, key: str, text: str) -> str:
    """Keys: name, source_id, value, value:TEAM, rank:TEAM, column:HEADER."""
    kind, _, part = key.partition(":")
    row = Participant.objects.filter(pk=participant.pk)
    division = participant.division
    if key == "name":
        edit.rename_participant(participant, name := _name(text))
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
        edit.set_attribute(
            participant, part, answer := NameField(required=False, max_length=2000).clean(text)
        )
        return answer
    team = next((team for team in division.teams.all() if str(team.pk) == part), None)
    if kind == "value" and team:
        edit.set_valuation(participant, team, value := RatingField(required=False).clean(text))
        return _shown(value)
    if kind == "rank" and team:
        edit.set_ranking(participant, team, rank := _whole(text, 1, MOST_TEAMS))
        return _shown(rank)
    raise ValidationError(GONE)


def _save_team_cell(team: Team, key: str, text: str) -> str:
    """Keys: name, coach, max_size, weight."""
    value: str | int | Decimal | None
    if key == "name":
        value = _name(text)
        edit.check_unused(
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

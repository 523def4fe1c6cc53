"""A cell of the players' or the teams' grid. Each is named by a key and sent on its own."""

from decimal import Decimal

from django import forms

from league.forms.buttons import ButtonForm, SentText
from league.forms.fields import NameField, RatingField
from league.models import Participant, Team
from league.records.fields import MOST_TEAMS
from league.services.league.edit import CellValue, check_has_cell

LONGEST_ANSWER = 2000
LARGEST_TEAM = 100_000


def _whole_number(least: int, most: int) -> forms.IntegerField:
    message = f"Enter a whole number from {least} to {most:,}, or leave it blank."
    errors = dict.fromkeys(("invalid", "min_value", "max_value"), message)
    return forms.IntegerField(required=False, min_value=least, max_value=most, error_messages=errors)


def _above_zero(weight: Decimal) -> None:
    if weight <= 0:
        raise forms.ValidationError("A weight must be above 0. To leave a team empty, set its max size to 0.")


# By the part of the key before any colon.
CELL_FIELDS: dict[str, forms.Field] = {
    "name": NameField(error_messages={"required": "A name cannot be blank."}),
    "source_id": NameField(required=False),
    "value": RatingField(required=False),
    "rank": _whole_number(1, MOST_TEAMS),
    "column": NameField(required=False, max_length=LONGEST_ANSWER),
    "coach": NameField(required=False),
    **{text: NameField(required=False) for text in ("assistants", "emails", "practice", "colour")},
    "min_size": _whole_number(0, LARGEST_TEAM),
    "max_size": _whole_number(0, LARGEST_TEAM),
    "weight": RatingField(required=False, validators=[_above_zero]),
}


class CellForm(ButtonForm):
    """`was` is how the cell read on the page."""

    key = SentText()
    text = SentText()
    was = SentText(absent=None)

    def value_for(self, row: Participant | Team) -> CellValue:
        """Raises `ValidationError` if the row has no such cell, or the text does not suit it."""
        key = self.value("key")
        check_has_cell(row, key)
        return CELL_FIELDS[key.partition(":")[0]].clean(self.value("text"))

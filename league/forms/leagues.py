"""The small forms that add to a league, or rename or delete a part of it."""

from django import forms

from league.forms.buttons import ButtonForm, Pressed, SentId, SentText
from league.forms.cells import LARGEST_TEAM
from league.forms.fields import NameField, NamesField


class PlayersForm(forms.Form):
    names = NamesField(label="Names, one to a line")


class TeamsForm(forms.Form):
    names = NamesField(
        label="Team names, one to a line", help_text="Or just a number, such as 8, for Team 1 to Team 8."
    )


class SizesForm(forms.Form):
    """`size` asks for as many more teams as give that size."""

    size = forms.IntegerField(label="Players a team", required=False, min_value=1, max_value=LARGEST_TEAM)
    may_be_empty = forms.BooleanField(required=False)


class NewLeagueForm(ButtonForm):
    name = NameField(required=False)


class ChangeForm(ButtonForm):
    """Does `action` to a league, a division, a player or a draft. `was` is the name that the page showed."""

    action = SentText()
    name = NameField()
    was = SentText(absent=None)
    division = SentId()


class ColumnForm(ButtonForm):
    column = SentText()
    meaning = SentText(absent=None)
    name = NameField()
    delete = Pressed()


class DeleteLeagueForm(ButtonForm):
    confirm = SentText()


class BinForm(ButtonForm):
    """Each button sends the key of an item in the bin."""

    restore = SentText()
    erase = SentText()

"""The small forms that add to a league, or rename or delete a part of it."""

from django import forms

from league.forms.buttons import ButtonForm, Pressed, SentId, SentText
from league.forms.fields import NameField, NamesField


class PlayersForm(forms.Form):
    names = NamesField(label="Names, one to a line")


class TeamsForm(forms.Form):
    names = NamesField(
        label="Team names, one to a line", help_text="Or just a number, such as 8, for Team 1 to Team 8."
    )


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
    name = NameField()
    delete = Pressed()


class DeleteLeagueForm(ButtonForm):
    confirm = SentText()


class BinForm(ButtonForm):
    """Each button sends the key of an item in the bin."""

    restore = SentText()
    erase = SentText()

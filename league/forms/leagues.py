"""The small forms that add things to a league."""

from django import forms

from league.forms.fields import NamesField


class PlayersForm(forms.Form):
    names = NamesField(label="Names, one to a line")


class TeamsForm(forms.Form):
    names = NamesField(
        label="Team names, one to a line", help_text="Or just a number, such as 8, for Team 1 to Team 8."
    )

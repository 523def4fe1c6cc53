"""The one form of a pickup game."""

from django import forms

from league.english import count
from league.importer.files.chat_list import NameList, read_names
from league.services.pickup import TEAM_NAMES

MOST_PLAYERS, LONGEST_LIST = 100, 20_000


class PickupForm(forms.Form):
    names = forms.CharField(
        label="Who is playing?",
        max_length=LONGEST_LIST,
        help_text="One name to a line, straight from the group chat. Add ratings for even sides: “Priya 4”.",
        widget=forms.Textarea(attrs={"rows": 9, "autofocus": True, "spellcheck": "false"}),
        error_messages={"required": "Paste or type the names."},
    )
    teams = forms.TypedChoiceField(
        coerce=int,
        initial=2,
        choices=[(number, f"{number} teams") for number in range(2, len(TEAM_NAMES) + 1)],
    )

    def clean_names(self) -> NameList:
        found = read_names(self.cleaned_data["names"])
        if len(found.players) > MOST_PLAYERS:
            raise forms.ValidationError(f"That is more than {MOST_PLAYERS} names. Upload them as a league.")
        return found

    def clean(self) -> None:
        if not self.errors and (read := len(self.cleaned_data["names"].players)) < self.cleaned_data["teams"]:
            self.add_error("names", f"That reads as {count(read, 'name')}, which is too few for the teams.")

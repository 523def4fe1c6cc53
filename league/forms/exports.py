"""What to put in a roster download."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from league.exporter.rosters import Contents
from league.services.drafts.store import OpenDraft


class RosterForm(forms.Form):
    part = forms.ChoiceField(label="Which players", required=False)
    columns = forms.MultipleChoiceField(required=False, widget=forms.CheckboxSelectMultiple)
    coach = forms.BooleanField(label="Coach", required=False)
    choices = forms.BooleanField(label="Which choice each player got", required=False)
    ratings = forms.BooleanField(label="Ratings", required=False)

    def __init__(self, data: Mapping[str, Any] | None, drafts: Sequence[OpenDraft], several: bool) -> None:
        super().__init__(data)
        self._parts: dict[str, tuple[Sequence[OpenDraft], int | None, str]] = {"": (drafts, None, "")}
        options: list[Any] = [("", "The whole league")]
        for opened in drafts:
            division, teams = opened.draft.division, opened.problem.division.teams
            prefix = division.name if several else ""
            whole = f"division-{division.pk}"
            self._parts[whole] = ([opened], None, prefix)
            for team in teams:
                self._parts[f"team-{team.key}"] = ([opened], team.key, f"{prefix} {team.name}")
            group = [(f"team-{team.key}", team.name) for team in teams]
            if several:
                options.append((str(division), [(whole, f"All of {division}"), *group]))
            else:
                options += group
        self.fields["part"].choices = options  # type: ignore[attr-defined]
        self.fields["columns"].choices = [(header, header) for header in _headers(drafts)]  # type: ignore[attr-defined]

    @property
    def chosen(self) -> tuple[Sequence[OpenDraft], int | None, str]:
        """The drafts, the key of the one team if one was chosen, and words for the file's name."""
        return self._parts[self.cleaned_data["part"]]

    @property
    def contents(self) -> Contents:
        return Contents(**{name: value for name, value in self.cleaned_data.items() if name != "part"})


def _headers(drafts: Sequence[OpenDraft]) -> list[str]:
    """The columns that the drafts hold, in the league's order."""
    players = [player for opened in drafts for player in opened.problem.division.participants]
    held = {name for player in players for name in player.attributes}
    order = drafts[0].draft.division.league.columns if drafts else []
    return [name for name in dict.fromkeys([*order, *sorted(held)]) if name in held]

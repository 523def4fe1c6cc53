"""Forms that add a rule. Their choices come from the division's record, so they accept nobody else's ids."""

import json
from typing import Any

from django import forms

from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.categories import kinds_of_player
from league.records.problem import distinct_names
from league.records.text import fold

PLAYER_RULES = {
    RuleKind.LOCK: "must be on",
    RuleKind.BAN: "must not be on",
    RuleKind.TOGETHER: "must be with",
    RuleKind.APART: "must not be with",
    RuleKind.WISH: "would like to be with",
}
MOST_CATEGORIES = 25


def player_choices(division: DivisionRecord) -> list[tuple[int, str]]:
    keys = [one.key for one in division.participants]
    return sorted(zip(keys, distinct_names(division), strict=True), key=lambda choice: fold(choice[1]))


class PlayerRuleForm(forms.Form):
    participant = forms.TypedChoiceField(label="Player", coerce=int)
    kind = forms.TypedChoiceField(
        label="Rule", coerce=RuleKind, choices=[(kind.value, words) for kind, words in PLAYER_RULES.items()]
    )
    team = forms.TypedChoiceField(coerce=int, required=False, empty_value=None)
    other = forms.TypedChoiceField(label="Other player", coerce=int, required=False, empty_value=None)

    def __init__(self, division: DivisionRecord, data: Any = None, initial: Any = None) -> None:
        super().__init__(data, initial=initial)
        players = player_choices(division)
        teams = [(team.key, team.name) for team in division.teams]
        for name, choices in (("participant", players), ("other", players), ("team", teams)):
            self.fields[name].choices = [("", "Choose…"), *choices]  # type: ignore[attr-defined]

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        if data["kind"] in (RuleKind.LOCK, RuleKind.BAN):
            data["other"] = None
            if data["team"] is None:
                self.add_error("team", "Choose a team.")
        else:
            data["team"] = None
            if data["other"] in (None, data["participant"]):
                self.add_error("other", "Choose another player.")

    def rule(self) -> RuleRecord:
        return RuleRecord(**self.cleaned_data)


class SpreadForm(forms.Form):
    spread = forms.ChoiceField(label="What to spread")
    everywhere = forms.BooleanField(label="In every division", required=False, initial=True)

    def __init__(self, division: DivisionRecord, columns: list[str], data: Any = None) -> None:
        super().__init__(data)
        answers = kinds_of_player(division, columns, MOST_CATEGORIES)
        even = [(RuleRecord(RuleKind.SPREAD, column=column), column) for column in answers]
        even.append((RuleRecord(RuleKind.TIERS), "The strongest and the weakest players"))
        alone = [
            (
                RuleRecord(RuleKind.NEVER_ALONE, column=column, category=answer),
                f"Never exactly one: {column}, {answer}",
            )
            for column, found in answers.items()
            for answer in found
        ]
        self._rules = {_value(rule): rule for rule, _ in even + alone}
        groups = (("Spread evenly", even), ("Nobody alone on a team", alone))
        self.fields["spread"].choices = [  # type: ignore[attr-defined]
            (title, [(_value(rule), label) for rule, label in offers]) for title, offers in groups if offers
        ]

    def rule(self) -> RuleRecord:
        return self._rules[self.cleaned_data["spread"]]


def _value(rule: RuleRecord) -> str:
    return json.dumps([rule.kind, rule.column, rule.category])

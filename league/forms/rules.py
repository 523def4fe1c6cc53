"""The forms of the Rules page. Choices come from the division's record, so nobody else's ids are accepted."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from league.forms.buttons import ButtonForm, Pressed, SentId, SentText, chosen_id
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.categories import categories, kinds_of_player
from league.records.measures import measure
from league.records.problem import distinct_names
from league.records.rule_kinds import DIVISION_RULES, PLAYER_RULES, RULES
from league.records.text import fold

MOST_CATEGORIES = 25


def player_choices(division: DivisionRecord) -> list[tuple[int, str]]:
    keys = [player.key for player in division.participants]
    return sorted(zip(keys, distinct_names(division), strict=True), key=lambda choice: fold(choice[1]))


class _KindSelect(forms.Select):
    """Marks the kinds that name a team, so that the page shows the one field that goes with the kind."""

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        option["attrs"]["data-names-team"] = RULES[value].names_team
        return option


class PlayerRuleForm(forms.Form):
    participant = forms.TypedChoiceField(label="Player", coerce=int)
    kind = forms.TypedChoiceField(
        label="Rule",
        coerce=RuleKind,
        choices=[(kind.value, described.label) for kind, described in PLAYER_RULES.items()],
        widget=_KindSelect,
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
        if RULES[data["kind"]].names_team:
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
        kinds = [kind for kind, described in DIVISION_RULES.items() if not described.is_aim]
        self._rules = {rule_value(rule): rule for kind in kinds for rule in _offers(kind, answers)}
        menu: dict[str, list[tuple[str, str]]] = {}
        for value, rule in self._rules.items():
            described = RULES[rule.kind]
            label = described.label.format(column=rule.column, category=rule.category)
            menu.setdefault(described.heading, []).append((value, label))
        for column in columns:
            if column not in answers and _marks_some(division, column):
                rule = RuleRecord(RuleKind.SPREAD, column=column)
                self._rules[rule_value(rule)] = rule
                menu[RULES[rule.kind].heading].append((rule_value(rule), f"Those with any {column}"))
        self.fields["spread"].choices = list(menu.items())  # type: ignore[attr-defined]

    def rule(self) -> RuleRecord:
        return self._rules[self.cleaned_data["spread"]]


def _marks_some(division: DivisionRecord, column: str) -> bool:
    """Whether having an answer at all sets some players apart, as a sponsor's name does."""
    answered = sum(map(len, categories(division, column).values()))
    return 1 < answered < len(division.participants) and not measure(division, column)


def _offers(kind: RuleKind, answers: Mapping[str, Iterable[str]]) -> list[RuleRecord]:
    """Every rule of this kind that the columns and their answers allow."""
    fields = RULES[kind].fields
    if "category" in fields:
        return [
            RuleRecord(kind, column=column, category=answer)
            for column in answers
            for answer in answers[column]
        ]
    if "column" in fields:
        return [RuleRecord(kind, column=column) for column in answers]
    return [RuleRecord(kind)]


def rule_value(rule: RuleRecord) -> str:
    return json.dumps([rule.kind, rule.column, rule.category])


class SiblingsForm(ButtonForm):
    """Each tick sends the id of a family's first player."""

    family = forms.Field(required=False, widget=forms.MultipleHiddenInput)

    def clean_family(self) -> set[int]:
        return set(map(chosen_id, self.cleaned_data["family"]))


class RemoveRuleForm(ButtonForm):
    rule = SentId()


class SwitchesForm(ButtonForm):
    use_choices = Pressed()
    use_wishes = Pressed()
    requests = forms.ChoiceField(choices=[("all", "all"), ("mutual", "mutual")], required=False)
    everywhere = Pressed()
    was = SentText(absent=None)


class SeenRulesForm(ButtonForm):
    """`newest` is the id of the newest rule that the page showed."""

    newest = SentId(absent=None)


class OpenRequestForm(SeenRulesForm):
    """Drops a request, or names the player or team that was meant."""

    request = SentId()
    drop = Pressed()
    meant = SentId()


class ProposalsForm(ButtonForm):
    """`answer` has a proposal's id, a space and the answer.

    `clear` has the ids of the clear ones on the page.
    """

    answer = SentText()
    clear = SentText()

"""The forms for what should be even: the kind of strength, and columns to even or to group by."""

from decimal import Decimal
from typing import Any

from django import forms

from league.forms.fields import RatingField
from league.forms.rules import MOST_CATEGORIES, rule_value
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.categories import categories, kinds_of_player, repeats
from league.records.column_rules import MOST_EVENED_ANSWERS, RATING
from league.records.measures import measure


class ReturningForm(forms.Form):
    returning = forms.ChoiceField(choices=[("rule", "rule"), ("preference", "preference")])


class StrengthForm(forms.Form):
    strength = forms.ChoiceField(
        choices=[("line-ups", "Even line-ups"), ("totals", "Everyone plays at once")]
    )
    everywhere = forms.BooleanField(required=False)


class AimForm(forms.Form):
    aim = forms.ChoiceField(label="Also even or group")
    limit = RatingField(label="Limit (optional)", required=False)
    everywhere = forms.BooleanField(label="In every division", required=False, initial=True)

    def __init__(self, division: DivisionRecord, columns: list[str], data: Any = None) -> None:
        super().__init__(data, prefix="aims")
        self._rules: dict[str, RuleRecord] = {}
        menu = []
        for heading, kind, label, offered in _menu(division, columns):
            rules = {rule_value(rule): rule for rule in (RuleRecord(kind, column=name) for name in offered)}
            self._rules |= rules
            if rules:
                menu.append((heading, [(value, label.format(rule.column)) for value, rule in rules.items()]))
        self.fields["aim"].choices = [("", "Choose…"), *menu]  # type: ignore[attr-defined]

    def clean_limit(self) -> Decimal | None:
        limit, rule = self.cleaned_data["limit"], self._rules.get(self.cleaned_data.get("aim", ""))
        if limit is not None and limit < 0:
            raise forms.ValidationError("Enter a number, 0 or more.")
        if limit is not None and rule and rule.kind == RuleKind.GROUP and limit != int(limit):
            raise forms.ValidationError("Enter how many players may be alone, as a whole number.")
        return limit

    def rule(self) -> RuleRecord:
        chosen = self._rules[self.cleaned_data["aim"]]
        return RuleRecord(chosen.kind, column=chosen.column, limit=self.cleaned_data["limit"])


def _menu(division: DivisionRecord, columns: list[str]) -> list[tuple[str, RuleKind, str, list[str]]]:
    """Each heading, with its kind of rule, the form of its labels, and the columns that suit it."""
    measured = [column for column in columns if measure(division, column)]
    kinds = [name for name in kinds_of_player(division, columns, MOST_EVENED_ANSWERS) if name not in measured]
    answers = {column: categories(division, column) for column in columns}
    shared = [
        column
        for column, found in answers.items()
        if any(1 < len(members) < len(division.participants) for members in found.values())
        and (repeats(found) or (len(found) <= MOST_CATEGORIES and column not in measured))
    ]
    return [
        ("Even the average", RuleKind.EVEN, "Average {}", [*measured, RATING]),
        ("Even the strength within each kind", RuleKind.EVEN, "Strength within each {}", kinds),
        ("Keep together, with nobody alone", RuleKind.GROUP, "Group by {}", shared),
    ]

"""Rules for whole columns: the Rules sheet, and columns named to be spread."""

from collections.abc import Iterable
from typing import NamedTuple

from league.english import listing
from league.importer.common.findings import NOWHERE, Log, Place
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import one_line, plain_words, quoted
from league.importer.players.divisions import Divisions
from league.importer.tables.table import Sheet
from league.records import RuleKind, RuleRecord
from league.records.rule_kinds import DIVISION_RULES

NO_CHOICES = "Ignore team choices"
NO_WISHES = "Ignore friend requests"
KEEP = "Keep column"
_KINDS = {described.spelling: kind for kind, described in DIVISION_RULES.items()}
# What each line of the sheet must give besides its name.
_NEEDS: dict[str, tuple[str, ...]] = {
    **{described.spelling: described.fields for described in DIVISION_RULES.values()},
    NO_CHOICES: (),
    NO_WISHES: (),
    KEEP: ("column",),
}
_RULES = {plain_words(name): name for name in _NEEDS}


class _Line(NamedTuple):
    """A rule as it was written. A blank division means every division."""

    rule: str
    division: str
    column: str
    category: str
    place: Place


class ColumnRules:
    """Reads the rules early, as their columns must be kept, and applies them once divisions are known."""

    def __init__(self, rule_sheets: list[Sheet], spread: Iterable[str], headers: list[str], log: Log) -> None:
        self._log = log
        self._headers = list(dict.fromkeys(headers))
        self._rules: list[_Line] = []
        for sheet in rule_sheets:
            columns = (
                sheet.cells(role)
                for role in (ColumnRole.RULE, ColumnRole.DIVISION, ColumnRole.COLUMN, ColumnRole.CATEGORY)
            )
            for index, (rule, division, column, category) in enumerate(zip(*columns, strict=True)):
                self._add(rule, division, one_line(column), category, sheet.place(index))
        for column in spread:
            self._add(DIVISION_RULES[RuleKind.SPREAD].spelling, "", column, "", NOWHERE)

    def _add(self, text: str, division: str, column: str, category: str, place: Place) -> None:
        rule = _RULES.get(plain_words(text))
        if rule is None:
            self._log.error(
                f"{quoted(text)} is not a rule. The rules are: {listing(_RULES.values())}.", place
            )
        elif "category" in _NEEDS[rule] and not category:
            self._log.error(f"{quoted(rule)} needs a Category, such as F.", place)
        elif "column" not in _NEEDS[rule]:
            self._rules.append(_Line(rule, division, "", "", place))
        elif header := self._header(column, place):
            self._rules.append(
                _Line(rule, division, header, category if "category" in _NEEDS[rule] else "", place)
            )

    def _header(self, name: str, place: Place) -> str:
        """The header that is meant: `gender` finds `Player Gender`, if no other header has the word."""
        words = set(words_in_header(name).split())
        found = (
            [header for header in self._headers if header == name]
            or [header for header in self._headers if plain_words(header) == plain_words(name)]
            or [header for header in self._headers if words and words <= set(words_in_header(header).split())]
        )
        if len(found) == 1:
            return found[0]
        those = listing(map(quoted, found or self._headers), 15)
        problem = f"could be any of {those}" if found else f"is not one of the columns: {those}"
        self._log.error(f"{quoted(name)} {problem}.", place)
        return ""

    @property
    def headers(self) -> set[str]:
        """The columns that must be kept for these rules."""
        return {line.column for line in self._rules if line.column}

    def apply(self, divisions: Divisions, kept: list[str]) -> None:
        for rule, name, column, category, place in self._rules:
            named = divisions.find(name) if name else None
            if name and not named:
                self._log.error(f"There is no division called {quoted(name)}.", place)
                continue
            if column and column not in kept:
                hint = "It is read as something else, or turned off."
                self._log.error(
                    f"{quoted(column)} is not a kept column, so it cannot have a rule. {hint}", place
                )
            for division in [named] if named else divisions.records:
                if rule == NO_CHOICES:
                    division.use_choices = False
                elif rule == NO_WISHES:
                    division.use_wishes = False
                elif rule in _KINDS:
                    division.rules.append(RuleRecord(_KINDS[rule], column=column, category=category))

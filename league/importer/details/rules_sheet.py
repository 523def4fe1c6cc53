"""Rules for whole columns: the Rules sheet, and columns named to be spread, evened or grouped."""

from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from league.english import listing
from league.importer.common.findings import NOWHERE, Log, Place
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import MEANINGS, ColumnRole
from league.importer.common.text import one_line, plain_words, quoted
from league.importer.players.divisions import Divisions
from league.importer.tables.table import Sheet
from league.records import RuleKind, RuleRecord
from league.records.column_rules import RATING
from league.records.fields import read_number
from league.records.rule_kinds import DIVISION_RULES
from league.records.types import with_rule

# The lines that change a division's settings: each one's field, and its value.
SETTINGS: dict[str, tuple[str, object]] = {
    "Ignore team choices": ("use_choices", False),
    "Ignore friend requests": ("use_wishes", False),
    "Only mutual friend requests": ("requests", "mutual"),
    "Even line-ups": ("strength", "line-ups"),
    "Even totals": ("strength", "totals"),
    "Returning is a preference": ("returning", "preference"),
    "Teams may stay empty": ("may_be_empty", True),
}
KEEP = "Keep column"
_KINDS = {described.spelling: kind for kind, described in DIVISION_RULES.items()}
# What each line of the sheet may give besides its name.
_FIELDS: dict[str, tuple[str, ...]] = {
    **{described.spelling: described.fields for described in DIVISION_RULES.values()},
    **dict.fromkeys(SETTINGS, ()),
    KEEP: ("column",),
}
_RULES = {plain_words(name): name for name in _FIELDS}
_EVEN = DIVISION_RULES[RuleKind.EVEN].spelling
_PARTS = (ColumnRole.RULE, ColumnRole.DIVISION, ColumnRole.COLUMN, ColumnRole.CATEGORY, ColumnRole.LIMIT)


class _Line(NamedTuple):
    """A rule as it was written. A blank division means every division."""

    rule: str
    division: str
    column: str
    category: str
    limit: Decimal | None
    place: Place


class ColumnRules:
    """Reads the rules early, as their columns must be kept, and applies them once divisions are known.

    `named` has further rules, each with its column. An aim's may end in a limit, as `Height=1.5` does.
    """

    def __init__(
        self, rule_sheets: list[Sheet], named: Iterable[tuple[RuleKind, str]], headers: list[str], log: Log
    ) -> None:
        self._log = log
        self._headers = list(dict.fromkeys(headers))
        self._rules: list[_Line] = []
        # The role of each column that is named to be kept.
        self.meant: dict[str, ColumnRole] = {}
        for sheet in rule_sheets:
            rows = zip(*map(sheet.cells, _PARTS), strict=True)
            for index, (rule, division, column, category, limit) in enumerate(rows):
                self._add(rule, division, one_line(column), category, limit, sheet.place(index))
        for kind, column in named:
            limit = ""
            if DIVISION_RULES[kind].is_aim and "=" in column and column not in self._headers:
                column, limit = map(str.strip, column.rsplit("=", 1))
            self._add(DIVISION_RULES[kind].spelling, "", column, "", limit, NOWHERE)

    def _add(self, text: str, division: str, column: str, category: str, limit: str, place: Place) -> None:
        rule = _RULES.get(plain_words(text))
        if rule is None:
            self._log.error(
                f"{quoted(text)} is not a rule. The rules are: {listing(_RULES.values())}.", place
            )
            return
        fields = _FIELDS[rule]
        if "category" in fields and not category:
            self._log.error(f"{quoted(rule)} needs a Category, such as F.", place)
            return
        if rule == _EVEN and plain_words(column) == plain_words(RATING):
            column = next((header for header in self._headers if header.casefold() == "rating"), RATING)
        elif "column" in fields and not (column := self._header(column, place)):
            return
        if rule == KEEP:
            self._note_meaning(column, category, place)
        column, category = column if "column" in fields else "", category if "category" in fields else ""
        self._rules.append(_Line(rule, division, column, category, self._limit(rule, limit, place), place))

    def _note_meaning(self, column: str, meaning: str, place: Place) -> None:
        if meaning and meaning not in MEANINGS:
            self._log.error(
                f"The Category of a kept column is blank, or one of: {', '.join(MEANINGS)}.", place
            )
        else:
            self.meant[column] = ColumnRole(meaning or ColumnRole.KEEP)

    def _limit(self, rule: str, text: str, place: Place) -> Decimal | None:
        if not text:
            return None
        if "limit" not in _FIELDS[rule]:
            self._log.warn(f"{quoted(rule)} takes no limit, so {quoted(text)} is not used.", place)
            return None
        with suppress(ValueError):
            limit = read_number(text.replace(",", "."))
            if limit >= 0 and (rule == _EVEN or limit == int(limit)):
                return limit
        wanted = "a number" if rule == _EVEN else "a whole number of players"
        self._log.error(
            f"The limit for {quoted(rule)} must be {wanted}, 0 or more, not {quoted(text)}.", place
        )
        return None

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
        """The columns that must be kept for these rules, and be nothing else."""
        return {line.column for line in self._rules if line.column and line.rule != _EVEN}

    @property
    def evened(self) -> set[str]:
        """The columns that must be kept, but may also count towards the rating."""
        return {line.column for line in self._rules if line.rule == _EVEN}

    def apply(self, divisions: Divisions, kept: list[str]) -> None:
        for rule, name, column, category, limit, place in self._rules:
            named = divisions.find(name) if name else None
            if name and not named:
                self._log.error(f"There is no division called {quoted(name)}.", place)
                continue
            if column and column not in kept and (rule, column.capitalize()) != (_EVEN, RATING):
                hint = "It is read as something else, or turned off."
                self._log.error(
                    f"{quoted(column)} is not a kept column, so it cannot have a rule. {hint}", place
                )
            for division in [named] if named else divisions.records:
                if rule in SETTINGS:
                    setattr(division, *SETTINGS[rule])
                elif rule in _KINDS:
                    added = RuleRecord(_KINDS[rule], column=column, category=category, limit=limit)
                    division.rules = with_rule(division.rules, added)

"""A few plain lines on what will shape the teams, each with the columns that it comes from."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from league.english import count, listing
from league.importer.columns.marks import is_no_mark
from league.importer.common import roles
from league.importer.common.header_guess import EXACT
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import means_nothing
from league.importer.result import ImportedLeague
from league.importer.tables.numbers import ANY_KIND, is_mostly_numeric
from league.importer.tables.table import Column
from league.records import RuleKind

# A line names this many columns, and has a switch for this many.
_NAMED, _SWITCHES = 3, 12
_RULES = {
    RuleKind.WISH: ("Friends", "friend request", "friend requests"),
    RuleKind.TOGETHER: ("Together", "pair must share a team", "pairs must share a team"),
    RuleKind.APART: ("Apart", "pair must be kept apart", "pairs must be kept apart"),
    RuleKind.LOCK: ("Fixed places", "player must be on a given team", "players must be on a given team"),
    RuleKind.BAN: ("Ruled out", "team is ruled out for a player", "times a team is ruled out for a player"),
}

_FAMILIES = {
    "Practice days": (
        "Nobody is put on a day that they cannot make.",
        (ColumnRole.CANNOT_PRACTICE, ColumnRole.CAN_PRACTICE, ColumnRole.PREFERS_PRACTICE),
    ),
    "Parents": (
        "They show coaches' children and siblings, for you to confirm.",
        (
            ColumnRole.PARENT,
            ColumnRole.VOLUNTEER,
            ColumnRole.VOLUNTEER_NAME,
            ColumnRole.COACH_PAIR,
            ColumnRole.HOUSEHOLD,
        ),
    ),
    "Comments": ("You confirm what they ask for after the import.", (ColumnRole.COMMENT,)),
    "Last season": (
        "Only those who answered yes or no to returning are placed by it.",
        (ColumnRole.PREVIOUS_TEAM, ColumnRole.RETURN_TO_TEAM),
    ),
    "Time of registration": ("It decides who waits, if places are short.", (ColumnRole.REGISTERED,)),
}


@dataclass(frozen=True)
class Switch:
    """One click makes these `corrections`, which lead from columns' keys to roles."""

    label: str
    is_on: bool
    corrections: dict[str, ColumnRole]

    @property
    def value(self) -> str:
        """As `CheckForm` reads it."""
        return "\n".join(f"{role} {key}" for key, role in self.corrections.items())


@dataclass(frozen=True)
class OverviewLine:
    title: str
    text: str
    switches: list[Switch]
    # How many more columns it concerns than it has switches for.
    more: int = 0


class _Columns:
    """The columns of the players' sheets. Those with one header and role in several sheets count as one."""

    def __init__(self, reading: ImportedLeague) -> None:
        self.keys: dict[tuple[str, ColumnRole], list[str]] = defaultdict(list)
        first: dict[tuple[str, ColumnRole], Column] = {}
        for sheet in (sheet for sheet in reading.sheets if sheet.has_players):
            for column in sheet.columns:
                self.keys[column.header, column.role].append(f"{sheet.label}::{column.header}")
                first.setdefault((column.header, column.role), column)
        self.all = list(first.values())

    def having(self, *wanted: ColumnRole) -> list[Column]:
        return [column for column in self.all if column.role in wanted]

    def switch(
        self, column: Column, role: ColumnRole, is_on: bool, label: str = "", beside: Sequence[Column] = ()
    ) -> Switch:
        """The columns `beside` it keep their roles, which may have been guessed from this one."""
        wanted = {other: other.role for other in beside if other.role not in roles.PER_TEAM} | {column: role}
        corrections = {key: new for one, new in wanted.items() for key in self.keys[one.header, one.role]}
        return Switch(label or column.header, is_on, corrections)

    def line(
        self,
        title: str,
        text: str,
        role: ColumnRole,
        used: list[Column],
        suits: Callable[[Column], bool] | None = None,
    ) -> OverviewLine:
        """It has a switch for each column that is `used`, and for each spare one that could take the role."""
        spare = [
            column
            for column in self.having(ColumnRole.KEEP, ColumnRole.IGNORE)
            if column.distinct
            and not column.private
            and (role in (candidate.role for candidate in column.candidates) or (suits and suits(column)))
        ]
        switches = [
            self.switch(
                column, _switched_off(column) if column in used else role, column in used, beside=used
            )
            for column in [*used, *spare][:_SWITCHES]
        ]
        return OverviewLine(title, text, switches, max(len(used) - _SWITCHES, 0))


def _switched_off(column: Column) -> ColumnRole:
    """A header of the template's own cannot be kept as a plain column."""
    return ColumnRole.IGNORE if column.candidates[0].strength == EXACT else ColumnRole.KEEP


def overview(reading: ImportedLeague) -> list[OverviewLine]:
    columns = _Columns(reading)
    wishes = [line for line in _wishes_and_rules(reading, columns) if line.switches]
    return [_strength(columns), *wishes, *_families(reading, columns), *_unused(reading, columns)]


def _names(columns: list[Column]) -> str:
    return listing((column.header for column in columns), _NAMED)


def _strength(columns: _Columns) -> OverviewLine:
    shared, own = columns.having(*roles.SHARED_RATINGS), columns.having(*roles.TEAM_RATINGS)
    parts = ["each team's own ratings"] if own else []
    if shared:
        parts.append(
            f"the average of {_names(shared)}" if len(shared) > 1 else f"the column {_names(shared)}"
        )
    text = ", or else ".join(parts) or "no ratings here. Without any, teams are even in size only"
    if turned := columns.having(*roles.REVERSED):
        text += (
            ", where 1 is best" if len(turned) == len(shared + own) else f". In {_names(turned)}, 1 is best"
        )
    line = columns.line(
        "Strength",
        f"{text}.",
        ColumnRole.RATING,
        shared + own,
        lambda column: (
            is_mostly_numeric(column, ANY_KIND) and len(column.distinct) > 2 and not is_no_mark(column)
        ),
    )
    if len(shared) == 1:
        other_way = ColumnRole.RATING if shared[0] in turned else ColumnRole.REVERSED_RATING
        line.switches.append(columns.switch(shared[0], other_way, shared[0] in turned, "1 is best"))
    return line


def _wishes_and_rules(reading: ImportedLeague, columns: _Columns) -> Iterator[OverviewLine]:
    divisions = [division for division in reading.league.divisions if division.participants]
    choosing = sum(bool(player.ranks) for division in divisions for player in division.participants)
    text = f"{count(choosing, 'player names', 'players name')} the teams that they want."
    yield columns.line("Team choices", text, ColumnRole.CHOICE, columns.having(*roles.PREFERENCES))
    rules = [rule for division in divisions for rule in division.rules]
    pairs = Counter(
        kind for kind, _ in {(rule.kind, frozenset((rule.participant, rule.other))) for rule in rules}
    )
    for role, kind in roles.RULES.items():
        title, one, several = _RULES[kind]
        number = (
            pairs[kind]
            if kind in (RuleKind.TOGETHER, RuleKind.APART)
            else sum(rule.kind == kind for rule in rules)
        )
        yield columns.line(title, f"{count(number, one, several)}.", role, columns.having(role))
    named = [division.name for division in divisions if division.name]
    text = (
        f"teams are made apart for {listing(named, _NAMED + 1)}."
        if len(named) > 1
        else "everyone plays together."
    )
    yield columns.line("Divisions", text, ColumnRole.DIVISION, columns.having(ColumnRole.DIVISION))
    text = (
        f"{count(sum(bool(person.out) for person in reading.people), 'player is', 'players are')} left out."
    )
    yield columns.line("Not playing", text, ColumnRole.STATUS, columns.having(ColumnRole.STATUS))


def _families(reading: ImportedLeague, columns: _Columns) -> Iterator[OverviewLine]:
    players = [player for division in reading.league.divisions for player in division.participants]
    for title, (text, wanted) in _FAMILIES.items():
        headers = [header for header, meaning in reading.meanings.items() if meaning in wanted]
        filled = sum(
            any(not means_nothing(one.attributes.get(key, "")) for key in headers) for one in players
        )
        switches = [
            switch
            for role in wanted
            for switch in columns.line(title, "", role, columns.having(role)).switches
        ]
        if switches or filled:
            yield OverviewLine(title, f"for {count(filled, 'player')}. {text}", switches[:_SWITCHES])


def _unused(reading: ImportedLeague, columns: _Columns) -> Iterator[OverviewLine]:
    for title, role, other in (
        ("Kept to spread, even or export", ColumnRole.KEEP, ColumnRole.IGNORE),
        ("Not used", ColumnRole.IGNORE, ColumnRole.KEEP),
    ):
        found = sorted(columns.having(role), key=lambda column: (not column.distinct, column.private))
        if found:
            switches = [
                columns.switch(column, other, role == ColumnRole.KEEP) for column in found[:_SWITCHES]
            ]
            yield OverviewLine(title, f"{_names(found)}.", switches, len(found) - len(switches))
    for sheet in (sheet for sheet in reading.sheets if sheet.use == SheetKind.TEAMS):
        if unused := sheet.having(ColumnRole.IGNORE):
            text = f"{listing((column.header for column in unused), _SWITCHES)}."
            yield OverviewLine("Not used in the list of teams", text, [])

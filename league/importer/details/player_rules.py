"""Friend requests and the rules in a player's row, from free text to keys."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from league.english import listing
from league.importer.common import roles
from league.importer.common.existing_league import request_key
from league.importer.common.findings import Answer, Log, Topic, picked, suggestions
from league.importer.common.roles import ColumnRole
from league.importer.common.text import (
    is_quoted,
    means_nothing,
    mentions,
    one_line,
    plain_words,
    quoted,
    split_list,
    unquote,
)
from league.importer.details.families import Families, is_prose
from league.importer.players.join import People, Person
from league.importer.players.name_lookup import MOST_SUGGESTIONS, Directory, name_words, without_courtesies
from league.importer.players.rows import Row
from league.importer.tables.table import Column, Sheet
from league.importer.teams.mentions import MatchedRow
from league.importer.teams.split_cell import TeamCells
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.coaching import coaches_of
from league.records.meanings import Meaning
from league.records.rule_kinds import RULES

_NEGATION = "not|no|never|dont|doesnt|cant|cannot|wont|without|avoid|except|away|apart|separate\\w*"
_MOST_NAMES = 200  # More than any real cell holds. Each name costs a search.
_MOST_SPELLINGS = 5  # A player is found by her name as these many of her rows spell it.


@dataclass(frozen=True)
class Request:
    """One name in a cell. It has an `other` or a `team` once matched; until then, perhaps a `suggestion`."""

    participant: int
    kind: RuleKind
    column: str
    text: str
    other: int | None = None
    team: int | None = None
    suggestion: int | None = None

    @property
    def rule(self) -> RuleRecord | None:
        if self.other is None and self.team is None:
            return None
        return RuleRecord(self.kind, self.participant, self.other, self.team)


def read_team_rules(sheet: Sheet, entries: list[MatchedRow], split: TeamCells, log: Log) -> Iterator[Request]:
    """Yield the locks and bans in the sheet. A lock to several teams becomes a ban from the rest."""
    for column in sheet.having(*roles.TEAM_RULES):
        kind = roles.TEAM_RULES[column.role]
        for row, person, lineup in entries:
            names = split.names(column.cells[row.index])
            teams = {team.key: name for name in names if (team := lineup.find(name))}
            if kind == RuleKind.LOCK and len(teams) > 1:
                those = listing(teams.values())
                log.note(
                    f"{row.label} is locked to {those}, so is kept off the others.",
                    row.place(column),
                    Topic.TIDIED,
                )
                for other in lineup.division.teams:
                    if other.key not in teams:
                        yield Request(
                            person.record.key, RuleKind.BAN, column.header, other.name, team=other.key
                        )
                teams = {}
            for key, name in teams.items():
                yield Request(person.record.key, kind, column.header, name, team=key)
            for name in names:
                if not lineup.find(name) and not means_nothing(name):
                    yield Request(person.record.key, kind, column.header, name)


class PlayerRequests:
    """Reads the cells that name other players, and matches each name within the player's division."""

    def __init__(self, people: People, settled: set[tuple[int, str]], families: Families, log: Log) -> None:
        self._settled, self._families = settled, families
        self._everywhere, self._log = people.directory, log
        self._by_division: dict[int, Directory[Person]] = {}
        self._people = people

    def _division(self, division: DivisionRecord | None) -> Directory[Person]:
        """The directory of those who play in a division. All of them are built at the first call."""
        if not self._by_division:
            for person in self._people.everyone:
                directory = self._by_division.setdefault(id(person.division), Directory())
                if person.out:
                    continue
                for name in [person.record.name, *(row.name for row in person.rows[:_MOST_SPELLINGS])]:
                    directory.add(person, name, person.record.source_id)
        return self._by_division[id(division)]

    def read(self, sheet: Sheet, entries: list[MatchedRow]) -> Iterator[Request]:
        surnames = {column.index: column.cells for column in sheet.having(ColumnRole.FRIEND_LAST_NAME)}
        for column in sheet.having(*roles.PLAYER_RULES):
            beside = surnames.get(column.index + 1) or surnames.get(column.index - 1)
            for row, person, _ in entries:
                cell = column.cells[row.index]
                if beside and not means_nothing(beside[row.index]):
                    cell = f"{cell} {beside[row.index]}".strip()
                if cell:
                    yield from self._read_cell(cell, row, person, column)

    def _read_cell(self, cell: str, row: Row, person: Person, column: Column) -> Iterator[Request]:
        here = self._division(person.division)
        items = list(self._split(cell, here))[:_MOST_NAMES]
        if column.role == ColumnRole.FRIEND and any(self._says_more(item, person) for item in items):
            self._families.add(person.record, Meaning.COMMENT, cell)
            return
        # In "not with Ana Ruiz or Ben Okafor", an exact name is still no wish.
        doubtful = column.role != ColumnRole.APART and any(
            mentions(plain_words(item), _NEGATION) and not here.find(item) and not means_nothing(item)
            for item in items
        )
        for item in items:
            found = here.find(item)
            if found or not (means_nothing(item) or item == "0"):
                found = found or here.by_name(without_courtesies(item))
                if found != [person]:
                    yield self._match(item, found, cell if doubtful else "", row, person, column)
                else:
                    self._log.note(
                        f"{row.label} is named in their own row. That was ignored.",
                        row.place(column),
                        Topic.TIDIED,
                    )

    def _says_more(self, item: str, person: Person) -> bool:
        """Whether a piece of a request is no player's name, so that the cell has to be read as a comment."""
        plain, here = without_courtesies(item), self._division(person.division)
        if means_nothing(item) or self._everywhere.find(item) or self._everywhere.by_name(plain):
            return False
        words, near = plain.split(), [name_words(other.record.name) for other in here.near(plain)]
        if any(len(words) > len(name) and {words[0], words[-1]} - set(name) for name in near):
            return True
        teams = person.division.teams if person.division else []
        others = {plain_words(name) for team in teams for name in (team.name, *coaches_of(team))}
        return is_prose(item) or plain in others

    def _split(self, cell: str, here: Directory[Person]) -> Iterator[str]:
        """Split a cell into names, keeping `Ruiz, Ana` whole. The surest separators are tried first."""
        for part in [one_line(cell)] if here.find(one_line(cell)) else split_list(cell, "[;\n]"):
            if is_quoted(part) or self._everywhere.find(part) or here.find(part) or means_nothing(part):
                yield one_line(unquote(part))
                continue
            for piece in split_list(part, r"\band/or\b|\band\b|\bor\b|[&/+]"):
                pieces = [piece] if self._everywhere.find(piece) else split_list(piece, ",")
                yield from (unquote(name) for name in pieces if without_courtesies(name))

    def _match(
        self, text: str, found: list[Person], doubt: str, row: Row, person: Person, column: Column
    ) -> Request:
        """Make the request for a name, asking who is meant unless that is sure.

        `doubt` is the whole cell, where it may say the opposite of a request.
        """
        kind, place = roles.PLAYER_RULES[column.role], row.place(column)
        request = Request(person.record.key, kind, column.header, text)
        found = [other for other in found if other is not person]
        if len(found) == 1 and not doubt:
            return replace(request, other=found[0].record.key)
        if (person.record.key, request_key(kind, doubt or text)) in self._settled:
            return replace(request, text=doubt or text)
        lead, plain = f"{row.label} {RULES[kind].asked} {quoted(text)}", without_courtesies(text)
        away = [
            other
            for other in self._everywhere.find(text) or self._everywhere.by_name(plain)
            if other is not person
        ]
        if not found and not away:
            found = self._division(person.division).near(plain, lambda other: other is not person)
        if not found:
            away = away or self._near_elsewhere(plain, person)
            self._log.warn(
                f"{lead}, {_whereabouts(away)}.", place, Topic.ELSEWHERE if away else Topic.STRANGER
            )
            return replace(request, suggestion=away[0].record.key if away and not away[0].out else None)
        found = found[:MOST_SUGGESTIONS]
        options = [*suggestions([other.label for other in found]), Answer("later", "Decide later")]
        question = f"{lead}. Who is meant?"
        if doubt:
            question = f"{row.label} wrote {quoted(doubt)}. Is that a request to be with this player?"
            options[0] = Answer("1", options[0].label)  # Not one to accept in bulk.
        about = (kind.value, person.identity, name_words(text), [other.identity for other in found])
        choice = picked(
            self._log.ask(about, question, options, place, "later" if kind == RuleKind.WISH else "")
        )
        if choice is not None:
            return replace(request, other=found[choice].record.key)
        suggestion = found[0].record.key if len(found) == 1 and not doubt else None
        return replace(request, text=doubt or text, suggestion=suggestion)

    def _near_elsewhere(self, name: str, person: Person) -> list[Person]:
        """The only player of another division whom a full name may mean, if there is such a player."""
        if " " not in name:
            return []
        near = self._everywhere.near(name, lambda other: other.division is not person.division)
        return near if len(near) == 1 else []


def _whereabouts(away: list[Person]) -> str:
    if away and away[0].out:
        return f"but {away[0].record.name} is left out ({away[0].out})"
    if away and away[0].division:
        return f"but {away[0].record.name} is in another division, {away[0].division.name}"
    return "who is not registered"

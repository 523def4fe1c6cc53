"""Each division's teams: from a list, else from the names that the columns use, else from a number."""

import itertools
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace

from league.english import count, listing
from league.importer.common import limits
from league.importer.common.existing_league import Known
from league.importer.common.findings import (
    NOWHERE,
    Answer,
    Log,
    Place,
    Topic,
    UnreadableFile,
    picked,
    suggestions,
)
from league.importer.common.text import fold_signed, means_nothing, plain_words, quoted
from league.importer.players.divisions import Divisions
from league.importer.players.name_lookup import is_slip
from league.importer.teams.teams_sheet import ListedTeam
from league.records import DivisionRecord, TeamRecord
from league.records.fields import NAME_LENGTH
from league.records.text import natural
from league.records.types import TEAM_FIELDS, values_of

_FILLER = {"the", "team", "coach"}
_SLIP_RATIO = 3  # A name may be a slip for a similar one that is used at least this many times as often.
_LONG_NAME = 7
_USUAL_MENTIONS = 15  # Where teams are named this often on average, a name used once is suspect.
_MOST_OFFERED = 40  # The teams that a question offers as answers.


def _could_be_team(name: str) -> bool:
    """An emoji is a name, though it has no letter."""
    return not means_nothing(name) or bool(re.search("[\U0001f300-\U0001faff]", name))


def is_near(name: str, other: str) -> bool:
    """Whether two folded team names may be the same team, misspelled or shortened."""
    first, second = ([word for word in text.split() if word not in _FILLER] for text in (name, other))
    if len(first) == len(second):
        return bool(first) and all(
            word == twin or (word[0] == twin[0] and is_slip(word, twin))
            for word, twin in zip(first, second, strict=True)
        )
    short, long = sorted((first, second), key=len)
    return bool(short) and (set(short) <= set(long) or "".join(short) == "".join(long))


def _is_typed_twice(name: str, other: str, times: int) -> bool:
    """Whether a rare name is so long, and so like another, that two teams would not be called so."""
    words, others = plain_words(name).split(), plain_words(other).split()
    differing = [word for word, twin in zip(words, others, strict=False) if word != twin]
    return (
        times < _SLIP_RATIO and len(words) == len(others) and len(differing) == 1 and len(name) >= _LONG_NAME
    )


@dataclass
class Lineup:
    """One division's teams. `mentions` counts the names that cells and headers use, as they are spelled."""

    division: DivisionRecord
    listed: bool = False  # The teams come from a list or the league, so other names are asked about.
    mentions: Counter[str] = field(default_factory=Counter)
    places: dict[str, Place] = field(default_factory=dict)
    headed: set[str] = field(default_factory=set)  # The names that have a column of their own.
    by_name: dict[str, TeamRecord | None] = field(default_factory=dict)

    def mention(self, name: str, place: Place, *, header: bool = False) -> None:
        self.mentions[name] += 1
        self.places.setdefault(name, place)
        if header:
            self.headed.add(name)

    def find(self, name: str) -> TeamRecord | None:
        """The team so named. Teams whose names differ only in signs or accents are still told apart."""
        return self.by_name.get(name.casefold()) or self.by_name.get(fold_signed(name))

    def name(self, team: TeamRecord, name: str) -> None:
        """Let `find` give this team for that name."""
        self.by_name[name.casefold()] = team
        self.by_name.setdefault(fold_signed(name), team)

    def by_coach(self, name: str) -> list[TeamRecord]:
        """The teams whose coach has every word of the name, or which are named after such a coach."""
        words = set(plain_words(name).split()) - _FILLER
        return [
            team
            for team in self.division.teams
            if words and words <= set(plain_words(f"{team.coach} {team.name}").split())
        ]


class Teams:
    """Builds each division's `Lineup`, starting from the teams that the league has."""

    def __init__(self, known: Known, divisions: Divisions, log: Log) -> None:
        self._lineups: dict[int, Lineup] = {}
        self._divisions, self._log = divisions, log
        keys = [team.key for division in known.league.divisions for team in division.teams]
        self._keys = itertools.count(max(keys, default=-1) + 1)
        self.described: set[int] = set()
        for division in known.league.divisions:
            lineup = self.of(divisions.get(division.name))
            lineup.division.teams = [replace(team) for team in division.teams]
            lineup.listed = bool(division.teams)
            for team in lineup.division.teams:
                lineup.name(team, known.team_aliases.get(team.key) or team.name)
            for team in lineup.division.teams:
                lineup.name(team, team.name)

    def of(self, division: DivisionRecord) -> Lineup:
        if id(division) not in self._lineups:
            self._lineups[id(division)] = Lineup(division)
        return self._lineups[id(division)]

    def is_called(self, division: DivisionRecord | None, name: str) -> bool:
        return self._divisions.find(name) is division

    def find(self, name: str, division: str) -> TeamRecord | None:
        """The team of that name in that division or, if none is given, in the whole league."""
        named = self._divisions.find(division)
        found = [self.of(record).find(name) for record in ([named] if named else self._divisions.records)]
        teams = list(filter(None, found))
        return teams[0] if len(teams) == 1 else None

    def add(self, lineup: Lineup, name: str, place: Place = NOWHERE) -> TeamRecord:
        if len(lineup.division.teams) >= limits.TEAMS:
            raise UnreadableFile(
                f"There are more than {limits.TEAMS} teams, the most that can play together. "
                "Check which columns are read as teams."
            )
        if len(name) > NAME_LENGTH:
            self._log.error(f"A team's name is longer than {NAME_LENGTH} characters.", place)
        team = TeamRecord(next(self._keys), name)
        lineup.division.teams.append(team)
        lineup.name(team, name)
        return team

    def take_list(self, listed: list[ListedTeam]) -> None:
        """Add the teams of the Teams sheets, or update those that the league has."""
        self._divisions.adopt({entry.division for entry in listed if entry.division})
        alone = self._divisions.is_undivided and len({entry.division for entry in listed}) == 1
        homes = self._homes([entry for entry in listed if not entry.division or alone])
        for entry in listed:
            for division in homes.get(entry) or [self._divisions.get(entry.division)]:
                lineup = self.of(division)
                same = lineup.by_name.get(entry.name.casefold())
                team = same if same and same.key not in self.described else self.add(lineup, entry.name)
                vars(team).update(values_of(entry.record, TEAM_FIELDS))
                self.described.add(team.key)
                lineup.listed = True

    def _homes(self, teams: list[ListedTeam]) -> dict[ListedTeam, list[DivisionRecord]]:
        """Teams with no division go where they are named, if that is one place each, else everywhere."""
        divisions = list(self._divisions.records)
        if len(divisions) < 2 or not teams or self._divisions.find(""):
            return {team: divisions[:1] if len(divisions) == 1 else [] for team in teams}
        homes: dict[ListedTeam, list[DivisionRecord]] = {team: [] for team in teams}
        for division in divisions:
            lineup = self.of(division)
            names = {*map(plain_words, lineup.mentions), *lineup.by_name}
            for team in homes:
                if plain_words(team.name) in names:
                    homes[team].append(division)
        if all(len(found) == 1 for found in homes.values()):
            return homes
        message = "The list of teams has no Division column, so every division gets all of these teams."
        self._log.warn(message, replace(teams[0].place, row=None))
        return dict.fromkeys(teams, divisions)

    def take_mentions(self, lineup: Lineup) -> None:
        """Make teams of the names used, if there is no list. Ask about names that look like slips."""
        spellings: dict[str, Counter[str]] = defaultdict(Counter)
        for name, times in lineup.mentions.items():
            if not lineup.find(name) and (name in lineup.headed or _could_be_team(name)):
                spellings[name.casefold() if name in lineup.headed else fold_signed(name)][name] = times
        usual = {
            max(found, key=lambda name: (name in lineup.headed, found[name])): found.total()
            for found in spellings.values()
        }
        for name in sorted(usual, key=lambda name: (name not in lineup.headed, -usual[name])):
            if lineup.listed:
                self._ask_about_stranger(lineup, name)
            elif name in lineup.headed or not (lineup.find(name) or self._is_slip(lineup, name, usual)):
                self.add(lineup, name, lineup.places[name])

    def _is_slip(self, lineup: Lineup, name: str, times: dict[str, int]) -> bool:
        """A rare name beside a common one like it would quietly become one team too many."""
        folded = plain_words(name)
        near = [
            team
            for team in lineup.division.teams
            if (
                team.name in lineup.headed
                or times[team.name] >= _SLIP_RATIO * times[name]
                or _is_typed_twice(name, team.name, times[name])
            )
            and folded != plain_words(team.name)
            and is_near(folded, plain_words(team.name))
        ]
        if not near and lineup.headed:
            self._log.warn(
                f"{quoted(name)} is a team too, though it has no column of its own.",
                lineup.places[name],
                Topic.ODD_TEAM,
            )
        elif not near and times[name] == 1 and sum(times.values()) >= _USUAL_MENTIONS * len(times):
            self._log.warn(
                f"{quoted(name)} is named only once. Check that it is a team.",
                lineup.places[name],
                Topic.ODD_TEAM,
            )
        if not near:
            return False
        answer = self._ask(lineup, name, near, f"{quoted(name)} is named {count(times[name], 'time')}.")
        return answer != "new"

    def _ask_about_stranger(self, lineup: Lineup, name: str) -> None:
        """Ask about a name that is not on the list of teams, unless it is a coach's."""
        teams = lineup.division.teams
        coached = [team for team in teams if team.coach and plain_words(team.coach) == plain_words(name)]
        if len(coached) == 1:
            lineup.name(coached[0], name)
            return
        near = lineup.by_coach(name) or [
            team for team in teams if is_near(plain_words(name), plain_words(team.name))
        ]
        where = f" of {lineup.division.name}" if len(self._divisions.records) > 1 else ""
        answer = self._ask(lineup, name, near or teams, f"{quoted(name)} is not one of the teams{where}.")
        if answer == "new":
            self.add(lineup, name, lineup.places[name])

    def _ask(self, lineup: Lineup, name: str, teams: list[TeamRecord], lead: str) -> str:
        teams = teams[:_MOST_OFFERED]
        options = suggestions([team.name for team in teams])
        options += [Answer("new", "Another team: add it"), Answer("no", "No team: ignore it")]
        about = ("team", lineup.division.name, fold_signed(name), [team.name for team in teams])
        answer = self._log.ask(about, f"{lead} Which team is meant?", options, lineup.places[name])
        if (choice := picked(answer)) is not None:
            lineup.name(teams[choice], name)
        elif answer == "no":
            times = count(lineup.mentions[name], "time")
            self._log.warn(
                f"{quoted(name)} is no team. It was ignored, {times}.", lineup.places[name], Topic.ODD_TEAM
            )
        return answer

    def take_number(self, lineup: Lineup, number: int | None) -> None:
        """Make the teams up to the number, and put them in picking order."""
        teams = lineup.division.teams
        where = f" in {lineup.division.name}" if lineup.division.name else ""
        if number is not None and not 1 <= number <= limits.TEAMS:
            self._log.error(f"The number of teams{where} must be from 1 to {limits.TEAMS}.")
        elif number is not None and number < len(teams):
            names = listing((team.name for team in teams), 8)
            self._log.error(f"{count(number, 'team')} asked for{where}, but {len(teams)} are named: {names}.")
        elif number is not None:
            numbered = (f"Team {place}" for place in itertools.count(1))
            while len(teams) < number:
                self.add(lineup, next(name for name in numbered if not lineup.find(name)))
        if not lineup.listed:
            teams.sort(key=lambda team: natural(team.name))

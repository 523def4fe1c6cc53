"""Each division's teams: from a list, else from the names that the columns use, else from a number."""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from league.english import count, listing
from league.importer.common import limits
from league.importer.common.existing_league import Known
from league.importer.common.findings import NOWHERE, Answer, Log, Place, UnreadableFile, picked, suggestions
from league.importer.common.text import fold_signed, means_nothing, plain_words, quoted
from league.importer.players.divisions import Divisions
from league.importer.players.name_lookup import is_slip
from league.importer.teams.teams_sheet import ListedTeam
from league.records import DivisionRecord, TeamRecord
from league.records.fields import NAME_LENGTH
from league.records.text import natural

_FILLER = {"the", "team", "coach"}


def _could_be_team(name: str) -> bool:
    """An emoji is a name, though it has no letter."""
    return not means_nothing(name) or bool(re.search("[\U0001f300-\U0001faff]", name))


def is_near(one: str, other: str) -> bool:
    """Whether two folded team names may be the same team, misspelled or shortened."""
    first, second = ([word for word in name.split() if word not in _FILLER] for name in (one, other))
    if len(first) == len(second):
        return bool(first) and all(
            a == b or (a[0] == b[0] and is_slip(a, b)) for a, b in zip(first, second, strict=True)
        )
    short, long = sorted((first, second), key=len)
    return bool(short) and (set(short) <= set(long) or "".join(short) == "".join(long))


@dataclass
class Lineup:
    """One division's teams. `mentions` counts the names that cells and headers use, as they are spelled."""

    division: DivisionRecord
    listed: bool = False
    mentions: Counter[str] = field(default_factory=Counter)
    places: dict[str, Place] = field(default_factory=dict)
    headed: set[str] = field(default_factory=set)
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
        self._divisions.adopt({one.division for one in listed if one.division})
        alone = [one.name for one in self._divisions.records] == [""] and len(
            {one.division for one in listed}
        ) == 1
        homes = self._homes([one for one in listed if not one.division or alone])
        for one in listed:
            for division in homes.get(one) or [self._divisions.get(one.division)]:
                lineup = self.of(division)
                same = lineup.by_name.get(one.name.casefold())
                team = same if same and same.key not in self.described else self.add(lineup, one.name)
                team.name, team.coach, team.max_size, team.weight = (
                    one.name,
                    one.coach,
                    one.max_size,
                    one.weight,
                )
                self.described.add(team.key)
                lineup.listed = True

    def _homes(self, teams: list[ListedTeam]) -> dict[ListedTeam, list[DivisionRecord]]:
        """Teams with no division go where they are named, if that is one place each, else everywhere."""
        divisions = list(self._divisions.records)
        if len(divisions) < 2 or not teams or self._divisions.find(""):
            return {team: divisions[:1] if len(divisions) == 1 else [] for team in teams}
        used = [(one, {*map(plain_words, self.of(one).mentions), *self.of(one).by_name}) for one in divisions]
        homes = {team: [one for one, names in used if plain_words(team.name) in names] for team in teams}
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
            if (team.name in lineup.headed or times[team.name] >= 3 * times[name])
            and folded != plain_words(team.name)
            and is_near(folded, plain_words(team.name))
        ]
        if not near and lineup.headed:
            self._log.warn(
                f"{quoted(name)} is a team too, though it has no column of its own.", lineup.places[name]
            )
        elif not near and times[name] == 1 and sum(times.values()) >= 15 * len(times):
            self._log.warn(
                f"{quoted(name)} is named only once. Check that it is a team.", lineup.places[name]
            )
        if not near:
            return False
        answer = self._ask(lineup, name, near, f"{quoted(name)} is named {count(times[name], 'time')}.", "")
        return answer != "new"

    def _ask_about_stranger(self, lineup: Lineup, name: str) -> None:
        teams = lineup.division.teams
        coached = [team for team in teams if team.coach and plain_words(team.coach) == plain_words(name)]
        if len(coached) == 1:
            lineup.name(coached[0], name)
            return
        near = lineup.by_coach(name) or [
            team for team in teams if is_near(plain_words(name), plain_words(team.name))
        ]
        where = f" of {lineup.division.name}" if len(self._divisions.records) > 1 else ""
        answer = self._ask(lineup, name, near or teams, f"{quoted(name)} is not one of the teams{where}.", "")
        if answer == "new":
            self.add(lineup, name, lineup.places[name])

    def _ask(self, lineup: Lineup, name: str, teams: list[TeamRecord], lead: str, usual: str) -> str:
        teams = teams[:40]
        options = suggestions([team.name for team in teams])
        options += [Answer("new", "Another team: add it"), Answer("no", "No team: ignore it")]
        about = ("team", lineup.division.name, fold_signed(name), [team.name for team in teams])
        answer = self._log.ask(about, f"{lead} Which team is meant?", options, lineup.places[name], usual)
        if (choice := picked(answer)) is not None:
            lineup.name(teams[choice], name)
        elif answer == "no":
            times = count(lineup.mentions[name], "time")
            self._log.warn(f"{quoted(name)} is no team. It was ignored, {times}.", lineup.places[name])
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
            spare: Iterable[str] = (
                name for place in itertools.count(1) if not lineup.find(name := f"Team {place}")
            )
            for _, name in zip(range(number - len(teams)), spare, strict=False):
                self.add(lineup, name)
        if not lineup.listed:
            teams.sort(key=lambda team: natural(team.name))

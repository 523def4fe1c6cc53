"""A finished roster, matched against a league's players and teams."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from league.records import LeagueRecord, ParticipantRecord
from league.report.words import listing
from league.sheets.divisions import Divisions
from league.sheets.findings import Log, Outcome, Place, UnreadableFile
from league.sheets.grid import Budget
from league.sheets.known import Known
from league.sheets.loading import open_sheets
from league.sheets.overrides import Overrides
from league.sheets.people import People, Person
from league.sheets.roster_layouts import roster_rows
from league.sheets.rows import Row
from league.sheets.sources import Source
from league.sheets.teams import Lineup, Teams
from league.sheets.text import means_nothing, plain_words


@dataclass
class RosterReading(Outcome):
    """`league` is a copy with the roster's teams. `placed` has the team key of each participant key."""

    league: LeagueRecord = field(default_factory=LeagueRecord)
    placed: dict[int, int] = field(default_factory=dict)

    @property
    def missing(self) -> list[ParticipantRecord]:
        """The players who are not on the roster."""
        return [
            one
            for division in self.league.divisions
            for one in division.participants
            if one.key not in self.placed
        ]


def read_roster(
    source: Source,
    league: LeagueRecord,
    *,
    overrides: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
) -> RosterReading:
    """Bad input never raises: it is in the findings, and `ok` is False."""
    log = Log(answers or {})
    chosen = Overrides(overrides or {}, {}, log)
    reading = RosterReading([], [], league)
    try:
        sheets = open_sheets(source, source.name, Budget(), chosen, log)
        players = {plain_words(one.name) for division in league.divisions for one in division.participants}
        if rows := roster_rows(sheets, players, chosen, log):
            _match(reading, rows, log)
        elif not log.failed:
            log.error("No roster was found. It needs a Team column and a Player column.", Place(source.name))
    except UnreadableFile as error:
        log.error(str(error), Place(source.name))
    reading.findings, reading.questions = log.findings, list(log.asked.values())
    return reading


def _match(reading: RosterReading, rows: list[tuple[Row, str]], log: Log) -> None:
    known = Known(reading.league)
    divisions = Divisions(known)
    people, teams = People(known, divisions, log, closed=True), Teams(known, divisions, log)
    everyone = [teams.of(division) for division in divisions.records]
    rows = [
        (row, team)
        for row, team in rows
        if not means_nothing(team) or any(one.find(team) for one in everyone)
    ]
    by_sheet = defaultdict(list)
    for row, _ in _without_repeats(rows, people, log):
        by_sheet[row.sheet].append([row])
    for sheet, groups in by_sheet.items():
        people.join(sheet, groups)
    placed: dict[Person, tuple[Lineup, str]] = {}
    for row, team in rows:
        if (person := people.of_row.get(row)) and person.division:
            lineup = teams.of(person.division)
            lineup.mention(team, row.place(), header=not means_nothing(team))
            if plain_words(placed.setdefault(person, (lineup, team))[1]) != plain_words(team):
                log.error(f"{row.label} is on two teams: {placed[person][1]} and {team}.", row.place())
    for lineup in everyone:
        if lineup.listed and lineup.mentions and not any(map(lineup.find, lineup.mentions)):
            log.note(f"The roster has teams of its own, which are used here: {listing(lineup.mentions, 6)}.")
            lineup.division.teams, lineup.listed, lineup.by_name = [], False, {}
        teams.take_mentions(lineup)
        teams.take_number(lineup, None)
    for person, (lineup, name) in placed.items():
        if team_record := lineup.find(name):
            reading.placed[person.record.key] = team_record.key
    reading.league = _with_teams(reading.league, everyone)


def _without_repeats(rows: list[tuple[Row, str]], people: People, log: Log) -> list[tuple[Row, str]]:
    """A player who is written twice counts once, unless the league has two of that name."""
    seen: dict[object, str] = {}
    kept = []
    for row, team in rows:
        found = people.directory.find(row.source_id) or people.directory.find(row.label)
        key = (
            found[0]
            if len(found) == 1 and (not row.name or people.directory.resembles(found[0], row.name))
            else row
        )
        if key in seen:
            if plain_words(seen[key]) != plain_words(team):
                log.error(f"{row.label} is on two teams: {seen[key]} and {team}.", row.place())
        else:
            seen[key] = team
            kept.append((row, team))
    return kept


def _with_teams(league: LeagueRecord, lineups: list[Lineup]) -> LeagueRecord:
    divisions = []
    for division, lineup in zip(league.divisions, lineups, strict=False):
        keys = {team.key for team in lineup.division.teams}
        participants = [
            replace(
                one,
                values={key: value for key, value in one.values.items() if key in keys},
                ranks={key: rank for key, rank in one.ranks.items() if key in keys},
            )
            for one in division.participants
        ]
        rules = [rule for rule in division.rules if rule.team is None or rule.team in keys]
        divisions.append(
            replace(division, teams=lineup.division.teams, participants=participants, rules=rules)
        )
    return LeagueRecord(divisions, list(league.columns))

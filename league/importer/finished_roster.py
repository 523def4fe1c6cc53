"""Reading a roster that was made elsewhere, and matching it to a league's players and teams.

Three layouts are read: a Team column beside the names, a column of names for each team, and a sheet for each
team.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace

from league.english import listing
from league.importer.columns.decide import HEADERS, OWN_SHEET, decide, weigh
from league.importer.columns.evidence import Evidence, Scene
from league.importer.common import roles
from league.importer.common.existing_league import Known
from league.importer.common.findings import Log, Place, ReadResult, UnreadableFile
from league.importer.common.header_guess import guess_player_column
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import means_nothing, one_line, plain_words
from league.importer.files.cells import CellLimits
from league.importer.files.open import Source
from league.importer.load_sheets import check_cells, open_sheets
from league.importer.players.divisions import Divisions
from league.importer.players.join import People, Person
from league.importer.players.rows import Row, read_rows
from league.importer.tables.corrections import Overrides
from league.importer.tables.table import Candidate, Column, Sheet
from league.importer.teams.lineups import Lineup, Teams
from league.records import LeagueRecord, ParticipantRecord

# A column holds players if this share of its cells are known names. It is low, as many may be misspelled.
_KNOWN_SHARE = 0.25


@dataclass
class RosterReading(ReadResult):
    """`league` is a copy with the roster's teams. `placed` has the team key of each participant key."""

    league: LeagueRecord = field(default_factory=LeagueRecord)
    placed: dict[int, int] = field(default_factory=dict)

    @property
    def missing(self) -> list[ParticipantRecord]:
        """The players who are not on the roster."""
        return [
            player
            for division in self.league.divisions
            for player in division.participants
            if player.key not in self.placed
        ]


def read_roster(
    source: Source,
    league: LeagueRecord,
    *,
    overrides: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
) -> RosterReading:
    """Read which team each player is on. Bad input never raises: it is in the findings, and `ok` is False."""
    log = Log(answers or {})
    chosen = Overrides(overrides or {}, {}, log)
    reading = RosterReading([], [], league)
    try:
        sheets = open_sheets(source, source.name, CellLimits(), chosen, log)
        players = {
            plain_words(player.name) for division in league.divisions for player in division.participants
        }
        if rows := _roster_rows(sheets, players, chosen, log):
            _match(reading, rows, log)
        elif not log.failed:
            log.error("No roster was found. It needs a Team column and a Player column.", Place(source.name))
    except UnreadableFile as error:
        log.error(str(error), Place(source.name))
    reading.findings, reading.questions = log.findings, list(log.asked.values())
    return reading


def _roster_rows(
    sheets: list[Sheet], players: Collection[str], overrides: Overrides, log: Log
) -> list[tuple[Row, str]]:
    """Find each player's row and the name of its team. `players` has the league's folded names."""
    for sheet in sheets:
        skipped = sheet.hidden or overrides.setting("@use", sheet.file, sheet.name) == SheetKind.SKIP
        sheet.use = SheetKind.SKIP if skipped else SheetKind.DETAILS
        decide([sheet], HEADERS, Scene(log, overrides))
        if not (pair := list(_bare_pair(sheet, players))):
            decide([sheet], OWN_SHEET, Scene(Log(), overrides))
        weigh(sheet, pair, log)
    usable = [sheet for sheet in sheets if sheet.has_players and sheet.numbers]
    named = [
        sheet
        for sheet in usable
        if sheet.having(*roles.IDENTITY) and not _is_columns_of_names(sheet, players)
    ]
    if tables := [sheet for sheet in named if sheet.having(ColumnRole.TEAM)]:
        return [pair for sheet in tables for pair in _with_team_column(sheet, players, log)]
    if across := [sheet for sheet in usable if _is_columns_of_names(sheet, players)]:
        return [pair for sheet in across for pair in _with_team_headers(sheet)]
    team_sheets = [sheet for sheet in named if sheet.recognised or len(sheet.columns) == 1]
    if len(team_sheets) > 1:
        return [(row, sheet.name) for sheet in team_sheets for row in read_rows(sheet, log, players)]
    return []


def _bare_pair(sheet: Sheet, players: Collection[str]) -> Evidence:
    """Of two columns with no header, the one that does not hold the players holds their teams."""
    if len(sheet.columns) == 2 and not sheet.header_row:
        names = [column for column in sheet.columns if _holds_players(column, players)]
        if len(names) == 1:
            for column in sheet.columns:
                role = ColumnRole.NAME if column in names else ColumnRole.TEAM
                yield Candidate(column, role, "Only one of the two columns names players", binding=True)


def _is_columns_of_names(sheet: Sheet, players: Collection[str]) -> bool:
    """Whether the sheet has a column of players under each team's name."""
    if any(guess_player_column(column.header).role in roles.IDENTITY for column in sheet.columns):
        return False
    return sum(_holds_players(column, players) for column in sheet.columns) > 1


def _holds_players(column: Column, players: Collection[str]) -> bool:
    known = sum(plain_words(cell) in players for cell in column.distinct)
    return known > 0 and known >= _KNOWN_SHARE * len(column.distinct)


def _with_team_column(sheet: Sheet, players: Collection[str], log: Log) -> Iterator[tuple[Row, str]]:
    needed = sheet.having(*roles.IDENTITY, ColumnRole.DIVISION, ColumnRole.TEAM, ColumnRole.STATUS)
    others = [column for column in sheet.columns if column not in needed]
    weigh(
        sheet,
        [
            Candidate(column, ColumnRole.IGNORE, "A roster has no use for it", binding=True)
            for column in others
        ],
        log,
    )
    check_cells(sheet, log)
    cells = [one_line(cell) for cell in sheet.cells(ColumnRole.TEAM)]
    filled = [cell for cell in cells if cell]
    # Written once at the head of each block. Blanks only at the end are players not yet placed.
    in_blocks = (
        len(filled) > 1 and cells[0] and len(set(filled)) == len(filled) and not all(cells[: len(filled)])
    )
    if in_blocks:
        log.note("Each team is named once, so the rows below it were read as that team's.", sheet.place())
        for index in range(1, len(cells)):
            cells[index] = cells[index] or cells[index - 1]
    for row in read_rows(sheet, log, players):
        if cells[row.index] and not row.out:
            yield row, cells[row.index]


def _with_team_headers(sheet: Sheet) -> Iterator[tuple[Row, str]]:
    start = 0 if sheet.header_row else 1
    for column in sheet.columns:
        team = column.header if sheet.header_row else one_line(column.cells[0])
        for index, cell in enumerate(column.cells[start:], start):
            if team and not means_nothing(cell) and not cell.isdecimal():
                yield Row(sheet, index, one_line(cell)), team


def _match(reading: RosterReading, rows: list[tuple[Row, str]], log: Log) -> None:
    """Match the rows to players and their team names to teams, and record both in `reading`."""
    known = Known(reading.league)
    divisions = Divisions(known)
    people, teams = People(known, divisions, log, closed=True), Teams(known, divisions, log)
    lineups = [teams.of(division) for division in divisions.records]
    rows = [
        (row, team)
        for row, team in rows
        if not means_nothing(team) or any(lineup.find(team) for lineup in lineups)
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
            _, first_team = placed.setdefault(person, (lineup, team))
            _check_same_team(row, first_team, team, log)
    for lineup in lineups:
        if lineup.listed and lineup.mentions and not any(map(lineup.find, lineup.mentions)):
            log.note(f"The roster has teams of its own, which are used here: {listing(lineup.mentions, 6)}.")
            lineup.division.teams, lineup.listed, lineup.by_name = [], False, {}
        teams.take_mentions(lineup)
        teams.take_number(lineup, None)
    for person, (lineup, name) in placed.items():
        if team_record := lineup.find(name):
            reading.placed[person.record.key] = team_record.key
    reading.league = _with_teams(reading.league, lineups)


def _without_repeats(rows: list[tuple[Row, str]], people: People, log: Log) -> list[tuple[Row, str]]:
    """A player who is written twice counts once, unless the league has two of that name."""
    seen: dict[object, str] = {}
    kept = []
    for row, team in rows:
        found = people.directory.find(row.source_id) or people.directory.find(row.label)
        is_sure = len(found) == 1 and (not row.name or people.directory.resembles(found[0], row.name))
        key = found[0] if is_sure else row
        if key in seen:
            _check_same_team(row, seen[key], team, log)
        else:
            seen[key] = team
            kept.append((row, team))
    return kept


def _check_same_team(row: Row, first: str, second: str, log: Log) -> None:
    if plain_words(first) != plain_words(second):
        log.error(f"{row.label} is on two teams: {first} and {second}.", row.place())


def _with_teams(league: LeagueRecord, lineups: list[Lineup]) -> LeagueRecord:
    """Copy the league with the roster's teams, less the ratings, ranks and rules of teams that are gone."""
    divisions = []
    for division, lineup in zip(league.divisions, lineups, strict=False):
        keys = {team.key for team in lineup.division.teams}
        participants = [
            replace(
                player,
                values={key: value for key, value in player.values.items() if key in keys},
                ranks={key: rank for key, rank in player.ranks.items() if key in keys},
            )
            for player in division.participants
        ]
        rules = [rule for rule in division.rules if rule.team is None or rule.team in keys]
        divisions.append(
            replace(division, teams=lineup.division.teams, participants=participants, rules=rules)
        )
    return LeagueRecord(divisions, list(league.columns))

"""A league's own data in the template's form, which imports back unchanged."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from league.english import alphabetical
from league.exporter.delimited import csv_bytes
from league.exporter.tables import Cell, Column, Table, table
from league.exporter.workbook import OutputSheet, xlsx_bytes
from league.importer.common.text import join_list
from league.importer.details.rules_sheet import KEEP, SETTINGS
from league.importer.tables.total_rows import guarded
from league.records import DivisionRecord, LeagueRecord, ParticipantRecord, RuleKind
from league.records.problem import distinct_names
from league.records.rule_kinds import DIVISION_RULES, PLAYER_RULES

Entry = tuple[DivisionRecord, ParticipantRecord]


def league_workbook(league: LeagueRecord) -> bytes:
    """Write the Players and Teams sheets, and a Rules sheet if there is something to put in it."""
    sheets = [OutputSheet("Players", _players(league)), OutputSheet("Teams", _teams(league))]
    rules = _rules(league)
    if len(rules) > 1:
        sheets.append(OutputSheet("Rules", rules))
    return xlsx_bytes(sheets)


def league_csvs(league: LeagueRecord) -> dict[str, bytes]:
    """The workbook's tables as files, to be imported together."""
    tables = {"players": _players(league), "teams": _teams(league), "rules": _rules(league)}
    return {name: csv_bytes(rows) for name, rows in tables.items()}


def coach_workbook(division: DivisionRecord, team_key: int) -> bytes:
    """A sheet for one team's coach to fill in. It holds that team's own ratings and no others."""
    header = next(f"Rating: {team.name}" for team in division.teams if team.key == team_key)
    named = zip(export_names(division), division.participants, strict=True)
    players = sorted(named, key=lambda pair: alphabetical(pair[0]))
    columns: list[Column] = [
        ("ID", [player.source_id for _, player in players]),
        ("Player", [guarded(name) for name, _ in players]),
        ("Division", [division.name] * len(players)),
        (header, [player.values.get(team_key) for _, player in players]),
    ]
    return xlsx_bytes([OutputSheet("Ratings", table(columns, always=("Player", header)))])


def export_names(division: DivisionRecord) -> list[str]:
    """Names for a sheet with an ID column: only namesakes who have no ID need a number."""
    pairs = zip(division.participants, distinct_names(division), strict=True)
    return [player.name if player.source_id else name for player, name in pairs]


def rating_columns(entries: Sequence[Entry]) -> Iterator[Column]:
    """The ratings as they were given. Teams of one name in several divisions share a column."""
    yield "Rating", [player.value for _, player in entries]
    columns: dict[str, list[Cell]] = defaultdict(lambda: [None] * len(entries))
    for row, (division, player) in enumerate(entries):
        if player.values:
            for team in division.teams:
                columns[f"Rating: {team.name}"][row] = player.values.get(team.key)
    yield from columns.items()


def _players(league: LeagueRecord) -> Table:
    entries = [(division, player) for division in league.divisions for player in division.participants]
    players = [player for _, player in entries]
    columns: list[Column] = [
        ("Player", [guarded(player.name) for player in players]),
        ("First name", [player.first_name for player in players]),
        ("Last name", [player.last_name for player in players]),
        ("ID", [player.source_id for player in players]),
        ("Division", [division.name for division, _ in entries]),
        *rating_columns(entries),
        *_choice_columns(entries),
        *_rule_columns(league),
        *((header, [player.attributes.get(header) for player in players]) for header in league.columns),
    ]
    return table(columns, always={"Player", *league.columns})


def _choice_columns(entries: Sequence[Entry]) -> Iterator[Column]:
    choices = []
    for division, player in entries:
        by_rank = defaultdict(list)
        if player.ranks:
            for team in division.teams:
                if team.key in player.ranks:
                    by_rank[player.ranks[team.key]].append(team.name)
        choices.append({place: join_list(by_rank[rank], " = ") for place, rank in enumerate(sorted(by_rank))})
    for place in range(max(map(len, choices), default=0)):
        yield f"Choice {place + 1}", [chosen.get(place) for chosen in choices]


def _rule_columns(league: LeagueRecord) -> Iterator[Column]:
    cells: dict[RuleKind, list[Cell]] = {kind: [] for kind in PLAYER_RULES}
    for division in league.divisions:
        teams = {team.key: team.name for team in division.teams}
        names = distinct_names(division)
        players = {player.key: name for player, name in zip(division.participants, names, strict=True)}
        named = defaultdict(list)
        for rule in division.rules:
            if rule.team is not None:
                named[rule.kind, rule.participant].append(teams[rule.team])
            elif rule.other is not None:
                named[rule.kind, rule.participant].append(players[rule.other])
        for kind, column in cells.items():
            column += [join_list(named.get((kind, player.key), ())) for player in division.participants]
    return ((PLAYER_RULES[kind].spelling, column) for kind, column in cells.items())


def _teams(league: LeagueRecord) -> Table:
    entries = [(division, team) for division in league.divisions for team in division.teams]
    columns: list[Column] = [
        ("Team", [guarded(team.name) for _, team in entries]),
        ("Division", [division.name for division, _ in entries]),
        ("Coach", [team.coach for _, team in entries]),
        ("Assistant coach", [team.assistants for _, team in entries]),
        ("Coach email", [team.emails for _, team in entries]),
        ("Practice", [team.practice for _, team in entries]),
        ("Colour", [team.colour for _, team in entries]),
        ("Min size", [team.min_size for _, team in entries]),
        ("Max size", [team.max_size for _, team in entries]),
        ("Weight", [team.weight for _, team in entries]),
    ]
    return table(columns, always=("Team", "Coach", "Max size", "Weight"))


def _rules(league: LeagueRecord) -> Table:
    rows: Table = []
    for division in league.divisions:
        rows += [
            [division.name, DIVISION_RULES[rule.kind].spelling, rule.column, rule.category, rule.limit]
            for rule in division.rules
            if rule.kind in DIVISION_RULES
        ]
        rows += [
            [division.name, line, "", "", None]
            for line, (setting, value) in SETTINGS.items()
            if getattr(division, setting) == value
        ]
    # Without these, a column called Allergies or Speed would be dropped or read as a rating.
    meanings = league.divisions[0].meanings if league.divisions else {}
    rows += [["", KEEP, header, str(meanings.get(header, "")), None] for header in league.columns]
    headers = ("Division", "Rule", "Column", "Category", "Limit")
    columns = ((header, [row[place] for row in rows]) for place, header in enumerate(headers))
    return table(columns, always=("Rule", "Column", "Category"))

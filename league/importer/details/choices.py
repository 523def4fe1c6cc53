"""Players' preferences: choice columns, lists in one cell, rank and score grids, coach requests."""

import re
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from itertools import product

from league.english import count
from league.importer.common import roles
from league.importer.common.findings import Answer, Log, Topic, picked, suggestions
from league.importer.common.header_guess import is_last_choice, ordinal, words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import means_nothing, one_line, plain_words, quoted
from league.importer.details.families import Families, is_prose
from league.importer.players.join import Person
from league.importer.players.rows import Row
from league.importer.tables.numbers import read_numbers
from league.importer.tables.table import Column, Sheet
from league.importer.teams.lineups import Lineup, is_near
from league.importer.teams.mentions import MatchedRow
from league.importer.teams.split_cell import TeamCells
from league.records import TeamRecord
from league.records.meanings import Meaning

_MOST_COACHES = 10  # The coaches that a question offers as answers.


def choice_columns(sheet: Sheet) -> list[Column]:
    """The columns of choices in the order of their numbers, wherever they stand in the sheet."""
    columns = sheet.having(ColumnRole.CHOICE)
    places = [ordinal(words_in_header(column.header.rpartition("[")[2])) for column in columns]
    if len(set(places)) < len(columns):  # Numbered questions, as in "3. First choice".
        places = [ordinal(words_in_header(re.sub(r"^\d+\W+", "", column.header))) for column in columns]
    return [column for _, column in sorted(zip(places, columns, strict=True), key=lambda pair: pair[0] or 0)]


def read_choices(
    sheet: Sheet, entries: list[MatchedRow], split: TeamCells, families: Families, log: Log
) -> None:
    """Set each player's ranks for teams.

    A tier here is the keys of teams that tie, and tiers go best first.
    """
    choices, requests = choice_columns(sheet), sheet.having(ColumnRole.COACH_REQUEST)
    unwanted = [column for column in choices if is_last_choice(words_in_header(column.header.split("[")[-1]))]
    choices = [column for column in choices if column not in unwanted]
    if choices and sheet.having(*roles.TEAM_PREFERENCES):
        log.note(
            "A player who has ranks for teams is read by those, and not by the choice columns.", sheet.place()
        )
    grid = [(column, _grid_numbers(sheet, column, log)) for column in sheet.having(*roles.TEAM_PREFERENCES)]
    if requests and not any(lineup.division.teams for _, _, lineup in entries):
        log.warn(
            "Coach requests need teams with coaches. Add a list of teams to use them.",
            sheet.place(None, requests[0]),
        )
    rows: dict[Person, list[Row]] = defaultdict(list)
    for row, person, _ in entries:
        rows[person].append(row)
    teams = sheet.cells(ColumnRole.RATING_TEAM)
    for row, person, lineup in entries:
        if teams[row.index] and grid and row is not rows[person][0]:
            continue
        tiers = _from_grid(rows[person] if teams[row.index] else [row], teams, lineup, grid)
        tiers = tiers or _from_choices(row, lineup, choices, split, log)
        for column in requests:
            if _is_comment(cell := column.cells[row.index], lineup):
                families.add(person.record, Meaning.COMMENT, cell)
                continue
            team = _coach_team(row, lineup, column, log)
            if team and all(team.key not in tier for tier in tiers):
                tiers.append([team.key])
        if last := _from_choices(row, lineup, unwanted, split, log):
            placed = {key for tier in (*tiers, *last) for key in tier}
            # The teams not named come next, which leaves the unwanted ones last.
            if others := [team.key for team in lineup.division.teams if team.key not in placed]:
                tiers.append(others)
        ranks = {key: rank for rank, tier in enumerate(tiers, 1) for key in tier}
        if ranks and person.record.ranks not in ({}, ranks):
            log.warn(
                f"{person.record.name} has other choices elsewhere too. These were used.",
                row.place(),
                Topic.TIDIED,
            )
        person.record.ranks = ranks or person.record.ranks


def _grid_numbers(sheet: Sheet, column: Column, log: Log) -> Callable[[str], Decimal | None]:
    """Return a look-up from each cell of the column to a number, where lower is better."""
    if column.role == ColumnRole.TEAM_SCORE:
        return {cell: -score for cell, score in read_numbers(sheet, column, log, "score").items()}.get
    ranks = read_numbers(sheet, column, log, "rank")
    if any(rank <= 0 for rank in ranks.values()):
        options = [
            Answer("best", "Lower is better, so 0 is the best"),
            Answer("unranked", "0 means not ranked"),
        ]
        text = "Some ranks are 0 or less. What does that mean?"
        if log.ask(("zero", sheet.label), text, options, sheet.place(None, column)) == "unranked":
            return {cell: rank for cell, rank in ranks.items() if rank > 0}.get
    return ranks.get


def _from_grid(
    rows: list[Row],
    teams: list[str],
    lineup: Lineup,
    grid: list[tuple[Column, Callable[[str], Decimal | None]]],
) -> list[list[int]]:
    """Make tiers from a player's ranks or scores. A column of no team takes each row's team from `teams`."""
    by_number: dict[Decimal, list[int]] = {}
    for row, (column, number_of) in product(rows, grid):
        number = number_of(column.cells[row.index])
        if number is not None and (team := lineup.find(column.team or teams[row.index])):
            by_number.setdefault(number, []).append(team.key)
    tiers = [by_number[number] for number in sorted(by_number)]
    scored_all = sum(map(len, tiers)) == len(lineup.division.teams) and len(tiers) > 1
    # The lowest score is no choice: those teams tie for last, as teams that are not listed do.
    return tiers[:-1] if scored_all and grid[0][0].role == ColumnRole.TEAM_SCORE else tiers


def _from_choices(
    row: Row, lineup: Lineup, columns: list[Column], split: TeamCells, log: Log
) -> list[list[int]]:
    tiers, seen = [], set()
    for column in columns:
        for names in split(column.cells[row.index]):
            tier = []
            for team in filter(None, map(lineup.find, names)):
                if team.key in seen:
                    log.note(
                        f"{row.label} chose {team.name} twice. The higher choice counts.",
                        row.place(column),
                        Topic.TIDIED,
                    )
                else:
                    seen.add(team.key)
                    tier.append(team.key)
            if tier:
                tiers.append(tier)
    return tiers


def _coach_named(cell: str) -> str:
    return one_line(re.sub(r"\b(coach|please|thanks|mrs?|ms)\b", "", plain_words(cell)))


def _is_comment(cell: str, lineup: Lineup) -> bool:
    """As `Anyone but Coach Dan` is."""
    name = _coach_named(cell)
    return not (means_nothing(cell) or lineup.find(cell) or lineup.by_coach(name)) and is_prose(name)


def _coach_team(row: Row, lineup: Lineup, column: Column, log: Log) -> TeamRecord | None:
    cell, teams = one_line(column.cells[row.index]), lineup.division.teams
    if means_nothing(cell) or not teams:
        return None
    name = _coach_named(cell)
    found = lineup.by_coach(name)
    if len(found) == 1 or lineup.find(cell):
        return lineup.find(cell) or found[0]
    found = (found or [team for team in teams if is_near(name, plain_words(team.coach))])[:_MOST_COACHES]
    if found:
        options = [
            *suggestions([f"{team.coach} ({team.name})" for team in found]),
            Answer("no", "None of these"),
        ]
        about = ("coach", lineup.division.name, name, [team.name for team in found])
        answer = log.ask(about, f"Which coach is {quoted(cell)}?", options, row.place(column), "no")
        if (choice := picked(answer)) is not None:
            return found[choice]
    among = count(len(teams), "team")
    log.warn(
        f"{row.label} asks for {quoted(cell)}, who was not matched to a coach of the {among}.",
        row.place(column),
        Topic.NO_COACH,
    )
    return None

"""Sheets with several rows for each player: one for each team that she ranks, or for each who rated her."""

import re
from collections import defaultdict

from league.importer.columns.evidence import Doubt, Evidence, Scene, says
from league.importer.common import roles
from league.importer.common.findings import Answer
from league.importer.common.roles import ColumnRole
from league.importer.common.text import plain_words, quoted
from league.importer.tables.numbers import share_numeric
from league.importer.tables.table import Candidate, Column, Sheet

# The plain words of 1 and of 1.0.
_FIRST = re.compile("1( 0+)?")
_OPTIONS = [
    Answer(ColumnRole.TEAM_RANK, "The player's rank for that team"),
    Answer(ColumnRole.REVERSED_RATING, "The team's rank for that player"),
]
# Players who rank teams nearly all have a first choice. Teams that rank players give few of them a 1.
_SHARE_WITH_A_FIRST = 0.8
_SAMPLED_PLAYERS = 20  # Enough to show that a column differs between each player's rows.


def _is_rank(column: Column) -> bool:
    return bool(re.fullmatch("rank(ing)?|preference|choice", plain_words(column.header)))


def ranks_by_row(sheet: Sheet, scene: Scene) -> Evidence:
    """If most players have a row for each team, with a rank in it, ask whose rank that is."""
    # A column of ranks that was chosen, here or for an earlier upload, and names no team of its own.
    given = [column for column in sheet.having(ColumnRole.TEAM_RANK) if column.team == column.header]
    if len(given) == 1 and sheet.having(ColumnRole.TEAM) and _is_rank(given[0]):
        yield from _by_row(given[0], sheet.having(ColumnRole.TEAM)[0])
        return
    columns = [
        column
        for column in sheet.having(ColumnRole.REVERSED_RATING, ColumnRole.CHOICE, ColumnRole.KEEP)
        if _is_rank(column) and not column.chosen and share_numeric(column) == 1
    ]
    if not columns or not sheet.having(ColumnRole.TEAM):
        return
    column, teams = columns[0], sheet.having(ColumnRole.TEAM)[0]
    ranks: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for index, who in enumerate(zip(*map(sheet.cells, roles.IDENTITY), strict=True)):
        ranks[who][teams.cells[index]] = column.cells[index]
    ranking = [own for own in ranks.values() if len(own) > 1]
    if len(ranking) > len(ranks) / 2:
        firsts = sum(any(_FIRST.fullmatch(plain_words(cell)) for cell in own.values()) for own in ranking)
        usual = (
            ColumnRole.TEAM_RANK
            if firsts >= _SHARE_WITH_A_FIRST * len(ranking)
            else ColumnRole.REVERSED_RATING
        )
        text = f"What are the numbers under {quoted(column.header)}?"
        yield Doubt([column], ("ranks", sheet.label), text, _OPTIONS, usual)
        yield from _by_row(column, teams)


def _by_row(ranks: Column, teams: Column) -> Evidence:
    reason = "Each player has a row for each team"
    yield Candidate(ranks, ranks.role, reason, chosen=True)
    yield Candidate(teams, ColumnRole.RATING_TEAM, reason, binding=True)


def rater_by_row(sheet: Sheet, scene: Scene) -> Evidence:
    """When most players have several rows, a column of teams or coaches says whose rating each row is."""
    if not sheet.having(*roles.SHARED_RATINGS) or sheet.having(ColumnRole.RATER, ColumnRole.RATING_TEAM):
        return
    rows = defaultdict(list)
    for index, who in enumerate(sheet.people()):
        if who.name or who.source_id:
            rows[who.source_id, *sorted(plain_words(who.name).split()), plain_words(who.division)].append(
                index
            )
    repeated = [indices for indices in rows.values() if len(indices) > 1]
    for column in sheet.having(ColumnRole.TEAM, ColumnRole.KEEP) if len(repeated) > len(rows) / 2 else ():
        is_team = column.role == ColumnRole.TEAM
        differs = all(
            len({column.cells[index] for index in indices}) > 1 for indices in repeated[:_SAMPLED_PLAYERS]
        )
        if differs and not column.chosen and (is_team or says(column, "coach|session|day|station")):
            role = ColumnRole.RATING_TEAM if is_team else ColumnRole.RATER
            yield Candidate(column, role, "It differs between each player's rows")
            return

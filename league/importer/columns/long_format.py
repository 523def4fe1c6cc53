"""A row for each player and team, where a `Rank` may be the player's or the team's."""

import re
from collections import defaultdict

from league.importer.common import roles
from league.importer.common.findings import Answer, Log
from league.importer.common.roles import ColumnRole
from league.importer.common.text import plain_words, quoted
from league.importer.tables.numbers import share_numeric
from league.importer.tables.table import Column, Sheet

# The plain words of 1 and of 1.0.
_FIRST = re.compile("1( 0+)?")
_OPTIONS = [
    Answer(ColumnRole.TEAM_RANK, "The player's rank for that team"),
    Answer(ColumnRole.REVERSED_RATING, "The team's rank for that player"),
]
# Players who rank teams nearly all have a first choice. Teams that rank players give few of them a 1.
_SHARE_WITH_A_FIRST = 0.8


def _is_rank(column: Column) -> bool:
    return bool(re.fullmatch("rank(ing)?|preference|choice", plain_words(column.header)))


def find_ranks_by_row(sheet: Sheet, log: Log) -> None:
    """If most players have a row for each team, with a rank in it, ask whose rank that is."""
    # A column of ranks that was chosen, here or for an earlier upload, and names no team of its own.
    given = [column for column in sheet.having(ColumnRole.TEAM_RANK) if column.team == column.header]
    if len(given) == 1 and sheet.having(ColumnRole.TEAM) and _is_rank(given[0]):
        given[0].team, sheet.having(ColumnRole.TEAM)[0].role = "", ColumnRole.RATING_TEAM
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
        column.role = ColumnRole(
            log.ask(("ranks", sheet.label), text, _OPTIONS, sheet.place(None, column), usual)
        )
        column.chosen, teams.role = True, ColumnRole.RATING_TEAM

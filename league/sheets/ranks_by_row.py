"""A row for each player and team, where a `Rank` may be the player's or the team's."""

import re
from collections import defaultdict

from league.sheets import roles
from league.sheets.findings import Log, Option
from league.sheets.numbers import share_numeric
from league.sheets.roles import Role
from league.sheets.tables import Column, Sheet
from league.sheets.text import plain_words, quoted

# The plain words of 1 and of 1.0.
_FIRST = re.compile("1( 0+)?")
_OPTIONS = [
    Option(Role.TEAM_RANK, "The player's rank for that team"),
    Option(Role.REVERSED_RATING, "The team's rank for that player"),
]


def _is_rank(column: Column) -> bool:
    return bool(re.fullmatch("rank(ing)?|preference|choice", plain_words(column.header)))


def find_ranks_by_row(sheet: Sheet, log: Log) -> None:
    # A column of ranks that was chosen, here or for an earlier upload, and names no team of its own.
    given = [column for column in sheet.having(Role.TEAM_RANK) if column.team == column.header]
    if len(given) == 1 and sheet.having(Role.TEAM) and _is_rank(given[0]):
        given[0].team, sheet.having(Role.TEAM)[0].role = "", Role.RATING_TEAM
        return
    columns = [
        column
        for column in sheet.having(Role.REVERSED_RATING, Role.CHOICE, Role.KEEP)
        if _is_rank(column) and not column.chosen and share_numeric(column) == 1
    ]
    if not columns or not sheet.having(Role.TEAM):
        return
    column, teams = columns[0], sheet.having(Role.TEAM)[0]
    ranks: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for index, who in enumerate(zip(*map(sheet.cells, roles.IDENTITY), strict=True)):
        ranks[who][teams.cells[index]] = column.cells[index]
    ranking = [own for own in ranks.values() if len(own) > 1]
    if len(ranking) > len(ranks) / 2:
        firsts = sum(any(_FIRST.fullmatch(plain_words(cell)) for cell in own.values()) for own in ranking)
        usual = Role.TEAM_RANK if firsts >= 0.8 * len(ranking) else Role.REVERSED_RATING
        text = f"What are the numbers under {quoted(column.header)}?"
        column.role = Role(log.ask(("ranks", sheet.label), text, _OPTIONS, sheet.place(None, column), usual))
        column.chosen, teams.role = True, Role.RATING_TEAM

"""A row for each player and team, where a `Rank` may be the player's or the team's."""

import re
from collections import defaultdict

from league.sheets import roles
from league.sheets.findings import Log, Option
from league.sheets.numbers import share_numeric
from league.sheets.roles import Role
from league.sheets.tables import Sheet
from league.sheets.text import plain_words, quoted

_OPTIONS = [
    Option(Role.TEAM_RANK, "The player's rank for that team"),
    Option(Role.REVERSED_RATING, "The team's rank for that player"),
]


def find_ranks_by_row(sheet: Sheet, log: Log) -> None:
    columns = [
        column
        for column in sheet.having(Role.REVERSED_RATING, Role.CHOICE, Role.KEEP)
        if re.fullmatch("rank(ing)?|preference|choice", plain_words(column.header))
        and not column.chosen
        and share_numeric(column) == 1
    ]
    if not columns or not sheet.having(Role.TEAM):
        return
    column, teams = columns[0], sheet.having(Role.TEAM)[0]
    ranks: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for index, who in enumerate(zip(*map(sheet.cells, roles.IDENTITY), strict=True)):
        ranks[who][teams.cells[index]] = column.cells[index]
    if sum(len(own) > 1 for own in ranks.values()) > len(ranks) / 2:
        firsts = sum("1" in own.values() for own in ranks.values())
        usual = Role.TEAM_RANK if firsts >= 0.8 * len(ranks) else Role.REVERSED_RATING
        text = f"What are the numbers under {quoted(column.header)}?"
        column.role = Role(log.ask(("ranks", sheet.label), text, _OPTIONS, sheet.place(None, column), usual))
        column.chosen, teams.role = True, Role.RATING_TEAM

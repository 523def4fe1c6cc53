"""The ways a finished roster is laid out: a Team column, a sheet for each team, or a column for each team."""

from collections.abc import Collection, Iterator

from league.sheets import roles
from league.sheets.findings import Log
from league.sheets.headers import guess_player_column
from league.sheets.loading import check_cells
from league.sheets.mapping import map_columns, settle_columns
from league.sheets.overrides import Overrides
from league.sheets.roles import Role, Use
from league.sheets.rows import Row, read_rows
from league.sheets.tables import Column, Sheet
from league.sheets.text import means_nothing, one_line, plain_words


def roster_rows(
    sheets: list[Sheet], players: Collection[str], overrides: Overrides, log: Log
) -> list[tuple[Row, str]]:
    """Each player's row, with the name of the team. `players` has the league's folded names."""
    for sheet in sheets:
        skipped = sheet.hidden or overrides.setting("@use", sheet.file, sheet.name) == Use.SKIP
        sheet.use = Use.SKIP if skipped else Use.DETAILS
        map_columns(sheet, overrides, log)
        settle_columns(sheet, (), Log())
        _map_bare_pair(sheet, players)
    usable = [sheet for sheet in sheets if sheet.has_players and sheet.numbers]
    named = [
        sheet
        for sheet in usable
        if sheet.having(*roles.IDENTITY) and not _is_columns_of_names(sheet, players)
    ]
    if tables := [sheet for sheet in named if sheet.having(Role.TEAM)]:
        return [pair for sheet in tables for pair in _with_team_column(sheet, players, log)]
    if across := [sheet for sheet in usable if _is_columns_of_names(sheet, players)]:
        return [pair for sheet in across for pair in _with_team_headers(sheet)]
    if len(named := [sheet for sheet in named if sheet.recognised or len(sheet.columns) == 1]) > 1:
        return [(row, sheet.name) for sheet in named for row in read_rows(sheet, log, players)]
    return []


def _with_team_column(sheet: Sheet, players: Collection[str], log: Log) -> Iterator[tuple[Row, str]]:
    for column in sheet.columns:
        if column.role not in (*roles.IDENTITY, Role.DIVISION, Role.TEAM, Role.STATUS):
            column.role = Role.IGNORE
    check_cells(sheet, log)
    cells = [one_line(cell) for cell in sheet.cells(Role.TEAM)]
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


def _holds_players(column: Column, players: Collection[str]) -> bool:
    return 4 * sum(plain_words(cell) in players for cell in column.distinct) >= len(column.distinct) > 0


def _is_columns_of_names(sheet: Sheet, players: Collection[str]) -> bool:
    if any(guess_player_column(column.header).role in roles.IDENTITY for column in sheet.columns):
        return False
    return sum(_holds_players(column, players) for column in sheet.columns) > 1


def _map_bare_pair(sheet: Sheet, players: Collection[str]) -> None:
    """Of two columns with no header, the one that does not hold the players holds their teams."""
    if len(sheet.columns) == 2 and not sheet.header_row:
        first, second = (_holds_players(column, players) for column in sheet.columns)
        if first != second:
            sheet.columns[second].role, sheet.columns[first].role = Role.NAME, Role.TEAM


def _with_team_headers(sheet: Sheet) -> Iterator[tuple[Row, str]]:
    start = 0 if sheet.header_row else 1
    for column in sheet.columns:
        team = column.header if sheet.header_row else one_line(column.cells[0])
        for index, cell in enumerate(column.cells[start:], start):
            if team and not means_nothing(cell) and not cell.isdecimal():
                yield Row(sheet, index, one_line(cell), "", "", "", ""), team

"""Tables with the players across the top and the teams down the side."""

import re
from collections.abc import Collection
from dataclasses import replace

from league.english import listing
from league.importer.common import roles
from league.importer.common.findings import Answer, Log
from league.importer.common.header_guess import EXACT, HINT, guess_player_column, guess_team_column
from league.importer.common.roles import ColumnRole
from league.importer.common.text import one_line, plain_words, quoted
from league.importer.tables.numbers import ANY_KIND, is_mostly_numeric
from league.importer.tables.table import Column, Sheet
from league.importer.tables.total_rows import SUMMARY

_OPTIONS = [
    Answer("players", "Players: each column is a player, and each row a team"),
    Answer("other", "Something else"),
]
_FULL_NAME = re.compile(r"[^\W\d][^\d]* [^\W\d][^\d]*")
_MOST = 0.7  # A clear majority, which leaves room for a column of totals and a few misspelled names.


def upright(sheet: Sheet, sheets: list[Sheet], players: Collection[str], log: Log) -> Sheet:
    """Turn the sheet if its players are across the top. `players` has the names that the league holds."""
    if not _could_be_turned(sheet):
        return sheet
    side, *across = sheet.columns
    headers = [column.header for column in across]
    elsewhere = [*players, *(name for other in sheets if other is not sheet for name in _names(other))]
    known = {word for name in elsewhere for word in plain_words(name).split()}
    if _most([set(plain_words(header).split()) <= known for header in headers]):
        log.note("Read with the players across the top and the teams down the side.", sheet.place())
        return _turned(sheet)
    if side.is_headed and elsewhere:
        return sheet  # A list of teams, with figures about them.
    likely = side.is_headed or (_are_full_names(headers) and not _are_full_names(side.distinct))
    text = f"What are {listing(map(quoted, headers), 3)}, across the top?"
    answer = log.ask(("turned", sheet.label), text, _OPTIONS, sheet.place(), "players" if likely else "other")
    return _turned(sheet) if answer == "players" else sheet


def _most(facts: list[bool]) -> bool:
    return sum(facts) >= _MOST * len(facts)


def _are_full_names(names: list[str]) -> bool:
    return _most([bool(_FULL_NAME.fullmatch(name)) for name in names])


def _could_be_turned(sheet: Sheet) -> bool:
    """Whether there are numbers under unknown headers, beside a column headed `Team` or not at all."""
    if sheet.hidden or not sheet.header_row or not sheet.numbers or len(sheet.columns) < 3:
        return False
    side, *across = sheet.columns
    corner = guess_team_column(re.split(r"[\\/]", side.header)[0])
    says_teams = corner.role == ColumnRole.TEAM and corner.strength > HINT
    is_bare_and_wide = not side.is_headed and len(across) > len(sheet.numbers)
    if not (says_teams or is_bare_and_wide):
        return False
    guesses = [guess_player_column(column.header) for column in across]
    if any(guess.strength == EXACT or guess.role in roles.IDENTITY for guess in guesses):
        return False
    return _most(
        [
            not guess.strength
            and not guess_team_column(column.header).strength
            and (not column.distinct or is_mostly_numeric(column, ANY_KIND))
            for column, guess in zip(across, guesses, strict=True)
        ]
    )


def _names(sheet: Sheet) -> list[str]:
    return [
        cell
        for column in sheet.columns
        if guess_player_column(column.header).role in roles.IDENTITY
        or (column is sheet.columns[0] and not column.is_headed)
        for cell in column.distinct
    ]


def _turned(sheet: Sheet) -> Sheet:
    side, *across = sheet.columns
    names = [column.header if column.is_headed else "" for column in across]
    columns = [Column(sheet.header_row - 1, "Player", names)]
    for index, team in enumerate(side.cells):
        if team and not SUMMARY.fullmatch(plain_words(team)):
            cells = [column.cells[index] for column in across]
            unsaved = [place for place, column in enumerate(across) if index in column.unsaved]
            columns.append(Column(sheet.numbers[index] - 1, one_line(team), cells, unsaved))
    numbers = [column.index + 1 for column in across]
    return replace(sheet, numbers=numbers, columns=columns, overlong=[], recognised=True, turned=True)

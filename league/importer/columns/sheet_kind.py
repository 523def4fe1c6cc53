"""Deciding what each sheet of a file is: players, teams, volunteers, rules, or nothing that is needed."""

import re
from collections.abc import Iterator

from league.importer.columns.evidence import Scene, says
from league.importer.columns.identity import find_key
from league.importer.common import roles
from league.importer.common.findings import Log
from league.importer.common.header_guess import (
    HINT,
    PLAIN,
    guess_player_column,
    guess_rule_column,
    guess_team_column,
    guess_volunteer_column,
)
from league.importer.common.header_words import ROSTER_SHEETS, VOLUNTEER
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import mentions, plain_words
from league.importer.tables.corrections import Overrides
from league.importer.tables.table import Sheet

_HELP = "help|instructions?|read ?me|notes?|about|legend|key|how to( \\w+)*"


# With `Name` and `Max …` among more columns than this, a sheet is a form, and no list of teams.
_NARROW = 12


def choose_uses(sheets: list[Sheet], overrides: Overrides, log: Log, *, teams: bool = False) -> None:
    """Set the `use` of each sheet of a file. `teams` says that the file was given as the list of teams."""
    # An exported roster workbook repeats its first sheet, and its teams' sizes would pass for max sizes.
    exported = tuple(sheet.name for sheet in sheets[: len(ROSTER_SHEETS)]) == ROSTER_SHEETS and not teams
    for sheet in sheets:
        sheet.use = SheetKind.SKIP if exported and sheet is not sheets[0] else _guess_use(sheet, teams)
    if all(sheet.use == SheetKind.SKIP for sheet in sheets):
        filled = [sheet for sheet in sheets if sheet.numbers and not sheet.hidden]
        if filled:
            longest = max(filled, key=lambda sheet: len(sheet.numbers))
            is_teams = teams or plain_words(longest.title) == "teams"
            longest.use = SheetKind.TEAMS if is_teams else SheetKind.PLAYERS
    if exported:
        log.note(
            "Only this sheet was used: the workbook's others describe the same rosters.", sheets[0].place()
        )
    for sheet in sheets:
        chosen = overrides.setting("@use", sheet.file, sheet.name)
        if chosen in list(SheetKind):
            sheet.use, sheet.use_chosen = SheetKind(chosen), True
        elif chosen is not None:
            log.error(f"@use must be one of: {', '.join(SheetKind)}.", sheet.place())
        elif sheet.use == SheetKind.SKIP and sheet.numbers and not (teams or exported):
            sheet.passed_over = not re.fullmatch(_HELP, plain_words(sheet.name))
        if (team := overrides.setting("@team", sheet.file, sheet.name)) is not None:
            sheet.team, sheet.team_chosen = "" if team == "-" else team, True
        sheet.division = overrides.setting("@division", sheet.file, sheet.name) or ""


def take_up_keyed_sheets(scene: Scene) -> Iterator[Sheet]:
    """Yield the sheets with no names that can be joined by another column, and report those left unused."""
    for sheet in (sheet for sheet in scene.sheets if sheet.passed_over):
        has_marks = any(guess_player_column(column.header).strength for column in sheet.columns)
        if not sheet.hidden and has_marks and find_key(sheet, scene):
            sheet.use = SheetKind.DETAILS
            yield sheet
        else:
            reason = "it is hidden" if sheet.hidden else "it has no column of players or teams"
            scene.log.note(f"This sheet was not used: {reason}.", sheet.place())


def _lists_volunteers(sheet: Sheet) -> bool:
    """A list of players may ask about volunteering too, but it names the child before the adult."""
    found = [(column, guess_volunteer_column(column.header).role) for column in sheet.columns]
    named = next((column for column, role in found if role in roles.NAMES), None)
    if named is None or any(role in roles.RATINGS for role, *_ in map(guess_player_column, _headers(sheet))):
        return False
    players = [column for column in sheet.columns if guess_player_column(column.header).role in roles.NAMES]
    if says(named, VOLUNTEER):
        return all(column.index >= named.index for column in players)
    has_roles = any(role in (ColumnRole.VOLUNTEER, ColumnRole.CHILDREN) for _, role in found)
    return has_roles and mentions(plain_words(sheet.title), "volunteers?|coaches")


def _headers(sheet: Sheet) -> list[str]:
    return [column.header for column in sheet.columns]


def _guess_use(sheet: Sheet, teams_file: bool) -> SheetKind:
    headers = _headers(sheet)
    titled = mentions(plain_words(sheet.title), "^teams?( list)?$")
    if sheet.hidden or not sheet.numbers or re.fullmatch(_HELP, plain_words(sheet.name)):
        return SheetKind.SKIP
    people = [guess for guess in map(guess_player_column, headers) if guess.role in roles.IDENTITY]
    # Sorted, so that the surest guess for each role is the one that stays.
    teams = {guess.role: guess.strength for guess in sorted(map(guess_team_column, headers))}
    if {ColumnRole.RULE, ColumnRole.COLUMN} <= {guess_rule_column(header).role for header in headers}:
        return SheetKind.RULES
    if not teams_file and _lists_volunteers(sheet):
        return SheetKind.VOLUNTEERS
    if ColumnRole.TEAM in teams and not any(guess.strength > PLAIN for guess in people):
        named = any(guess.role in roles.NAMES for guess in people)
        if (
            not named
            or teams_file
            or (
                teams[ColumnRole.TEAM] == HINT
                and (titled or (ColumnRole.MAX_SIZE in teams and len(headers) <= _NARROW))
            )
        ):
            return SheetKind.TEAMS
    if titled and not people:
        return SheetKind.TEAMS
    return SheetKind.PLAYERS if people and not teams_file else SheetKind.SKIP

"""What a column's header says, as far as its own cells bear that out."""

import re
from collections import defaultdict

from league.english import listing
from league.importer.columns.evidence import Evidence, Scene, unused
from league.importer.columns.figures import numbers_of
from league.importer.common import header_words, roles
from league.importer.common.header_guess import (
    EXACT,
    HINT,
    PRIVATE,
    guess_player_column,
    guess_rule_column,
    guess_team_column,
    guess_volunteer_column,
    words_in_header,
)
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import means_nothing, mentions, plain_words, quoted
from league.importer.tables.numbers import ANY_KIND, share_numeric
from league.importer.tables.table import Candidate, Column, Sheet

_YES_OR_NO = {"yes", "no", "y", "n", "true", "false", "maybe"}
# Choices are prose if more than this share of the items differ, since teams' names repeat.
_PROSE_VARIETY = 0.7
_FEW_ITEMS = 8  # Up to this many short items may all be different teams.
_PROSE_ROWS = 200  # Enough to judge whether answers are prose.
_FORM_COLUMNS = 10  # A form puts its timestamps among its first columns.
_HIGHEST_MARK = 10
_GUESSES = {
    SheetKind.TEAMS: guess_team_column,
    SheetKind.VOLUNTEERS: guess_volunteer_column,
    SheetKind.RULES: guess_rule_column,
}


def guesses(sheet: Sheet, scene: Scene) -> Evidence:
    guess = _GUESSES.get(sheet.use, guess_player_column)
    for column in sheet.columns:
        found = guess(column.header)
        column.private = found == PRIVATE and not _is_a_mark(column)
        if found == PRIVATE and not column.private:
            yield Candidate(column, ColumnRole.KEEP, "It holds marks, not money", strength=0)
            continue
        reason = "Its header says so" if found.strength else ""
        yield Candidate(column, found.role, reason, found.team, found.strength)
        if sheet.has_players:
            yield from _against_cells(column, sheet)


def _is_a_mark(column: Column) -> bool:
    """`Balance` is money in a report, and a skill at a tryout."""
    if words_in_header(column.header) != "balance" or re.search(r"[^\d.,]|[.,]\d\d", "".join(column.sample)):
        return False
    numbers = {number for number in numbers_of(column) if number is not None}
    return len(numbers) > 1 and min(numbers) > 0 and max(numbers) <= _HIGHEST_MARK


def _against_cells(column: Column, sheet: Sheet) -> Evidence:
    """A header can mislead: `Do you have a friend request?` holds yes and no, and `Grade` may hold 3rd."""
    if column.strength == EXACT or column.role in (ColumnRole.KEEP, ColumnRole.IGNORE):
        return
    answers = {plain_words(cell) for cell in column.sample if not means_nothing(cell)}
    header = words_in_header(column.header)
    if column.role in roles.RATINGS:
        kinds = {"grade": ("grade",), "level": ("number", "word")}.get(header, ANY_KIND)
        unfit = answers <= _YES_OR_NO or share_numeric(column, kinds) < 0.5
        if unfit and (answers or column.strength == HINT) and not column.unsaved:
            if column.strength > HINT and not answers <= _YES_OR_NO:
                column.misfit = "ratings, as it does not hold numbers or grades"
            yield unused(column, sheet, "It does not hold ratings")
    elif column.role in roles.NAMES and not column.distinct and not column.unsaved:
        yield unused(column, sheet, "It is empty")
    elif column.role == ColumnRole.CHOICE and re.fullmatch(header_words.CHOICE, header) and _is_prose(column):
        column.misfit = "team choices, as its answers do not look like teams"
        yield unused(column, sheet, "Its answers do not look like teams")
    elif column.role in (*roles.RULES, ColumnRole.CHOICE, ColumnRole.COACH_REQUEST):
        counts = column.role == ColumnRole.TOGETHER and answers <= set("012345")
        is_answered = answers or {plain_words(cell) for cell in column.distinct} == {"no"}
        if is_answered and (answers <= _YES_OR_NO or counts):
            yield unused(column, sheet, "It names nobody")
    elif column.role == ColumnRole.ID and header == "id" and is_form(sheet):
        yield Candidate(column, ColumnRole.IGNORE, "It numbers the form's responses")


def _is_prose(column: Column) -> bool:
    """Whether the answers are free text. Teams' names are short and come up again and again."""
    items = [
        plain_words(item)
        for cell in column.cells[:_PROSE_ROWS]
        for item in re.split("[;,=>]", cell)
        if not means_nothing(item)
    ]
    different = set(items)
    return len(different) > _PROSE_VARIETY * len(items) and (
        len(items) > _FEW_ITEMS or any(item.count(" ") > 1 for item in different)
    )


def time_columns(sheet: Sheet) -> list[Column]:
    """The columns that say when a form was answered."""
    first = sheet.columns[:_FORM_COLUMNS]
    return [column for column in first if mentions(words_in_header(column.header), header_words.FORM_TIME)]


def is_form(sheet: Sheet) -> bool:
    return bool(time_columns(sheet))


def corrections(sheet: Sheet, scene: Scene) -> Evidence:
    return scene.overrides.corrections(sheet)


def named_by_rules(sheet: Sheet, scene: Scene) -> Evidence:
    """A column that a rule is about is kept. To even a skill does not take it out of the rating, though."""
    for column in sheet.columns if sheet.has_players else ():
        may_rate = column.role in (ColumnRole.KEEP, *roles.SHARED_RATINGS)
        is_kept = column.header in scene.kept or (column.header in scene.evened and not may_rate)
        if is_kept and not column.chosen and column.strength < EXACT:
            usual = column.role if column.role in roles.MEANINGS else ColumnRole.KEEP
            role = scene.meant.get(column.header, usual)
            yield Candidate(column, role, "A rule is about it", chosen=True)


def rivals(sheet: Sheet, scene: Scene) -> Evidence:
    """Where several columns have a role that only one can have, the surest keeps it."""
    by_role = defaultdict(list)
    for column in sheet.having(*roles.SINGLE):
        by_role[column.role].append(column)
    for role, columns in by_role.items():
        if len(chosen := [column for column in columns if column.chosen]) > 1:
            label = roles.ROLE_LABELS[sheet.use][role]
            both = listing(quoted(column.header) for column in chosen)
            scene.log.error(f"Only one column can be {quoted(label)}, but {both} are.", sheet.place())
        best = max(columns, key=lambda column: (column.chosen, bool(column.distinct), column.strength))
        for column in (column for column in columns if column is not best):
            if (
                role in roles.NAMES
                and not best.chosen
                and column.distinct
                and column.strength == best.strength
            ):
                message = f"This column has names too. Players were read only from {quoted(best.header)}."
                scene.log.warn(message, sheet.place(None, column))
            yield unused(column, sheet, f"{quoted(best.header)} is read instead")


def first_column_of_teams(sheet: Sheet, scene: Scene) -> Evidence:
    if sheet.use == SheetKind.TEAMS and not sheet.having(ColumnRole.TEAM):
        for column in [column for column in sheet.having(ColumnRole.IGNORE) if not column.chosen][:1]:
            yield Candidate(column, ColumnRole.TEAM, "It is the first column of a list of teams")

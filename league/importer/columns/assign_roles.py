"""Deciding what each column is, from its header, its cells and the organizer's corrections."""

import re
from collections import defaultdict
from collections.abc import Collection

from league.english import listing
from league.importer.columns.long_format import find_ranks_by_row
from league.importer.common import header_words, roles
from league.importer.common.findings import Log
from league.importer.common.header_guess import (
    EXACT,
    HINT,
    PRIVATE,
    guess_player_column,
    guess_rule_column,
    guess_team_column,
    words_in_header,
)
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import means_nothing, mentions, plain_words, quoted
from league.importer.tables.corrections import Overrides
from league.importer.tables.numbers import ANY_KIND, labels_run_backwards, share_numeric
from league.importer.tables.table import Column, Sheet

LIST_NUMBER = re.compile(r"^\d{1,4}[.)] ")
_NAME_LIKE = re.compile(r"[^\W\d][^\d@]*")
_YES_OR_NO = {"yes", "no", "y", "n", "true", "false", "maybe"}
# Choices are prose if more than this share of the items differ, since teams' names repeat.
_PROSE_VARIETY = 0.7
_FEW_ITEMS = 8  # Up to this many short items may all be different teams.
# With no header to say so, a column holds the names if it has different ones for this share of the rows.
_NAMED_SHARE = 0.7
# How many rows are enough to judge whether answers are prose, and whether two columns name the same people.
_PROSE_ROWS, _NAME_ROWS = 200, 50
_FORM_COLUMNS = 10  # A form puts its timestamps among its first columns.
_TITLE_CELLS = 5  # The first cells above the header are the title.


def map_columns(sheet: Sheet, overrides: Overrides, log: Log) -> None:
    """Give each column a role from its own header and cells, then apply the organizer's corrections."""
    if sheet.use == SheetKind.SKIP:
        return
    guess = {SheetKind.TEAMS: guess_team_column, SheetKind.RULES: guess_rule_column}.get(
        sheet.use, guess_player_column
    )
    for column in sheet.columns:
        found = guess(column.header)
        column.role, column.strength, column.team = found
        column.private = found == PRIVATE
        if sheet.has_players:
            _check_against_cells(column, sheet)
    _find_numbered_players(sheet)
    overrides.apply(sheet)
    for column in sheet.having(ColumnRole.KEEP):
        if column.misfit and not column.chosen:
            log.warn(f"This column was not read as {column.misfit}.", sheet.place(None, column))


def settle_columns(sheet: Sheet, kept: Collection[str], log: Log, evened: Collection[str] = ()) -> None:
    """Resolve rival columns. The files say to keep the headers in `kept`, and to even those in `evened`.

    To even a skill does not take it out of the rating.
    """
    if sheet.has_players:
        for column in sheet.columns:
            may_rate = column.role in (ColumnRole.KEEP, *roles.SHARED_RATINGS)
            is_kept = column.header in kept or (column.header in evened and not may_rate)
            if is_kept and not column.chosen and column.strength < EXACT:
                column.role, column.team, column.chosen = ColumnRole.KEEP, "", True
    _settle_rivals(sheet, log)
    if sheet.has_players:
        _settle_names(sheet, log)
        find_ranks_by_row(sheet, log)
        _settle_ratings(sheet, log)
        _follow_title(sheet, log)
    elif sheet.use == SheetKind.TEAMS and not sheet.having(ColumnRole.TEAM):
        spare = [column for column in sheet.having(ColumnRole.IGNORE) if not column.chosen]
        if spare:
            spare[0].role = ColumnRole.TEAM


def time_columns(sheet: Sheet) -> list[Column]:
    """The columns that say when a form was answered."""
    first = sheet.columns[:_FORM_COLUMNS]
    return [column for column in first if mentions(words_in_header(column.header), header_words.FORM_TIME)]


def is_form(sheet: Sheet) -> bool:
    return bool(time_columns(sheet))


def _demote(column: Column, sheet: Sheet) -> None:
    """Take a guessed role away from a column. A role that the organizer chose stays."""
    if not column.chosen:
        column.role = ColumnRole.KEEP if sheet.has_players else ColumnRole.IGNORE
        column.team, column.strength = "", min(column.strength, HINT)


def _check_against_cells(column: Column, sheet: Sheet) -> None:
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
            _demote(column, sheet)
    elif column.role in roles.NAMES and not column.distinct and not column.unsaved:
        _demote(column, sheet)
    elif column.role == ColumnRole.CHOICE and re.fullmatch(header_words.CHOICE, header) and _is_prose(column):
        column.misfit = "team choices, as its answers do not look like teams"
        _demote(column, sheet)
    elif column.role in (*roles.RULES, ColumnRole.CHOICE, ColumnRole.COACH_REQUEST):
        counts = column.role == ColumnRole.TOGETHER and answers <= set("012345")
        is_answered = answers or {plain_words(cell) for cell in column.distinct} == {"no"}
        if is_answered and (answers <= _YES_OR_NO or counts):
            _demote(column, sheet)
    elif column.role == ColumnRole.ID and header == "id" and is_form(sheet):
        # A form numbers its responses under this header.
        column.role = ColumnRole.IGNORE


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


def _find_numbered_players(sheet: Sheet) -> None:
    """Beside a column of names, a `Player` column of numbers holds IDs."""
    names = sheet.having(*roles.NAMES)
    numbered = [
        column for column in sheet.having(ColumnRole.NAME) if all(map(str.isdecimal, column.distinct))
    ]
    if len(numbered) == 1 and len(names) > 1 and not sheet.having(ColumnRole.ID):
        numbered[0].role = ColumnRole.ID


def _settle_rivals(sheet: Sheet, log: Log) -> None:
    """Where several columns have a role that only one can have, keep the surest."""
    rivals = defaultdict(list)
    for column in sheet.having(*roles.SINGLE):
        rivals[column.role].append(column)
    for role, columns in rivals.items():
        if len(chosen := [column for column in columns if column.chosen]) > 1:
            label = roles.ROLE_LABELS[sheet.use][role]
            both = listing(quoted(column.header) for column in chosen)
            log.error(f"Only one column can be {quoted(label)}, but {both} are.", sheet.place())
        best = max(columns, key=lambda column: (column.chosen, bool(column.distinct), column.strength))
        for column in columns:
            if column is best:
                continue
            if (
                role in roles.NAMES
                and not best.chosen
                and column.distinct
                and column.strength == best.strength
            ):
                message = f"This column has names too. Players were read only from {quoted(best.header)}."
                log.warn(message, sheet.place(None, column))
            _demote(column, sheet)
    for column in sheet.having(ColumnRole.DIVISION):
        if column.strength == HINT and not column.chosen and len(column.distinct) > 1:
            log.note("Read as the division: teams are made for each on its own.", sheet.place(None, column))


def _settle_names(sheet: Sheet, log: Log) -> None:
    """Decide between a column of whole names and columns of first and last names."""
    found = {column.role: column for column in sheet.having(*roles.NAMES)}
    name, first, last = (found.get(role) for role in roles.NAMES)
    half = first or last
    if name and half and not name.chosen:
        if not (first and last) and name.strength <= half.strength and not _has_full_names(name):
            # `Name` beside `Surname`, or `Nom` beside `Prénom`.
            name.role = ColumnRole.LAST_NAME if first else ColumnRole.FIRST_NAME
        elif half.chosen or name.strength < half.strength:
            _demote(name, sheet)
    if name and name.role == ColumnRole.NAME and name.distinct and name.strength < EXACT:
        halves = [column for column in (first, last) if column]
        weaker = [column for column in halves if name.chosen or column.strength < name.strength]
        # They are a parent's, unless the player's name has them in it.
        if not all(_is_part_of(column, name) for column in weaker):
            for column in halves:
                _demote(column, sheet)
    if not sheet.having(*roles.NAMES):
        _find_names_by_cells(sheet, log)


def _is_part_of(half: Column, name: Column) -> bool:
    pairs = zip(half.cells[:_NAME_ROWS], name.cells, strict=False)
    return all(plain_words(part) in plain_words(whole) for part, whole in pairs if part)


def _has_full_names(column: Column) -> bool:
    return sum(" " in cell for cell in column.distinct) > len(column.distinct) / 2


def _find_names_by_cells(sheet: Sheet, log: Log) -> None:
    """Take the first column whose cells look like names, when no header says which has the players."""
    has_id = bool(sheet.having(ColumnRole.ID))
    for column in sheet.having(ColumnRole.KEEP):
        names = [cell for cell in column.distinct if _NAME_LIKE.fullmatch(LIST_NUMBER.sub("", cell))]
        others = mentions(
            words_in_header(column.header),
            f"{header_words.OTHER_PERSON}|{header_words.COMMENT}|{header_words.NEEDLESS}",
        )
        if (
            column.chosen
            or others
            or not names
            or len(names) < _NAMED_SHARE * len(sheet.numbers)
            or (has_id and not _has_full_names(column))
        ):
            continue
        column.role = ColumnRole.NAME
        start = (
            "No header says which column has the players" if sheet.header_row else "No header row was found"
        )
        log.warn(
            f"{start}, so names were read from this column, starting with {quoted(column.distinct[0])}.",
            sheet.place(None, column),
        )
        return


def _settle_ratings(sheet: Sheet, log: Log) -> None:
    """An overall rating stands alone. Without one, the skills and evaluators are averaged."""
    guessed = [column for column in sheet.having(*roles.SHARED_RATINGS) if not column.chosen]

    def standing(column: Column) -> tuple[bool, bool, bool, bool]:
        header = words_in_header(column.header)
        overall = (
            mentions(header, header_words.OVERALL)
            and column.role == ColumnRole.RATING
            and not re.search(r"\d", header)
        )
        repeated = bool(re.fullmatch(r"rating \d+", header))
        return bool(column.distinct), column.strength == EXACT or repeated, overall, column.strength > HINT

    best = max(map(standing, guessed), default=None)
    for column in guessed:
        if standing(column) != best and column.strength < EXACT and not _names_more(column):
            _demote(column, sheet)
        elif column.role == ColumnRole.REVERSED_RATING or labels_run_backwards(column):
            column.role = ColumnRole.REVERSED_RATING
            log.warn("Read as a scale where 1 is best.", sheet.place(None, column))


def _names_more(column: Column) -> bool:
    """Whether the header is a rating with someone's name, such as `Hawks rating`, which may be a team's."""
    header = words_in_header(column.header)
    return bool(re.fullmatch(r"rating \D+|\D+ rating", header)) and not mentions(
        header, f"{header_words.SKILL}|{header_words.OVERALL}|previous|last|prior|self|old"
    )


def _follow_title(sheet: Sheet, log: Log) -> None:
    """A title may say that 1 is best. Beside players' ranks for teams, it is taken to be about those."""
    titles = map(words_in_header, sheet.above[:_TITLE_CELLS])
    if any(mentions(title, header_words.SAYS_LOW_IS_BEST) for title in titles) and not sheet.having(
        ColumnRole.TEAM_RANK
    ):
        for column in sheet.having(ColumnRole.RATING, ColumnRole.TEAM_RATING):
            if not column.chosen and not mentions(words_in_header(column.header), header_words.HIGH_IS_BEST):
                column.role = ColumnRole.REVERSED_TEAM_RATING if column.team else ColumnRole.REVERSED_RATING
                log.warn("Read as a scale where 1 is best, as the title says.", sheet.place(None, column))

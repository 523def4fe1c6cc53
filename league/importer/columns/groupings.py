"""Columns that may say who plays at all, and who plays with whom."""

import re
from collections import Counter

from league.english import listing
from league.importer.columns.evidence import (
    SOMETHING_ELSE,
    Doubt,
    Evidence,
    Scene,
    headers,
    says,
    unexplained,
)
from league.importer.common import leanings
from league.importer.common.findings import Answer
from league.importer.common.header_guess import HINT, words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import plain_words
from league.importer.tables.table import Column, Sheet

AS_ATTENDANCE = Answer(ColumnRole.STATUS, "Whether the player is playing")
_AS_DIVISIONS = [
    Answer(ColumnRole.DIVISION, "Yes, make teams for each on its own"),
    Answer(ColumnRole.KEEP, "No, they play together"),
]
_AGE_GROUP = re.compile(r"(u|under|sub) ?\d{1,2}\b.*|\d{1,2} ?u\b.*")
_SMALLEST_DIVISION = 4
_LONGEST_HEADER_WORDS = 2  # A longer one asks something narrower, such as "Available to coach".


def may_be_attendance(column: Column) -> bool:
    answers = {plain_words(cell) for cell in column.sample}
    return (
        says(column, f"{leanings.ATTENDANCE}|{leanings.ABSENCE}")
        and len(words_in_header(column.header).split()) <= _LONGEST_HEADER_WORDS
        and not says(column, r"\w+day|coach\w*|volunteer|email")
        and all(re.fullmatch(f"{leanings.YES}|{leanings.NO}", answer) for answer in answers)
    )


def attendance(sheet: Sheet, scene: Scene) -> Evidence:
    found = [column for column in unexplained(sheet) if may_be_attendance(column)]
    if len(found) == 1 and not sheet.having(ColumnRole.STATUS):
        text = f"{headers(found)} holds yes and no. What does it say?"
        about = ("present", plain_words(found[0].header))
        yield Doubt(found, about, text, [AS_ATTENDANCE, SOMETHING_ELSE], ColumnRole.STATUS)


def divisions(sheet: Sheet, scene: Scene) -> Evidence:
    """`Age group` may hold each player's own age, and the divisions may stand under any header."""
    if not sheet.has_players or sheet.division:
        return
    named = [column for column in unexplained(sheet) if _holds_age_groups(column)]
    for column in sheet.having(ColumnRole.DIVISION):
        if column.chosen or column.strength > HINT or len(column.distinct) < 2:
            return
        if not _holds_ages(column) and not (named and all(map(str.isdecimal, column.distinct))):
            scene.log.note(
                "Read as the division: teams are made for each on its own.", sheet.place(None, column)
            )
            return
        yield _doubt(column, ColumnRole.KEEP if named else ColumnRole.DIVISION)
        if named and column.role != ColumnRole.DIVISION:
            yield _doubt(named[0], ColumnRole.DIVISION)
        return
    sections = [
        column for column in unexplained(sheet) if says(column, leanings.DIVISION) and _parts_players(column)
    ]
    for column in dict.fromkeys([*named, *sections]):
        if not sheet.having(ColumnRole.DIVISION, ColumnRole.RATER) and not says(
            column, "previous|last|prior"
        ):
            yield _doubt(column, ColumnRole.KEEP)


def _doubt(column: Column, usual: ColumnRole) -> Doubt:
    text = f"Are {listing(column.distinct, 4)}, under {headers([column])}, separate divisions?"
    return Doubt([column], ("divisions", plain_words(column.header)), text, _AS_DIVISIONS, usual)


def _holds_age_groups(column: Column) -> bool:
    return len(column.distinct) > 1 and all(_AGE_GROUP.fullmatch(plain_words(cell)) for cell in column.sample)


def _holds_ages(column: Column) -> bool:
    """Whether it has numbers that follow on from each other, with too few players for teams at some."""
    if not all(cell.isdecimal() and len(cell) < 3 for cell in column.distinct):
        return False
    ages = set(map(int, column.distinct))
    return any(age + 1 in ages for age in ages) and not _parts_players(column)


def _parts_players(column: Column) -> bool:
    sizes = Counter(filter(None, column.cells))
    return len(sizes) > 1 and min(sizes.values()) >= _SMALLEST_DIVISION

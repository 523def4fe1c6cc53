"""Columns about a family: parents, offers to coach, comments, practice days and last season."""

import re

from league.importer.columns.evidence import (
    SOMETHING_ELSE,
    Doubt,
    Evidence,
    Scene,
    headers,
    says,
    unexplained,
)
from league.importer.common.findings import Answer
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import MEDICAL, means_nothing, mentions, plain_words
from league.importer.tables.table import Candidate, Column, Sheet
from league.records.days import days_in
from league.records.meanings import HEADERS

_TEMPLATE = {plain_words(header): ColumnRole(meaning) for meaning, header in HEADERS.items()}
_PARENT = "parents?|guardians?|mothers?|fathers?|moms?|mums?|dads?|account|user|padre|madre|tutor|caregivers?"
_OF_A_NAME = (
    r"names?|first|last|full|surname|given|s|\d|one|two|primary|secondary|legal|or|of|holder|nombre|del"
)
_EARLIER = (
    r"(previous|prior|former|old|last( (season|year|spring|fall|summer|winter)s?)?|(spring|fall) \d+|20\d\d)"
)
# Tried in this order, against the whole header.
_BY_HEADER = {
    ColumnRole.VOLUNTEER_NAME: r"(team personnel|volunteer)( s)?( full)? name",
    ColumnRole.COACH_PAIR: r"coach pair|co coach|.*coach(es|ing)? (with|partner)",
    ColumnRole.VOLUNTEER: (
        r"team personnel role|(parent )?volunteer(s|ing)?( role| position| interest| type| as)?"
        r"|.*\b(willing|interested|like|want|able|available|can you|would you)\b"
        r".* (coach|volunteer)(ing)?\b.*"
    ),
    ColumnRole.PARENT: rf"(({_OF_A_NAME}) )*({_PARENT})( ({_PARENT}|{_OF_A_NAME}))*",
    ColumnRole.HOUSEHOLD: r"(family|household|account|user) (id|number|no)",
    ColumnRole.RETURN_TO_TEAM: (
        r".*\b(return\w*|stay|remain|back|rejoin)\b.* team\b.*|same team( again| as last \w+)?"
    ),
    ColumnRole.PREVIOUS_TEAM: (
        rf"(player s? ?)?{_EARLIER}( season)?( s)? team( name)?|team( name)?( from| in)? {_EARLIER}"
        r"|(what|which) team .* last (season|year)"
    ),
    ColumnRole.REGISTERED: (
        r"(registration|reg|sign ?up|order|entry) (date|time|date (and )?time|timestamp)"
        r"|(date|time) (of )?(registered|registration)|(registered|signed up) (on|at)"
    ),
    ColumnRole.COMMENT: (
        r"((parent|family|player|additional|other|any|general|team|placement|special|or|and|s) )*"
        r"(comments?|notes?|remarks?|requests?|comentarios?)"
        r"( (or |and )?(comments?|notes?|requests?|questions?))?"
        r"( optional| if any)?|.*anything else.*|(additional|other) info\w*"
    ),
}
_ABOUT_DAYS = (
    r"practi[cs]\w*|training|days?|nights?|evenings?|(un)?availab\w*|conflicts?|entrenamientos?|dias?"
)
_SENSES = {
    ColumnRole.CANNOT_PRACTICE: (
        r"cannot|cant|unable|unavailab\w*|not|\w+nt work|no|conflicts?|impossible|avoid|blackout"
    ),
    ColumnRole.PREFERS_PRACTICE: r"prefer\w*|ideal|best|choices?|favou?rite|like",
    ColumnRole.CAN_PRACTICE: r"can|able|availab\w*|works?|possible|ok",
}
_DAY_ANSWERS = [
    Answer(ColumnRole.CANNOT_PRACTICE, "They cannot practice then"),
    Answer(ColumnRole.CAN_PRACTICE, "They can practice only then"),
    Answer(ColumnRole.PREFERS_PRACTICE, "They prefer to practice then"),
    SOMETHING_ELSE,
]


def by_headers(sheet: Sheet, scene: Scene) -> Evidence:
    for column in sheet.columns if sheet.has_players else ():
        header = words_in_header(column.header)
        is_spare = column.role == ColumnRole.KEEP or header == "order date"
        if not is_spare or not (column.distinct or _is_in_a_grid(column)):
            continue
        role = _TEMPLATE.get(header) or _days_role(column) or _other_role(header)
        if role and _is_borne_out(column, role, sheet):
            yield Candidate(column, role, "Its header says so")


def _other_role(header: str) -> ColumnRole | None:
    return next((role for role, pattern in _BY_HEADER.items() if re.fullmatch(pattern, header)), None)


def _is_borne_out(column: Column, role: ColumnRole, sheet: Sheet) -> bool:
    cells = [cell for cell in column.sample if not means_nothing(cell)]
    if role == ColumnRole.PARENT:
        return not any(re.search(r"[\d@]", cell) for cell in cells)
    if role == ColumnRole.REGISTERED:
        return any(re.search(r"\d\D+\d", cell) for cell in cells)
    if role == ColumnRole.COMMENT:
        # Notes that hold medical ones are likely to be all of that kind. An evaluator's are not a family's.
        is_medical = not says(column, "comments?|requests?") and any(map(MEDICAL.search, column.distinct))
        return not is_medical and not sheet.having(ColumnRole.RATER)
    return True


def _holds_days(column: Column) -> bool:
    cells = [cell for cell in column.sample if not means_nothing(cell)]
    return 2 * sum(len(cell) > 1 and bool(days_in(cell)) for cell in cells) > len(cells)


def _is_in_a_grid(column: Column) -> bool:
    return len(column.header) > 2 and len(days_in(column.header)) == 1


def _days_role(column: Column) -> ColumnRole | None:
    """A form's grid has the answer in its brackets, as in `Which days are best? [Impossible]`."""
    if not says(column, _ABOUT_DAYS) or says(column, r"coach\w*|volunteer\w*|tryouts?|games?|eval\w*"):
        return None
    if not _is_in_a_grid(column) and not _holds_days(column):
        return None
    parts = [words_in_header(part) for part in (column.header.rpartition("[")[2], column.header)]
    return next((role for part in parts for role, words in _SENSES.items() if mentions(part, words)), None)


def days(sheet: Sheet, scene: Scene) -> Evidence:
    """Once teams have practice days, any other column of days may be about them."""
    listed = any(other.use == SheetKind.TEAMS and other.having(ColumnRole.PRACTICE) for other in scene.sheets)
    if not listed and not any(team.practice for part in scene.league.divisions for team in part.teams):
        return
    spare = unexplained(sheet)
    for column in filter(_holds_days, spare):
        text = f"Under {headers([column])}, players name days. What does that mean?"
        yield Doubt([column], ("days", plain_words(column.header)), text, _DAY_ANSWERS, ColumnRole.KEEP)
    grid = [column for column in spare if _is_in_a_grid(column) and not column.asked]
    if len(grid) > 1 and any(
        mentions(plain_words(cell), "impossible") for one in grid for cell in one.sample
    ):
        yield from (Candidate(column, ColumnRole.PREFERS_PRACTICE, "Its cells say so") for column in grid)
    elif len(grid) > 1:
        text = f"What does a yes under {headers(grid)} mean?"
        yield Doubt(grid, ("days", headers(grid)), text, _DAY_ANSWERS, ColumnRole.KEEP)

"""Columns that are headed by a team's name alone: whose numbers are they, and which way do they run?"""

import re
from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise

from league.importer.columns import marks
from league.importer.columns.evidence import EACH, SOMETHING_ELSE, Doubt, Evidence, Scene, headers, says
from league.importer.columns.marks import NEARLY_ALL
from league.importer.common import header_words, leanings, roles
from league.importer.common.findings import Answer
from league.importer.common.header_guess import EXACT, Guess, guess_player_column, ordinal, words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import means_nothing, mentions, plain_words, quoted
from league.importer.tables.numbers import ANY_KIND, is_mostly_numeric, share_numeric, take_apart
from league.importer.tables.table import Candidate, Column, Sheet

_MEANINGS = [
    Answer(ColumnRole.TEAM_RATING, "Each team's own ratings of the players"),
    Answer(ColumnRole.TEAM_RANK, "The players' ranks for teams: 1 is best"),
    Answer(ColumnRole.TEAM_SCORE, "The players' scores for teams: high is best"),
    Answer(ColumnRole.RATING, "Skills or evaluators, to average into one rating"),
    SOMETHING_ELSE,
]
_NOT_A_TEAM = (
    f"{header_words.SKILL}|{header_words.OVERALL}|{header_words.RATING}|{header_words.MEASURE}"
    "|self|coach|player|^\\d+"
)
_FLAT = re.compile(r"(.+)(?:(?:>>| [-–] |:) *([^\[\]]+)| \((.+)\))")
_RANK = "rank|pref|preference"
_MARK = f"(?:rating|score|value|{_RANK})"
_AROUND_A_TEAM = re.compile(rf"(?i)^{_MARK}[\s_:(–-]+(.+?)\)?$|^(.+?)[\s_:–-]+{_MARK}$")
# With more unexplained columns of text than this, the sheet is a report, and its numbers are no grid.
_MOST_OTHER_COLUMNS = 10
# A further skill stands at most this many columns before the first known skill, or after the last.
_SKILLS_BEFORE, _SKILLS_AFTER = 2, 3
_SMALL_SCALE, _LARGE_SCALE = 5, 10  # Where the usual scales of marks end.
# How much is enough to judge from: different cells for ordinals, rows for rankings, cells for the title.
_ORDINAL_CELLS, _RANKING_ROWS, _TITLE_CELLS = 20, 100, 3


def by_headers(sheet: Sheet, scene: Scene) -> Evidence:
    """The columns whose headers name a team among other words."""
    yield from _flat_grids(sheet)
    for column in sheet.columns:
        if not column.chosen and not column.private:
            yield from _header_again(column, scene.teams.keys() | scene.coaches.keys())
    yield from _named_columns(sheet)


def bare_numbers(sheet: Sheet, scene: Scene) -> Evidence:
    """The columns of numbers under a team's name alone, or under a header that says nothing known."""
    spare = [
        column
        for column in sheet.having(ColumnRole.KEEP)
        if not column.chosen and not column.asked and not _AROUND_A_TEAM.match(column.header)
    ]
    teams = scene.teams.keys() | scene.coaches.keys()
    named = [
        column
        for column in spare
        if (plain_words(column.header) in teams or re.fullmatch(r"(?i)team (\d+|[a-z])", column.header))
        and (sheet.turned or _could_be_marks(column))
    ]
    numeric = list(filter(marks.may_be_marks, spare))
    unrated = not sheet.having(*roles.RATINGS)
    if named:
        columns = [column for column in spare if column in named or (unrated and column in numeric)]
        yield _meaning(sheet, columns, are_teams=True)
    elif (
        numeric
        and (unrated or all(map(_holds_ordinals, numeric)))
        and len(numeric) >= len(spare) - _MOST_OTHER_COLUMNS
    ):
        yield _meaning(sheet, numeric, are_teams=False)
    elif unrated:
        likely = [column for column in numeric if says(column, leanings.RATING)]
        yield from marks.in_turn(likely)[0] if likely else ()
    else:
        yield from _more_skills(sheet, numeric)


def organizers_grid(sheet: Sheet, scene: Scene) -> Evidence:
    chosen = scene.overrides.setting("@grid", sheet.file, sheet.name)
    if chosen in roles.PER_TEAM:
        numeric = [
            column
            for column in sheet.columns
            if column.candidates[0].role == ColumnRole.KEEP
            and not column.chosen
            and marks.may_be_marks(column)
        ]
        for column in sheet.having(*roles.PER_TEAM) or numeric:
            yield Candidate(
                column, ColumnRole(chosen), "You said so", column.team or column.header, binding=True
            )
    elif chosen is not None:
        scene.log.error(f"@grid must be one of: {', '.join(roles.PER_TEAM)}.", sheet.place())


def _flat_grids(sheet: Sheet) -> Evidence:
    """Other form builders write `Rank the teams [Hawks]` as `Rank the teams >> Hawks`, or with a dash."""
    grids: dict[str, dict[Column, Guess]] = defaultdict(dict)
    for column in sheet.having(ColumnRole.CHOICE, ColumnRole.KEEP):
        found = _FLAT.fullmatch(column.header)
        if (
            found
            and not column.chosen
            and (is_mostly_numeric(column, ("number", "word")) or _holds_ordinals(column))
        ):
            team = found[2] or found[3]
            guess = guess_player_column(f"{found[1]} [{team}]")
            if guess.role in roles.TEAM_PREFERENCES and not re.fullmatch(r"(?i)\d+|optional|required", team):
                grids[found[1]][column] = guess
    for grid in (grid for grid in grids.values() if len(grid) > 1):
        for column, guess in grid.items():
            yield Candidate(
                column, guess.role, "It is one of a form's grid of teams", guess.team, guess.strength
            )


def _more_skills(sheet: Sheet, numeric: list[Column]) -> Evidence:
    """A column of numbers among several known skills is likely to be one more."""
    skills = sheet.having(ColumnRole.RATING)
    if sum(says(column, header_words.SKILL) for column in skills) < 2:
        return
    top = max((_whole_number(cell) for column in skills for cell in column.distinct), default=0)
    beside = range(skills[0].index - _SKILLS_BEFORE, skills[-1].index + _SKILLS_AFTER + 1)
    scale_end = _SMALL_SCALE if top <= _SMALL_SCALE else max(top, _LARGE_SCALE)
    for column in (column for column in numeric if column.is_headed and column.index in beside):
        alike = max(map(_whole_number, column.distinct)) <= scale_end and not marks.is_no_mark(column)
        text = f"The column {quoted(column.header)} holds numbers. What are they?"
        about, usual = ("skill", plain_words(column.header)), ColumnRole.RATING if alike else ColumnRole.KEEP
        yield Doubt([column], about, text, marks.options_for(column, are_further=True), usual)


def _named_columns(sheet: Sheet) -> Evidence:
    """`Hawks rating` and `Owls rating` may be two teams or two evaluators, when no team is known."""
    named = {}
    for column in sheet.having(ColumnRole.KEEP, *roles.SHARED_RATINGS):
        found = _AROUND_A_TEAM.match(column.header)
        if found and not column.chosen and share_numeric(column) >= NEARLY_ALL:
            name = found[1] or found[2]
            if not mentions(plain_words(name), _NOT_A_TEAM):
                named[column] = name
    ranks = [column for column in named if says(column, _RANK)]
    ratings = [column for column in named if column not in ranks]
    for group, role, other in (
        (ratings, ColumnRole.TEAM_RATING, ColumnRole.RATING),
        (ranks, ColumnRole.TEAM_RANK, ColumnRole.KEEP),
    ):
        if len(group) > 1:
            paired = {named[column] for column in ratings} == {named[column] for column in ranks}
            usual = role if paired or group is ranks else other
            about, text = (
                ("columns", sheet.label, headers(group)),
                f"What are the numbers under {headers(group)}?",
            )
            yield Doubt(group, about, text, _MEANINGS, usual, teams=named, parts=marks.in_turn(group)[0])


def _could_be_marks(column: Column) -> bool:
    return not column.distinct or is_mostly_numeric(column, ANY_KIND)


def _holds_ordinals(column: Column) -> bool:
    cells = [plain_words(cell) for cell in column.distinct[:_ORDINAL_CELLS] if not means_nothing(cell)]
    return bool(cells) and all(
        ordinal(cell) and mentions(cell, f"{header_words.CHOICE}|\\d+\\D\\D$") for cell in cells
    )


def _header_again(column: Column, teams: Collection[str]) -> Evidence:
    """Now that the teams are known, `Hawks rating` is a team's own, and `Rating: Speed` is no team's."""
    inner = re.search(r"\[(.+)\]$", column.header)
    around = _AROUND_A_TEAM.match(column.header)
    name = inner[1] if inner else ""
    if around:
        name = around[1] or around[2]
    if column.role == ColumnRole.TEAM_RATING and plain_words(column.team) not in teams:
        evaluator = column.strength < EXACT and mentions(
            plain_words(column.team), "evaluator|rater|judge|day|session"
        )
        if evaluator or re.fullmatch(header_words.SKILL, plain_words(column.team)):
            yield Candidate(column, ColumnRole.RATING, "Its header names a skill or an evaluator")
    elif column.role in (ColumnRole.KEEP, *roles.SHARED_RATINGS) and name:
        if column.role == ColumnRole.KEEP and inner and _holds_ordinals(column):
            yield Candidate(column, ColumnRole.TEAM_RANK, "It holds places, such as 1st choice", name)
        elif around and plain_words(name) in teams:
            role = (
                ColumnRole.TEAM_RANK
                if mentions(plain_words(column.header), _RANK)
                else ColumnRole.TEAM_RATING
            )
            yield Candidate(column, role, "Its header names a team", name)
        elif inner and plain_words(name) in teams:
            yield Candidate(column, ColumnRole.KEEP, "Its header names a team", name)
    elif column.role in (*roles.SHARED_RATINGS, ColumnRole.TEAM) and plain_words(column.header) in teams:
        yield Candidate(column, ColumnRole.KEEP, "Its header is a team's name")  # The Stars, or the Power.


def _meaning(sheet: Sheet, columns: list[Column], *, are_teams: bool) -> Doubt:
    about = ("columns", sheet.label, headers(columns))
    if len(columns) == 1 and not are_teams:
        stands_alone = len(sheet.columns) == len(sheet.having(*roles.IDENTITY)) + 1
        is_rating = stands_alone and not marks.is_no_mark(columns[0])
        usual = ColumnRole.RATING if is_rating else marks.likely_role(columns)
        text = f"The column {headers(columns)} holds numbers. What are they?"
        return Doubt(columns, about, text, marks.options_for(columns[0]), usual)
    parts, differ = marks.in_turn(columns)
    guess = _guess_meaning(sheet, columns, are_teams)
    if not are_teams and guess in ("", ColumnRole.KEEP):
        if differ and (guess or any(part.default != ColumnRole.KEEP for part in parts)):
            guess = EACH.value
        elif guess and not _rows_are_rankings(columns):
            guess = marks.likely_role(columns)
    options = _MEANINGS if are_teams else [*_MEANINGS[:-1], marks.AS_NUMBERED_CHOICES, SOMETHING_ELSE]
    text = f"What are the numbers under {headers(columns)}?"
    return Doubt(columns, about, text, options, guess, parts=parts if len(columns) > 1 else ())


def _guess_meaning(sheet: Sheet, columns: list[Column], are_teams: bool) -> str:
    """The likeliest role for these columns of numbers, or a blank where only the organizer can know."""
    if all(_holds_ordinals(column) for column in columns if column.distinct):
        return ColumnRole.TEAM_RANK
    title = words_in_header(" ".join([sheet.title, *sheet.above[:_TITLE_CELLS]]))
    # A corner such as `Student \ Project` says what the rows and the columns are.
    corner = sheet.columns[0].header
    rows, _, across = (words_in_header(part).partition(" ")[0] for part in corner.partition("\\"))
    is_matrix = "\\" in corner
    ranked = _rows_are_rankings(columns)
    if not are_teams and all(mentions(words_in_header(column.header), "coach") for column in columns):
        return ColumnRole.RATING
    if not are_teams and not is_matrix and not mentions(title, f"{header_words.CHOICE}|rank\\w*"):
        others = len(sheet.columns) - len(columns) - len(sheet.having(*roles.IDENTITY, ColumnRole.DIVISION))
        return ColumnRole.KEEP if others else ""
    if is_matrix and across and across in title and rows not in title:
        return ColumnRole.TEAM_RATING
    if (is_matrix and rows and rows in title) or mentions(
        title, f"{header_words.CHOICE}|rank\\w*|interest\\w*"
    ):
        if mentions(title, f"coach\\w*|^({header_words.TEAM})") and not mentions(title, header_words.PLAYER):
            return ""
        if ranked or _rows_are_rankings(columns, ties=True):
            return ColumnRole.TEAM_RANK
        return ColumnRole.TEAM_SCORE if _has_zero_or_fraction(columns) else ""
    if ranked and not mentions(title, header_words.RATING):
        return ColumnRole.TEAM_RANK
    if mentions(title, header_words.RATING) or not sheet.having(*roles.RATINGS):
        return ColumnRole.TEAM_RATING
    return ""


def _whole_number(cell: str) -> int:
    """The whole number in a cell, or 0 if it has none."""
    written = take_apart(cell)
    return int(found[1]) if written and (found := re.fullmatch(r"(\d+)([.,]0*)?", written.figure)) else 0


def _counts_up(row: list[int], ties: bool) -> bool:
    """Whether sorted ranks run 1, 2, 3. With `ties`, 1, 1, 2 and 1, 1, 3 also do."""
    return row[0] == 1 and all(
        rank == place or (ties and rank - before in (0, 1))
        for place, (before, rank) in enumerate(pairwise(row), 2)
    )


def _rows_are_rankings(columns: list[Column], ties: bool = False) -> bool:
    cells = zip(*(column.cells[:_RANKING_ROWS] for column in columns), strict=True)
    rows = [sorted(map(_whole_number, filter(None, row))) for row in cells]
    filled = [row for row in rows if row]
    return bool(filled) and sum(_counts_up(row, ties) for row in filled) >= NEARLY_ALL * len(filled)


def _has_zero_or_fraction(columns: list[Column]) -> bool:
    return any(
        re.fullmatch(r"0|-.*|\d*[.,]\d*[1-9]\d*|0[.,]0*", cell)
        for column in columns
        for cell in column.sample
    )

"""Which columns make the rating that all teams share, and which way it runs."""

import re
from collections.abc import Sequence

from league.importer.columns.evidence import (
    SOMETHING_ELSE,
    Doubt,
    Evidence,
    Scene,
    headers,
    says,
    unexplained,
    unused,
)
from league.importer.columns.figures import counts_rows, find_total, is_flag, share_a_scale, span
from league.importer.columns.groupings import AS_ATTENDANCE, may_be_attendance
from league.importer.common import header_words, leanings, roles
from league.importer.common.findings import Answer
from league.importer.common.header_guess import EXACT, HINT, words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import mentions, plain_words, quoted
from league.importer.tables.level_words import MOST_LEVELS, level_of, likely_level
from league.importer.tables.numbers import is_unrated, labels_run_backwards, share_numeric, take_apart
from league.importer.tables.table import Candidate, Column, Sheet

NEARLY_ALL = 0.8  # Leaves room for a few remarks among the numbers, or a few careless rankings.
_NOT_MARKS = f"{header_words.MEASURE}|{header_words.NEEDLESS}"
_DIRECTIONS = [
    Answer(ColumnRole.RATING, "A rating, where higher is better"),
    Answer(ColumnRole.REVERSED_RATING, "A rating, where 1 is best"),
]
_AVERAGED = [
    Answer(ColumnRole.RATING, "Skills or evaluators, to average into one rating"),
    Answer(ColumnRole.REVERSED_RATING, "The same, where 1 is best"),
]
AS_NUMBERED_CHOICES = Answer(ColumnRole.CHOICE, "The numbers of the teams that the players want")
_TITLE_CELLS = 5  # The first cells above the header are the title.
# A ranking starts at or near 1, and goes little past the number of players or of the usual tiers.
_LOWEST_RANK, _USUAL_TIERS, _RANKS_PER_PLAYER = 3, 10, 2
# So many columns side by side on one scale are likely to be skills.
_SKILLS_IN_A_ROW = 3


def may_be_marks(column: Column) -> bool:
    return share_numeric(column) >= NEARLY_ALL and not says(column, _NOT_MARKS) and column.header != "#"


def _guessed(sheet: Sheet) -> list[Column]:
    return [column for column in sheet.having(*roles.SHARED_RATINGS) if not column.chosen]


def _is_overall(column: Column) -> bool:
    return (
        says(column, header_words.OVERALL)
        and column.role == ColumnRole.RATING
        and not re.search(r"\d", column.header)
    )


def overall_or_skills(sheet: Sheet, scene: Scene) -> Evidence:
    """An overall rating stands alone. Without one, the skills and evaluators are averaged."""

    def standing(column: Column) -> tuple[bool, bool, bool, bool]:
        repeated = bool(re.fullmatch(r"rating \d+", words_in_header(column.header)))
        return (
            bool(column.distinct),
            column.strength == EXACT or repeated,
            _is_overall(column),
            column.strength > HINT,
        )

    best = max(_guessed(sheet), key=standing, default=None)
    for column in _guessed(sheet):
        if (
            best
            and standing(column) != standing(best)
            and column.strength < EXACT
            and not _names_more(column)
        ):
            yield unused(column, sheet, f"{quoted(best.header)} is the rating")
    yield from _replaced(sheet, scene)


def _names_more(column: Column) -> bool:
    """Whether the header is a rating with someone's name, such as `Hawks rating`, which may be a team's."""
    return bool(re.fullmatch(r"rating \D+|\D+ rating", words_in_header(column.header))) and not says(
        column, f"{header_words.SKILL}|{header_words.OVERALL}|previous|last|prior|self|old"
    )


def _replaced(sheet: Sheet, scene: Scene) -> Evidence:
    """A rating that the organizer names takes the place of a guessed one.

    A skill only joins the other skills.
    """
    guessed = _guessed(sheet)
    named = [
        column
        for column in sheet.having(*roles.SHARED_RATINGS)
        if column.chosen and column.candidates[0].role not in roles.SHARED_RATINGS
    ]
    if not named or not guessed:
        return
    are_parts = len(guessed) > 1 or says(guessed[0], header_words.SKILL)
    if not are_parts or not any(share_a_scale(new, old) for new in named for old in guessed):
        scene.log.note(
            f"The rating is {headers(named)}, as you said, and not {headers(guessed)}.", sheet.place()
        )
        yield from (unused(column, sheet, "You named another rating") for column in guessed)


def direction(sheet: Sheet, scene: Scene) -> Evidence:
    """The header, the cells or a title may say that 1 is best. A bare `Rank` must look like a ranking too."""
    for column in _guessed(sheet):
        low, high = span(column)
        is_bare = column.role == ColumnRole.REVERSED_RATING and not says(column, header_words.LOW_IS_BEST)
        if is_bare and (
            low > _LOWEST_RANK or high > max(_USUAL_TIERS, _RANKS_PER_PLAYER * len(column.cells))
        ):
            text = f"{headers([column])} runs from {low:g} to {high:g}. Which way?"
            usual = ColumnRole.RATING if low > _LOWEST_RANK else ColumnRole.REVERSED_RATING
            yield Doubt(
                [column], ("way", plain_words(column.header)), text, [*_DIRECTIONS, SOMETHING_ELSE], usual
            )
        elif column.role == ColumnRole.REVERSED_RATING or labels_run_backwards(column):
            scene.log.warn("Read as a scale where 1 is best.", sheet.place(None, column))
            yield Candidate(column, ColumnRole.REVERSED_RATING, "Its header or its cells say that 1 is best")
    titles = map(words_in_header, sheet.above[:_TITLE_CELLS])
    # Beside players' ranks for teams, a title is taken to be about those.
    if any(mentions(title, header_words.SAYS_LOW_IS_BEST) for title in titles) and not sheet.having(
        ColumnRole.TEAM_RANK
    ):
        for column in sheet.having(ColumnRole.RATING, ColumnRole.TEAM_RATING):
            if not column.chosen and not column.asked and not says(column, header_words.HIGH_IS_BEST):
                scene.log.warn(
                    "Read as a scale where 1 is best, as the title says.", sheet.place(None, column)
                )
                role = ColumnRole.REVERSED_TEAM_RATING if column.team else ColumnRole.REVERSED_RATING
                yield Candidate(column, role, "The title says that 1 is best", column.team)


def _is_settled(sheet: Sheet) -> bool:
    """Whether the sheet has a rating that further numbers would not change."""
    return bool(sheet.having(*roles.TEAM_RATINGS)) or any(
        column.strength == EXACT or _is_overall(column) for column in sheet.having(*roles.SHARED_RATINGS)
    )


def total(sheet: Sheet, scene: Scene) -> Evidence:
    """Where a rating is only one part of another column's sum, that sum is the rating."""
    guessed = _guessed(sheet)
    if not guessed or _is_settled(sheet) or len(guessed) < len(sheet.having(*roles.SHARED_RATINGS)):
        return
    spare = [column for column in unexplained(sheet) if may_be_marks(column)]
    found = find_total(sorted([*guessed, *spare], key=lambda column: column.index))
    if found and found[0] in spare and set(guessed) < set(found[1]):
        whole, parts = found
        scene.log.note(
            f"This column is made of {headers(parts)}, so it is the rating.", sheet.place(None, whole)
        )
        yield Candidate(whole, ColumnRole.RATING, f"It is made of {headers(parts)}", strength=EXACT)
        yield from (unused(column, sheet, f"It is part of {quoted(whole.header)}") for column in parts)


def further_numbers(sheet: Sheet, scene: Scene) -> Evidence:
    """No list has every sport's skills. Numbers beside a skill, or on a rating's own scale, may be more."""
    known = sheet.having(*roles.SHARED_RATINGS)
    if not known or _is_settled(sheet):
        return
    are_skills = all(says(column, header_words.SKILL) for column in known)
    spare = [
        column
        for column in unexplained(sheet)
        if may_be_marks(column) and not is_no_mark(column) and len(column.candidates) == 1
    ]
    for run in _on_one_scale(sorted([*known, *spare], key=lambda column: column.index)):
        is_beside = any(column in known for column in run)
        if (new := [column for column in run if column in spare]) and (is_beside or are_skills):
            yield _about(
                new, ColumnRole.RATING if is_beside and are_skills else ColumnRole.KEEP, are_further=True
            )
    bare = [column for column in known if re.fullmatch(header_words.RATING, words_in_header(column.header))]
    for column in _guessed(sheet) if len(bare) == 1 else ():
        # `Setter score` beside `Score` may be one more opinion, or only for some players.
        if column not in bare and not column.asked and says(column, words_in_header(bare[0].header)):
            yield _about([column], column.role, are_further=True)


def is_no_mark(column: Column) -> bool:
    return is_flag(column) or counts_rows(column) or says(column, leanings.MEASURE)


def _on_one_scale(columns: Sequence[Column]) -> list[list[Column]]:
    """The runs of columns that stand side by side and share a scale."""
    runs: list[list[Column]] = []
    for column in columns:
        last = runs[-1][-1] if runs else None
        stands_out = last and any(
            says(one, leanings.MEASURE) or may_be_attendance(one) for one in (last, column)
        )
        if last and not stands_out and column.index == last.index + 1 and share_a_scale(last, column):
            runs[-1].append(column)
        else:
            runs.append([column])
    return runs


def _about(run: Sequence[Column], usual: str, *, are_further: bool = False) -> Doubt:
    """The question for one run of numbers. Whatever they are, an answer fits."""
    about = ("marks", [plain_words(column.header) for column in run])
    if len(run) > 1:
        parts = [_about([column], usual, are_further=are_further) for column in run]
        options = [*_AVERAGED, AS_NUMBERED_CHOICES, SOMETHING_ELSE]
        return Doubt(run, about, f"What are the numbers under {headers(run)}?", options, usual, parts=parts)
    text = f"The column {headers(run)} holds numbers. What are they?"
    return Doubt(run, about, text, options_for(run[0], are_further=are_further), usual)


def options_for(column: Column, *, are_further: bool = False) -> list[Answer]:
    """For a single column of numbers."""
    ratings = _DIRECTIONS
    if are_further:
        ratings = [Answer(value, f"{label}, to average with the others") for value, label in _DIRECTIONS]
    others = (
        [AS_ATTENDANCE]
        if is_flag(column)
        else [AS_NUMBERED_CHOICES, Answer(ColumnRole.DIVISION, "Divisions")]
    )
    return [*ratings, *others, SOMETHING_ELSE]


def likely_role(run: Sequence[Column]) -> ColumnRole:
    """For a run of numbers in a sheet with no other rating."""
    if may_be_attendance(run[0]):
        return ColumnRole.STATUS
    is_likely = len(run) >= _SKILLS_IN_A_ROW or all(says(column, leanings.RATING) for column in run)
    return ColumnRole.RATING if is_likely and not is_no_mark(run[0]) and run[0].is_headed else ColumnRole.KEEP


def in_turn(columns: Sequence[Column]) -> tuple[list[Doubt], bool]:
    """The questions for columns of numbers that are not all one thing, and whether the cells suggest so."""
    found = find_total([column for column in columns if not is_no_mark(column)])
    asked = [column for column in columns if not says(column, leanings.MEASURE)]
    if found:
        runs = [[found[0]], *_on_one_scale([column for column in asked if column is not found[0]])]
        usual = [
            ColumnRole.RATING,
            *(ColumnRole.STATUS if may_be_attendance(run[0]) else ColumnRole.KEEP for run in runs[1:]),
        ]
        return list(map(_about, runs, usual)), True
    runs = _on_one_scale(asked)
    if not runs or runs == [list(columns)]:
        return [_about([column], likely_role(columns)) for column in columns], False
    return [_about(run, likely_role(run)) for run in runs], True


def levels_in_words(sheet: Sheet, scene: Scene) -> Evidence:
    """Where nobody is rated, a column of a few words may be levels: by its header, or by the words."""
    if any(other.having(*roles.RATINGS) for other in scene.sheets):
        return
    for column in unexplained(sheet):
        answers = column.distinct if len(column.distinct) < 100 else []
        levels = {cell: level_of(cell) for cell in answers if cell and not is_unrated(cell)}
        cells, words = [cell for cell in column.cells if cell in levels], set(levels.values())
        if (
            "" in words
            or not 1 < len(words) <= MOST_LEVELS
            or any(re.fullmatch(f"{leanings.YES}|{leanings.NO}", word) for word in words - {"s"})
        ):
            continue
        written = {word: take_apart(word) for word in words}
        known = [
            word
            for word, parts in written.items()
            if (parts and parts.kind == "word")
            or word in leanings.METALS
            or (len(word) > 1 and likely_level(word))
        ]
        are_known = len(known) >= NEARLY_ALL * len(words) and not says(
            column, "size|shirt|jersey|priority|colou?r"
        )
        is_headed_so = column.candidates[0].role in roles.SHARED_RATINGS or says(column, leanings.RATING)
        if are_known or (is_headed_so and len(words) < len(cells)):
            text = f"Are the words under {headers([column])}, such as {quoted(cells[0])}, levels of skill?"
            options = [Answer(ColumnRole.RATING, "Yes, use them as ratings"), SOMETHING_ELSE]
            usual = (
                ColumnRole.RATING
                if len(known) == len(words) and not sheet.having(ColumnRole.RATING)
                else ColumnRole.KEEP
            )
            yield Doubt([column], ("words", plain_words(column.header)), text, options, usual)

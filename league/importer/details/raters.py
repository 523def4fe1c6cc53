"""Asking about a rater whose marks do not go with the others'."""

import re
from collections import defaultdict
from decimal import Decimal

from league.importer.columns.evidence import says
from league.importer.common import header_words
from league.importer.common.findings import Answer, Log
from league.importer.common.text import quoted
from league.importer.details.ratings import Series
from league.records.raters import KEEP_THEM, REMEDIES, OddRater, odd_raters, question_about

_A_RATER = r"eval\w*|raters?|judges?|coach\w*|scouts?|assessors?|(rating|score) \d+"


def check_raters(all_series: list[Series], log: Log) -> None:
    """Mend the marks of each odd rater as the organizer answers. A rater's skills are taken together."""
    several_sheets = len({series.sheet for series in all_series}) > 1
    by_rater = defaultdict(list)
    # The shared ratings come first, so that of two who disagree a team's own are doubted.
    for series in sorted(all_series, key=lambda series: series.teams[0] is not None):
        by_rater[_rater(series, several_sheets)].append(series)
    if len(by_rater) < 2:
        return
    marks: dict[str, dict[str, dict[int, Decimal]]] = defaultdict(lambda: defaultdict(dict))
    for rater, own in by_rater.items():
        for series in own:
            for person, mark in zip(series.people, series.marks, strict=True):
                given = marks[person.division.name if person.division else ""][rater]
                # With several skills, any one stands for the rater: the first.
                given.setdefault(person.record.key, mark)
    for division, by_name in marks.items():
        for odd in odd_raters(by_name):
            if odd.kind in REMEDIES and _is_to_be_mended(odd, division, by_rater[odd.rater], log):
                for series in by_rater[odd.rater]:
                    _mend(series, odd, division)


def _rater(series: Series, several_sheets: bool) -> str:
    """A team, someone named in a row or in a header, or else the sheet."""
    column = series.column
    is_named = says(column, f"{_A_RATER}|\\D+ (rating|score)") and not says(
        column, f"{header_words.SKILL}|{header_words.OVERALL}"
    )
    header = (
        column.header
        if is_named and not re.fullmatch(r"(?i)(evaluation|coach) (score|rating)", column.header)
        else ""
    )
    return series.rater or header or (series.sheet.label if several_sheets else "The shared rating")


def _is_to_be_mended(odd: OddRater[str], division: str, own: list[Series], log: Log) -> bool:
    options = [Answer("mend", REMEDIES[odd.kind]), Answer("keep", KEEP_THEM)]
    text = f"{quoted(odd.rater)}{f' in {division}' if division else ''} {odd.how} What should happen?"
    about, place = question_about(division, odd.rater, odd.kind), own[0].sheet.place(None, own[0].column)
    return log.ask(about, text, options, place, "" if odd.is_sure else "keep") == "mend"


def _mend(series: Series, odd: OddRater[str], division: str) -> None:
    rows = [
        (person, team, odd.mended(mark) if person.division and person.division.name == division else mark)
        for person, team, mark in zip(series.people, series.teams, series.marks, strict=True)
    ]
    series.people = [person for person, _, mark in rows if mark is not None]
    series.teams = [team for _, team, mark in rows if mark is not None]
    series.marks = [mark.normalize() + 0 for _, _, mark in rows if mark is not None]

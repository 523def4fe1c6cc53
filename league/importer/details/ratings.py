"""Ratings: reading the marks, turning reversed scales, evening out raters, and averaging."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from league.english import listing
from league.importer.common import header_words, roles
from league.importer.common.findings import NOWHERE, Log, Place, Topic
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import mentions, plain_words, quoted
from league.importer.players.join import Person
from league.importer.tables.numbers import LIMIT, PLACES, read_numbers, rounded
from league.importer.tables.table import Column, Sheet
from league.importer.teams.mentions import MatchedRow
from league.records import DivisionRecord, ParticipantRecord
from league.records.column_rules import RATING
from league.records.fields import number_text
from league.records.missing_ratings import fill_values

# Raters' leanings and players' worth are estimated from each other in turn, this many times.
_EVENING_ROUNDS = 25
_SCALE_RATIO = 2  # A column that goes this many times as high as another is likely to be on another scale.


@dataclass
class Series:
    """The marks of one rater in one column. A mark's team key is None where the rating is shared.

    `rater` is the team or the person, where a cell, a header or the sheet names one.
    """

    sheet: Sheet
    column: Column
    rater: str
    people: list[Person] = field(default_factory=list)
    teams: list[int | None] = field(default_factory=list)
    marks: list[Decimal] = field(default_factory=list)


def read_marks(entries: dict[Sheet, list[MatchedRow]], log: Log) -> list[Series]:
    return [series for sheet, rows in entries.items() for series in _read_sheet(sheet, rows, log)]


def keep_skills(all_series: list[Series], evened: Collection[str]) -> list[str]:
    """Store each skill that a rating is the average of, so that it can be evened. Returns their headers."""
    marks: dict[str, dict[Person, list[Decimal]]] = defaultdict(lambda: defaultdict(list))
    for series in all_series:
        if series.teams[0] is None:
            for person, mark in zip(series.people, series.marks, strict=True):
                marks[series.column.header][person].append(mark)
    skills = [
        header
        for header in marks
        if header.capitalize() != RATING
        and (header in evened or (len(marks) > 1 and mentions(words_in_header(header), header_words.SKILL)))
    ]
    for header in skills:
        for person, given in marks[header].items():
            person.record.attributes[header] = number_text(_mean(given))
    return skills


def set_ratings(all_series: list[Series], even_out: bool, log: Log) -> bool:
    """Fill in the players' values. Returns whether there are several raters, who could be evened out."""
    all_series = [series for series in all_series if series.marks]
    shared = [series for series in all_series if series.teams[0] is None]
    own = [series for series in all_series if series.teams[0] is not None]
    if even_out:
        _even_out(shared)
        _even_out(own)
        log.note("Harsh and generous raters were evened out.")
    _average(all_series, even_out)
    _report_averages(shared, log)
    return len(shared) > 1 or len(own) > 1


def _read_sheet(sheet: Sheet, entries: list[MatchedRow], log: Log) -> Iterator[Series]:
    raters, rating_teams = sheet.cells(ColumnRole.RATER), sheet.cells(ColumnRole.RATING_TEAM)
    for column in sheet.having(*roles.RATINGS):
        numbers = read_numbers(sheet, column, log, "rating")
        by_rater: dict[tuple[str, str], Series] = {}
        for row, person, lineup in entries:
            if (mark := numbers.get(column.cells[row.index])) is None:
                continue
            name = column.team or rating_teams[row.index] or sheet.team
            team = lineup.find(name) if name else None
            if team or not name:
                rater = (raters[row.index].casefold(), name)
                if rater not in by_rater:
                    by_rater[rater] = Series(sheet, column, team.name if team else raters[row.index])
                series = by_rater[rater]
                series.people.append(person)
                series.teams.append(team.key if team else None)
                series.marks.append(mark)
        yield from by_rater.values()


def turn_reversed(all_series: list[Series]) -> None:
    """Mirror the scale, which runs from 1 to the highest mark unless the header gives its ends."""
    scales = defaultdict(list)
    for series in all_series:
        if series.column.role in roles.REVERSED:
            scales["" if series.column.team else plain_words(series.column.header)].append(series)
    for group in scales.values():
        stated = re.search(r"\b1 ?(?:-|–|to) ?(\d{1,3})\b", group[0].column.header)
        low = min(Decimal(1), *(min(series.marks) for series in group))
        high = max(Decimal(stated[1] if stated else 0), *(max(series.marks) for series in group))
        for series in group:
            series.marks = [low + high - mark for mark in series.marks]


def _even_out(all_series: list[Series]) -> None:
    """Take from each rater's marks how far they lie above what other raters gave the same players.

    Raters who saw no player in common are brought to the same average, within each division.
    """
    if len(all_series) < 2:
        return
    import pandas as pd

    table = pd.DataFrame(
        {
            "rater": [index for index, series in enumerate(all_series) for _ in series.marks],
            "player": [person.record.key for series in all_series for person in series.people],
            "division": [id(person.division) for series in all_series for person in series.people],
            "mark": [float(mark) for series in all_series for mark in series.marks],
        }
    )
    level = table.groupby("division")["mark"].transform("mean")
    worth = level
    for _ in range(_EVENING_ROUNDS):
        lean = (table["mark"] - worth).groupby([table["division"], table["rater"]]).transform("mean")
        worth = (table["mark"] - lean).groupby(table["player"]).transform("mean")
    evened = iter((table["mark"] - lean).clip(-LIMIT, LIMIT).round(PLACES).tolist())
    for series in all_series:
        series.marks = [Decimal(str(next(evened))) for _ in series.marks]


def _average(all_series: list[Series], evened: bool) -> None:
    """Set each player's shared value, and each team's own, to the mean of the marks given for it."""
    several: dict[tuple[Person, int | None], list[Decimal]] = {}
    for series in all_series:
        for person, team, mark in zip(series.people, series.teams, series.marks, strict=True):
            first = person.record.value if team is None else person.record.values.get(team)
            if first is not None:
                several.setdefault((person, team), [first]).append(mark)
            else:
                _set(person, team, rounded(mark, _places([mark])) if evened else mark)
    for (person, team), marks in several.items():
        _set(person, team, _mean(marks))


def _mean(marks: list[Decimal]) -> Decimal:
    return marks[0] if len(set(marks)) == 1 else rounded(sum(marks, Decimal(0)) / len(marks), _places(marks))


def _places(marks: Iterable[Decimal]) -> int:
    """Two decimal places are plenty, unless the whole scale lies below 1."""
    return 2 if max(map(abs, marks)) >= 1 else 4


def _set(person: Person, team: int | None, value: Decimal) -> None:
    if team is None:
        person.record.value = value
    else:
        person.record.values[team] = value


def _report_averages(shared: list[Series], log: Log) -> None:
    """Say which columns were averaged with which, and whether their scales look alike."""
    tops: dict[Column, Decimal] = {}
    sheets = {series.column: series.sheet for series in shared}
    sources: dict[Person, list[Column]] = defaultdict(list)
    for series in shared:
        tops[series.column] = max(tops.get(series.column, Decimal(0)), *series.marks)
        for person in series.people:
            sources[person].append(series.column)
    groups: list[set[Column]] = []
    for columns in dict.fromkeys(frozenset(found) for found in sources.values() if len(found) > 1):
        touching = [group for group in groups if group & columns]
        groups = [group for group in groups if group not in touching] + [set(columns).union(*touching)]
    for group in groups:
        homes = {sheets[column] for column in group}
        place = next(iter(homes)).place() if len(homes) == 1 else NOWHERE
        names = {
            column: quoted(column.header) + (f" in {sheets[column].label}" if len(homes) > 1 else "")
            for column in tops
            if column in group
        }
        log.note(
            f"Each rating is the average of the player's marks under {listing(names.values(), 8)}.", place
        )
        low, high = min(names, key=tops.__getitem__), max(names, key=tops.__getitem__)
        if tops[low] > 0 and tops[high] >= _SCALE_RATIO * tops[low]:
            ends = f"{names[high]} goes up to {tops[high]:f}, and {names[low]} only to {tops[low]:f}"
            log.warn(f"The scales may differ: {ends}.", place)


def report_missing(division: DivisionRecord, rows: dict[int, Place], others_rated: bool, log: Log) -> None:
    """Say which ratings the rule for missing ones will make up. `rows` has each participant's first row."""
    if not any(map(_is_rated, division.participants)):
        if others_rated and division.participants:
            log.warn(f"Nobody in {division.name} has a rating. All will count as equally strong.")
        return
    if all(
        player.value is not None or 0 < len(player.values) == len(division.teams)
        for player in division.participants
    ):
        return
    for filled in fill_values(division)[1]:
        player, value = filled.participant, f"{rounded(filled.value, PLACES):f}"
        if filled.source == "median":
            message = f"{player.name} is unrated, and counts as {value}, the middle (median) rating."
        else:
            teams = listing((team.name for team in division.teams if team.key not in player.values), 4)
            message = f"{player.name} is unrated by {teams}. The other teams' average, {value}, is used."
        log.warn(message, rows[player.key], topic=Topic.UNRATED)


def report_still_unrated(everyone: list[Person], withdrawn: set[int], log: Log) -> None:
    """Say whom files read into a league leave with no rating, in divisions where others have one."""
    groups = defaultdict(list)
    for person in everyone:
        if not person.out and person.record.key not in withdrawn:
            groups[id(person.division)].append(person)
    for group in groups.values():
        unrated = [person for person in group if not (_is_rated(person.record) or _is_rated(person.before))]
        if not any(_is_rated(person.record) for person in group):
            unrated = [person for person in unrated if person.before is None]
        if 0 < len(unrated) < len(group):
            for person in unrated:
                message = f"{person.record.name} is unrated, and counts as the middle (median) rating."
                log.warn(message, topic=Topic.UNRATED)


def _is_rated(player: ParticipantRecord | None) -> bool:
    return player is not None and (player.value is not None or bool(player.values))

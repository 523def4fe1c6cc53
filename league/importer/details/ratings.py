"""Ratings: reading the marks, turning reversed scales, evening out raters, and averaging."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from league.english import listing
from league.importer.common import roles
from league.importer.common.findings import NOWHERE, Log, Place
from league.importer.common.roles import ColumnRole
from league.importer.common.text import plain_words, quoted
from league.importer.players.join import Person
from league.importer.tables.numbers import LIMIT, read_numbers, rounded
from league.importer.tables.table import Column, Sheet
from league.importer.teams.mentions import MatchedRow
from league.records import DivisionRecord, ParticipantRecord
from league.records.missing_ratings import fill_values

_EVENING_ROUNDS = 25


@dataclass
class Series:
    """The marks of one rater in one column. A mark's team key is None where the rating is shared."""

    sheet: Sheet
    column: Column
    people: list[Person] = field(default_factory=list)
    teams: list[int | None] = field(default_factory=list)
    marks: list[Decimal] = field(default_factory=list)


def read_ratings(entries: dict[Sheet, list[MatchedRow]], even_out: bool, log: Log) -> bool:
    """Fill in the players' values. Returns whether there are several raters, who could be evened out."""
    series = [one for sheet, rows in entries.items() for one in _read_sheet(sheet, rows, log)]
    _turn_reversed(series)
    shared = [one for one in series if one.teams[0] is None]
    own = [one for one in series if one.teams[0] is not None]
    if even_out:
        _even_out(shared)
        _even_out(own)
        log.note("Harsh and generous raters were evened out.")
    _average(series, even_out)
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
                one = by_rater.get(rater) or by_rater.setdefault(rater, Series(sheet, column))
                one.people.append(person)
                one.teams.append(team.key if team else None)
                one.marks.append(mark)
        yield from by_rater.values()


def _turn_reversed(series: list[Series]) -> None:
    """Mirror the scale, which runs from 1 to the highest mark unless the header gives its ends."""
    scales = defaultdict(list)
    for one in series:
        if one.column.role in roles.REVERSED:
            scales["" if one.column.team else plain_words(one.column.header)].append(one)
    for group in scales.values():
        stated = re.search(r"\b1 ?(?:-|–|to) ?(\d{1,3})\b", group[0].column.header)
        low = min(Decimal(1), *(min(one.marks) for one in group))
        high = max(Decimal(stated[1] if stated else 0), *(max(one.marks) for one in group))
        for one in group:
            one.marks = [low + high - mark for mark in one.marks]


def _even_out(series: list[Series]) -> None:
    """Take from each rater's marks how far they lie above what other raters gave the same players.

    Raters who saw no player in common are brought to the same average, within each division.
    """
    if len(series) < 2:
        return
    import pandas as pd

    table = pd.DataFrame(
        {
            "rater": [rater for rater, one in enumerate(series) for _ in one.marks],
            "player": [person.record.key for one in series for person in one.people],
            "division": [id(person.division) for one in series for person in one.people],
            "mark": [float(mark) for one in series for mark in one.marks],
        }
    )
    level = table.groupby("division")["mark"].transform("mean")
    worth = level
    for _ in range(_EVENING_ROUNDS):
        lean = (table["mark"] - worth).groupby([table["division"], table["rater"]]).transform("mean")
        worth = (table["mark"] - lean).groupby(table["player"]).transform("mean")
    evened = iter((table["mark"] - lean).clip(-LIMIT, LIMIT).round(6).tolist())
    for one in series:
        one.marks = [Decimal(str(next(evened))) for _ in one.marks]


def _average(series: list[Series], evened: bool) -> None:
    several: dict[tuple[Person, int | None], list[Decimal]] = {}
    for one in series:
        for person, team, mark in zip(one.people, one.teams, one.marks, strict=True):
            first = person.record.value if team is None else person.record.values.get(team)
            if first is not None:
                several.setdefault((person, team), [first]).append(mark)
            else:
                _set(person, team, rounded(mark, _places([mark])) if evened else mark)
    for (person, team), marks in several.items():
        mean = sum(marks, Decimal(0)) / len(marks)
        _set(person, team, marks[0] if len(set(marks)) == 1 else rounded(mean, _places(marks)))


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
    sheets = {one.column: one.sheet for one in shared}
    sources: dict[Person, list[Column]] = defaultdict(list)
    for one in shared:
        tops[one.column] = max(tops.get(one.column, Decimal(0)), *one.marks)
        for person in one.people:
            sources[person].append(one.column)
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
        if tops[high] >= 2 * tops[low] > 0:
            ends = f"{names[high]} goes up to {tops[high]:f}, and {names[low]} only to {tops[low]:f}"
            log.warn(f"The scales may differ: {ends}.", place)


def report_missing(division: DivisionRecord, rows: dict[int, Place], others_rated: bool, log: Log) -> None:
    """Say which ratings the rule for missing ones will make up. `rows` has each participant's first row."""
    if not any(map(_is_rated, division.participants)):
        if others_rated and division.participants:
            log.warn(f"Nobody in {division.name} has a rating. All will count as equally strong.")
        return
    if all(
        one.value is not None or 0 < len(one.values) == len(division.teams) for one in division.participants
    ):
        return
    for filled in fill_values(division)[1]:
        one, value = filled.participant, f"{rounded(filled.value, 6):f}"
        if filled.source == "median":
            log.warn(
                f"{one.name} is unrated, and counts as {value}, the middle (median) rating.", rows[one.key]
            )
        else:
            teams = listing((team.name for team in division.teams if team.key not in one.values), 4)
            log.warn(
                f"{one.name} is unrated by {teams}. The other teams' average, {value}, is used.",
                rows[one.key],
            )


def report_still_unrated(everyone: list[Person], withdrawn: set[int], log: Log) -> None:
    """For files read into a league: whom they leave with no rating, in divisions where others have one."""
    groups = defaultdict(list)
    for person in everyone:
        if not person.out and person.record.key not in withdrawn:
            groups[id(person.division)].append(person)
    for group in groups.values():
        unrated = [one for one in group if not (_is_rated(one.record) or _is_rated(one.before))]
        if not any(_is_rated(one.record) for one in group):
            unrated = [one for one in unrated if one.before is None]
        if 0 < len(unrated) < len(group):
            for one in unrated:
                log.warn(f"{one.record.name} is unrated, and counts as the middle (median) rating.")


def _is_rated(one: ParticipantRecord | None) -> bool:
    return one is not None and (one.value is not None or bool(one.values))

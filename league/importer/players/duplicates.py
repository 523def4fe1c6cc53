"""Rows of one sheet that share a name or an ID: one player twice, or two players?"""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from league.english import listing
from league.importer.columns.by_header import is_form, time_columns
from league.importer.common import header_words, roles
from league.importer.common.findings import Answer, Log, Topic
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import mentions, plain_words, quoted
from league.importer.players.name_lookup import name_words
from league.importer.players.rows import Row
from league.importer.tables.table import Sheet

_SAMPLED_DATES = 500  # Enough to meet a day after the 12th, if there is one.
_TIMESTAMP_LENGTH = 60  # Longer text is no timestamp, and slow to parse.
_MONTHS = 12


def group_rows(sheet: Sheet, rows: list[Row], log: Log) -> list[list[Row]]:
    """The rows of each player. A player has several only where the sheet has a row for each rating."""
    alike: dict[object, list[Row]] = defaultdict(list)
    for row in rows:
        alike[row.source_id, tuple(sorted(name_words(row.name))), plain_words(row.division)].append(row)
    groups = [own for group in alike.values() for own in _resolve(sheet, group, log)]
    by_id = defaultdict(list)
    for group in groups:
        by_id[group[0].source_id, plain_words(group[0].division)].append(group[0])
    for (source_id, _), sharing in by_id.items():
        if source_id and len(sharing) > 1:
            names = listing((f"{row.label} (row {row.number})" for row in sharing), 6)
            log.warn(
                f"{names} have the same ID, {quoted(source_id)}. All are kept.",
                sharing[1].place(),
                Topic.REPEATED,
            )
    return sorted(groups, key=lambda group: group[0].index)


def _resolve(sheet: Sheet, group: list[Row], log: Log) -> Iterator[list[Row]]:
    """Yield each player's rows among rows with the same name, asking how many players they are."""
    playing = [row for row in group if not row.out]
    group = playing or group[:1]
    raters = [column.cells for column in sheet.having(ColumnRole.RATER, ColumnRole.RATING_TEAM)]
    if len(group) == 1 or (
        raters and len({tuple(cells[row.index] for cells in raters) for row in group}) == len(group)
    ):
        yield group
        return
    first, last = group[0], _newest(sheet, group)
    numbers = listing((str(row.number) for row in group), 8)
    options = [
        Answer("different", "Different players: keep them all"),
        Answer("same", f"One player: use row {last.number}"),
    ]
    if sheet.having(*roles.RATINGS):
        options.append(Answer("average", "One player: average the ratings"))
    usual = (
        "same" if first.source_id or (is_form(sheet) and not _details_differ(sheet, group)) else "different"
    )
    text = f"{quoted(first.label)} is in rows {numbers}. Is that one player?"
    about = ("twice", name_words(first.name), first.source_id, first.division, len(group), is_form(sheet))
    answer = log.ask(about, text, options, last.place(), usual)
    if answer == "different":
        yield from ([row] for row in group)
    elif answer == "average":
        yield group
    else:
        used = "the last" if last is group[-1] else "the newest"
        log.warn(
            f"{quoted(first.label)} is in rows {numbers}. Only {used} was used.", last.place(), Topic.REPEATED
        )
        yield [last]


def _newest(sheet: Sheet, group: list[Row]) -> Row:
    """Some forms list the newest answer first. Where the times leave any doubt, it is the last row."""
    from dateutil.parser import parse

    for column in time_columns(sheet):
        cells = {row: column.cells[row.index][:_TIMESTAMP_LENGTH] for row in reversed(group)}
        with suppress(ValueError, ArithmeticError):
            newest = {
                max(cells, key=lambda row: parse(cells[row], dayfirst=way, ignoretz=True))
                for way in _day_first(column.distinct)
            }
            return newest.pop() if len(newest) == 1 else group[-1]
    return group[-1]


def _day_first(dates: list[str]) -> set[bool]:
    """Whether the day comes before the month. Both, where the dates do not show it."""
    pairs = [
        found.groups()
        for date in dates[:_SAMPLED_DATES]
        if (found := re.match(r"(\d\d?)[-/.](\d\d?)[-/.]", date))
    ]
    shown = {int(first) > _MONTHS for first, second in pairs if max(int(first), int(second)) > _MONTHS}
    if shown:
        return shown
    return {False, True} if pairs else {False}


def _details_differ(sheet: Sheet, group: list[Row]) -> bool:
    telling = f"{header_words.BIRTH}|{header_words.EMAIL}|age|gender|parents?|guardians?|phone"
    return any(
        len({plain_words(column.cells[row.index]) for row in group} - {""}) > 1
        for column in sheet.columns
        if mentions(words_in_header(column.header), telling)
    )

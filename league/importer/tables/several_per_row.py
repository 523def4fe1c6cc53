"""Rows that hold several players, as a family's form does under `Child 1 name` and `Child 2 name`."""

import re
from collections import defaultdict
from dataclasses import replace

from league.importer.common import header_words, limits
from league.importer.common.findings import Log, Topic, UnreadableFile
from league.importer.common.header_guess import guess_player_column
from league.importer.common.roles import NAMES
from league.importer.common.text import means_nothing, one_line
from league.importer.files.cells import TOO_MANY_CELLS
from league.importer.tables.table import Column, Sheet

_NUMBERED = re.compile(rf"(?i)\b(?P<who>{header_words.PLAYER}) ?#?(?P<number>\d{{1,2}})(?:['’]s)?(?!\w)")


def one_player_a_row(sheet: Sheet, log: Log) -> Sheet:
    """Each numbered player gets a row, with the row's other cells. Other sheets come back as they are."""
    parts: dict[str, dict[int, Column]] = defaultdict(dict)
    headers = {}
    for column in sheet.columns:
        if found := _NUMBERED.search(column.header):
            headers[column] = one_line(_NUMBERED.sub(r"\g<who>", column.header))
            parts[headers[column].casefold()][int(found["number"])] = column
    names = [
        by_number
        for header, by_number in parts.items()
        if len(by_number) > 1 and guess_player_column(header).role in NAMES
    ]
    if not names or any(column.header.casefold() == "player" for column in sheet.columns):
        return sheet
    if len(sheet.numbers) * len(names[0]) * len(sheet.columns) > limits.CELLS:
        raise UnreadableFile(TOO_MANY_CELLS)
    rows = [
        (index, number)
        for index in range(len(sheet.numbers))
        for number in sorted(names[0])
        if any(
            number in by_number and not means_nothing(by_number[number].cells[index]) for by_number in names
        )
    ]
    columns = []
    for column in sheet.columns:
        by_number = (
            parts[headers[column].casefold()] if column in headers else dict.fromkeys(names[0], column)
        )
        if column is next(iter(by_number.values())):
            cells = [by_number[number].cells[index] if number in by_number else "" for index, number in rows]
            unsaved = [
                place
                for place, (index, number) in enumerate(rows)
                if number in by_number and index in by_number[number].unsaved
            ]
            columns.append(Column(column.index, headers.get(column, column.header), cells, unsaved))
    log.note(f"Each row was read as up to {len(names[0])} players.", sheet.place())
    for index in sorted(set(range(len(sheet.numbers))) - {index for index, _ in rows}):
        log.warn("Skipped a row with no name.", sheet.place(index), Topic.SKIPPED)
    overlong = set(sheet.overlong)
    return replace(
        sheet,
        numbers=[sheet.numbers[index] for index, _ in rows],
        columns=columns,
        overlong=[place for place, (index, _) in enumerate(rows) if index in overlong],
    )

"""CSV and its relatives, and cells pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from league.importer.common import limits
from league.importer.common.findings import UnreadableFile
from league.importer.common.header_guess import header_score
from league.importer.common.text import clean
from league.importer.files.cells import TOO_MANY_ROWS, CellLimits, Grid

SEPARATORS = "\t;,|"
# Splits nothing: for a list of names such as `Ruiz, Ana` under one header.
NO_SEPARATOR = "\x1f"
# The apostrophe that a writer puts before a cell that would otherwise run as a formula.
_GUARD = re.compile(r"'+[=+\-@\t\r]")
_FENCE = re.compile(r"(?m)^```\w*[ \t]*$")
_RULED = re.compile(r"(?m)^\|?( *:?-{3,}:? *\|)+( *:?-{3,}:? *)?$")
# The separator is judged from the start of the text: these many characters, and of those these many rows.
_SAMPLE, _SAMPLE_ROWS = 300_000, 40
# The header is looked for in these many of those rows and cells, once for each separator.
_HEADER_ROWS, _HEADER_CELLS = 15, 200
# A line with more separators is refused before `csv` makes a list of it. Below this, it may be mere padding.
_MOST_SEPARATORS = 20 * limits.COLUMNS


def read_delimited(text: str, budget: CellLimits) -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\x00", "").rstrip("\x1a\n")
    if text.count("\n") > limits.LINES:
        raise UnreadableFile(TOO_MANY_ROWS)
    if text.lstrip().startswith("```"):
        text = _FENCE.sub("", text)
    if declared := re.match(r'(?i)"?sep=([^\w\n"])"?[,;\t]*(?=\n)', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE])
    if separator == "|":
        text = _RULED.sub("", text)
    grid = budget.grid(separator=separator)
    for number, row in _checked_rows(text, separator):
        budget.add_row(grid, number, [_unguarded(cell) if cell[:1] in "'=" else cell for cell in row])
    return grid


def _unguarded(cell: str) -> str:
    if cell.startswith('="') and cell.endswith('"') and cell[2:-1].isdecimal():
        return cell[2:-1]  # How some exports keep an ID's leading zeros.
    return cell[1:] if _GUARD.match(cell) else cell


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _separator(sample: str) -> str:
    """The separator that makes the best header, and failing that, the one that most lines have."""

    def merit(separator: str) -> tuple[int, bool, int]:
        """Score the best header, say whether that header is split, and count the rows that are split."""
        try:
            rows = list(islice(filter(any, _rows(sample, separator)), _SAMPLE_ROWS))
        except csv.Error:
            return -1, False, 0
        scores = [
            (header_score([clean(cell) for cell in row[:_HEADER_CELLS]]), len(row) > 1)
            for row in rows[:_HEADER_ROWS]
        ]
        score, split = max(scores, default=(0, False))
        # Names and remarks hold commas, but hardly ever tabs.
        return score, split and score > 0, sum(len(row) > 1 for row in rows) * (2 if separator == "\t" else 1)

    merits = {separator: merit(separator) for separator in SEPARATORS}
    best = max(merits, key=merits.__getitem__)
    score, split, lines = merits[best]
    is_name_list = score > 0 and not split and best == "," and not re.search(r",(?! ?[^\W\d])", sample)
    return NO_SEPARATOR if not lines or is_name_list else best


def _checked_rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Yield each row with its number.

    A quotation mark that is never closed is refused, as it swallows rows.
    """
    long_lines = re.findall(rf"(?m)^.{{{_MOST_SEPARATORS},}}", text)
    if any(line.count(separator) > _MOST_SEPARATORS for line in long_lines):
        raise UnreadableFile(f"There are more than {limits.COLUMNS:,} columns, the most that can be read.")
    end = "\x00"  # A last row of our own, which an open quotation mark would swallow.
    number = width = 0
    try:
        for number, row in enumerate(_rows(f"{text}\n{end}", separator), 1):
            if row == [end]:
                return
            broken = [cell for cell in row if "\n" in cell]
            if any(cell.endswith(end) or _holds_rows(cell, separator, width) for cell in broken):
                raise UnreadableFile(
                    f'Row {number} opens a quotation mark (") that is not closed. '
                    "Remove the mark, or download the file again if it was cut short."
                )
            width = max(width, len(row))
            yield number, row
    except csv.Error:
        raise UnreadableFile(
            f"Row {number + 1} has a cell of more than {limits.CELL_LENGTH:,} characters. "
            'Look for a quotation mark (") that is not closed.'
        ) from None


def _holds_rows(cell: str, separator: str, width: int) -> bool:
    """Whether the lines inside a cell are as wide as the table's rows, and spaced as data, not as prose."""
    first, *middle, last = cell.split("\n")
    whole = middle or [last + first]
    return (
        width > 1
        and f"{separator} " not in cell
        and separator in first
        and all(line.count(separator) == width - 1 for line in whole)
    )

"""Finding the header among a grid's rows, which makes it a sheet."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, zip_longest
from statistics import multimode

from league.importer.common import header_words, limits
from league.importer.common.findings import UnreadableFile, column_letter
from league.importer.common.header_guess import CLEAR, UNKNOWN, guess_player_column, header_score, tidy
from league.importer.common.roles import IDENTITY
from league.importer.common.text import mentions, plain_words
from league.importer.files.cells import TOO_MANY_CELLS, UNSAVED, Grid
from league.importer.tables.table import Column, Sheet
from league.records.fields import NAME_LENGTH

_NUMBER = re.compile(r"[-+]?[\d.,]+")
_ADDRESS = re.compile(r"\w@\w|://")
# What a header may be, and no player's cell.
_ABOUT_A_PLAYER = re.compile(rf"([a-z]+ )?(gender|{header_words.BIRTH}|positions?|height)|[a-z]+ id")
# This many cells that are alike, or this many of each kind, make one that differs stand out.
_TELLING_ROWS = 3
# Titles and notes may stand above the header, but not more rows of them than this.
_SEARCHED_ROWS = 40
_SEARCHED_CELLS = 200
# A full row with this score (names and another known column) and this many cells ends the search.
_SURE_SCORE = _SURE_WIDTH = 3
# In a list of a single column, a title such as "Players" may stand up to this many rows above the header.
_TITLE_GAP = 2


def make_sheet(file: str, grid: Grid, header_row: int | None = None) -> Sheet:
    """Make a sheet of the rows below the header, without the header's repeats.

    `header_row` is a row number, 0 for a table with no header, or None to find it.
    """
    rows = dict(sorted(grid.rows.items()))
    if header_row is None:
        header_row = 0 if grid.headers else _find_header(rows)
    headers, last = _headers(rows, header_row)
    headers = headers or grid.headers
    repeat = _shape(rows.get(header_row, []))
    body = {
        number: row
        for number, row in rows.items()
        if number > last and not (repeat and _starts_alike(row, repeat) and _shape(row) == repeat)
    }
    if len(body) * max(map(len, [headers, *body.values()])) > limits.CELLS:
        raise UnreadableFile(TOO_MANY_CELLS)
    overlong = [
        index
        for index, row in enumerate(body.values())
        if grid.separator and headers and any(row[len(headers) :])
    ]
    return Sheet(
        file=file,
        name=grid.name,
        hidden=grid.hidden,
        separator=grid.separator,
        header_row=header_row,
        recognised=header_score(headers) > 0,
        numbers=list(body),
        columns=list(_columns(headers, list(body.values()))),
        above=[cell for number, row in rows.items() if number < header_row for cell in row if cell],
        overlong=overlong,
    )


def _shape(row: list[str]) -> list[str]:
    return [cell.casefold() for cell in row if cell]


def _starts_alike(row: list[str], shape: list[str]) -> bool:
    return next(filter(None, row), "").casefold() == shape[0]


def _find_header(rows: dict[int, list[str]]) -> int:
    """The number of the row that reads most like a header, or 0 if none does."""
    top = dict(islice(rows.items(), _SEARCHED_ROWS))
    widths = {number: len(_shape(row)) for number, row in top.items()}
    usual = max(multimode(widths.values()), default=0)
    best, best_merit = 0, (0, False)
    for number, row in top.items():
        score, is_full = header_score(row), widths[number] >= usual
        merit = (score, is_full)
        under_a_title = (
            usual == 1 and merit == best_merit and number <= best + _TITLE_GAP and row != top.get(best)
        )
        if score and (merit > best_merit or under_a_title):
            best, best_merit = number, merit
            if is_full and score >= _SURE_SCORE and widths[number] >= _SURE_WIDTH:
                break
    # A lone cell above a table of three columns or more is its title.
    if best and (widths[best] > 1 or usual < 3):
        return best
    wide = [number for number in top if widths[number] >= usual - 1 and widths[number] >= min(usual, 2)]
    return wide[0] if wide and _heads(top[wide[0]], [top[number] for number in wide[1:]]) else 0


def _heads(row: list[str], below: list[list[str]]) -> bool:
    """Whether a row in no known words is a header: it is unlike the rows below, or has an empty corner."""
    for cell, *others in zip_longest(row, *below, fillvalue=""):
        filled = [other for other in others if other]
        if filled and cell and not cell[0].isdigit() and all(other[0].isdigit() for other in filled):
            return True
        if cell and _stands_apart(cell, others):
            return True
    if not row[0] and below and all(other[0] for other in below):
        return True
    return any(
        guess_player_column(cell).strength >= CLEAR or _ABOUT_A_PLAYER.fullmatch(plain_words(cell))
        for cell in row[:_SEARCHED_CELLS]
    )


def _stands_apart(cell: str, below: list[str]) -> bool:
    """Whether a cell is a word above web or email addresses, or the only one of its kind above few kinds."""
    filled = [other for other in below if other]
    if len(filled) >= _TELLING_ROWS and not _ADDRESS.search(cell) and all(map(_ADDRESS.search, filled)):
        return True
    kinds = Counter(other.casefold() for other in filled)
    repeats = len(filled) >= _TELLING_ROWS * len(kinds) > 0 and min(kinds.values()) > 1
    return repeats and cell.casefold() not in kinds and not any(map(str.isdigit, cell))


def _headers(rows: dict[int, list[str]], number: int) -> tuple[list[str], int]:
    """The headers, joined with the row above or below where they span two, and the last row they take."""
    headers = rows.get(number, [])
    below, above = rows.get(number + 1, []), rows.get(number - 1, [])
    if headers and _is_lower_half(headers, below):
        return _joined(headers, below, every_group=True), number + 1
    if headers and any(above[1:]):
        return _joined(above, headers, every_group=False), number
    return headers, number


def _is_lower_half(headers: list[str], below: list[str]) -> bool:
    """Whether the row below belongs to the header, as in survey exports that head columns in two rows."""
    pairs = list(zip_longest(headers, below, fillvalue=""))
    if not any(lower and not upper for upper, lower in pairs) or any(map(_NUMBER.fullmatch, below)):
        return False
    names = [(upper, lower) for upper, lower in pairs if guess_player_column(upper).role in IDENTITY]
    return bool(names) and all(
        lower in ("", upper, "Open-Ended Response") or guess_player_column(lower).role in IDENTITY
        for upper, lower in names
    )


def _joined(upper: list[str], lower: list[str], every_group: bool) -> list[str]:
    headers, group = [], ""
    # Beside a skill, the unknown words under `Scores` are more skills, and no teams.
    has_skills = any(re.fullmatch(header_words.SKILL, plain_words(cell)) for cell in lower[:_SEARCHED_CELLS])
    for top, cell in zip_longest(upper, lower, fillvalue=""):
        group = top or group
        if cell in ("", top, "Response", "Open-Ended Response"):
            headers.append(top)
        elif (
            mentions(plain_words(group), header_words.OTHER_PERSON)
            and guess_player_column(cell).role in IDENTITY
        ):
            headers.append(f"{group} {cell}")
        elif guess_player_column(cell) == UNKNOWN and not mentions(plain_words(cell), header_words.USEFUL):
            grouped = every_group or (not has_skills and guess_player_column(f"{group} [{cell}]").team)
            headers.append(f"{group} [{cell}]" if group and grouped else cell)
        else:
            headers.append(cell)
    return headers


def _columns(headers: list[str], rows: list[list[str]]) -> Iterator[Column]:
    seen: Counter[str] = Counter()
    for index, (header, *cells) in enumerate(zip_longest(headers, *rows, fillvalue="")):
        if header or any(cells):
            label = tidy(header.replace(UNSAVED, ""))[: 2 * NAME_LENGTH] or f"Column {column_letter(index)}"
            seen[label.casefold()] += 1
            copy = seen[label.casefold()]
            column = Column(index, label if copy == 1 else f"{label} ({copy})", cells)
            if UNSAVED in cells:
                column.unsaved = [place for place, cell in enumerate(cells) if cell == UNSAVED]
                column.cells = ["" if cell == UNSAVED else cell for cell in cells]
            yield column

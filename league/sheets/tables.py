"""From a grid to a table: finding the header, and telling data from titles, repeats and totals."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, zip_longest
from pathlib import PurePath

from league.records.types import NAME_LENGTH
from league.sheets import limits
from league.sheets import vocabulary as words
from league.sheets.findings import Place, UnreadableFile, column_letter
from league.sheets.grid import TOO_MANY_CELLS, UNSAVED, Grid
from league.sheets.headers import UNKNOWN, guess_player_column, header_score, tidy
from league.sheets.roles import (
    IDENTITY,
    PLAYER_RULES,
    PREFERENCES,
    RATINGS,
    TEAM_PREFERENCES,
    TEAM_RULES,
    Role,
    Use,
)
from league.sheets.text import mentions, one_line, plain_words

_NUMBER = re.compile(r"[-+]?[\d.,]+")
_SEARCHED_ROWS = 40
_ABOUT_A_SHEET = re.compile(
    r"(?i)\b(ratings?|scores?|eval\w*|tryouts?|sheet|coach|final|copy of|from|by|players"
    r"|registrations?|20\d\d)\b"
)


@dataclass(eq=False)
class Column:
    """`team` is for the per-team roles. `chosen` means that the role was given, not guessed."""

    index: int
    header: str
    cells: list[str]
    unsaved: list[int] = field(default_factory=list)
    role: Role = Role.IGNORE
    team: str = ""
    strength: int = 0
    private: bool = False
    chosen: bool = False
    # What the header promised and the cells did not bear out.
    misfit: str = ""

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def is_headed(self) -> bool:
        return self.header != f"Column {self.letter}"

    @cached_property
    def distinct(self) -> list[str]:
        return [cell for cell in dict.fromkeys(self.cells) if cell]


@dataclass(eq=False)
class Sheet:
    """A table, and how it is used. `team` owns all its ratings, and `division` has all its players.

    `numbers` holds the spreadsheet's row number for each index into the columns' cells. In a sheet that
    was `turned`, those are the file's columns, and a column's index is the file's row.
    """

    file: str
    name: str
    hidden: bool
    separator: str
    header_row: int
    recognised: bool
    numbers: list[int]
    columns: list[Column]
    above: list[str]
    overlong: list[int]
    turned: bool = False
    use: Use = Use.SKIP
    use_chosen: bool = False
    team: str = ""
    team_chosen: bool = False
    division: str = ""

    @property
    def label(self) -> str:
        return f"{self.file}/{self.name}" if self.name else self.file

    @property
    def title(self) -> str:
        """The sheet's name if someone chose it, else the file's."""
        unnamed = re.fullmatch(
            r"(sheet|table|tabelle|feuil|hoja|blad|form|form responses|)\s*\d*", plain_words(self.name)
        )
        return PurePath(self.file).stem if unnamed else self.name

    @property
    def subject(self) -> str:
        """The title without words such as "ratings": perhaps a division, a team or a coach."""
        return one_line(_ABOUT_A_SHEET.sub("", self.title.replace("_", " "))).strip(" -()") or self.title

    @property
    def has_players(self) -> bool:
        return self.use in (Use.PLAYERS, Use.DETAILS)

    @property
    def only_rates(self) -> bool:
        return bool(self.having(*RATINGS)) and not self.having(*PREFERENCES, *PLAYER_RULES, *TEAM_RULES)

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def cells(self, role: Role) -> list[str]:
        """The cells of the column in that role, or blanks."""
        return next((column.cells for column in self.having(role)), [""] * len(self.numbers))

    def keep_only(self, indices: set[int]) -> None:
        """Empty the other rows' marks, so that a total or a row of units is not judged as a rating."""
        if len(indices) < len(self.numbers):
            for column in self.having(*RATINGS, *TEAM_PREFERENCES):
                column.cells = [cell if index in indices else "" for index, cell in enumerate(column.cells)]
                vars(column).pop("distinct", None)

    def place(self, index: int | None = None, column: Column | None = None) -> Place:
        row = None if index is None else self.numbers[index]
        header = column.header if column and column.is_headed else ""
        if self.turned:
            return Place(self.file, self.name, column.index + 1 if column else None, row and row - 1)
        return Place(self.file, self.name, row, column.index if column else None, header)


def make_sheet(file: str, grid: Grid, header_row: int | None = None) -> Sheet:
    """`header_row` is a row number, 0 for a table with no header, or None to find it."""
    rows = dict(sorted(grid.rows.items()))
    if header_row is None:
        header_row = _find_header(rows)
    headers, last = _headers(rows, header_row)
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
    above = [cell for number, row in rows.items() if number < header_row for cell in row if cell]
    columns = list(_columns(headers, list(body.values())))
    recognised = header_score(headers) > 0
    return Sheet(
        file,
        grid.name,
        grid.hidden,
        grid.separator,
        header_row,
        recognised,
        list(body),
        columns,
        above,
        overlong,
    )


def _shape(row: list[str]) -> list[str]:
    return [cell.casefold() for cell in row if cell]


def _starts_alike(row: list[str], shape: list[str]) -> bool:
    return next(filter(None, row), "").casefold() == shape[0]


def _find_header(rows: dict[int, list[str]]) -> int:
    top = dict(islice(rows.items(), _SEARCHED_ROWS))
    widths = {number: len(_shape(row)) for number, row in top.items()}
    usual = max(Counter(widths.values()).most_common(), key=lambda pair: pair[::-1], default=(0, 0))[0]
    best, best_merit = 0, (0, False)
    for number, row in top.items():
        merit = (header_score(row), widths[number] >= usual)
        under_a_title = usual == 1 and merit == best_merit and number <= best + 2 and row != top.get(best)
        if merit[0] and (merit > best_merit or under_a_title):
            best, best_merit = number, merit
            if merit[0] > 2 and merit[1] and widths[number] > 2:
                break
    if best and (widths[best] > 1 or usual < 3):
        return best
    wide = [number for number in top if widths[number] >= usual - 1 and widths[number] >= min(usual, 2)]
    return wide[0] if wide and _heads(top[wide[0]], [top[number] for number in wide[1:]]) else 0


def _heads(row: list[str], below: list[list[str]]) -> bool:
    """Whether a row in no known words is a header: it has text above numbers, or an empty corner."""
    for cell, *others in zip_longest(row, *below, fillvalue=""):
        filled = [other for other in others if other]
        if filled and cell and not cell[0].isdigit() and all(other[0].isdigit() for other in filled):
            return True
    if not row[0] and below and all(other[0] for other in below):
        return True
    return any(guess_player_column(cell).strength > 2 for cell in row[:200])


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
    for top, cell in zip_longest(upper, lower, fillvalue=""):
        group = top or group
        if cell in ("", top, "Response", "Open-Ended Response"):
            headers.append(top)
        elif mentions(plain_words(group), words.OTHER_PERSON) and guess_player_column(cell).role in IDENTITY:
            headers.append(f"{group} {cell}")
        elif guess_player_column(cell) == UNKNOWN and not mentions(plain_words(cell), words.USEFUL):
            grouped = every_group or guess_player_column(f"{group} [{cell}]").team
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
            column = Column(
                index, label if seen[label.casefold()] == 1 else f"{label} ({seen[label.casefold()]})", cells
            )
            if UNSAVED in cells:
                column.unsaved = [place for place, cell in enumerate(cells) if cell == UNSAVED]
                column.cells = ["" if cell == UNSAVED else cell for cell in cells]
            yield column

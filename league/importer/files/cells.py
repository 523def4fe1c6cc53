"""A sheet as rows of text, whatever format it came in."""

import re
from dataclasses import dataclass, field
from datetime import datetime, time

from league.importer.common import limits
from league.importer.common.findings import UnreadableFile
from league.importer.common.text import clean

# Stands for a formula whose result the file does not hold. Cleaned text never has this character.
UNSAVED = "\x00"
# A few cells past the last column are accidents. More, or one that goes on from the table, are columns,
# which must not be dropped unseen.
MOST_STRAYS = 10
_SHEET_NAME_LENGTH = 100
TOO_MANY_CELLS = (
    f"There are more than {limits.CELLS:,} cells, the most that can be read at once. "
    "Delete the columns that you do not need."
)
TOO_MANY_ROWS = f"A sheet has more than {limits.ROWS:,} rows, the most that can be read."


@dataclass
class Grid:
    """The cells of a sheet, before anything is known of what they mean.

    `rows` has only rows with something in them, by row number. `strays` lie past the last column read.
    `separator` is set for delimited text, where a row longer than the header means that cells have shifted.
    A pasted list has `headers` of our own, and `remarks`: its lines that name no player, with their numbers.
    """

    name: str = ""
    hidden: bool = False
    separator: str = ""
    rows: dict[int, list[str]] = field(default_factory=dict)
    strays: list[tuple[int, int]] = field(default_factory=list)
    headers: list[str] = field(default_factory=list)
    remarks: list[tuple[int, str]] = field(default_factory=list)


class CellLimits:
    """Fills grids for one import, and refuses as soon as a limit is passed."""

    def __init__(self) -> None:
        self.cells = self.sheets = self.unpacked = 0
        self._cleaned: dict[str, str] = {UNSAVED: UNSAVED}

    def grid(self, name: str = "", *, hidden: bool = False, separator: str = "") -> Grid:
        self.sheets += 1
        if self.sheets > limits.SHEETS:
            raise UnreadableFile(f"There are more than {limits.SHEETS} sheets, the most that can be read.")
        return Grid(clean(name)[:_SHEET_NAME_LENGTH], hidden, separator)

    def spend(self, cells: int) -> None:
        self.cells += cells
        if self.cells > limits.CELLS:
            raise UnreadableFile(TOO_MANY_CELLS)

    def text(self, raw: str) -> str:
        """The cleaned text. Equal cells share one string."""
        text = self._cleaned.get(raw)
        if text is None:
            if len(raw) > limits.CELL_LENGTH:
                raise UnreadableFile(f"A cell holds more than {limits.CELL_LENGTH:,} characters.")
            text = self._cleaned[raw] = clean(raw)
        return text

    def add_row(self, grid: Grid, number: int, raw: list[str]) -> None:
        cells = [self.text(cell) if cell else "" for cell in raw[: limits.COLUMNS]]
        self.spend(len(cells) or 1)
        if any(cells):
            self._row(grid, number)[:] = cells
        for column in range(limits.COLUMNS, len(raw)):
            if raw[column]:
                self.put(grid, number, column, raw[column])

    def put(self, grid: Grid, number: int, column: int, raw: str) -> None:
        if not (text := self.text(raw)):
            return
        if column >= limits.COLUMNS:
            grid.strays.append((number, column))
            goes_on = any(grid.rows.get(number, [])[limits.COLUMNS - 1 :])
            if goes_on or len(grid.strays) > MOST_STRAYS:
                raise UnreadableFile(
                    f"There are more than {limits.COLUMNS:,} columns, the most that can be read. "
                    "Delete the columns that you do not need."
                )
            return
        row = grid.rows.get(number) or self._row(grid, number)
        gap = column - len(row)
        self.spend(max(gap, 0) + 1)
        if gap < 0:
            row[column] = text
        else:
            row += [""] * gap + [text]

    def _row(self, grid: Grid, number: int) -> list[str]:
        if len(grid.rows) >= limits.ROWS:
            raise UnreadableFile(TOO_MANY_ROWS)
        return grid.rows.setdefault(number, [])

    def fill_down(self, grid: Grid, column: int, first: int, last: int) -> None:
        """Give each row of a cell that is merged downwards the text that it shows."""
        top = grid.rows.get(first, [])
        if column < len(top) and top[column]:
            below = range(first + 1, min(last, first + limits.ROWS) + 1)
            self.spend(len(below))
            for number in below:
                if number in grid.rows:
                    self.put(grid, number, column, top[column])


def number_cell(number: float) -> str:
    """The number to the 15 digits that a spreadsheet shows."""
    return str(int(number)) if number.is_integer() and abs(number) < 1e18 else f"{number:.15g}"


def is_percent_format(code: str) -> bool:
    """Whether it multiplies by 100. A percent sign that is escaped or quoted is only shown."""
    return "%" in re.sub(r'\\.|"[^"]*"|[_*].|\[[^\]]*\]', "", code).partition(";")[0]


def percent_cell(number: float) -> str:
    return number_cell(round(number * 100, 10)) + "%"


def date_cell(moment: object) -> str:
    if isinstance(moment, datetime) and moment.time() == time():
        return moment.date().isoformat()
    return str(moment)

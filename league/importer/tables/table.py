"""`Sheet` and `Column`: a table under its header, on which the later stages note what each part is for."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath

from league.importer.common.findings import Place, column_letter
from league.importer.common.roles import PREFERENCES, RATINGS, RULES, TEAM_PREFERENCES, ColumnRole, SheetKind
from league.importer.common.text import one_line, plain_words

_ABOUT_A_SHEET = re.compile(
    r"(?i)\b(ratings?|scores?|eval\w*|tryouts?|sheet|coach|final|copy of|from|by|players"
    r"|registrations?|20\d\d)\b"
)
# Enough different cells to show what a column holds, however long it is.
_SAMPLE_SIZE = 30


@dataclass(eq=False)
class Column:
    """A header and its cells.

    `team` is for the per-team roles. `chosen` means that the role was given, not guessed.
    """

    index: int
    header: str
    cells: list[str]
    unsaved: list[int] = field(default_factory=list)  # The indices of formulas with no saved result.
    role: ColumnRole = ColumnRole.IGNORE
    team: str = ""
    strength: int = 0  # How sure the guess from the header is.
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
        """The different cells, in the order that they first come, without blanks."""
        return [cell for cell in dict.fromkeys(self.cells) if cell]

    @property
    def sample(self) -> list[str]:
        """The first different cells, from which the kind of column is judged."""
        return self.distinct[:_SAMPLE_SIZE]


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
    recognised: bool  # The header names a column of players, teams or rules.
    numbers: list[int]
    columns: list[Column]
    above: list[str]  # The cells above the header, such as a title.
    overlong: list[int]  # The indices of rows with more cells than the header.
    turned: bool = False
    use: SheetKind = SheetKind.SKIP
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
        return self.use in (SheetKind.PLAYERS, SheetKind.DETAILS)

    @property
    def only_rates(self) -> bool:
        return bool(self.having(*RATINGS)) and not self.having(*PREFERENCES, *RULES)

    def having(self, *roles: ColumnRole) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def cells(self, role: ColumnRole) -> list[str]:
        """The cells of the column in that role, or blanks."""
        return next((column.cells for column in self.having(role)), [""] * len(self.numbers))

    def keep_only(self, indices: set[int]) -> None:
        """Empty the other rows' marks, so that a total or a row of units is not judged as a rating."""
        if len(indices) < len(self.numbers):
            for column in self.having(*RATINGS, *TEAM_PREFERENCES):
                column.cells = [cell if index in indices else "" for index, cell in enumerate(column.cells)]
                vars(column).pop("distinct", None)  # Forget the cached value.

    def place(self, index: int | None = None, column: Column | None = None) -> Place:
        """Where a row, a column or a cell of this sheet is in the file."""
        row = None if index is None else self.numbers[index]
        header = column.header if column and column.is_headed else ""
        if self.turned:
            return Place(self.file, self.name, column.index + 1 if column else None, row and row - 1)
        return Place(self.file, self.name, row, column.index if column else None, header)

"""`Sheet` and `Column`: a table under its header, on which the later stages note what each part is for."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from league.importer.common.findings import Place, column_letter
from league.importer.common.roles import (
    NAMES,
    PREFERENCES,
    RATINGS,
    RULES,
    TEAM_PREFERENCES,
    ColumnRole,
    SheetKind,
)
from league.importer.common.text import id_key, one_line, plain_words

_ABOUT_A_SHEET = re.compile(
    r"(?i)\b(ratings?|scores?|eval\w*|tryouts?|sheet|coach|final|copy of|from|by|players"
    r"|registrations?|20\d\d)\b"
)
# Enough different cells to show what a column holds, however long it is.
_SAMPLE_SIZE = 30


class Who(NamedTuple):
    """Whom a row is about."""

    name: str
    source_id: str
    division: str


@dataclass(frozen=True)
class Candidate:
    """A role that is put forward for a column, and why. With no `strength`, the column's own stays.

    It is `chosen` if the organizer gave it, and `binding` if it follows from something that they said.
    """

    column: "Column"
    role: ColumnRole
    reason: str
    team: str = ""
    strength: int | None = None
    chosen: bool = False
    binding: bool = False


@dataclass(eq=False)
class Column:
    """A header and its cells.

    Only `league.importer.columns.decide` sets its `role`, from its `candidates`. `team` is for the per-team
    roles. `chosen` means that the role was given, not guessed, and `asked` that there is a question about it.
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
    asked: bool = False
    reason: str = ""
    candidates: list[Candidate] = field(default_factory=list, repr=False)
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
    passed_over: bool = False  # It is not used, though it has rows that may be meant to be.
    team: str = ""
    team_chosen: bool = False
    division: str = ""
    # Whom each value of the column in the role `KEY` stands for.
    keys: dict[str, Who] = field(default_factory=dict)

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

    def people(self) -> list[Who]:
        """Whom each row is about, as the roles stand. A key that matches nobody stands in for the name."""
        parts = (self.cells(role) for role in (*NAMES, ColumnRole.ID, ColumnRole.DIVISION))
        people = [
            Who(name or f"{first} {last}".strip(), source_id, division)
            for name, first, last, source_id, division in (
                map(one_line, row) for row in zip(*parts, strict=True)
            )
        ]
        for column in self.having(ColumnRole.KEY):
            people = [
                self.keys.get(id_key(cell), Who(f"{column.header} {one_line(cell)}", "", "")) if cell else who
                for cell, who in zip(column.cells, people, strict=True)
            ]
        return people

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

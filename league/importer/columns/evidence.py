"""What a reader of columns is given, and what it may answer. A reader never sets a role itself."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from league.english import listing
from league.importer.common.findings import Answer, Log
from league.importer.common.header_guess import HINT, words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import mentions, quoted
from league.importer.tables.corrections import Overrides
from league.importer.tables.table import Candidate, Column, Sheet
from league.records import LeagueRecord

SOMETHING_ELSE = Answer(ColumnRole.KEEP, "Something else")
EACH = Answer("each", "They differ: ask about them in turn")


@dataclass(frozen=True)
class Doubt:
    """A question whose answer gives these columns their role. With no `default`, the import waits for it.

    An answer is a role, unless `roles` says which it stands for. `teams` has a column's team, for the roles
    that need one, where that is not its header. If the columns turn out to differ, the `parts` are asked.
    """

    columns: Sequence[Column]
    about: tuple[object, ...]
    text: str
    options: Sequence[Answer]
    default: str = ""
    roles: Mapping[str, ColumnRole] = field(default_factory=dict)
    teams: Mapping[Column, str] = field(default_factory=dict)
    parts: Sequence["Doubt"] = ()


@dataclass
class Scene:
    """All that is known besides the sheet itself. It grows between the rounds.

    `league` is the one that the files are read into. The files say to keep the headers in `kept`, and to even
    those in `evened`, and give those in `meant` their roles. `teams` and `coaches` lead from folded names to
    teams' names.
    """

    log: Log
    overrides: Overrides
    sheets: Sequence[Sheet] = ()
    league: LeagueRecord = field(default_factory=LeagueRecord)
    kept: Collection[str] = ()
    evened: Collection[str] = ()
    meant: Mapping[str, ColumnRole] = field(default_factory=dict)
    teams: dict[str, str] = field(default_factory=dict)
    coaches: dict[str, str] = field(default_factory=dict)


Evidence = Iterable[Candidate | Doubt]
Reader = Callable[[Sheet, Scene], Evidence]


def unused(column: Column, sheet: Sheet, reason: str) -> Candidate:
    """Against the role that the column has so far."""
    role = ColumnRole.KEEP if sheet.has_players else ColumnRole.IGNORE
    return Candidate(column, role, reason, strength=min(column.strength, HINT))


def unexplained(sheet: Sheet) -> list[Column]:
    """The filled columns with no part in making teams so far, which were neither chosen nor asked about."""
    return [
        column
        for column in sheet.having(ColumnRole.KEEP)
        if column.distinct and not column.chosen and not column.asked
    ]


def says(column: Column, words: str) -> bool:
    """Whether the header has any of these words."""
    return column.is_headed and mentions(words_in_header(column.header), words)


def headers(columns: Iterable[Column]) -> str:
    """For a question. Stored answers depend on this text."""
    return listing((quoted(column.header) for column in columns), 4)

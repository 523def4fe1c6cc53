"""The records. Teams and participants refer to each other by `key`: the primary key when they come from
the database, and any number unique within the league when they come from a file."""

from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

NAME_LENGTH = 200


class RuleKind(StrEnum):
    LOCK = "lock"  # participant, team
    BAN = "ban"  # participant, team
    TOGETHER = "together"  # participant, other
    APART = "apart"  # participant, other
    WISH = "wish"  # participant asks for other
    SPREAD = "spread"  # column
    TIERS = "tiers"  # spread the strongest and the weakest
    NEVER_ALONE = "never_alone"  # column, category


@dataclass
class TeamRecord:
    key: int
    name: str
    coach: str = ""
    max_size: int | None = None
    weight: Decimal | None = None


@dataclass
class ParticipantRecord:
    """`value` is the rating that all teams share, and `values` the teams' own, by team key.

    `ranks` is by team key too: lower is better, equal is a tie, and teams left out tie for last.
    `first_name` and `last_name` are filled only where the source gave them apart.
    `attributes` holds the other kept columns, by header.
    """

    key: int
    name: str
    first_name: str = ""
    last_name: str = ""
    source_id: str = ""
    value: Decimal | None = None
    values: dict[int, Decimal] = field(default_factory=dict)
    ranks: dict[int, int] = field(default_factory=dict)
    attributes: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class RuleRecord:
    kind: RuleKind
    participant: int | None = None
    other: int | None = None
    team: int | None = None
    column: str = ""
    category: str = ""
    key: int | None = field(default=None, compare=False)


@dataclass
class DivisionRecord:
    """Teams are in picking order and participants in the file's. The only division may have no name."""

    name: str = ""
    teams: list[TeamRecord] = field(default_factory=list)
    participants: list[ParticipantRecord] = field(default_factory=list)
    rules: list[RuleRecord] = field(default_factory=list)
    use_choices: bool = True
    use_wishes: bool = True


@dataclass
class LeagueRecord:
    """`columns` lists the headers of the participants' attributes, in order."""

    divisions: list[DivisionRecord] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)

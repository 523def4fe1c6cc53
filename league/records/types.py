"""The records, which are also the schema of what is stored: see `league.records.stored`.

Teams and participants refer to each other by `key`: the primary key when they come from the database, and any
number unique within the league when they come from a file. A new field needs a default, which is what data
from earlier releases then gets.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from typing import Any, Literal

from league.records.fields import Count, Key, Limit, Name, Number, PositiveNumber, Rank, Text
from league.records.meanings import Meaning


class RuleKind(StrEnum):
    """`league.records.rule_kinds` describes each. The values are stored."""

    LOCK = "lock"
    BAN = "ban"
    TOGETHER = "together"
    APART = "apart"
    WISH = "wish"
    SPREAD = "spread"
    TIERS = "tiers"
    NEVER_ALONE = "never_alone"
    EVEN = "even"
    GROUP = "group"


@dataclass
class TeamRecord:
    """`practice` has its days, time and place as they were written. `emails` are its coaches' addresses."""

    key: Key
    name: Name
    coach: Name = ""
    max_size: Count | None = None
    weight: PositiveNumber | None = None
    assistants: Name = ""
    emails: Name = ""
    practice: Name = ""
    min_size: Count | None = None
    colour: Name = ""

    @property
    def colour_name(self) -> str:
        """The colour as it was written, unless that is a code."""
        return "" if self.colour.startswith("#") else self.colour


@dataclass
class ParticipantRecord:
    """`value` is the rating that all teams share, and `values` the teams' own, by team key.

    `ranks` is by team key too: lower is better, equal is a tie, and teams left out tie for last.
    `first_name` and `last_name` are filled only where the source gave them apart.
    `attributes` holds the other kept columns, by header.
    """

    key: Key
    name: Name
    first_name: Name = ""
    last_name: Name = ""
    source_id: Name = ""
    value: Number | None = None
    values: dict[Key, Number] = field(default_factory=dict)
    ranks: dict[Key, Rank] = field(default_factory=dict)
    attributes: dict[Text, Text] = field(default_factory=dict)


@dataclass(frozen=True)
class RuleRecord:
    """`limit` is for a rule that is an aim. None is the default."""

    kind: RuleKind
    participant: Key | None = None
    other: Key | None = None
    team: Key | None = None
    column: Text = ""
    category: Text = ""
    key: Key | None = field(default=None, compare=False)
    limit: Limit | None = None


@dataclass
class DivisionRecord:
    """Teams are in picking order and participants in the file's. The only division may have no name.

    A blank `strength` leaves it to `league.records.problem.strength_of`. `meanings` is by the header of a
    kept column, and is the same in all of a league's divisions.
    """

    name: Name = ""
    teams: list[TeamRecord] = field(default_factory=list)
    participants: list[ParticipantRecord] = field(default_factory=list)
    rules: list[RuleRecord] = field(default_factory=list)
    use_choices: bool = True
    use_wishes: bool = True
    strength: Literal["", "line-ups", "totals"] = ""
    requests: Literal["all", "mutual"] = "all"
    returning: Literal["rule", "preference"] = "rule"
    may_be_empty: bool = False
    meanings: dict[Text, Meaning] = field(default_factory=dict)

    def answers(self, player: ParticipantRecord, meaning: Meaning) -> dict[str, str]:
        """The player's filled cells that have this meaning, by header."""
        headers = (header for header, own in self.meanings.items() if own == meaning)
        return {header: cell for header in sorted(headers) if (cell := player.attributes.get(header))}

    def answer(self, player: ParticipantRecord, meaning: Meaning) -> str:
        return next(iter(self.answers(player, meaning).values()), "")

    def only(self, keys: Collection[int]) -> "DivisionRecord":
        """With just these participants, and the rules that name no others."""
        present = {None, *keys}
        return replace(
            self,
            participants=[player for player in self.participants if player.key in present],
            rules=[rule for rule in self.rules if {rule.participant, rule.other} <= present],
        )


@dataclass
class LeagueRecord:
    """`columns` lists the headers of the participants' attributes, in order."""

    divisions: list[DivisionRecord] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)


def with_rule(rules: list[RuleRecord], added: RuleRecord) -> list[RuleRecord]:
    """The rules with one more, which replaces any that differs from it only in its limit."""
    if added in rules:
        return rules
    return [*(rule for rule in rules if replace(rule, limit=added.limit) != added), added]


def index_by_key(records: Iterable[TeamRecord | ParticipantRecord]) -> dict[int | None, int]:
    """Each record's place in the list. None is never a key, but a rule's optional fields may be looked up."""
    return {record.key: index for index, record in enumerate(records)}


def _columns(record: type, *, besides: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(part.name for part in fields(record) if part.name not in besides)


# The fields that are columns of the same name in the record's own table.
TEAM_FIELDS = _columns(TeamRecord, besides=("key",))
PARTICIPANT_FIELDS = _columns(ParticipantRecord, besides=("key", "values", "ranks"))
DIVISION_FIELDS = _columns(DivisionRecord, besides=("teams", "participants", "rules"))
# A new division takes these from the league's first.
INHERITED_FIELDS = ("strength", "requests", "returning", "meanings")
# These say nothing about making teams, so a draft always shows them as they are now.
TEAM_LABELS = ("name", "coach", "assistants", "emails", "colour")


def values_of(record: object, names: Iterable[str]) -> dict[str, Any]:
    """These fields of a record or of its row, by name."""
    return {name: getattr(record, name) for name in names}

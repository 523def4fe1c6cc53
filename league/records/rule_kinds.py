"""The one table of league rules: each kind's fields, wording, form, sheet spelling and translation."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, assert_never

from allocation.rules import Apart, Ban, Lock, Together, Wish
from league.records import column_rules
from league.records.column_rules import Indexed, Translation
from league.records.types import RuleKind, RuleRecord

RuleField = Literal["participant", "other", "team", "column", "category", "limit"]


@dataclass(frozen=True, kw_only=True)
class RuleType:
    """A rule either names a player, and is read from her row, or covers a division, from the Rules sheet.

    `sentence` and `label` may hold the fields in braces, with `{who}` for the participant.
    """

    fields: tuple[RuleField, ...]
    sentence: str
    # In the form's menu. A division's rules stand there under a `heading`.
    label: str
    heading: str = ""
    # The column's header in a Players sheet, or the rule's name in a Rules sheet.
    spelling: str
    # For a player's rule: the importer's role for that column, and the words after her name in a preview's
    # question and in its list of changes.
    role: str = ""
    asked: str = ""
    told: str = ""
    translate: Callable[[RuleRecord, Indexed], Iterable[Translation]]
    # It says the same with its two players exchanged.
    either_way: bool = False
    # It must be kept, and is not just weighed.
    hard: bool = True

    @property
    def names_player(self) -> bool:
        return "participant" in self.fields

    @property
    def is_aim(self) -> bool:
        return "limit" in self.fields

    @property
    def names_team(self) -> bool:
        return "team" in self.fields


def _describe(kind: RuleKind) -> RuleType:
    match kind:
        case RuleKind.LOCK:
            return RuleType(
                fields=("participant", "team"),
                sentence="{who} must be on {team}.",
                label="must be on",
                spelling="Locked to",
                role="lock",
                told="locked to",
                translate=lambda rule, at: [Lock(at.player[rule.participant], at.team[rule.team])],
            )
        case RuleKind.BAN:
            return RuleType(
                fields=("participant", "team"),
                sentence="{who} must not be on {team}.",
                label="must not be on",
                spelling="Not on",
                role="ban",
                told="not on",
                translate=lambda rule, at: [Ban(at.player[rule.participant], at.team[rule.team])],
            )
        case RuleKind.TOGETHER:
            return RuleType(
                fields=("participant", "other"),
                sentence="{who} and {other} must be on the same team.",
                label="must be with",
                spelling="Together with",
                role="together",
                asked="must be with",
                told="together with",
                translate=lambda rule, at: [Together(at.player[rule.participant], at.player[rule.other])],
                either_way=True,
            )
        case RuleKind.APART:
            return RuleType(
                fields=("participant", "other"),
                sentence="{who} and {other} must be on different teams.",
                label="must not be with",
                spelling="Apart from",
                role="apart",
                asked="must be apart from",
                told="apart from",
                translate=lambda rule, at: [Apart(at.player[rule.participant], at.player[rule.other])],
                either_way=True,
            )
        case RuleKind.WISH:
            return RuleType(
                fields=("participant", "other"),
                sentence="{who} would like to play with {other}.",
                label="would like to be with",
                spelling="Friend request",
                role="friend",
                asked="asks for",
                told="asks for",
                translate=_wish,
                hard=False,
            )
        case RuleKind.SPREAD:
            return RuleType(
                fields=("column",),
                sentence="Each answer under “{column}” must be spread evenly across the teams.",
                label="{column}",
                heading="Spread evenly",
                spelling="Spread",
                translate=column_rules.spread,
            )
        case RuleKind.TIERS:
            return RuleType(
                fields=(),
                sentence="The strongest players, and the weakest, must be spread evenly across the teams.",
                label="The strongest and the weakest players",
                heading="Spread evenly",
                spelling="Spread strongest and weakest",
                translate=column_rules.tiers,
            )
        case RuleKind.NEVER_ALONE:
            return RuleType(
                fields=("column", "category"),
                sentence="No team may have exactly one player with “{category}” under “{column}”.",
                label="Never exactly one: {column}, {category}",
                heading="Nobody alone on a team",
                spelling="Never exactly one",
                translate=column_rules.never_alone,
            )
        case RuleKind.EVEN:
            return RuleType(
                fields=("column", "limit"),
                sentence="The teams should be even in “{column}”.",
                label="{column}",
                heading="Even the average",
                spelling="Even",
                translate=column_rules.even,
                hard=False,
            )
        case RuleKind.GROUP:
            return RuleType(
                fields=("column", "limit"),
                sentence="Players with the same “{column}” should be together, with nobody alone.",
                label="Keep the same {column} together",
                heading="Group",
                spelling="Group",
                translate=column_rules.group,
                hard=False,
            )
        case _:
            assert_never(kind)


def _wish(rule: RuleRecord, at: Indexed) -> Iterator[Wish]:
    if at.division.use_wishes and rule.participant in at.player and rule.other in at.player:
        yield Wish(at.player[rule.participant], at.player[rule.other])


RULES = {kind: _describe(kind) for kind in RuleKind}
PLAYER_RULES = {kind: described for kind, described in RULES.items() if described.names_player}
DIVISION_RULES = {kind: described for kind, described in RULES.items() if not described.names_player}

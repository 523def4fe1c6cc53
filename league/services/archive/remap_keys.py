"""From an archive's keys to this database's. A key leads only to a row that the same archive made."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from league.records import RuleKind
from league.services.archive.shape import Malformed
from league.services.league.edit import MOST_TEAMS

# Which of participant, other and team each kind of rule names.
RULE_FIELDS = {
    **dict.fromkeys((RuleKind.LOCK, RuleKind.BAN), frozenset({"participant", "team"})),
    **dict.fromkeys((RuleKind.TOGETHER, RuleKind.APART, RuleKind.WISH), frozenset({"participant", "other"})),
}


def require(right: object, fault: str) -> None:
    if not right:
        raise Malformed(fault)


def distinct(keys: Sequence[Any]) -> set[Any]:
    require(len(set(keys)) == len(keys), "It lists something twice.")
    return set(keys)


class KeyMap(dict[int, int]):
    def __missing__(self, key: int) -> int:
        raise Malformed("It refers to something that it does not hold.")

    def add(self, old: Sequence[int], new: Sequence[int]) -> None:
        require(self.keys().isdisjoint(distinct(old)), "It lists something twice.")
        self.update(zip(old, new, strict=True))

    def optional(self, key: int | None) -> int | None:
        return None if key is None else self[key]


def keys_of(rows: list[dict[str, Any]]) -> list[int]:
    return [row["key"] for row in rows]


def check_inputs(inputs: dict[str, Any]) -> None:
    """A division refers to its own teams and participants only."""
    teams, participants = distinct(keys_of(inputs["teams"])), distinct(keys_of(inputs["participants"]))
    require(len(teams) <= MOST_TEAMS, f"It has more than {MOST_TEAMS} teams in one place.")
    for one in inputs["participants"]:
        ranked = distinct([team for team, _ in one["ranks"]])
        require(
            ranked <= teams and len(one["values"]) in (0, len(teams)), "It rates or ranks an unknown team."
        )
    known: dict[str, Collection[int]] = {"participant": participants, "other": participants, "team": teams}
    for rule in inputs["rules"]:
        named = {name for name in known if rule[name] is not None}
        require(
            named == RULE_FIELDS.get(rule["kind"], set())
            and all(rule[name] in known[name] for name in named)
            and (rule["other"] is None or rule["other"] != rule["participant"]),
            "One of its rules does not fit its players and teams.",
        )


def check_roster(inputs: dict[str, Any], placed: list[list[Any]]) -> None:
    check_inputs(inputs)
    everyone = distinct([row[0] for row in placed]) == set(keys_of(inputs["participants"]))
    on_teams = {row[1] for row in placed} <= set(keys_of(inputs["teams"]))
    require(placed and everyone and on_teams, "One of its rosters does not put each player on a team.")


@dataclass
class Keys:
    divisions: KeyMap = field(default_factory=KeyMap)
    teams: KeyMap = field(default_factory=KeyMap)
    participants: KeyMap = field(default_factory=KeyMap)
    rules: KeyMap = field(default_factory=KeyMap)
    requests: KeyMap = field(default_factory=KeyMap)

    def inputs(self, inputs: dict[str, Any]) -> dict[str, Any]:
        return inputs | {
            "teams": [team | {"key": self.teams[team["key"]]} for team in inputs["teams"]],
            "participants": [
                one
                | {
                    "key": self.participants[one["key"]],
                    "ranks": sorted([self.teams[team], rank] for team, rank in one["ranks"]),
                }
                for one in inputs["participants"]
            ],
            # A draft outlives a deleted rule, which then has no key.
            "rules": [self.rule(rule) | {"key": self.rules.get(rule["key"])} for rule in inputs["rules"]],
        }

    def rule(self, rule: dict[str, Any]) -> dict[str, Any]:
        return rule | {
            "participant": self.participants.optional(rule["participant"]),
            "other": self.participants.optional(rule["other"]),
            "team": self.teams.optional(rule["team"]),
        }

    def placed(self, rows: list[list[Any]]) -> list[list[Any]]:
        return [[self.participants[who], self.teams[team], *rest] for who, team, *rest in rows]

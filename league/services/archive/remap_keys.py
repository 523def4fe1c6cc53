"""From an archive's keys to this database's. A key leads only to a row that the same archive made."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from league.records import DivisionRecord, ParticipantRecord, RuleRecord
from league.records.fields import MOST_TEAMS
from league.records.rule_kinds import RULES


class Malformed(Exception):
    """The archive's parts do not fit each other. The message says how."""


def require(right: object, fault: str) -> None:
    if not right:
        raise Malformed(fault)


def distinct(keys: Iterable[Hashable]) -> set[Hashable]:
    listed = list(keys)
    require(len(set(listed)) == len(listed), "It lists something twice.")
    return set(listed)


class KeyMap(dict[int, int]):
    def __missing__(self, key: int) -> int:
        raise Malformed("It refers to something that it does not hold.")

    def add(self, old: Sequence[int | None], new: Sequence[int]) -> None:
        require(self.keys().isdisjoint(distinct(old)), "It lists something twice.")
        self.update((key, made) for key, made in zip(old, new, strict=True) if key is not None)

    def optional(self, key: int | None) -> int | None:
        return None if key is None else self[key]

    def if_kept(self, key: int | None) -> int | None:
        """For a row that may have been deleted since it was referred to."""
        return None if key is None else self.get(key)


def check_division(division: DivisionRecord) -> None:
    """A division refers to its own teams and participants only."""
    teams = distinct(team.key for team in division.teams)
    players = distinct(player.key for player in division.participants)
    require(len(teams) <= MOST_TEAMS, f"It has more than {MOST_TEAMS} teams in one place.")
    for player in division.participants:
        require({*player.ranks, *player.values} <= teams, "It rates or ranks an unknown team.")
    known: dict[str, Collection[Hashable]] = {"participant": players, "other": players, "team": teams}
    for rule in division.rules:
        named = {name for name in known if getattr(rule, name) is not None}
        require(
            named == known.keys() & RULES[rule.kind].fields
            and all(getattr(rule, name) in known[name] for name in named)
            and (rule.other is None or rule.other != rule.participant),
            "One of its rules does not fit its players and teams.",
        )


def check_roster(division: DivisionRecord, placed: Sequence[tuple[int, int]]) -> None:
    check_division(division)
    everyone = distinct(player for player, _ in placed) == {player.key for player in division.participants}
    on_teams = {team for _, team in placed} <= {team.key for team in division.teams}
    require(placed and everyone and on_teams, "One of its rosters does not put each player on a team.")


@dataclass
class Keys:
    divisions: KeyMap = field(default_factory=KeyMap)
    teams: KeyMap = field(default_factory=KeyMap)
    participants: KeyMap = field(default_factory=KeyMap)
    rules: KeyMap = field(default_factory=KeyMap)
    requests: KeyMap = field(default_factory=KeyMap)

    def division(self, division: DivisionRecord) -> DivisionRecord:
        return replace(
            division,
            teams=[replace(team, key=self.teams[team.key]) for team in division.teams],
            participants=[self._participant(player) for player in division.participants],
            rules=[self.rule(rule) for rule in division.rules],
        )

    def _participant(self, player: ParticipantRecord) -> ParticipantRecord:
        return replace(
            player,
            key=self.participants[player.key],
            values={self.teams[team]: value for team, value in player.values.items()},
            ranks={self.teams[team]: rank for team, rank in player.ranks.items()},
        )

    def rule(self, rule: RuleRecord) -> RuleRecord:
        return replace(
            rule,
            participant=self.participants.optional(rule.participant),
            other=self.participants.optional(rule.other),
            team=self.teams.optional(rule.team),
            key=self.rules.if_kept(rule.key),
        )

"""A proposal, and the changes to a division that accepting it makes."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple, Protocol

from league.importer.common.text import digest
from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord
from league.records.coaching import coaches_of, with_coach, without_coach
from league.records.days import Days, day_names, days_in
from league.records.meanings import HEADERS, Meaning
from league.records.practice import availability
from league.records.rule_kinds import RULES
from league.records.types import index_by_key


class Subject(Enum):
    """What proposals are gathered by, with the heading of each."""

    VOLUNTEERS = "Coaches for teams"
    CHILDREN = "Coaches’ children"
    SIBLINGS = "Siblings"
    COMMENTS = "Comments"


class Effect(Protocol):
    def holds(self, division: DivisionRecord) -> bool: ...

    def set(self, division: DivisionRecord, wanted: bool) -> None:
        """Make it hold in the division, or take it back."""


def _player(division: DivisionRecord, key: int) -> ParticipantRecord:
    return next(player for player in division.participants if player.key == key)


@dataclass(frozen=True)
class AddsRule:
    rule: RuleRecord

    def _forms(self) -> tuple[RuleRecord, ...]:
        mirrored = replace(self.rule, participant=self.rule.other, other=self.rule.participant)
        return (self.rule, mirrored) if RULES[self.rule.kind].either_way else (self.rule,)

    def holds(self, division: DivisionRecord) -> bool:
        return any(form in division.rules for form in self._forms())

    def set(self, division: DivisionRecord, wanted: bool) -> None:
        """A player has one lock."""
        forms, lock = self._forms(), (RuleKind.LOCK, self.rule.participant)
        replaces = wanted and self.rule.kind == RuleKind.LOCK
        division.rules = [
            rule
            for rule in division.rules
            if rule not in forms and not (replaces and (rule.kind, rule.participant) == lock)
        ] + [self.rule] * wanted


@dataclass(frozen=True)
class AddsChoice:
    """The team comes after any that the player has chosen already."""

    player: int
    team: int

    def holds(self, division: DivisionRecord) -> bool:
        return self.team in _player(division, self.player).ranks

    def set(self, division: DivisionRecord, wanted: bool) -> None:
        ranks = _player(division, self.player).ranks
        ranks.pop(self.team, None)
        if wanted:
            ranks[self.team] = max(ranks.values(), default=0) + 1


@dataclass(frozen=True)
class AddsDays:
    """Days that the player cannot make, or else prefers."""

    player: int
    days: Days
    cannot: bool

    def holds(self, division: DivisionRecord) -> bool:
        said = availability(division, _player(division, self.player))
        return self.days <= said.cannot | (frozenset() if self.cannot else said.prefers)

    def set(self, division: DivisionRecord, wanted: bool) -> None:
        meaning = Meaning.CANNOT_PRACTICE if self.cannot else Meaning.PREFERS_PRACTICE
        header, cells = HEADERS[meaning], _player(division, self.player).attributes
        division.meanings = division.meanings | {header: meaning}
        before = days_in(cells.pop(header, ""))
        if after := before | self.days if wanted else before - self.days:
            cells[header] = ", ".join(day_names(after))


@dataclass(frozen=True)
class AddsCoach:
    team: int
    name: str
    is_head: bool

    def holds(self, division: DivisionRecord) -> bool:
        team = division.teams[index_by_key(division.teams)[self.team]]
        return self.name in (team.coach, *coaches_of(team))

    def set(self, division: DivisionRecord, wanted: bool) -> None:
        team = division.teams[place := index_by_key(division.teams)[self.team]]
        changed = (
            with_coach(team, self.name, is_head=self.is_head) if wanted else without_coach(team, self.name)
        )
        division.teams[place] = changed


class Option(NamedTuple):
    label: str
    effects: tuple[Effect, ...]

    def holds(self, division: DivisionRecord) -> bool:
        return all(effect.holds(division) for effect in self.effects)


@dataclass(frozen=True)
class Proposal:
    """Something to confirm. A clear one has a single option. One with none is only there to be read.

    `about` tells it from all others, in words that an archive does not change. `quote` is the comment
    that it comes from, and `writer` the player whose comment that is.
    """

    subject: Subject
    about: tuple[object, ...]
    evidence: str
    options: tuple[Option, ...] = ()
    is_clear: bool = False
    quote: str = ""
    writer: str = ""

    @property
    def id(self) -> str:
        return f"proposal-{digest(self.subject.name, *self.about)}"

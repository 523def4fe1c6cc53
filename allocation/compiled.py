"""Every hard rule in one of three forms: a seat, a pairing or a tally.

The search, the bound, CP-SAT and the advice know only these forms, so a new kind of rule that `compile_rule`
can express needs no change to any of them. The checker does not use them: it has its own literal definitions.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import assert_never

import numpy as np

from allocation.exact import BoolArray, IntArray
from allocation.rules import Apart, AtLeast, Ban, Lock, NeverAlone, Rule, Spread, Together


@dataclass(frozen=True)
class Seat:
    """The participant must be on the team, or must not."""

    participant: int
    team: int
    required: bool

    @property
    def members(self) -> tuple[int, ...]:
        return (self.participant,)

    def holds(self, roster: IntArray, capacities: IntArray) -> bool:
        return bool(roster[self.participant] == self.team) == self.required


@dataclass(frozen=True)
class Pairing:
    """Two participants must share a team, or must not."""

    first: int
    second: int
    together: bool

    @property
    def members(self) -> tuple[int, ...]:
        return self.first, self.second

    def holds(self, roster: IntArray, capacities: IntArray) -> bool:
        return bool(roster[self.first] == roster[self.second]) == self.together


@dataclass(frozen=True)
class Tally:
    """Each team's count of these members must lie in a window.

    With `even`, the counts of the teams that have any places are within one of each other. With `never_one`,
    the window has a hole at 1. `least` has teams, each with a count that it must reach.
    """

    members: tuple[int, ...]
    even: bool = False
    never_one: bool = False
    least: tuple[tuple[int, int], ...] = ()
    # What the members have in common, for explanations.
    label: str = field(default="", compare=False)

    def window(self, capacities: IntArray, participant_count: int) -> tuple[IntArray, IntArray]:
        """Each team's least and greatest count, in a roster that leaves teams with no places empty."""
        low, high = np.zeros_like(capacities), np.full_like(capacities, participant_count)
        if self.even:
            playing = capacities > 0
            share, rest = divmod(len(self.members), max(int(playing.sum()), 1))
            low[playing], high[playing] = share, share + (rest > 0)
        for team, count in self.least:
            low[team] = max(low[team], count)
        return low, high

    def accepts(self, counts: IntArray, capacities: IntArray) -> BoolArray:
        """Whether the counts `[..., team]` will do, for any roster at all."""
        accepted = np.ones(counts.shape[:-1], bool)
        if self.even and capacities.any():
            accepted &= np.ptp(counts[..., capacities > 0], axis=-1) <= 1
        if self.never_one:
            accepted &= (counts != 1).all(axis=-1)
        for team, count in self.least:
            accepted &= counts[..., team] >= count
        return accepted

    def holds(self, roster: IntArray, capacities: IntArray) -> bool:
        counts = np.bincount(roster[list(self.members)], minlength=len(capacities))
        return bool(self.accepts(counts, capacities))


Form = Seat | Pairing | Tally


def compile_rule(rule: Rule) -> Form:
    """The rule in the form that the solvers read.

    >>> compile_rule(Ban(participant=3, team=1))
    Seat(participant=3, team=1, required=False)
    """
    match rule:
        case Lock():
            return Seat(rule.participant, rule.team, required=True)
        case Ban():
            return Seat(rule.participant, rule.team, required=False)
        case Together():
            return Pairing(rule.first, rule.second, together=True)
        case Apart():
            return Pairing(rule.first, rule.second, together=False)
        case Spread():
            return Tally(rule.members, even=True, label=rule.label)
        case NeverAlone():
            return Tally(rule.members, never_one=True, label=rule.label)
        case AtLeast():
            return Tally(rule.members, least=((rule.team, rule.count),))
        case _:
            assert_never(rule)


def participants_of(rule: Rule) -> tuple[int, ...]:
    """Everyone whom the rule mentions."""
    return compile_rule(rule).members


def _merged(tallies: list[Tally]) -> list[Tally]:
    """Least counts of the same members become one tally, so that many min sizes cost no more than one."""
    floors: dict[tuple[int, ...], tuple[tuple[int, int], ...]] = {}
    for tally in tallies:
        if tally.least:
            floors[tally.members] = floors.get(tally.members, ()) + tally.least
    merged = (Tally(members, least=least) for members, least in floors.items())
    return [*(tally for tally in tallies if not tally.least), *merged]


class CompiledRules:
    """Rules sorted by form. `forms` has each rule's own, in the order given."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.forms = {rule: compile_rule(rule) for rule in rules}
        self.seats: list[Seat] = []
        self.together: list[Pairing] = []
        self.apart: list[Pairing] = []
        self.tallies: list[Tally] = []
        for form in self.forms.values():
            match form:
                case Seat():
                    self.seats.append(form)
                case Pairing():
                    (self.together if form.together else self.apart).append(form)
                case Tally():
                    self.tallies.append(form)
                case _:
                    assert_never(form)
        self.tallies = _merged(self.tallies)

    def permitted(self, participant_count: int, team_count: int) -> BoolArray:
        """`[participant, team]`: whether the seats let her be there."""
        permitted = np.ones((participant_count, team_count), bool)
        for seat in self.seats:
            permitted[seat.participant] &= (np.arange(team_count) == seat.team) == seat.required
        return permitted

    def groups(self, participant_count: int) -> list[list[int]]:
        """Everyone, split into the groups that must be together, in order of first member.

        >>> CompiledRules([Together(0, 2), Together(3, 2)]).groups(4)
        [[0, 2, 3], [1]]
        """
        leader = list(range(participant_count))

        def find(participant: int) -> int:
            while leader[participant] != participant:
                leader[participant] = leader[leader[participant]]
                participant = leader[participant]
            return participant

        for pairing in self.together:
            leader[find(pairing.first)] = find(pairing.second)
        groups: dict[int, list[int]] = {}
        for participant in range(participant_count):
            groups.setdefault(find(participant), []).append(participant)
        return list(groups.values())

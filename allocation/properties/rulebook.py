"""Hard rules: which a roster breaks, and which moves and swaps would break one that it keeps.

The paper has no hard rules, so `keeps` is their definition. Nothing here uses `allocation.compiled`, so that
it can check what does.
"""

from collections.abc import Iterable
from typing import assert_never

import numpy as np

from allocation.exact import BoolArray, IntArray
from allocation.instance import Instance
from allocation.rules import Apart, AtLeast, Ban, Lock, NeverAlone, Rule, Spread, Together
from allocation.verdicts import BrokenRules, Verdict


def broken_rules(instance: Instance, teams: Iterable[int]) -> tuple[Rule, ...]:
    """Every hard rule that the roster breaks, in the instance's order."""
    roster = instance.roster(teams)
    return tuple(rule for rule in instance.rules if not keeps(instance, roster, rule))


def rules_kept(instance: Instance, roster: IntArray) -> Verdict:
    """Check that no hard rule is broken."""
    broken = broken_rules(instance, roster)
    return Verdict(False, BrokenRules(broken)) if broken else Verdict(True)


def keeps(instance: Instance, roster: IntArray, rule: Rule) -> bool:
    """Whether the roster keeps one rule."""
    match rule:
        case Lock():
            return bool(roster[rule.participant] == rule.team)
        case Ban():
            return bool(roster[rule.participant] != rule.team)
        case Together():
            return bool(roster[rule.first] == roster[rule.second])
        case Apart():
            return bool(roster[rule.first] != roster[rule.second])
        case Spread():
            counts = _counts(instance, roster, rule)[instance.capacities > 0]
            return bool(counts.size == 0 or counts.max() - counts.min() <= 1)
        case NeverAlone():
            return bool((_counts(instance, roster, rule) != 1).all())
        case AtLeast():
            return bool(_counts(instance, roster, rule)[rule.team] >= rule.count)
        case _:
            assert_never(rule)


def permitted_teams(instance: Instance, rules: Iterable[Rule]) -> BoolArray:
    """`[participant, team]`: whether the locks and bans among these rules let her be there."""
    permitted = np.ones(instance.ranks.shape, bool)
    for rule in rules:
        if isinstance(rule, Lock):
            permitted[rule.participant] &= np.arange(instance.team_count) == rule.team
        elif isinstance(rule, Ban):
            permitted[rule.participant, rule.team] = False
    return permitted


def locked_participants(instance: Instance, rules: Iterable[Rule]) -> BoolArray:
    """For each participant, whether one of these rules locks her to a team."""
    locked = np.zeros(instance.participant_count, bool)
    locked[[rule.participant for rule in rules if isinstance(rule, Lock)]] = True
    return locked


def _counts(instance: Instance, roster: IntArray, rule: Spread | NeverAlone | AtLeast) -> IntArray:
    """How many of the rule's members each team has."""
    return np.bincount(roster[list(rule.members)], minlength=instance.team_count)


class RuleGuard:
    """Tells, for many moves or swaps at once, whether each leaves intact every rule that the roster keeps."""

    def __init__(self, instance: Instance, roster: IntArray) -> None:
        self.kept = tuple(rule for rule in instance.rules if keeps(instance, roster, rule))
        self._roster = roster
        self._permitted = permitted_teams(instance, self.kept)
        self._categories = []
        apart = set()
        for rule in self.kept:
            match rule:
                case Lock() | Ban():
                    pass
                case Together():
                    self._permitted[[rule.first, rule.second]] = False
                case Apart():
                    apart |= {(rule.first, rule.second), (rule.second, rule.first)}
                case Spread() | NeverAlone() | AtLeast():
                    if rule.members:
                        is_member = np.isin(np.arange(roster.size), rule.members)
                        self._categories.append((is_member, _transfers(instance, roster, rule)))
                case _:
                    assert_never(rule)
        # How many of those from whom she must be apart are on each team, and the pairs as single numbers.
        self._clashes = np.zeros(instance.ranks.shape, np.int32)
        for first, second in apart:
            self._clashes[first, roster[second]] += 1
        self._apart = np.array([first * roster.size + second for first, second in apart], np.int64)

    def allows_moves(self, participants: IntArray, targets: IntArray) -> BoolArray:
        """For each participant, whether she may go alone to her target team."""
        allowed = self._permitted[participants, targets] & (self._clashes[participants, targets] == 0)
        for is_member, transfers in self._categories:
            allowed &= ~is_member[participants] | transfers[self._roster[participants], targets]
        return allowed

    def allows_swaps(self, firsts: IntArray, seconds: IntArray) -> BoolArray:
        """For each two participants of different teams, whether they may change places."""
        allowed = np.ones(firsts.size, bool)
        if not self.kept:
            return allowed
        # Her partner leaves the team that she joins, so a clash with that partner alone does not count.
        each_other = np.isin(firsts * self._roster.size + seconds, self._apart)
        for movers, partners in ((firsts, seconds), (seconds, firsts)):
            sources, targets = self._roster[movers], self._roster[partners]
            allowed &= self._permitted[movers, targets] & (self._clashes[movers, targets] == each_other)
            for is_member, transfers in self._categories:
                allowed &= ~is_member[movers] | is_member[partners] | transfers[sources, targets]
        return allowed


def _transfers(instance: Instance, roster: IntArray, rule: Spread | NeverAlone | AtLeast) -> BoolArray:
    """`[source, target]`: whether a kept rule survives one of its members going from one to the other."""
    counts = _counts(instance, roster, rule)
    if isinstance(rule, NeverAlone):
        # She must neither leave one member behind nor arrive where there is none.
        return (counts != 2)[:, None] & (counts != 0)
    if isinstance(rule, AtLeast):
        may_give = (np.arange(len(counts)) != rule.team) | (counts > rule.count)
        return np.repeat(may_give[:, None], len(counts), axis=1)
    # A spread survives a move from a fullest team to an emptiest, unless all are level. Teams with no places
    # are left out of it.
    left_out = instance.capacities == 0
    fewest, most = counts[~left_out].min(), counts[~left_out].max()
    may_give, may_take = left_out | (counts == most), left_out | (counts == fewest)
    return may_give[:, None] & may_take & ((most > fewest) | left_out[:, None] | left_out)

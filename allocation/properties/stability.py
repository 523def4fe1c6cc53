"""Stability: beneficial swaps and deviations (Definition 2.3), and justified envy (Definition 2.8).

The checkers are exact. They add to the definitions that a change counts only if it overfills no team and
breaks no rule that the roster keeps. Without quotas or rules, they are the paper's.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from allocation.exact import BoolArray, IntArray
from allocation.instance import Instance
from allocation.properties.rulebook import RuleGuard, keeps, locked_participants, permitted_teams
from allocation.properties.size import team_sizes
from allocation.rules import Ban, Lock
from allocation.verdicts import Improvement, JustifiedEnvy, Move, Verdict

# Pairs are examined this many at a time, since all of them at once would not fit in memory in a big league.
BLOCK = 250_000


def beneficial_swaps(instance: Instance, teams: Iterable[int]) -> list[tuple[int, int]]:
    """Every swap that helps one of its four parties, harms none and newly breaks no rule, in order."""
    blocks = swap_blocks(instance, instance.roster(teams))
    return sorted((first, second) for block in blocks for first, second in np.sort(block).tolist())


def swap_blocks(instance: Instance, roster: IntArray) -> Iterator[IntArray]:
    """The beneficial swaps, each once, as non-empty arrays with a row per pair."""
    guard = RuleGuard(instance, roster)
    values, ranks, everyone = instance.values, instance.ranks, np.arange(roster.size)
    value_now, rank_now = values[roster, everyone], ranks[everyone, roster]
    for team in range(instance.team_count - 1):
        members = np.flatnonzero(roster == team)
        willing = np.flatnonzero((roster > team) & (ranks[:, team] <= rank_now))
        if not (members.size and willing.size):
            continue
        targets, rows = roster[willing], max(1, BLOCK // willing.size)
        partner_gains = ranks[willing, team] < rank_now[willing]
        for start in range(0, members.size, rows):
            leavers = members[start : start + rows, None]
            # Each table has a row for each leaver and a column for each willing partner.
            team_gain = values[team, willing] - value_now[leavers]
            target_gain = values[targets, leavers] - value_now[willing]
            leaver_gain = rank_now[leavers] - ranks[leavers, targets]
            harmless = (team_gain >= 0) & (target_gain >= 0) & (leaver_gain >= 0)
            helps = partner_gains | (team_gain + target_gain + leaver_gain > 0)
            row, column = np.nonzero(harmless & helps)
            if row.size:
                pairs = np.column_stack((leavers[row, 0], willing[column]))
                pairs = pairs[guard.allows_swaps(pairs[:, 0], pairs[:, 1])]
                if pairs.size:
                    yield pairs


def swap_stable(instance: Instance, roster: IntArray) -> Verdict:
    """Check Definition 2.3: no swap helps one of its four parties and harms none. It takes O(m²)."""
    count, example = 0, None
    for block in swap_blocks(instance, roster):
        count += len(block)
        if example is None:
            example = sorted(block[0].tolist())
    if example is None:
        return Verdict(True)
    first, second = example
    here, there = roster[example].tolist()
    return Verdict(False, Improvement((Move(first, here, there), Move(second, there, here)), count))


def individually_stable(instance: Instance, roster: IntArray) -> Verdict:
    """Check Definition 2.3: nobody can go to a team that she prefers without harming it or her own."""
    everyone = np.arange(roster.size)
    spared = instance.values[roster, everyone] <= 0
    welcome = (instance.values.T >= 0) & (team_sizes(instance, roster) < instance.capacities)
    movers, targets = np.nonzero(spared[:, None] & welcome & _prefers(instance, roster))
    if movers.size and instance.rules:
        allowed = RuleGuard(instance, roster).allows_moves(movers, targets)
        movers, targets = movers[allowed], targets[allowed]
    if not movers.size:
        return Verdict(True)
    move = Move(int(movers[0]), int(roster[movers[0]]), int(targets[0]))
    return Verdict(False, Improvement((move,), movers.size))


def justified_envy_free(instance: Instance, roster: IntArray) -> Verdict:
    """Check Definition 2.8: nobody prefers a team that values her above one of its members.

    The witness is the widest such gap; its `participant`, `other` and `team` are the paper's p, p′ and j.
    Nobody has a claim on a team that a lock or ban keeps her from, nor on the place of someone locked there.
    """
    kept = [rule for rule in instance.rules if isinstance(rule, Lock | Ban) and keeps(instance, roster, rule)]
    unlocked = ~locked_participants(instance, kept)
    values, everyone = instance.values, np.arange(roster.size)
    # A team with no place to claim keeps its highest value here, which nobody exceeds.
    weakest = values.max(axis=1, initial=0)
    np.minimum.at(weakest, roster[unlocked], values[roster, everyone][unlocked])
    gaps = (values.T - weakest) * (_prefers(instance, roster) & permitted_teams(instance, kept))
    count = int((gaps > 0).any(axis=1).sum())
    if not count:
        return Verdict(True)
    participant, team = divmod(int(gaps.argmax()), instance.team_count)
    other = int(np.flatnonzero(unlocked & (roster == team) & (values[team] == weakest[team]))[0])
    value, other_value = instance.amount(values[team, participant]), instance.amount(weakest[team])
    return Verdict(False, JustifiedEnvy(participant, other, team, value, other_value, count))


def _prefers(instance: Instance, roster: IntArray) -> BoolArray:
    """`[participant, team]`: whether she strictly prefers the team to her own."""
    return instance.ranks < instance.ranks[np.arange(roster.size), roster][:, None]

"""Beneficial swaps, beneficial deviations and justified envy, counted after each change of a batch.

Those that involve a participant who moved are found afresh. For everyone else, the wish to swap or move is as
it was, and only rules, room and a team's weakest member can have changed.
"""

from functools import cached_property

import numpy as np

from allocation.advice.batch import Batch
from allocation.best.envy import EMPTY
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.properties import beneficial_swaps
from allocation.properties.rulebook import BoolArray
from allocation.rules import Apart, Ban, Lock, NeverAlone, Spread, Together


class StabilityJudge:
    """Its three methods are named for the verdicts whose failures they count."""

    def __init__(self, instance: Instance, roster: IntArray) -> None:
        self.instance, self.roster = instance, roster
        self.guard = _Guard(instance)

    def swap_stable(self, batch: Batch) -> IntArray:
        values, ranks = self.instance.values, self.instance.ranks
        everyone, movers, here = np.arange(len(self.roster)), batch.movers[:, None], batch.targets[:, None]
        there = batch.rosters[batch.rows]
        rank_gain = ranks[movers, here] - ranks[movers, there]
        once = batch.stayed[batch.rows] | (everyone > movers)
        index, second = np.nonzero((rank_gain >= 0) & (there != here) & once)
        rows, first, home, away = (
            batch.rows[index],
            batch.movers[index],
            batch.targets[index],
            there[index, second],
        )
        gains = np.array(
            [
                ranks[second, away] - ranks[second, home],
                values[home, second] - values[home, first],
                values[away, first] - values[away, second],
            ]
        )
        helps = (gains >= 0).all(axis=0) & (gains.any(axis=0) | (rank_gain[index, second] > 0))
        swaps = np.array([rows[helps], first[helps], second[helps]])
        rows, index = np.nonzero(batch.stayed[:, self._old_swaps[0]] & batch.stayed[:, self._old_swaps[1]])
        rows, first, second = np.hstack([swaps, np.vstack([rows, self._old_swaps[:, index]])])
        return batch.per_change(
            rows[self.guard.allows(batch, rows, first, batch.rosters[rows, second], second)]
        )

    def individually_stable(self, batch: Batch) -> IntArray:
        values = self.instance.values
        rows, movers, targets = self._longings(batch)
        harmless = (values[batch.rosters[rows, movers], movers] <= 0) & (values[targets, movers] >= 0)
        harmless &= batch.sizes[rows, targets] < self.instance.capacities[targets]
        rows, movers, targets = rows[harmless], movers[harmless], targets[harmless]
        return batch.per_change(rows[self.guard.allows(batch, rows, movers, targets)])

    def justified_envy_free(self, batch: Batch) -> IntArray:
        values, top = self.instance.values, np.iinfo(np.int64).max
        weakest = np.full(self.instance.team_count, top)
        np.minimum.at(weakest, self.roster, values[self.roster, np.arange(len(self.roster))])
        weakest = np.tile(weakest, (batch.count, 1))
        members = np.where(batch.seats == EMPTY, top, values[batch.teams[:, None], batch.seats])
        weakest[:, batch.teams] = members.min(axis=2, initial=top)
        rows, movers, targets = self._longings(batch)
        return batch.per_change(rows[values[targets, movers] > weakest[rows, targets]])

    def _longings(self, batch: Batch) -> tuple[IntArray, IntArray, IntArray]:
        """Every change, participant and team such that she then prefers that team to her own."""
        ranks = self.instance.ranks
        index, teams = np.nonzero(ranks[batch.movers] < ranks[batch.movers, batch.targets, None])
        old_movers, old_teams = self._old_longings
        rows, old = np.nonzero(batch.stayed[:, old_movers])
        return (
            np.concatenate([batch.rows[index], rows]),
            np.concatenate([batch.movers[index], old_movers[old]]),
            np.concatenate([teams, old_teams[old]]),
        )

    @cached_property
    def _old_longings(self) -> tuple[IntArray, ...]:
        ranks = self.instance.ranks
        return np.nonzero(ranks < ranks[np.arange(len(self.roster)), self.roster, None])

    @cached_property
    def _old_swaps(self) -> IntArray:
        """The swaps that are beneficial now, or are stopped only by rules that others' moves bear on."""
        lasting = [rule for rule in self.instance.rules if isinstance(rule, Lock | Ban | Together)]
        return (
            np.array(beneficial_swaps(self.instance.with_rules(lasting), self.roster), np.int64)
            .reshape(-1, 2)
            .T
        )


class _Guard:
    """`RuleGuard` for many rosters at once."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.locked, self.banned = np.zeros((2, *instance.ranks.shape), bool)
        self.categories = []
        for rule in instance.rules:
            if isinstance(rule, Lock | Ban):
                (self.locked if isinstance(rule, Lock) else self.banned)[rule.participant, rule.team] = True
            elif isinstance(rule, Spread | NeverAlone) and rule.members:
                self.categories.append((rule, np.isin(np.arange(instance.participant_count), rule.members)))
        self.partners, self.rivals = _neighbours(instance, Together), _neighbours(instance, Apart)

    def allows(
        self, batch: Batch, rows: IntArray, movers: IntArray, targets: IntArray, back: IntArray | None = None
    ) -> BoolArray:
        """Whether each mover can go to her target, and `back` take her place, with no rule newly broken."""
        sources = batch.rosters[rows, movers]
        allowed = np.ones(len(rows), bool)
        if not len(rows):
            return allowed
        for rule, belongs in self.categories:
            going = belongs[movers].astype(int) - (0 if back is None else belongs[back])
            givers, takers = np.where(going > 0, sources, targets), np.where(going > 0, targets, sources)
            allowed &= (going == 0) | self._transfers(batch.tally(belongs), rule, rows, givers, takers)
        legs = [(movers, sources, targets, back)] + (
            [] if back is None else [(back, targets, sources, movers)]
        )
        for who, source, target, other in legs:
            allowed &= ~self.locked[who, source] & ~self.banned[who, target]
            for partner in self.partners[who].T:
                allowed &= (partner == EMPTY) | (batch.rosters[rows, partner] != source)
            for rival in self.rivals[who].T:
                leaves = rival == (EMPTY if other is None else other)
                allowed &= (rival == EMPTY) | leaves | (batch.rosters[rows, rival] != target)
        return allowed

    def _transfers(
        self, counts: IntArray, rule: Spread | NeverAlone, rows: IntArray, givers: IntArray, takers: IntArray
    ) -> BoolArray:
        """Whether one member can go from giver to taker: the rule survives, or fails already."""
        given, taken = counts[rows, givers], counts[rows, takers]
        if isinstance(rule, NeverAlone):
            return (counts == 1).any(axis=1)[rows] | ((given != 2) & (taken != 0))
        left_out = self.instance.capacities == 0
        fewest, most = counts[:, ~left_out].min(axis=1)[rows], counts[:, ~left_out].max(axis=1)[rows]
        survives = (left_out[givers] | (given == most)) & (left_out[takers] | (taken == fewest))
        return (most - fewest > 1) | (survives & ((most > fewest) | left_out[givers] | left_out[takers]))


def _neighbours(instance: Instance, kind: type[Together | Apart]) -> IntArray:
    """For each participant, those whom rules of this kind pair her with, padded with `EMPTY`."""
    lists: list[list[int]] = [[] for _ in range(instance.participant_count)]
    for rule in instance.rules:
        if isinstance(rule, kind):
            lists[rule.first].append(rule.second)
            lists[rule.second].append(rule.first)
    width = max(map(len, lists), default=0)
    return np.array([row + [EMPTY] * (width - len(row)) for row in lists], np.int64).reshape(
        len(lists), width
    )

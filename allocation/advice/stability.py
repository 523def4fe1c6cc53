"""Beneficial swaps, beneficial deviations and justified envy, counted after each change of a batch.

Those that involve a participant who moved are found afresh. For everyone else, the wish to swap or move is as
it was, and only rules, room and a team's weakest member can have changed.
"""

from functools import cached_property

import numpy as np

from allocation.advice.batch import Batch
from allocation.advice.guard import BatchGuard
from allocation.compiled import Pairing, Seat
from allocation.exact import BoolArray, IntArray
from allocation.incremental.envy import EMPTY
from allocation.instance import Instance
from allocation.properties import beneficial_swaps


class StabilityJudge:
    """Counts the failures of the verdicts that its methods are named for, after each change of a batch."""

    def __init__(self, instance: Instance, roster: IntArray) -> None:
        self.instance, self.roster = instance, roster
        self.guard = BatchGuard(instance)

    def swap_stable(self, batch: Batch) -> IntArray:
        rows, _, _ = self.beneficial_swaps(batch)
        return batch.per_change(rows)

    def beneficial_swaps(self, batch: Batch) -> IntArray:
        """The change, and the two participants, of every swap that is beneficial after it: three rows."""
        values, ranks = self.instance.values, self.instance.ranks
        everyone, movers, here = np.arange(len(self.roster)), batch.movers[:, None], batch.targets[:, None]
        there = batch.rosters[batch.rows]
        # A swap between two who both moved is counted from one side only.
        once = batch.stayed[batch.rows] | (everyone > movers)
        # Most pairs fail these cheap tests. They look at the roster as it was, so those who moved all pass.
        held = values[self.roster, everyone]
        likely = (values[batch.targets] >= values[here, movers]) & self._willing[batch.targets]
        likely &= values.T[batch.movers].take(self.roster, axis=1) >= held
        index, second = np.nonzero((likely | ~batch.stayed[batch.rows]) & (there != here) & once)
        rows, first = batch.rows[index], batch.movers[index]
        home, away = batch.targets[index], there[index, second]
        gains = np.array(
            [
                ranks[first, home] - ranks[first, away],
                ranks[second, away] - ranks[second, home],
                values[home, second] - values[home, first],
                values[away, first] - values[away, second],
            ]
        )
        helps = (gains >= 0).all(axis=0) & gains.any(axis=0)
        swaps = np.array([rows[helps], first[helps], second[helps]])
        # Add the earlier swaps of which both players stayed, then keep those that the rules allow.
        rows, index = np.nonzero(batch.stayed[:, self._old_swaps[0]] & batch.stayed[:, self._old_swaps[1]])
        rows, first, second = swaps = np.hstack([swaps, np.vstack([rows, self._old_swaps[:, index]])])
        return swaps[:, self.guard.allows(batch, rows, first, batch.rosters[rows, second], second)]

    def individually_stable(self, batch: Batch) -> IntArray:
        values = self.instance.values
        rows, movers, targets = self._longings(batch)
        harmless = (values[batch.rosters[rows, movers], movers] <= 0) & (values[targets, movers] >= 0)
        harmless &= batch.sizes[rows, targets] < self.instance.capacities[targets]
        rows, movers, targets = rows[harmless], movers[harmless], targets[harmless]
        return batch.per_change(rows[self.guard.allows(batch, rows, movers, targets)])

    def justified_envy_free(self, batch: Batch) -> IntArray:
        values, locked, top = self.instance.values, self.guard.locked, np.iinfo(np.int64).max
        everyone, teams = np.arange(len(self.roster)), batch.teams[:, None]
        weakest = np.full(self.instance.team_count, top)
        np.minimum.at(
            weakest, self.roster, np.where(locked[everyone, self.roster], top, values[self.roster, everyone])
        )
        weakest = np.tile(weakest, (batch.count, 1))
        members = np.where(
            (batch.seats == EMPTY) | locked[batch.seats, teams], top, values[teams, batch.seats]
        )
        weakest[:, batch.teams] = members.min(axis=2, initial=top)
        rows, movers, targets = self._longings(batch)
        may_claim = ~locked[movers, batch.rosters[rows, movers]] & ~self.guard.banned[movers, targets]
        return batch.per_change(rows[may_claim & (values[targets, movers] > weakest[rows, targets])])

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
    def _willing(self) -> BoolArray:
        """`[team, participant]`: whether she likes the team at least as much as her own."""
        ranks = self.instance.ranks
        return np.ascontiguousarray(ranks[np.arange(len(self.roster)), self.roster] >= ranks.T)

    @cached_property
    def _old_longings(self) -> tuple[IntArray, ...]:
        ranks = self.instance.ranks
        return np.nonzero(ranks < ranks[np.arange(len(self.roster)), self.roster, None])

    @cached_property
    def _old_swaps(self) -> IntArray:
        """The swaps that are beneficial now, or are stopped only by rules that others' moves bear on."""
        forms = self.instance.compiled.forms.items()
        lasting = [
            rule
            for rule, form in forms
            if isinstance(form, Seat) or (isinstance(form, Pairing) and form.together)
        ]
        swaps = beneficial_swaps(self.instance.with_rules(lasting), self.roster)
        return np.array(swaps, np.int64).reshape(-1, 2).T

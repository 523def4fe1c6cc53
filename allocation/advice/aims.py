"""Aims and friends after each change of a batch."""

from typing import NamedTuple

import numpy as np

from allocation.advice.batch import Batch
from allocation.advice.stability import StabilityJudge
from allocation.aims import Aim
from allocation.exact import BoolArray, FloatArray, IntArray
from allocation.incremental.envy import EMPTY, seating
from allocation.incremental.evenness import Evenness
from allocation.instance import Instance

# The most swaps that are measured at once.
MOST_SWAPS = 2000


class _Standing(NamedTuple):
    """`figures[roster, level, team]`, `alone[roster, team, group]` and `gaps[roster, aim]`."""

    figures: FloatArray
    alone: BoolArray
    gaps: FloatArray


class AimJudge:
    """`gaps` are the roster's own, in the order of `evenness.aims`."""

    def __init__(self, instance: Instance, roster: IntArray) -> None:
        self.evenness = Evenness(instance)
        self._now, self._seats = self.evenness.measure(roster[None]), seating(roster, instance.team_count)
        self.gaps = self._now.gaps[0]
        pairs = [(wish.participant, wish.friend) for wish in instance.wishes]
        self.askers, self.asked = np.array(pairs, np.int64).reshape(-1, 2).T
        self._content = self._marking(roster[None], self.askers)[0]
        self._measured: tuple[Batch, _Standing] | None = None

    def _after(self, batch: Batch) -> _Standing:
        if self._measured is None or self._measured[0] is not batch:
            now = _Standing(self._now.figures, self._now.grouped == 1, self._now.gaps)
            teams = np.tile(batch.teams, (batch.count, 1))
            self._measured = batch, self._changed(now, np.zeros(batch.count, np.int64), teams, batch.seats)
        return self._measured[1]

    def _changed(self, before: _Standing, rows: IntArray, teams: IntArray, seats: IntArray) -> _Standing:
        """These `rows`, each with new `seats[row, leg]` for its `teams[row, leg]`.

        No other team is looked at.
        """
        figures, alone, each = before.figures[rows], before.alone[rows], np.arange(len(rows))
        for leg in range(teams.shape[1]):
            fresh, _, grouped = self.evenness.of_teams(teams[:, leg], seats[:, leg])
            figures[each, :, teams[:, leg]], alone[each, teams[:, leg]] = fresh.T, grouped == 1
        return _Standing(figures, alone, self.evenness.gaps(figures, alone.sum(axis=1)))

    def _all_seats(self, batch: Batch) -> IntArray:
        """`[change, team]`: its participants, padded with `EMPTY`."""
        old, new = self._seats, batch.seats
        seats = np.full((batch.count, len(old), max(old.shape[1], new.shape[2])), EMPTY)
        seats[:, :, : old.shape[1]] = old
        seats[:, batch.teams] = EMPTY
        seats[:, batch.teams, : new.shape[2]] = new
        return seats

    def _marking(self, rosters: IntArray, *sides: IntArray) -> BoolArray:
        """`[roster, participant]`: whether she is on one of these sides of a request that is met."""
        marked = np.zeros(rosters.shape, bool)
        rows, met = np.nonzero(rosters[:, self.askers] == rosters[:, self.asked])
        for side in sides:
            marked[rows, side[met]] = True
        return marked

    def missed(self, batch: Batch) -> IntArray:
        """How many aims are past their limits after each change."""
        return np.count_nonzero(self.evenness.excess(self._after(batch).gaps), axis=1)

    def worsened(self, batch: Batch) -> list[tuple[Aim, ...]]:
        """The aims that each change takes past their limits, or further past them."""
        worse = self.evenness.worsened(self.gaps, self._after(batch).gaps).tolist()
        return [
            tuple(aim for aim, is_worse in zip(self.evenness.aims, row, strict=True) if is_worse)
            for row in worse
        ]

    def left_friendless(self, batch: Batch) -> list[tuple[int, ...]]:
        """Those whom each change parts from the last friend whom they asked for."""
        left = self._content & ~self._marking(batch.rosters, self.askers)
        return [tuple(np.flatnonzero(row).tolist()) for row in left]

    def better_swaps(self, batch: Batch, stability: StabilityJudge) -> IntArray:
        """How many of the beneficial swaps after each change cost neither a friend nor an aim."""
        rows, first, second = stability.beneficial_swaps(batch)
        with_a_friend = self._marking(batch.rosters, self.askers, self.asked)
        free = np.flatnonzero(~with_a_friend[rows, first] & ~with_a_friend[rows, second])
        counts = np.zeros(batch.count, np.int64)
        before, all_seats = self._after(batch), self._all_seats(batch)
        for part in np.array_split(free, 1 + len(free) // MOST_SWAPS):
            changes, pairs = rows[part], np.column_stack([first[part], second[part]])
            teams = batch.rosters[changes[:, None], pairs]
            seats = all_seats[changes[:, None], teams]
            swapped = np.where(seats == pairs[:, :, None], pairs[:, ::-1, None], seats)
            after = self._changed(before, changes, teams, swapped).gaps
            counts += batch.per_change(
                changes[~self.evenness.worsened(before.gaps[changes], after).any(axis=1)]
            )
        return counts

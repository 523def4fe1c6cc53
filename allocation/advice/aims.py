"""Aims and friends after each change of a batch."""

import numpy as np

from allocation.advice.batch import Batch
from allocation.advice.stability import StabilityJudge
from allocation.aims import Aim
from allocation.exact import BoolArray, FloatArray, IntArray
from allocation.incremental.evenness import Evenness
from allocation.instance import Instance

# The most cells in the rosters that are measured at once.
MOST_CELLS = 300_000


class AimJudge:
    """`gaps` are the roster's own, in the order of `evenness.aims`."""

    def __init__(self, instance: Instance, roster: IntArray) -> None:
        self.evenness = Evenness(instance)
        self.gaps = self.evenness.measure(roster[None]).gaps[0]
        pairs = [(wish.participant, wish.friend) for wish in instance.wishes]
        self.askers, self.asked = np.array(pairs, np.int64).reshape(-1, 2).T
        self._content = self._marking(roster[None], self.askers)[0]
        self._measured: tuple[Batch, FloatArray] | None = None

    def _gaps_after(self, batch: Batch) -> FloatArray:
        if self._measured is None or self._measured[0] is not batch:
            self._measured = batch, self.evenness.measure(batch.rosters).gaps
        return self._measured[1]

    def _marking(self, rosters: IntArray, *sides: IntArray) -> BoolArray:
        """`[roster, participant]`: whether she is on one of these sides of a request that is met."""
        marked = np.zeros(rosters.shape, bool)
        rows, met = np.nonzero(rosters[:, self.askers] == rosters[:, self.asked])
        for side in sides:
            marked[rows, side[met]] = True
        return marked

    def missed(self, batch: Batch) -> IntArray:
        """How many aims are past their limits after each change."""
        return np.count_nonzero(self.evenness.excess(self._gaps_after(batch)), axis=1)

    def worsened(self, batch: Batch) -> list[tuple[Aim, ...]]:
        """The aims that each change takes past their limits, or further past them."""
        worse = self.evenness.worsened(self.gaps, self._gaps_after(batch)).tolist()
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
        for part in np.array_split(free, 1 + len(free) * batch.rosters.shape[1] // MOST_CELLS):
            swapped, each = batch.rosters[rows[part]], np.arange(len(part))
            homes = swapped[each, first[part]]
            swapped[each, first[part]] = swapped[each, second[part]]
            swapped[each, second[part]] = homes
            before, after = self._gaps_after(batch)[rows[part]], self.evenness.measure(swapped).gaps
            counts += batch.per_change(rows[part][~self.evenness.worsened(before, after).any(axis=1)])
        return counts

"""Which further moves and swaps the rules would allow, after each change of a batch."""

import numpy as np

from allocation.advice.batch import Batch
from allocation.compiled import Pairing, Tally
from allocation.exact import BoolArray, IntArray
from allocation.incremental.envy import EMPTY
from allocation.instance import Instance


class BatchGuard:
    """What the checker's `RuleGuard` says of one roster, for many at once and from the compiled rules."""

    def __init__(self, instance: Instance) -> None:
        rules, count = instance.compiled, instance.participant_count
        self.capacities = instance.capacities
        self.locked, self.banned = np.zeros((2, *instance.ranks.shape), bool)
        for seat in rules.seats:
            (self.locked if seat.required else self.banned)[seat.participant, seat.team] = True
        self.tallies = [(tally, np.isin(np.arange(count), tally.members)) for tally in rules.tallies]
        self.partners, self.rivals = _neighbours(rules.together, count), _neighbours(rules.apart, count)

    def allows(
        self, batch: Batch, rows: IntArray, movers: IntArray, targets: IntArray, back: IntArray | None = None
    ) -> BoolArray:
        """Whether each mover can go to her target, and `back` take her place, with no rule newly broken."""
        sources = batch.rosters[rows, movers]
        allowed = np.ones(len(rows), bool)
        if not len(rows):
            return allowed
        for tally, belongs in self.tallies:
            going = belongs[movers].astype(int) - (0 if back is None else belongs[back])
            which = np.flatnonzero(going)
            givers = np.where(going > 0, sources, targets)[which]
            takers = np.where(going > 0, targets, sources)[which]
            allowed[which] &= self._transfers(tally, batch.tally(belongs), rows[which], givers, takers)
        legs = [(movers, sources, targets, back)]
        if back is not None:
            legs.append((back, targets, sources, movers))
        for who, source, target, other in legs:
            allowed &= ~self.locked[who, source] & ~self.banned[who, target]
            for partner in self.partners[who].T:
                allowed &= (partner == EMPTY) | (batch.rosters[rows, partner] != source)
            for rival in self.rivals[who].T:
                leaves = rival == (EMPTY if other is None else other)
                allowed &= (rival == EMPTY) | leaves | (batch.rosters[rows, rival] != target)
        return allowed

    def _transfers(
        self, tally: Tally, counts: IntArray, rows: IntArray, givers: IntArray, takers: IntArray
    ) -> BoolArray:
        """Whether one member can go from giver to taker: the tally survives, or fails already."""
        # Many changes leave the same counts, and many swaps join the same teams, so each case is judged once.
        distinct, row_kind = np.unique(counts, axis=0, return_inverse=True)
        shape = len(distinct), len(self.capacities), len(self.capacities)
        codes = np.ravel_multi_index((row_kind.ravel()[rows], givers, takers), shape)
        cases, case_of = np.unique(codes, return_inverse=True)
        kind, giver, taker = np.unravel_index(cases, shape)
        after = distinct[kind]
        after[np.arange(len(cases)), giver] -= 1
        after[np.arange(len(cases)), taker] += 1
        fails_already = ~tally.accepts(distinct, self.capacities)[kind]
        return (fails_already | tally.accepts(after, self.capacities))[case_of]


def _neighbours(pairings: list[Pairing], participant_count: int) -> IntArray:
    """For each participant, those whom she is paired with, padded with `EMPTY`."""
    lists: list[list[int]] = [[] for _ in range(participant_count)]
    for pairing in pairings:
        lists[pairing.first].append(pairing.second)
        lists[pairing.second].append(pairing.first)
    width = max(map(len, lists), default=0)
    padded = [row + [EMPTY] * (width - len(row)) for row in lists]
    return np.array(padded, np.int64).reshape(participant_count, width)

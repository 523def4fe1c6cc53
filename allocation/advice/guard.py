"""Which further moves and swaps the rules would allow, after each change of a batch."""

import numpy as np

from allocation.advice.batch import Batch
from allocation.exact import IntArray
from allocation.incremental.envy import EMPTY
from allocation.instance import Instance
from allocation.properties.rulebook import BoolArray
from allocation.rules import Apart, Ban, Lock, NeverAlone, Spread, Together


class BatchGuard:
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

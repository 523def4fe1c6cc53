"""Refuting Pareto optimality by a trade of a few participants each way between two teams."""

from functools import lru_cache
from itertools import chain, combinations

import numpy as np

from allocation.clock import Deadline
from allocation.exact import BoolArray, IntArray
from allocation.properties.pareto.rivals import Rivals
from allocation.properties.size import team_sizes

# Every bundle of one team is set against every bundle of the other, so the work is the square of this.
MOST_BUNDLES = 600
# Rules can spoil a trade, so several are tried for each two teams.
TRADES_TRIED = 40
# Teams are of similar sizes, so the same few tables of subsets are asked for again and again.
SUBSET_TABLES_KEPT = 32


def traded_rival(rivals: Rivals, deadline: Deadline) -> IntArray | None:
    """A better roster that changes only two teams, if one turns up. Smaller trades are tried first."""
    sizes = team_sizes(rivals.instance, rivals.roster)
    for first, second in combinations(range(rivals.instance.team_count), 2):
        if deadline.passed:
            return None
        going, coming = _Bundles(rivals, first, second), _Bundles(rivals, second, first)
        first_gain = coming.to_receiver - going.to_giver[:, None]
        second_gain = going.to_receiver[:, None] - coming.to_giver
        helps = first_gain + second_gain + going.rank_gain[:, None] + coming.rank_gain > 0
        rows, columns = np.nonzero((first_gain >= 0) & (second_gain >= 0) & helps)
        growth = coming.size[columns] - going.size[rows]
        fits = _may_have(rivals, first, sizes[first] + growth) & _may_have(
            rivals, second, sizes[second] - growth
        )
        rows, columns = rows[fits], columns[fits]
        for trade in np.argsort(going.size[rows] + coming.size[columns], kind="stable")[:TRADES_TRIED]:
            rival = rivals.roster.copy()
            rival[going.members(rows[trade])] = second
            rival[coming.members(columns[trade])] = first
            if rivals.includes(rival):
                return rival
    return None


def _may_have(rivals: Rivals, team: int, sizes: IntArray) -> BoolArray:
    """For each of these sizes, whether a rival may give it to the team."""
    return (rivals.low[team] <= sizes) & (sizes <= rivals.high[team])


class _Bundles:
    """The small sets of one team's members who would not mind joining another, with what each is worth."""

    def __init__(self, rivals: Rivals, giver: int, receiver: int) -> None:
        self._willing = np.flatnonzero((rivals.roster == giver) & rivals.allowed[:, receiver])[:MOST_BUNDLES]
        self._chosen = chosen = _small_subsets(self._willing.size)
        self.size = chosen.sum(axis=1)
        self.to_giver = chosen @ rivals.instance.values[giver, self._willing]
        self.to_receiver = chosen @ rivals.instance.values[receiver, self._willing]
        self.rank_gain = chosen @ rivals.rank_gains[self._willing, receiver]

    def members(self, bundle: int) -> IntArray:
        return self._willing[self._chosen[bundle]]


@lru_cache(maxsize=SUBSET_TABLES_KEPT)
def _small_subsets(count: int) -> BoolArray:
    """A row of flags for each of the smallest subsets of `count` things."""
    subsets = chain.from_iterable(combinations(range(count), size) for size in range(count + 1))
    chosen = np.zeros((min(2**count, MOST_BUNDLES), count), bool)
    for row, subset in zip(chosen, subsets, strict=False):
        row[list(subset)] = True
    return chosen

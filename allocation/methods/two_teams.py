"""The paper's three methods for two teams. All are exact."""

from fractions import Fraction

import numpy as np

from allocation.errors import NoAllocation
from allocation.exact import IntArray
from allocation.instance import Instance

NO_JUSTIFIED_ROSTER = "No roster is both fair within one player (EF1) and free of justified envy."


def adjusted_winner(instance: Instance) -> IntArray:
    """Algorithm 3: EF1, Pareto optimal and team-Pareto optimal, for values of any sign, in O(m²).

    The first team starts with the better side of every contested participant, and concedes them, cheapest
    first, until the second is content. Preferences break ties between equal ratios.

    >>> adjusted_winner(Instance([[4, 3, 2, 1], [1, 2, 3, 4]])).tolist()
    [0, 0, 0, 1]
    """
    first, second = instance.values
    leaning = np.sign(instance.ranks[:, 1] - instance.ranks[:, 0])  # 1 for the first team, -1 for the second
    contested = np.sign(first) * np.sign(second) > 0
    roster = np.where(contested, first < 0, np.where(first == second, leaning < 0, first < second)).astype(
        int
    )

    def cost(participant: int) -> tuple[Fraction, int]:
        ratio = Fraction(first.item(participant), second.item(participant))
        return ratio, int(leaning[participant] * np.sign(first[participant]))

    for participant in sorted(np.flatnonzero(contested).tolist(), key=cost):
        adds_envy = np.where(roster == 0, second, -second)
        if adds_envy.sum() <= adds_envy.max(initial=0):
            break
        roster[participant] ^= 1
    return roster


def cut_and_choose(instance: Instance) -> IntArray:
    """Algorithm 6: EF1 and justified envy-free, for shared values of 0 or more, in O(m log m).

    Each team's admirers line up from its end of a path, strongest first. The path is cut at the first
    participant who tips the balance, and she joins the lighter side.

    >>> cut_and_choose(Instance([[1, 5, 2, 2]] * 2, [[1, 2]] * 4)).tolist()
    [1, 0, 1, 1]
    """
    values, roster = instance.values[0], np.ones(instance.participant_count, np.int64)
    if not roster.size:
        return roster
    favourite = instance.ranks.argmin(axis=1)
    path = np.lexsort((np.where(favourite == 0, -values, values), favourite))
    through = values[path].cumsum()
    before, after = through - values[path], through[-1] - through
    cut = int((through >= after).argmax())
    roster[path[: cut if before[cut] >= after[cut] else cut + 1]] = 0
    return roster


def justified_two(instance: Instance) -> IntArray:
    """Algorithm 5: an EF1 and justified envy-free roster, or `NoAllocation`, in O(m²) rather than O(m⁵).

    Line up each team's admirers from the one it values least, with ties led by the one the other team values
    most. Every roster that the paper tries turns away the front of each line, so it is a pair of lengths, and
    running totals judge it at once. Of the rosters that pass, this returns the one that turns away fewest.

    >>> justified_two(Instance([[3, 3, 2, 2], [1, 1, 1, 1]], [[1, 2]] * 4)).tolist()
    [0, 0, 1, 1]
    """
    first, second = _Line(instance, 0), _Line(instance, 1)
    every_length = np.arange(second.order.size + 1)
    found = []
    for length in range(first.order.size + 1):
        passes = first.content(length, second, every_length) & second.content(every_length, first, length)
        if passes.any():
            found.append((length, int(passes.argmax())))
    if not found:
        raise NoAllocation(NO_JUSTIFIED_ROSTER)
    roster = instance.ranks.argmin(axis=1)
    for line, length in zip((first, second), min(found, key=sum), strict=True):
        roster[line.order[:length]] ^= 1
    return roster


class _Line:
    """A team's admirers. Each array is indexed by how many of them are turned away to the rival."""

    def __init__(self, instance: Instance, team: int) -> None:
        admirers = np.flatnonzero(instance.ranks[:, team] == 1)
        own, rival = instance.values[team], instance.values[1 - team]
        self.order = admirers[np.lexsort((-rival[admirers], own[admirers]))]
        self.total = int(own.sum())
        own, rival = own[self.order], rival[self.order]
        self.kept = own.sum() - np.append(0, own.cumsum())
        self.best_turned_away = np.append(0, own)
        # The same participants, by the rival's values.
        self.rival_gain = np.append(0, rival.cumsum())
        self.rival_weakest = np.minimum.accumulate(np.append(np.iinfo(np.int64).max, rival))
        self.rival_best_missed = np.maximum.accumulate(np.append(rival, 0)[::-1])[::-1]

    def content(self, length: IntArray | int, other: "_Line", other_length: IntArray | int) -> np.ndarray:
        """Whether this team's envy is within one participant, and nobody it turned away has a claim on it."""
        own = self.kept[length] + other.rival_gain[other_length]
        best_missed = np.maximum(self.best_turned_away[length], other.rival_best_missed[other_length])
        no_claim = self.best_turned_away[length] <= other.rival_weakest[other_length]
        return no_claim & (own >= self.total - own - best_missed)

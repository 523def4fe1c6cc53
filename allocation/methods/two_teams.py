"""The paper's three methods for two teams: Algorithms 3, 5 and 6. All are exact.

The paper's teams 1 and 2 are 0 and 1 here. A team's admirers are the participants who prefer it.
"""

from fractions import Fraction

import numpy as np

from allocation.errors import NoAllocation
from allocation.exact import BoolArray, IntArray
from allocation.instance import Instance

NO_JUSTIFIED_ROSTER = "No roster is both fair within one player (EF1) and free of justified envy."


def adjusted_winner(instance: Instance) -> IntArray:
    """Algorithm 3: an EF1, Pareto optimal and team-Pareto optimal roster for any values (Theorem 4.3).

    A participant is contested if both teams value her above 0, or both below. The first team starts with the
    better side of each, and concedes them, cheapest first, until the second team's envy is within one
    participant. Preferences break ties between equal ratios. It takes O(m²).

        v_1, v_2    `first`, `second`
        P⁺ ∪ P⁻     `contested`; the others are P*_1, P*_2 and those whom both teams value at 0
        p_1 … p_r   the contested participants in order of `cost`

    >>> adjusted_winner(Instance([[4, 3, 2, 1], [1, 2, 3, 4]])).tolist()
    [0, 0, 0, 1]
    """
    first, second = instance.values
    leaning = np.sign(instance.ranks[:, 1] - instance.ranks[:, 0])  # 1 for the first team, -1 for the second
    contested = np.sign(first) * np.sign(second) > 0
    # The uncontested join the team that values them more, or their favourite if neither does.
    roster = np.where(first == second, leaning < 0, first < second).astype(int)
    roster[contested] = np.where(first[contested] > 0, 0, 1)

    def cost(participant: int) -> tuple[Fraction, int]:
        """The ratio of her values, then -1 if she wants to be conceded, 1 if she does not, and else 0."""
        ratio = Fraction(first.item(participant), second.item(participant))
        return ratio, int(leaning[participant] * np.sign(first[participant]))

    for participant in sorted(np.flatnonzero(contested).tolist(), key=cost):
        adds_envy = np.where(roster == 0, second, -second)
        if adds_envy.sum() <= adds_envy.max(initial=0):
            break
        roster[participant] = 1 - roster[participant]
    return roster


def cut_and_choose(instance: Instance) -> IntArray:
    """Algorithm 6: an EF1 and justified envy-free roster for shared values of 0 or more (Theorem 5.4).

    Each team's admirers line up from its end of a path, strongest first. The path is cut at the first
    participant who tips the balance, and she joins the lighter side. It takes O(m log m).

        S_1, S_2     those whose `favourite` is 0, and 1; the indifferent are in S_1
        P*           `path`
        p_j          `path[cut]`, the leftmost lumpy tie
        v(L), v(R)   `before[cut]`, `after[cut]`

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
    roster[path[:cut]] = 0
    if before[cut] < after[cut]:
        roster[path[cut]] = 0
    return roster


def justified_two(instance: Instance) -> IntArray:
    """Algorithm 5: an EF1 and justified envy-free roster, or `NoAllocation` if there is none (Theorem 5.3).

    Line up each team's admirers from the one it values least, with ties led by the one the other team values
    most. Every roster that the paper tries turns away the front of each line, so it is a pair of lengths, and
    running totals judge it at once. Of the rosters that pass, this returns the one that turns away fewest.
    It needs strict preferences and values of 0 or more, and takes O(m²) where the printed one takes O(m⁵).

        P_1, P_2     `first.order`, `second.order`
        (x_i, n_i)   a `length` of team i's line; x_i is `best_turned_away[length]`, with 0 in place of −∞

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
        turned_away = line.order[:length]
        roster[turned_away] = 1 - roster[turned_away]
    return roster


class _Line:
    """A team's admirers in `order`. The other arrays are indexed by how many are turned away to the rival."""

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

    def content(self, length: IntArray | int, other: "_Line", other_length: IntArray | int) -> BoolArray:
        """Whether this team's envy is within one participant, and nobody it turned away has a claim on it."""
        own = self.kept[length] + other.rival_gain[other_length]
        best_missed = np.maximum(self.best_turned_away[length], other.rival_best_missed[other_length])
        no_claim = self.best_turned_away[length] <= other.rival_weakest[other_length]
        theirs = self.total - own
        return no_claim & (own >= theirs - best_missed)

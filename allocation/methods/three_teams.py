"""Algorithm 4 of the paper: EF1 and Pareto optimal for three teams with shared values of 0 or more."""

import numpy as np

from allocation.exact import IntArray
from allocation.instance import Instance


def three_teams(instance: Instance) -> IntArray:
    """The weakest team picks next: its own admirers first, then those of the team with the best prospects.

    Everyone must have one favourite and be indifferent between the other two. Exact, in O(m log m).

    >>> three_teams(Instance([[3, 2, 1]] * 3, [[1, 2, 2], [1, 2, 2], [2, 2, 1]])).tolist()
    [0, 1, 2]
    """
    values = instance.values[0].tolist()
    roster = instance.ranks.argmin(axis=1)
    admirers: list[list[int]] = [[], [], []]
    for participant in np.argsort(instance.values[0], kind="stable").tolist():
        if values[participant] > 0:
            admirers[roster[participant]].append(participant)
    totals = [0, 0, 0]
    waiting = [sum(values[participant] for participant in line) for line in admirers]
    while lines := [team for team in range(3) if admirers[team]]:
        team = min(range(3), key=lambda one: (totals[one], not admirers[one]))
        line = team if admirers[team] else max(lines, key=lambda one: totals[one] + waiting[one])
        participant = admirers[line].pop()
        roster[participant] = team
        totals[team] += values[participant]
        waiting[line] -= values[participant]
    return roster

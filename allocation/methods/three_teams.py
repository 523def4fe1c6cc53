"""Algorithm 4 of the paper: EF1 and Pareto optimal for three teams (Theorem 4.7).

It needs shared values of 0 or more, and everyone must have one favourite and like the other two equally.
Those of value 0 join their favourite. Then the weakest team always picks next, and takes its strongest
admirer. If it has none left, it takes the strongest admirer of the team with the best prospects.

The method is exact, and takes O(m log m).

    S_i      `admirers[team]`, as far as they are still unplaced
    f(S_i)   `prospects(team)`
"""

import numpy as np

from allocation.exact import IntArray
from allocation.instance import Instance


def three_teams(instance: Instance) -> IntArray:
    """The roster of Algorithm 4.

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

    def prospects(team: int) -> int:
        """The team's total if all its remaining admirers were to join it."""
        return totals[team] + waiting[team]

    while admired := [team for team in range(3) if admirers[team]]:
        weakest = [team for team in range(3) if totals[team] == min(totals)]
        if weakest_admired := [team for team in weakest if team in admired]:
            picker = favourite = weakest_admired[0]
        else:
            picker, favourite = weakest[0], max(admired, key=prospects)
        participant = admirers[favourite].pop()
        roster[participant] = picker
        totals[picker] += values[participant]
        waiting[favourite] -= values[participant]
    return roster

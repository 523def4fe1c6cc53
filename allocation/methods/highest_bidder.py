"""Pareto optimality alone, with no regard for fairness.

The paper gives this method, without a number, between Theorem 4.1 and Example 4.2. The roster has the
greatest sum of totals, so any that harms no team also puts everyone on a team that values her most, and among
those she has her favourite already. It is exact, and takes O(nm).
"""

import numpy as np

from allocation.exact import IntArray
from allocation.instance import Instance


def highest_bidders(instance: Instance) -> IntArray:
    """Each participant joins the team that values her most, and her favourite among several.

    >>> highest_bidders(Instance([[2, 1], [1, 1]], [[2, 1], [2, 1]])).tolist()
    [0, 1]
    """
    highest = instance.values == instance.values.max(axis=0)
    return np.where(highest.T, instance.ranks, instance.team_count + 1).argmin(axis=1)

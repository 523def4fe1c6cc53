"""Algorithm 2 of the paper: EF1, swap stable and individually stable, at any team sizes (Theorem 3.9).

When every value is 0 or 1, the roster is also Pareto optimal (Theorem 4.6).

The paper runs Algorithm 1 twice: forwards on P⁺, whom some team values at 0 or more, and backwards on the
rest, P⁻. Each run is padded with so many dummies of value 0 that every team gets one. No dummy is built here,
because their whole effect is known. In the first run a team with nobody of positive value left takes a dummy,
which is to pass. In the second, the dummies go first and leave only the last turns.

The method is exact, and costs what `balanced` does. `unwanted` is P⁻, `seat` writes A⁺, and `draft` gives A⁻.
"""

from collections import deque

import numpy as np

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.balanced import draft, seat
from allocation.methods.claims import Claims
from allocation.methods.highest_bidder import highest_bidders


def individually_stable(instance: Instance) -> IntArray:
    """The roster of Algorithm 2, whose teams may be of any size.

    >>> individually_stable(Instance([[1, 1], [0, 0]], [[1, 2], [1, 2]])).tolist()
    [0, 0]
    """
    values, ranks = instance.values, instance.ranks
    # Someone whose highest value is 0 is as good as a dummy, so she joins her favourite among the teams that
    # give her 0. The two runs overwrite everyone else.
    roster = highest_bidders(instance)

    claims, turns = Claims(values), deque(range(instance.team_count))
    while turns:
        team = turns.popleft()
        if claims.pick(team, positive_only=True):
            turns.append(team)
    seat(claims.finish(), values, ranks, roster)

    unwanted = np.flatnonzero(values.max(axis=0) < 0)
    # Backward rounds end with the first team, so the last turns are counted down to it.
    last_turns = [turn % instance.team_count for turn in reversed(range(unwanted.size))]
    roster[unwanted] = draft(values[:, unwanted], ranks[unwanted], last_turns)
    return roster

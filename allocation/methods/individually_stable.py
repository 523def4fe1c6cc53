"""Algorithm 2 of the paper: EF1, swap stable and individually stable, with team sizes left free.

The paper runs Algorithm 1 twice, padded with more dummies of value 0 than any team has turns. None is built
here, because their whole effect is known. In the first run a team with nobody of positive value left takes a
dummy, which is to pass. In the second, the dummies go first and leave only the last turns.
"""

from collections import deque

import numpy as np

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.balanced import draft, seat
from allocation.methods.claims import Claims
from allocation.methods.highest_bidder import highest_bidders


def individually_stable(instance: Instance) -> IntArray:
    """Exact, at the cost of `balanced`.

    >>> individually_stable(Instance([[1, 1], [0, 0]], [[1, 2], [1, 2]])).tolist()
    [0, 0]
    """
    values, ranks = instance.values, instance.ranks
    # This stands for those whose highest value is 0: each joins her favourite among the teams that give it.
    roster = highest_bidders(instance)

    claims, turns = Claims(values), deque(range(instance.team_count))
    while turns:
        team = turns.popleft()
        if claims.pick(team, positive_only=True):
            turns.append(team)
    seat(claims.finish(), values, ranks, roster)

    unwanted = np.flatnonzero(values.max(axis=0) < 0)
    last_turns = [turn % instance.team_count for turn in reversed(range(unwanted.size))]
    roster[unwanted] = draft(values[:, unwanted], ranks[unwanted], last_turns)
    return roster

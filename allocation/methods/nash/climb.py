"""A roster whose Nash welfare no single move raises. That alone makes it EF1.

If a team envied another by more than one participant, taking from it the one with the best ratio of values
would raise the product. The proof of Theorem 4.5 needs EF1 only at the maximum, and this local search is not
in the paper. It is a heuristic for the product, and each sweep over the participants takes O(m(n + m)).
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from allocation.clock import Deadline
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.properties.size import team_totals

# Two totals below this multiply within 64 bits. Larger ones are held as Python integers, which are slower.
SMALL_TOTAL = 2**31


def with_most_teams_served(instance: Instance, roster: IntArray) -> IntArray:
    """The roster, changed if need be so that as many teams as possible have a total above 0."""
    if team_totals(instance, roster).all():
        return roster
    matched = maximum_bipartite_matching(csr_array(instance.values > 0), perm_type="column")
    roster, served = roster.copy(), np.flatnonzero(matched >= 0)
    roster[matched[served]] = served
    return roster


def climb(instance: Instance, start: IntArray, deadline: Deadline) -> IntArray:
    """Make moves and swaps that raise the product, until none does or the time is up.

    The start must serve as many teams as possible. Every comparison is exact.
    """
    values = instance.values
    if int(values.sum(axis=1).max()) >= SMALL_TOTAL:
        values = values.astype(object)
    roster, totals = start.copy(), team_totals(instance, start).astype(values.dtype)

    def sweep(step: Callable[..., bool]) -> bool:
        """Try the step for every participant, and say whether the roster changed."""
        changed = False
        for participant in range(roster.size):
            if deadline.passed:
                break
            if step(values, roster, totals, participant):
                changed = True
        return changed

    while sweep(_move) or sweep(_swap):
        pass
    return roster


def _move(values: np.ndarray, roster: IntArray, totals: np.ndarray, participant: int) -> bool:
    """Move her to the team where that raises the product most, and say whether there was one."""
    source, worth = roster[participant], values[:, participant]
    if worth[source] == 0:
        gains = worth
    else:
        gains = (totals[source] - worth[source]) * (totals + worth) - totals[source] * totals
        # The last of a team's value may go to a team with none: as many teams are served as before.
        if worth[source] == totals[source]:
            gains = np.where(totals == 0, worth - worth[source], 0)
    target = int((gains / np.maximum(totals, 1)).argmax())
    if gains[target] <= 0:
        return False
    roster[participant] = target
    totals[source] -= worth[source]
    totals[target] += worth[target]
    return True


def _swap(values: np.ndarray, roster: IntArray, totals: np.ndarray, participant: int) -> bool:
    """Swap her with the partner who raises the product most, and say whether there was one."""
    source = roster[participant]
    # For each partner, the totals that the swap would leave on her team and on the partner's.
    here = totals[source] - values[source, participant] + values[source]
    there = totals[roster] - values[roster, np.arange(roster.size)] + values[roster, participant]
    gains = (here * there - totals[source] * totals[roster]) * (roster != source)
    partner = int((gains / np.maximum(totals[roster], 1)).argmax())
    if gains[partner] <= 0:
        return False
    target = roster[partner]
    roster[participant], roster[partner] = target, source
    totals[source], totals[target] = here[partner], there[partner]
    return True

"""What leagues do by hand, and the classic method of two-sided matching.

None has a theorem in the paper. It mentions round robin in Section 1, and Gale and Shapley's result for m = n
at the start of Section 5. The snake draft is not in it. Each follows a fixed rule with no search, and ties go
to the earlier in order. The drafts take O(m²), and deferred acceptance O(nm log nm).
"""

import heapq
from collections.abc import Sequence

import numpy as np

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.sequences import picking_sequence, snake_sequence
from allocation.properties.size import team_sizes


def round_robin(instance: Instance) -> IntArray:
    """Teams take their best remaining participant, in the same order every round.

    >>> round_robin(Instance([[4, 3, 2, 1]] * 2)).tolist()
    [0, 1, 0, 1]
    """
    return _take_turns(instance, picking_sequence(instance))


def snake(instance: Instance) -> IntArray:
    """Teams take their best remaining participant, and the order reverses every round.

    >>> snake(Instance([[4, 3, 2, 1]] * 2)).tolist()
    [0, 1, 1, 0]
    """
    return _take_turns(instance, snake_sequence(instance))


def _take_turns(instance: Instance, sequence: list[int]) -> IntArray:
    """Give the team at each turn the free participant whom it values most."""
    roster = np.full(instance.participant_count, -1, np.int64)
    for team in sequence:
        free = np.flatnonzero(roster < 0)
        roster[free[instance.values[team, free].argmax()]] = team
    return roster


def deferred_acceptance(instance: Instance, places: Sequence[int] | None = None) -> IntArray:
    """Gale and Shapley's method: participants apply in order of preference, and a full team keeps its best.

    By default each team has as many places as round robin would give it. With any places that are enough, the
    roster is free of justified envy. At most one application per participant and team is made.

    >>> deferred_acceptance(Instance([[4, 3, 2, 1]] * 2, [[1, 2]] * 4)).tolist()
    [0, 0, 1, 1]
    """
    if places is None:
        places = team_sizes(instance, instance.roster(picking_sequence(instance))).tolist()
    return stable_matching(instance.values, instance.ranks, places)


def stable_matching(values: IntArray, ranks: IntArray, places: Sequence[int]) -> IntArray:
    """Deferred acceptance on bare tables, `values[team, participant]` and `ranks[participant, team]`."""
    choices = [iter(row) for row in np.argsort(ranks, kind="stable")]
    # Each team's heap has on top whom it would drop: its lowest value, and of those the latest participant.
    held: list[list[tuple[int, int]]] = [[] for _ in places]
    roster = np.empty(len(ranks), np.int64)
    applicants = list(range(len(ranks)))
    while applicants:
        participant = applicants.pop()
        team = roster[participant] = next(choices[participant])
        heapq.heappush(held[team], (values.item(team, participant), -participant))
        if len(held[team]) > places[team]:
            _, negated = heapq.heappop(held[team])
            applicants.append(-negated)
    return roster

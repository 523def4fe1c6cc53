"""Picking sequences, which say whose turn each pick is. `sequence[q]` is the paper's f(q).

Round robin is the f of Algorithm 1, and skipping full teams makes it the f of Theorem A.4. The paper gives no
sequence for weights (a footnote in Section 6 only says that one can be used), and it has no snake.
"""

import heapq
from fractions import Fraction

from allocation.instance import Instance
from allocation.traits import has_unequal_weights


def picking_sequence(instance: Instance, *, capped: bool = True) -> list[int]:
    """Each turn goes to the team with the fewest picks for its weight, the earliest on a tie.

    With equal weights that is round robin. A full team is skipped, unless `capped` is off.

    >>> picking_sequence(Instance([[0] * 6] * 3, quotas=[1, None, None]))
    [0, 1, 2, 1, 2, 1]
    >>> picking_sequence(Instance([[0] * 6] * 2, weights=[2, 1]))
    [0, 1, 0, 0, 1, 0]
    """
    count = instance.participant_count
    room = instance.capacities.tolist() if capped else [count] * instance.team_count
    # A team's next turn is due at its picks so far divided by its weight, so each pick adds one stride.
    strides: list[Fraction | int] = [1] * instance.team_count
    if instance.weights and has_unequal_weights(instance):
        strides = [Fraction(1, weight) for weight in instance.weights]
    waiting: list[tuple[Fraction | int, int]] = [(0, team) for team, places in enumerate(room) if places]
    sequence = []
    for _ in range(count):
        due, team = heapq.heappop(waiting)
        sequence.append(team)
        room[team] -= 1
        if room[team]:
            heapq.heappush(waiting, (due + strides[team], team))
    return sequence


def snake_sequence(instance: Instance) -> list[int]:
    """Rounds that run forwards and backwards in turn, skipping full teams.

    >>> snake_sequence(Instance([[0] * 7] * 3))
    [0, 1, 2, 2, 1, 0, 0]
    """
    quotas = instance.capacities.tolist()
    sequence: list[int] = []
    for rounds_done in range(instance.participant_count):
        teams = [team for team, quota in enumerate(quotas) if quota > rounds_done]
        sequence += teams[::-1] if rounds_done % 2 else teams
        if len(sequence) >= instance.participant_count:
            break
    return sequence[: instance.participant_count]

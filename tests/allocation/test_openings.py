import random
from collections import Counter

import pytest

from allocation import Instance, NoAllocation, Together
from allocation.openings import teams_to_open
from tests.allocation import literal


def merit(instance, least, roster):
    """None if the roster will not do. Less is better."""
    sizes = Counter(roster)
    if not literal.feasible(instance, roster) or any(size < least[team] for team, size in sizes.items()):
        return None
    with_room = [size for team, size in sizes.items() if size < instance.capacities[team]]
    is_uneven = max(sizes.values()) > min(with_room, default=99) + 1
    return is_uneven, sum(instance.ranks[who, team] for who, team in enumerate(roster)), -len(sizes)


@pytest.mark.parametrize("seed", range(30))
def test_the_open_teams_are_those_of_the_best_roster(seed):
    draw = random.Random(seed)
    ranks = [draw.choices([1, 2, 3], k=3) for _ in range(6)]
    instance = Instance([[0] * 6] * 3, ranks, draw.choices([2, 3, 6], k=3), rules=[Together(0, 1)])
    least = draw.choices([0, 2, 3, 4], k=3)
    merits = {
        roster: found for roster in literal.all_rosters(instance) if (found := merit(instance, least, roster))
    }
    if not merits:
        with pytest.raises(NoAllocation):
            teams_to_open(instance, least, 30)
        return
    best = [sorted(set(roster)) for roster in merits if merits[roster] == min(merits.values())]
    assert teams_to_open(instance, least, 30) in best

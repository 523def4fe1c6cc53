"""The paper's two hardness reductions, on problems small enough to answer directly."""

import math
import random
from decimal import Decimal
from itertools import combinations

import pytest

from allocation import Instance, NoAllocation, allocate, audit

FIRST, SECOND = [1, 2], [2, 1]


@pytest.mark.parametrize("key", ["pareto_optimal", "pareto_optimal_balanced"])
@pytest.mark.parametrize("largest", [20, 10**11])
def test_a_pareto_improvement_is_a_subset_sum(key, largest):
    rng, answers = random.Random(largest), set()
    for case in range(24):
        count = rng.randint(2, 12)
        numbers = [rng.randint(1, largest) for _ in range(count)]
        target = sum(rng.sample(numbers, rng.randint(1, min(count, 9)))) + case % 2
        sums = {sum(subset) for size in range(count + 1) for subset in combinations(numbers, size)}

        values = [Decimal(number).scaleb(-6) for number in (*numbers, target, *[0] * (count - 1))]
        padding = SECOND if key == "pareto_optimal" else FIRST
        league = Instance([values] * 2, [SECOND] * count + [FIRST] + [padding] * (count - 1))
        verdict = audit(league, [0] * count + [1] * count, only=[key], seconds=math.inf)[key]
        # Among balanced rosters the padding wants to move too, but can only do so to even out a trade.
        assert verdict.holds is (target not in sums), case
        answers.add(verdict.holds)
    assert answers == {True, False}


def independent_set_league(vertices, edges, size):
    """Teams s, d and one for each edge; participants a, b, one for each vertex, and the c's."""
    team_count, small = 2 + len(edges), Decimal("0.001")
    extras = (size + 1) * (team_count - 1) + 1
    values = [[1] * (2 + vertices) + [1 - small] * extras, [1, 1] + [small] * (vertices + extras)]
    values += [[0, 0] + [int(vertex in edge) for vertex in range(vertices)] + [0] * extras for edge in edges]

    def preferring(second):
        return [-2 if team == 0 else -1 if team == second else team for team in range(team_count)]

    seconds = [1, 1, *range(2, 2 + vertices), *[1] * extras]
    return Instance(values, [preferring(team) for team in seconds])


SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]


@pytest.mark.parametrize(
    ("edges", "size", "exists"),
    [
        (SQUARE, 2, True),
        ([(0, 1), (1, 2), (2, 0), (2, 3)], 2, True),
        (SQUARE, 3, False),
        (list(combinations(range(4), 2)), 2, False),
    ],
)
def test_a_justified_roster_is_an_independent_set(edges, size, exists):
    league = independent_set_league(4, edges, size)
    if exists:
        roster = allocate(league, "justified", seconds=math.inf).teams
        chosen = {vertex for vertex in range(4) if roster[2 + vertex] == 0}
        assert len(chosen) >= size and not any(set(edge) <= chosen for edge in edges)
    else:
        with pytest.raises(NoAllocation):
            allocate(league, "justified", seconds=math.inf)

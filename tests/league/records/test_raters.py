import random
from decimal import Decimal

import pytest

from league.records.raters import odd_coaches
from tests import records


def rated(change, teams=6, seed=0):
    division = records.division(teams, 40, per_team=True, seed=seed)
    for player in division.participants:
        player.values[1] = Decimal(change(player.values[1]))
    return division


@pytest.mark.parametrize("teams", [3, 4, 12])
def test_coaches_who_differ_by_a_point_here_and_there_are_left_alone(teams):
    assert [seed for seed in range(30) if odd_coaches(rated(int, teams, seed))] == []


@pytest.mark.parametrize("teams", [3, 12])
@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda value: value + 4, "higher than"),
        (lambda value: value - 4, "lower than"),
        (lambda value: 11 - value, "upside down"),
        (lambda value: value * 10, "where another rates from"),
        (lambda value: 10, "the same rating"),
        (lambda value: value + (4 if value % 2 else -4), "differs from"),
    ],
)
def test_the_odd_one_out_is_named_with_the_way_it_differs(change, words, teams):
    [found] = odd_coaches(rated(change, teams))
    assert found.rater == 1 and words in found.how


def test_nobody_is_blamed_when_all_disagree_or_only_two_have_rated():
    draw = random.Random(0)
    division = rated(int)
    for player in division.participants:
        player.values = {team: Decimal(draw.randint(1, 10)) for team in player.values}
    assert odd_coaches(division) == odd_coaches(rated(lambda value: value + 5, teams=2)) == []

import math
from decimal import Decimal

import numpy as np
import pytest

from allocation import Instance, Undecided, allocate
from allocation.clock import Deadline
from allocation.methods.nash.bound import Challengers
from allocation.methods.nash.climb import climb, with_most_teams_served
from tests.allocation import cases, literal


def welfare(instance, roster):
    served = [total for total in literal.totals(instance, roster) if total]
    return len(served), math.prod(served)


@pytest.mark.parametrize(
    ("name", "scales"), [("nash", cases.NONNEGATIVE), ("nash-table", cases.NONNEGATIVE[:-1])]
)
def test_the_optimum_is_found_and_proved(name, scales):
    for seed in range(100, 220):
        league = cases.draw(seed, teams=(1, 4), participants=(0, 5), scales=scales)
        result = allocate(league, name, seconds=math.inf)
        assert (result.proved, result.stopped_by_clock) == (True, False), seed
        assert welfare(league, result.teams) == max(
            welfare(league, one) for one in literal.all_rosters(league)
        )


@pytest.mark.parametrize("scale", [range(10), cases.HUGE], ids=["small", "huge"])
def test_a_runner_up_is_never_proved_optimal(scale):
    for seed in range(150):
        league = cases.draw(seed, teams=(2, 3), participants=(3, 5), scales=[scale])
        ladder = {welfare(league, roster): roster for roster in literal.all_rosters(league)}
        *_, second, first = [(0, 0), *sorted(ladder)]
        if second[0] == first[0] > 0:
            totals = np.array(literal.totals(league, ladder[second]))
            challengers = Challengers(league, totals)
            challengers.rule_out(totals)
            assert challengers.find(ladder[second], Deadline(math.inf)).roster is not None, seed


def test_search_and_table_agree_beyond_brute_force():
    for seed in range(15):
        league = cases.draw(seed, teams=(3, 3), participants=(12, 16), scales=[range(10)])
        searched, tabled = (allocate(league, name, seconds=math.inf).teams for name in ("nash", "nash-table"))
        assert welfare(league, searched) == welfare(league, tabled), seed


def test_products_that_floats_cannot_tell_apart():
    large, step = Decimal(1_000_000), Decimal("0.000001")
    league = Instance([[large, large - step], [large - step, large - 2 * step]], [[1, 2], [2, 1]])
    assert allocate(league, "nash", seconds=math.inf).teams == (1, 0)


@pytest.mark.parametrize("name", ["nash", "nash-table"])
def test_when_a_team_must_get_nothing_the_most_are_served_with_the_highest_product(name):
    league = Instance([[1, 0], [5, 0], [9, 1], [0, 0]], [[1, 2, 2, 2]] * 2)
    assert allocate(league, name, seconds=math.inf).teams == (1, 2)


def test_a_finished_climb_is_ef1_from_any_start():
    for seed in range(300):
        league = cases.draw(seed, participants=(1, 10), scales=cases.NONNEGATIVE)
        start = with_most_teams_served(league, league.roster(cases.any_roster(league, seed)))
        assert literal.holds(league, climb(league, start, Deadline(math.inf)).tolist(), "ef1"), seed


def test_without_time_the_roster_is_ef1_and_unproved():
    for seed in range(100):
        league = cases.draw(seed, participants=(1, 12), scales=cases.NONNEGATIVE)
        result = allocate(league, "nash", seconds=0)
        assert (result.proved, result.stopped_by_clock) == (False, True)
        assert literal.holds(league, result.teams, "ef1"), seed


def test_without_time_the_table_is_undecided():
    with pytest.raises(Undecided):
        allocate(Instance([[1, 2], [2, 1]]), "nash-table", seconds=0)

"""`best` on leagues too large to enumerate."""

import math
from decimal import Decimal
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linprog

from allocation import (
    Apart,
    Instance,
    InvalidInstance,
    Lock,
    NeverAlone,
    NoAllocation,
    Together,
    Undecided,
    allocate,
)
from allocation.advice import guarantee_keys
from allocation.best import budget
from allocation.properties import envy_table, holds
from allocation.rules import Wish
from tests.benchmarks.leagues import KINDS, draw, draw_with_rules

LEAGUE = draw(6, 60, "coach", 1)


def guaranteed(instance, result):
    return holds(instance, result.teams, guarantee_keys(instance))


def sizes(result):
    return np.bincount(result.teams).tolist()


@pytest.mark.parametrize("kind", KINDS)
def test_teams_are_even_and_near_the_bound(kind):
    instance = draw(12, 150, kind, 7)
    result = allocate(instance, seconds=1.5)
    report = result.search
    assert guaranteed(instance, result)
    assert max(0, *(pair.envy for pair in envy_table(instance, result.teams))) == report.largest_envy
    assert report.largest_envy <= report.tolerance
    assert report.rank_bound <= report.rank_sum <= 1.06 * report.rank_bound


def test_the_bound_is_that_of_the_linear_relaxation():
    count, values = LEAGUE.team_count, LEAGUE.values
    teams = np.eye(count)
    envy = [
        np.kron(teams[other] - teams[team], values[team]) for team in range(count) for other in range(count)
    ]
    placed = np.vstack([np.tile(np.eye(60), count), np.kron(teams, np.ones(60))])
    relaxed = linprog(LEAGUE.ranks.T.ravel(), envy, np.zeros(len(envy)), placed, [1] * 60 + [10] * count)
    report = allocate(LEAGUE, seconds=1.5, tolerance=0).search
    assert report.rank_bound == math.ceil(relaxed.fun - 1e-6)


def test_every_rule_is_kept_and_requests_are_weighed():
    instance = draw_with_rules(12, 150, "shared10", 2)
    instance = instance.with_rules([*instance.rules, NeverAlone(tuple(range(14)))])
    result = allocate(instance, seconds=1.5)
    assert guaranteed(instance, result)
    assert sum(result.teams[wish.participant] == result.teams[wish.friend] for wish in instance.wishes) >= 12


def test_a_mutual_request_outweighs_two_that_are_not():
    wishes = [Wish(0, 1), Wish(1, 0), Wish(0, 2), Wish(3, 1)]
    teams = allocate(Instance([[0] * 4] * 2, wishes=wishes)).teams
    assert teams[0] == teams[1]


@pytest.mark.parametrize(
    "instance",
    [
        pytest.param(Instance(-LEAGUE.values, LEAGUE.ranks), id="negative"),
        pytest.param(Instance(LEAGUE.values - 5, LEAGUE.ranks), id="mixed"),
        pytest.param(Instance(LEAGUE.values, LEAGUE.ranks, quotas=[0, 4, 7, None, None, None]), id="quotas"),
        pytest.param(Instance(LEAGUE.values - 5, LEAGUE.ranks, quotas=[2, 4, 6, 12, 16, 20]), id="full"),
        pytest.param(Instance(LEAGUE.values * 99_999.999_999, LEAGUE.ranks), id="huge values"),
        pytest.param(draw(1, 30, "coach", 1), id="one team"),
        pytest.param(draw(20, 12, "coach", 1), id="fewer players than teams"),
        pytest.param(draw(40, 1500, "coach", 1), id="large"),
    ],
)
def test_guarantees_hold_and_algorithm_1_is_never_better(instance):
    result = allocate(instance, seconds=0.6)
    assert guaranteed(instance, result)
    fallback = envy_table(instance, allocate(instance, "balanced").teams)
    assert result.search.largest_envy <= max(result.search.tolerance, 0, *(pair.envy for pair in fallback))


def test_sizes_follow_the_weights():
    instance = Instance(LEAGUE.values, LEAGUE.ranks, weights=[1, 1, 2, 2, 2, 2])
    result = allocate(instance, seconds=0.6)
    assert sizes(result) == [6, 6, 12, 12, 12, 12]
    assert holds(instance, result.teams, ["weighted_ef1", "swap_stable"])


@pytest.mark.parametrize(
    "instance", [Instance(LEAGUE.values * 0, LEAGUE.ranks), Instance([LEAGUE.values[0]] * 6)]
)
def test_with_no_ratings_or_no_choices_the_optimum_is_proved_and_seeds_differ(instance):
    results = [allocate(instance, seconds=3600, seed=seed) for seed in range(3)]
    assert all(result.proved and guaranteed(instance, result) for result in results)
    assert len({result.teams for result in results}) == 3


def test_a_run_repeats_from_its_seed_and_reports_progress():
    instance, shares = draw_with_rules(6, 60, "shared100", 1), []
    result = allocate(instance, seconds=0.6, seed=4, progress=shares.append)
    assert result == allocate(instance, seconds=0.6, seed=4)
    assert not result.stopped_by_clock
    assert len(shares) > 10
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_the_clock_is_a_backstop_that_is_reported(monkeypatch):
    monkeypatch.setattr(budget, "CLOCK_SHARE", 0)
    monkeypatch.setattr(budget, "SHORTEST_CLOCK", 0)
    result = allocate(LEAGUE, seconds=5)
    assert result.stopped_by_clock
    assert guaranteed(LEAGUE, result)
    with pytest.raises(Undecided):
        allocate(LEAGUE.with_rules(Apart(*pair) for pair in combinations(range(7), 2)), seconds=5)


def test_a_looser_tolerance_buys_choices():
    instance = draw(6, 30, "shared100", 3)
    tight, loose = (
        allocate(instance, seconds=1, tolerance=limit).search for limit in (Decimal("2.5"), math.inf)
    )
    assert (tight.tolerance, loose.tolerance) == (2, None)
    assert tight.largest_envy <= 2 < loose.largest_envy
    assert loose.rank_sum < tight.rank_sum
    with pytest.raises(InvalidInstance, match="tolerance"):
        allocate(instance, tolerance=-1)


def test_late_sign_ups_fill_the_short_teams_and_nobody_moves():
    before = [0] * 14 + [1] * 10 + [2] * 10 + [3] * 6 + [4] * 6 + [5] * 4
    result = allocate(LEAGUE.with_rules(Lock(*place) for place in enumerate(before)), seconds=0.6)
    assert list(result.teams[:50]) == before
    assert (sizes(result)[:3], sorted(sizes(result)[3:])) == ([14, 10, 10], [8, 9, 9])


def test_sizes_come_as_near_to_balance_as_a_large_group_allows():
    result = allocate(LEAGUE.with_rules(Together(0, other) for other in range(1, 20)), seconds=1.5)
    assert sorted(sizes(result)) == [8, 8, 8, 8, 8, 20]


@pytest.mark.parametrize(
    "conflict",
    [
        [Together(1, 2), Together(2, 3), Apart(1, 3)],
        [Lock(1, 0), Lock(2, 1), Together(1, 2)],
        [Apart(*pair) for pair in combinations(range(1, 6), 2)],
    ],
)
def test_a_conflict_is_picked_out_from_harmless_rules(conflict):
    harmless = [*(Lock(10 + team, team) for team in range(4)), Together(20, 21), Apart(22, 23)]
    with pytest.raises(NoAllocation) as raised:
        allocate(draw(4, 40, "shared10", 1).with_rules([*harmless[:3], *conflict, *harmless[3:]]))
    assert list(raised.value.conflict) == conflict


def test_locked_stars_are_blamed_and_the_other_teams_stay_fair():
    values = [[100, 100, *range(1, 11), *range(1, 11), *range(1, 11)]] * 4
    stars = [Lock(0, 0), Lock(1, 0)]
    instance = Instance(values, rules=[Lock(5, 1), Together(6, 7), *stars, Apart(8, 9)])
    result = allocate(instance, seconds=1.5)
    assert holds(instance, result.teams, ["rules", "balanced", "swap_stable"])
    assert list(result.search.blocking_rules) == stars
    assert {pair.other for pair in envy_table(instance, result.teams) if pair.remaining > 0} == {0}
    # Team 0 gets the six weakest (9 in all), and the rest share 156 evenly.
    assert result.search.largest_envy == 209 - 52


@pytest.mark.parametrize(("teams", "participants", "seconds"), [(40, 1500, 5), (100, 2000, 12)])
def test_choices_are_met_where_the_last_envy_outlasts_the_search(teams, participants, seconds):
    """The fair draft is free of envy here, with 2.5 times the least sum of ranks. It is no place to end."""
    report = allocate(draw(teams, participants, "coach", 1), seconds=seconds, seed=1).search
    assert report.largest_envy <= report.tolerance
    assert report.rank_sum <= 1.2 * report.rank_bound


@pytest.mark.parametrize("wishes", [[], [Wish(0, 1)], [Wish(0, 1), Wish(2, 3), Wish(3, 4)]])
def test_a_result_holds_plain_values_that_can_be_stored(wishes):
    values = [list(range(40))] * 4
    result = allocate(Instance(values, rules=[Apart(2, 3)], wishes=wishes, strength="line-ups"), seconds=0.5)
    flags = result.proved, result.stopped_by_clock, result.search.fell_back
    assert {type(flag) for flag in flags} == {bool}


def test_the_search_stops_when_more_work_is_not_paying():
    league, shares = draw(12, 150, "shared10", 1), []
    result = allocate(league, progress=shares.append)
    assert not result.proved and max(share for share in shares if share < 1) < 0.4
    assert result.search.rank_sum <= 1.03 * result.search.rank_bound

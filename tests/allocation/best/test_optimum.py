"""`best` against brute force, on leagues small enough to try every roster."""

import math

import pytest

from allocation import NoAllocation, allocate
from allocation.best import conflicts, method, phases
from allocation.properties import fairness_key
from tests.allocation import literal
from tests.allocation.best import brute
from tests.allocation.cases import draw

# Whole numbers and simple weights, so that floating point orders envies just as fractions do.
SCALES = ([0], [0, 1], [1, 2, 3], range(10), range(100), [-2, -1, 0], [-1, 0, 1], range(-4, 5))


def small_league(seed):
    teams, participants = [((1, 2), (0, 8)), ((3, 3), (2, 6)), ((4, 4), (1, 5))][seed % 3]
    options = {"quotas": seed % 4 == 1, "weights": seed % 7 == 2, "rules": seed % 2 == 0 or seed % 8 == 1}
    instance = draw(seed, teams=teams, participants=participants, scales=SCALES, **options)
    if instance.weights and max(instance.weights) > 10:
        return small_league(seed + 1000)
    return brute.with_wishes(instance, seed) if seed % 5 < 2 else instance


@pytest.fixture(params=["enumeration", "search"])
def route(request, monkeypatch):
    """The search takes over where there are too many rosters, so it is held to the same optimum."""
    if request.param == "search":
        for module in (method, phases, conflicts):
            monkeypatch.setattr(module, "optimal_places", lambda *arguments: None)
    return request.param


def check(instance, seed, tolerance=None):
    rosters = brute.best_sized(instance)
    if not rosters:
        with pytest.raises(NoAllocation) as raised:
            allocate(instance, seconds=60, seed=seed)
        conflict = raised.value.conflict
        assert not brute.best_sized(instance.with_rules(conflict))
        for spared in conflict:
            assert brute.best_sized(instance.with_rules(rule for rule in conflict if rule != spared))
        return

    result = allocate(instance, seconds=60, seed=seed, tolerance=tolerance)
    standings = {roster: brute.standing(instance, roster, tolerance) for roster in rosters}
    assert standings[result.teams] == min(standings.values())

    report, ranks = result.search, literal.ranks_of(instance, result.teams)
    assert (report.rank_sum, report.first_choices) == (sum(ranks), ranks.count(1))
    most_firsts = max(literal.ranks_of(instance, one).count(1) for one in rosters)
    assert report.first_choices_unfair == most_firsts or (
        report.first_choices_unfair is None and instance.rules
    )
    envy = float(brute.largest_envy(instance, result.teams)) * float(instance.step)
    assert float(report.largest_envy) == pytest.approx(envy, abs=1e-5)
    as_even = [
        roster
        for roster, standing in standings.items()
        if standing[:2] == (0, False) and standing[4] <= standings[result.teams][4]
    ]
    for roster in [result.teams, *as_even]:
        assert report.rank_bound <= sum(literal.ranks_of(instance, roster))

    fair = literal.holds(instance, result.teams, fairness_key(instance))
    assert bool(report.blocking_rules) == (not fair and bool(instance.rules))
    assert not result.stopped_by_clock


@pytest.mark.parametrize("seed", range(30))
def test_matches_brute_force(seed, route):
    check(small_league(seed), seed)


@pytest.mark.parametrize("seed", range(60, 68))
def test_matches_brute_force_when_ef1_is_enough(seed, route):
    check(small_league(seed), seed, math.inf)


@pytest.mark.parametrize("seed", range(100, 200))
def test_enumeration_on_more_leagues(seed):
    check(small_league(seed), seed)

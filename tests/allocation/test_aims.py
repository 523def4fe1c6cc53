"""Aims and friends: the checkers, `best` and the advice, each against the literal definitions."""

import math
import random
from fractions import Fraction
from itertools import combinations
from statistics import pstdev

import numpy as np
import pytest

from allocation import (
    METHODS,
    EvenAverage,
    EvenBestHalf,
    EvenCount,
    Grouped,
    Instance,
    InvalidInstance,
    Lock,
    Spread,
    Wish,
    allocate,
    audit,
)
from allocation.advice import fix, move_options, rebalance, swap_options, why_no_friend
from allocation.best import conflicts, method, phases
from allocation.best.model import default_tolerance
from allocation.properties import aim_readings, without_a_friend
from tests.allocation import literal, literal_aims
from tests.allocation.best import brute
from tests.benchmarks.leagues import draw
from tests.benchmarks.rec_leagues import draw_rec, parents_view


def league(seed, **sizes):
    return literal_aims.league(seed, quotas=seed % 5 == 1, rules=seed % 3 == 0, **sizes)


def any_roster(instance, seed):
    rng = random.Random(seed)
    return [rng.randrange(instance.team_count) for _ in range(instance.participant_count)]


@pytest.mark.parametrize("first_seed", range(0, 300, 50))
def test_the_checkers_match_the_definitions(first_seed):
    for seed in range(first_seed, first_seed + 50):
        instance = league(seed, teams=(1, 4), participants=(3, 12))
        roster = any_roster(instance, seed)
        gaps = [literal_aims.gap(instance, roster, aim) for aim in instance.aims]
        assert [reading.gap for reading in aim_readings(instance, roster)] == gaps
        assert set(without_a_friend(instance, roster)) == literal_aims.friendless(instance, roster)
        aims, stable = audit(instance, roster, only=["aims", "no_better_swap"]).values()
        assert [
            reading.aim for reading in (aims.witness.readings if aims.witness else ())
        ] == literal_aims.missed(instance, roster)
        swaps = literal_aims.better_swaps(instance, roster)
        assert (stable.holds, stable.witness.count if stable.witness else 0) == (not swaps, len(swaps))
        assert not swaps or tuple(move.participant for move in stable.witness.moves) in swaps


def priorities(instance, roster):
    """Less is better. How far an average is past its limit counts in standard deviations of its numbers."""
    missed = 0
    for aim in literal_aims.missed(instance, roster):
        numbers = [float(number) for number in getattr(aim, "numbers", ()) if number is not None]
        missed += (literal_aims.gap(instance, roster, aim) - Fraction(aim.limit)) / (
            pstdev(numbers) if numbers else 1
        )
    shortfall = sum(left for _, left in brute.envies(instance, roster))
    tolerance = math.inf if instance.strength == "line-ups" else default_tolerance(instance)
    unmet = set(instance.wishes) - literal_aims.met(instance, roster)
    cost = sum(literal.ranks_of(instance, roster))
    cost += sum(1 if Wish(wish.friend, wish.participant) in instance.wishes else 0.5 for wish in unmet)
    groups = [group for aim in instance.aims if isinstance(aim, Grouped) for group in aim.groups]
    parted = sum(
        roster[first] != roster[second] for group in groups for first, second in combinations(group, 2)
    )
    return (
        shortfall > 0,
        round(float(missed), 6),
        bool(literal_aims.better_swaps(instance, roster)),
        shortfall,
        max(brute.largest_envy(instance, roster), tolerance),
        len(literal_aims.friendless(instance, roster)),
        round(cost + parted * 2 * instance.team_count / instance.participant_count, 6),
    )


@pytest.mark.parametrize(
    ("route", "seed"),
    [*(("enumeration", seed) for seed in range(80)), *(("search", seed) for seed in range(16))],
)
def test_best_matches_brute_force(route, seed, monkeypatch):
    if route == "search":
        for module in (method, phases, conflicts):
            monkeypatch.setattr(module, "optimal_places", lambda *arguments: None)
    while not ((instance := league(seed)).has_league_priorities and (rosters := brute.best_sized(instance))):
        seed += 1000
    teams = allocate(instance, seconds=60, seed=seed).teams
    assert teams in rosters
    assert priorities(instance, teams) == min(priorities(instance, roster) for roster in rosters)
    assert all(
        verdict.holds for verdict in audit(instance, teams, only=METHODS["best"].promises(instance)).values()
    )


@pytest.mark.parametrize("seed", range(40))
def test_advice_predicts_aims_friends_and_better_swaps(seed):
    instance = league(seed, participants=(4, 9))
    roster = allocate(instance.with_rules([]), seconds=0.2).teams if seed % 2 else any_roster(instance, seed)
    for outcome in [*move_options(instance, roster, 0).values(), *swap_options(instance, roster, 1).values()]:
        after = outcome.apply(roster)
        assert set(outcome.broken_aims) == set(literal_aims.worsened(instance, roster, after))
        lost = literal_aims.friendless(instance, after) - literal_aims.friendless(instance, roster)
        assert set(outcome.left_friendless) == lost
        for key, faults in (("aims", literal_aims.missed), ("no_better_swap", literal_aims.better_swaps)):
            breaks = (
                instance.has_league_priorities and not faults(instance, roster) and faults(instance, after)
            )
            assert (key in outcome.breaks) == bool(breaks)
        assert not (outcome.safe and outcome.broken_aims)


@pytest.fixture(scope="module")
def rec():
    drawn = draw_rec(8, 100, seed=3)
    instance = drawn.instance(strength="line-ups")
    return instance, allocate(instance, seconds=2).teams


def test_a_rec_league_is_even_and_nearly_everyone_has_a_friend(rec):
    instance, teams = rec
    keys = ["rules", "ef1", "balanced", "aims", "no_better_swap"]
    assert all(verdict.holds for verdict in audit(instance, teams, only=keys).values())
    seen = parents_view(instance, teams)
    assert seen["averages"] < 0.025 and seen["most stars"] == 1 and seen["no friend"] < 0.08


def test_fixes_bring_back_the_aims_and_keep_them(rec):
    instance, teams = rec
    harmful = next(
        outcome
        for outcome in swap_options(instance, teams, int(instance.values[0].argmax())).values()
        if outcome.broken_aims and not outcome.broken_rules
    )
    spoiled = harmful.apply(teams)
    mended = fix(instance, spoiled, "aims")
    assert not mended.broken_rules and len(mended.moves) <= 4
    assert not literal_aims.missed(instance, mended.apply(spoiled))
    plain = instance.with_rules([])
    crowded = np.array(teams)
    crowded[np.flatnonzero(crowded == 0)[:3]] = 1
    assert rebalance(plain, crowded).broken_aims == ()


@pytest.mark.parametrize(
    ("options", "obstacle"),
    [
        ({}, "nothing"),
        ({"wishes": [Wish(0, 2), Wish(1, 0), Wish(3, 2)]}, "another's friend"),
        ({"aims": [EvenAverage([9, 1, 9, 1], limit=1)]}, "evenness"),
        ({"rules": [Lock(0, 0), Lock(2, 1)]}, "rules"),
        ({"rules": [Spread((0, 2))]}, "rules"),
    ],
)
def test_why_a_child_has_no_friend(options, obstacle):
    instance = Instance([[0] * 4] * 2, **{"wishes": [Wish(0, 2)]} | options)
    [answer] = why_no_friend(instance, [0, 0, 1, 1])
    after = answer.way.apply([0, 0, 1, 1])
    assert (answer.participant, answer.friend, answer.obstacle, answer.rules) == (
        0,
        2,
        obstacle,
        instance.rules,
    )
    assert after[0] == after[2]
    assert why_no_friend(instance, [0, 0, 1, 1], participants=[3]) == []


def test_limits_and_stars_do_not_depend_on_where_the_scale_starts():
    values = draw(6, 45, "shared100", 1).values

    def limits(shift):
        aims = Instance(values + shift, strength="line-ups").aims
        return [(aim.limit, getattr(aim, "members", None)) for aim in aims]

    assert limits(0) == limits(1500) == limits(-60)


def test_teams_of_unequal_size_get_even_averages_and_with_nothing_wanted_more_than_the_limit_asks():
    instance = Instance(draw(6, 45, "shared100", 1).values, strength="line-ups")
    average, *_ = aim_readings(instance, allocate(instance).teams)
    assert average.gap < Fraction(average.aim.limit) / 2


def test_an_aim_that_gives_way_comes_as_near_as_it_can_and_the_others_hold():
    values = draw(4, 40, "shared10", 2).values
    middling = np.abs(values[0] - values[0].mean()).argsort()[:6].tolist()
    ages = [10 * (participant in middling) for participant in range(40)]
    locks = [Lock(participant, 0) for participant in middling]
    instance = Instance(values, rules=locks, strength="line-ups", aims=[EvenAverage(ages, 1, "age")])
    readings = aim_readings(instance, allocate(instance, seconds=2).teams)
    assert [(reading.aim.label, reading.gap) for reading in readings if not reading.met] == [("age", 6)]


def test_only_mutual_requests_count_if_asked():
    wishes = [Wish(0, 1), Wish(1, 0), Wish(2, 0)]
    assert Instance([[0] * 3], wishes=wishes, requests="mutual").wishes == tuple(wishes[:2])


def test_other_methods_give_the_rosters_that_they_gave():
    plain = draw(4, 30, "coach", 5)
    aimed = Instance(plain.values, plain.ranks, strength="line-ups", aims=[Grouped([range(9)])])
    for name in ("balanced", "snake", "deferred-acceptance"):
        assert allocate(aimed, name).teams == allocate(plain, name).teams


def test_a_search_with_no_time_says_that_it_fell_back():
    plain = draw(12, 150, "shared10", 0)
    instance = Instance(plain.values, plain.ranks, strength="line-ups")
    assert [allocate(instance, seconds=seconds).search.fell_back for seconds in (0, 1)] == [True, False]


@pytest.mark.parametrize(
    "options",
    [
        {"strength": "fair"},
        {"requests": "some"},
        {"aims": ["age"]},
        {"aims": [EvenAverage([1, 2])]},
        {"aims": [EvenAverage([1, 2, "3"])]},
        {"aims": [EvenBestHalf(limit=-1)]},
        {"aims": [EvenCount([0, 3])]},
        {"aims": [EvenCount([0, 1], limit=0.5)]},
        {"aims": [Grouped([[0, 1], [1, 2]])]},
        {"strength": "line-ups", "unrated": [0, 7]},
    ],
)
def test_what_is_no_aim_is_refused(options):
    with pytest.raises(InvalidInstance):
        Instance([[1, 2, 3]] * 2, **options)

"""Fixes and rebalancing, against every roster that could have been chosen."""

import pytest

from allocation import Instance, InvalidInstance, Lock, Move, Spread, allocate
from allocation.advice import fix, guarantee_keys, rebalance
from allocation.properties import ENVY_FORMS, holds
from tests.allocation import literal
from tests.allocation.advice.cases import check_outcome, group_of, holding, quick_keys, review
from tests.allocation.best import brute
from tests.benchmarks.leagues import draw, draw_with_rules


def distance(roster, other):
    return sum(one != two for one, two in zip(roster, other, strict=True))


def reachable(instance, roster, pinned):
    """The rosters that break no rule or quota anew and move nobody who is pinned or in a split group."""
    split = [one for one in range(len(roster)) if len({roster[mate] for mate in group_of(instance, one)}) > 1]
    return [
        other
        for other in literal.all_rosters(instance)
        if all(other[one] == roster[one] for one in [*pinned, *split])
        and literal.breaks_nothing_new(instance, roster, other)
    ]


@pytest.mark.parametrize("seed", range(60))
def test_a_fix_works_and_is_as_short_as_any(seed):
    instance, roster, pinned = review(seed, participants=(2, 5))
    others, held = reachable(instance, roster, pinned), holding(instance, roster)
    for key in quick_keys(instance):
        outcome = fix(instance, roster, key, pinned)
        if key in held:
            assert outcome is None
            continue
        if outcome:
            after = check_outcome(instance, roster, outcome)
            assert literal.holds(instance, after, key)
            assert all(after[one] == roster[one] for one in pinned)
            assert not outcome.overfills
            assert not outcome.broken_rules or key == "justified_envy_free"
        if key in ENVY_FORMS or key in ("rules", "balanced", "quota_balanced"):
            rivals = [other for other in others if literal.holds(instance, other, key)]
            same_sizes = [
                one for one in rivals if literal.sizes(instance, one) == literal.sizes(instance, roster)
            ]
            if literal.feasible(instance.with_rules(()), roster):
                assert outcome or not rivals
                for rival in rivals if key.endswith("balanced") else same_sizes:
                    assert len(outcome.moves) <= distance(roster, rival)
        elif not pinned and not instance.rules:
            assert outcome


def test_the_papers_first_example_warns_that_ef1_breaks():
    favourites = [0, 0, 2, 1, 1, 2]
    ranks = [[1 if team == favourite else 2 for team in range(3)] for favourite in favourites]
    instance = Instance([[0] * 6, [0] * 6, [1, 1, 0, 0, 0, 0]], ranks)
    outcome = fix(instance, [0, 1, 2, 0, 1, 2], "swap_stable")
    assert outcome.moves == (Move(1, 1, 0), Move(3, 0, 1))
    assert outcome.broken_guarantees == ("ef1",)


def test_a_swap_that_a_pin_forbids_is_sidestepped():
    instance = Instance([[1, 1, 1]] * 3, [[2, 1, 3], [1, 2, 1], [1, 1, 1]])
    assert fix(instance, [0, 1, 2], "swap_stable").apply([0, 1, 2]) == (1, 0, 2)
    assert fix(instance, [0, 1, 2], "swap_stable", pinned=[0, 1, 2]) is None
    instance = Instance([[1, 1, 0], [1, 1, 2], [1, 1, 1]], [[2, 1, 3], [1, 2, 1], [2, 2, 1]])
    outcome = fix(instance, [0, 1, 2], "swap_stable", pinned=[0])
    assert (outcome.apply([0, 1, 2]), outcome.safe) == ((0, 2, 1), True)


@pytest.mark.parametrize(
    ("method", "key"),
    [
        ("deferred-acceptance", "ef1"),
        ("snake", "swap_stable"),
        ("snake", "rules"),
        ("snake", "justified_envy_free"),
    ],
)
def test_a_roster_that_is_far_off_is_still_fixed(method, key):
    instance = (draw_with_rules if key == "rules" else draw)(8, 90, "shared10", 1)
    roster = allocate(instance.with_rules(()), method).teams
    outcome = fix(instance, roster, key)
    assert holds(instance, outcome.apply(roster), [key, "balanced"])
    assert outcome == fix(instance, roster, key)


@pytest.mark.parametrize("seed", range(0, 160, 2))
def test_rebalancing_takes_the_fewest_moves_and_then_the_fairest(seed):
    instance, roster, pinned = review(seed, participants=(3, 6))
    instance = instance.with_rules(rule for rule in instance.rules if literal.keeps(instance, roster, rule))
    others = [other for other in reachable(instance, roster, pinned) if literal.feasible(instance, other)]
    if not others:
        return

    def standing(other):
        return brute.strayed(instance, other), distance(roster, other)

    outcome, best = rebalance(instance, roster, pinned), min(map(standing, others))
    assert (outcome is None) == (best[0] >= brute.strayed(instance, roster))
    if outcome:
        after = check_outcome(instance, roster, outcome)
        assert after in others
        assert standing(after) == best
        leading = next(key for key in guarantee_keys(instance) if key in ENVY_FORMS)
        fair = [literal.holds(instance, other, leading) for other in others if standing(other) == best]
        assert literal.holds(instance, after, leading) == any(fair)


def test_rebalancing_restores_a_spread_that_withdrawals_upset():
    instance = Instance([[1] * 6] * 2, rules=[Spread((2, 3)), Lock(2, 0)])
    assert rebalance(instance, [0, 0, 0, 0, 1, 1]).moves == (Move(3, 0, 1),)
    assert len(rebalance(instance, [0, 0, 0, 0, 1, 1], pinned=[3]).moves) == 1


def test_slow_verdicts_have_no_fix():
    with pytest.raises(InvalidInstance, match="no fix"):
        fix(Instance([[1]]), [0], "pareto_optimal")

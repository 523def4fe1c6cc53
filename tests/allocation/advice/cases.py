"""Small rosters under review, and what the literal definitions say of changes to them."""

import random

import pytest

from allocation.advice import guarantee_keys
from allocation.properties import QUICK, applicable
from tests.allocation import literal
from tests.allocation.best import brute
from tests.allocation.cases import any_roster, draw


def review(seed, participants=(2, 7)):
    """An instance, a roster and some pins. Half of the rosters are chosen to pass many checks."""
    options = {"quotas": seed % 3 == 1, "weights": seed % 7 == 2, "rules": seed % 5 > 1}
    instance = brute.with_wishes(draw(seed, teams=(2, 4), participants=participants, **options), seed)
    rosters = [any_roster(instance, f"{seed} {attempt}") for attempt in range(12 if seed % 2 else 1)]
    roster = max(rosters, key=lambda one: (literal.feasible(instance, one), len(holding(instance, one))))
    return instance, tuple(roster), random.Random(seed).sample(range(len(roster)), seed // 2 % 2)


def quick_keys(instance):
    return [key for key in applicable(instance) if key in QUICK]


def holding(instance, roster):
    return [key for key in quick_keys(instance) if literal.holds(instance, roster, key)]


def group_of(instance, participant):
    groups = instance.compiled.groups(instance.participant_count)
    return next(group for group in groups if participant in group)


def check_outcome(instance, roster, outcome):
    """Every field is as the definitions have it. Returns the roster after."""
    after = outcome.apply(roster)
    moved = [(one, roster[one], after[one]) for one in range(len(roster)) if roster[one] != after[one]]
    assert sorted((move.participant, move.source, move.target) for move in outcome.moves) == moved
    for participant, _, target in moved:
        assert {after[member] for member in group_of(instance, participant)} == {target}
    breaks = tuple(key for key in holding(instance, roster) if not literal.holds(instance, after, key))
    assert outcome.breaks == breaks
    assert set(outcome.broken_guarantees) == set(breaks) & set(guarantee_keys(instance))
    assert outcome.broken_rules == tuple(
        rule
        for rule in instance.rules
        if literal.keeps(instance, roster, rule) and not literal.keeps(instance, after, rule)
    )
    assert outcome.broken_wishes == tuple(
        wish
        for wish in instance.wishes
        if roster[wish.participant] == roster[wish.friend] and after[wish.participant] != after[wish.friend]
    )
    assert outcome.safe == (
        literal.breaks_nothing_new(instance, roster, after) and not outcome.broken_guarantees
    )
    assert outcome.rank_sum == sum(literal.ranks_of(instance, after))
    envy = float(brute.largest_envy(instance, after)) * float(instance.step)
    assert float(outcome.largest_envy) == pytest.approx(envy, rel=1e-12, abs=2e-6)
    return after

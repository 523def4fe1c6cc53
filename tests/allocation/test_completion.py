"""Whether a partial roster can be completed, against every roster there is."""

import random
from itertools import product

import numpy as np
import pytest

from allocation import Apart, Ban, Instance, Lock, NeverAlone, Spread, Together
from allocation.completion import can_complete, rules_in_the_way
from allocation.properties import broken_rules
from allocation.properties.size import balanced_range


def completes(instance, placed, sizes):
    for teams in product(range(instance.team_count), repeat=instance.participant_count):
        counts = np.bincount(teams, minlength=instance.team_count)
        fits = all(teams[who] == team for who, team in placed.items())
        if (
            fits
            and (sizes[0] <= counts).all()
            and (counts <= sizes[1]).all()
            and not broken_rules(instance, np.array(teams))
        ):
            return True
    return False


def test_against_brute_force():
    answers = []
    for seed in range(80):
        draw = random.Random(seed)
        teams, count = draw.randint(2, 3), draw.randint(4, 6)
        rules = [
            *(kind(draw.randrange(count), draw.randrange(teams)) for kind in (Ban, Ban, Lock)),
            *(kind(*draw.sample(range(count), 2)) for kind in (Together, Apart)),
            *(kind(tuple(sorted(draw.sample(range(count), 3)))) for kind in (Spread, NeverAlone)),
        ]
        instance = Instance([[0] * count] * teams, rules=draw.sample(rules, 2))
        placed = {who: draw.randrange(teams) for who in draw.sample(range(count), draw.randint(0, 3))}
        sizes = balanced_range(instance)
        answers.append(can_complete(instance, placed, sizes, 60))
        assert answers[-1] == completes(instance, placed, sizes), seed
        if not answers[-1]:
            blamed = rules_in_the_way(instance, placed, sizes, 60)
            assert not completes(instance.with_rules(blamed), placed, sizes), seed
            assert all(
                completes(instance.with_rules(set(blamed) - {rule}), placed, sizes) for rule in blamed
            ), seed
    assert min(answers.count(True), answers.count(False)) > 15


@pytest.mark.parametrize(("placed", "answer"), [({}, None), ({0: 0}, False)])
def test_with_no_time_only_what_is_plain_is_decided(placed, answer):
    instance = Instance([[0] * 4] * 2, rules=[Ban(0, 0)])
    assert can_complete(instance, placed, balanced_range(instance), 0) is answer

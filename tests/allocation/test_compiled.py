"""The compiled rules, and the one CP-SAT model that reads them, against the literal definitions."""

from itertools import product

import numpy as np
import pytest

from allocation.best.budget import Budget
from allocation.best.feasibility import most_balanced_places, plainly_impossible, rule_keeping_places
from allocation.clock import Deadline
from allocation.cp_sat import RosterModel
from allocation.errors import NoAllocation
from allocation.incremental.constraints import Constraints
from allocation.properties import broken_rules
from tests.allocation.cases import draw


def league(seed):
    instance = draw(seed, teams=(2, 3), participants=(2, 6), quotas=seed % 2 == 0, rules=True)
    everyone = product(range(instance.team_count), repeat=instance.participant_count)
    return instance, [np.array(roster) for roster in everyone]


@pytest.mark.parametrize("seed", range(40))
def test_a_form_holds_just_when_its_rule_does(seed):
    instance, rosters = league(seed)
    for roster in rosters:
        forms = instance.compiled.forms.items()
        failing = tuple(rule for rule, form in forms if not form.holds(roster, instance.capacities))
        assert failing == broken_rules(instance, roster)


@pytest.mark.parametrize("seed", range(40))
def test_the_model_keeps_the_rules_by_participant_and_by_kind(seed):
    instance, rosters = league(seed)
    kept = [roster for roster in rosters if not broken_rules(instance, roster)]
    model = RosterModel(instance, instance.compiled.permitted(*instance.ranks.shape))
    model.keep(instance.compiled)
    found = model.solve(Deadline(60))
    assert found.proved and (found.roster is None) == (not kept)
    assert found.roster is None or not broken_rules(instance, found.roster)

    constraints, budget = Constraints(instance), Budget(600)
    faults = [constraints.faults(roster[constraints.leaders]) for roster in kept]
    least = min((fault for fault in faults if not fault.broken), default=None)
    near = np.zeros(constraints.unit_count, np.int64)
    if least is None:
        with pytest.raises(NoAllocation):
            rule_keeping_places(constraints, near, budget, budget.total)
        return
    assert not plainly_impossible(constraints)
    places = rule_keeping_places(constraints, near, budget, budget.total)
    assert not broken_rules(instance, places[constraints.unit_of])
    assert constraints.faults(most_balanced_places(constraints, places, budget, budget.total)) == least

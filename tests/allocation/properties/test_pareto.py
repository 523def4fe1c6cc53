import math

import numpy as np
import pytest

from allocation import Instance, Verdict, allocate, audit
from allocation.clock import Deadline
from allocation.properties import PARETO_FORMS, SLOW
from allocation.properties.pareto.exchanges import simple_rival
from allocation.properties.pareto.relaxation import relax, rules_out
from allocation.properties.pareto.rivals import Rivals
from allocation.properties.pareto.search import search
from allocation.properties.pareto.trades import traded_rival
from tests.allocation import cases, literal

SETTINGS = [{}, {"quotas": True}, {"rules": True}, {"quotas": True, "rules": True}]
NO_LIMIT = Deadline(math.inf)


def questions(setting):
    """Random rosters, and drafted ones, which are harder to refute, with the true verdicts."""
    for seed in range(60):
        instance = cases.draw(seed, teams=(2, 3), participants=(1, 5), **setting)
        drafted = allocate(instance.with_rules(()), "balanced").teams
        roster = drafted if seed % 3 else cases.any_roster(instance, seed)
        yield seed, instance, roster, {key: literal.holds(instance, roster, key) for key in SLOW}


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_verdicts_and_witnesses_agree_with_brute_force(setting):
    for seed, instance, roster, truth in questions(setting):
        for key, verdict in audit(instance, roster, only=SLOW, seconds=math.inf).items():
            assert verdict.holds is truth[key], (seed, key)
            if not verdict.holds:
                moves = verdict.witness.moves
                assert all(roster[move.participant] == move.source != move.target for move in moves)
                rival = literal.changed(roster, {move.participant: move.target for move in moves})
                assert literal.refutes(instance, rival, roster, key), (seed, key)


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_each_stage_is_sound_alone_and_the_search_is_complete(setting):
    proofs = 0
    for seed, instance, roster, truth in questions(setting):
        for key, optimal in truth.items():
            rivals = Rivals(instance, instance.roster(roster), PARETO_FORMS[key])
            relaxed, searched = relax(rivals, NO_LIMIT), search(rivals, NO_LIMIT)
            assert (searched.proved, searched.roster is None) == (optimal, optimal), (seed, key)
            assert optimal or not (relaxed.proved or rivals.plainly_none()), (seed, key)
            for rival in (
                simple_rival(rivals),
                traded_rival(rivals, NO_LIMIT),
                relaxed.roster,
                searched.roster,
            ):
                assert rival is None or literal.refutes(instance, rival.tolist(), roster, key), (seed, key)
            proofs += relaxed.proved
    assert proofs > 50


def test_no_prices_can_prove_what_is_false():
    rng = np.random.default_rng(0)
    league = Instance([[999_999.999_999, 1_000_000], [999_999.999_999] * 2])
    rivals = Rivals(league, np.array([0, 1]))
    for size in (0, 1e-12, 1, 1e9):
        for _ in range(20):
            assert not rules_out(rivals, rng.normal(size=(3, 2)) * size, int(league.values.max()))


def test_a_cycle_of_three_is_found_with_no_time_at_all():
    league = Instance([[1] * 3] * 3, [[2, 1, 3], [3, 2, 1], [1, 3, 2]])
    verdicts = audit(league, [0, 1, 2], seconds=0)
    assert verdicts["swap_stable"].holds
    assert [move.target for move in verdicts["pareto_optimal"].witness.moves] == [1, 2, 0]


@pytest.mark.parametrize(("last", "optimal"), [(999_999.999_998, False), (999_999.999_999, True)])
def test_a_millionth_decides_and_without_time_it_is_undecided(last, optimal):
    league = Instance([[499_999.999_999, 499_999.999_999, last]] * 2, [[2, 1], [2, 1], [1, 2]])
    assert audit(league, [0, 0, 1], seconds=math.inf)["pareto_optimal"].holds is optimal
    assert audit(league, [0, 0, 1], seconds=0)["pareto_optimal"] == Verdict(None)

import math

import pytest

from allocation import METHODS, Instance, Lock, NoAllocation, Undecided, allocate
from allocation.clock import Deadline
from allocation.methods.justified import search
from tests.allocation import cases, literal
from tests.benchmarks.leagues import KINDS, draw


def solutions(league):
    keys = METHODS["justified"].promises(league)[::-1]
    for roster in literal.all_rosters(league):
        if literal.feasible(league, roster) and all(literal.holds(league, roster, key) for key in keys):
            yield roster


@pytest.mark.parametrize("setting", [{}, {"quotas": True}, {"rules": True}], ids=str)
def test_the_search_agrees_with_brute_force(setting):
    impossible = 0
    for seed in range(200):
        league = cases.draw(
            seed, teams=(2, 3), participants=(0, 5), ranks=("weak", "strict")[seed % 2], **setting
        )
        answer, known = search(league, Deadline(math.inf)), set(solutions(league))
        assert answer.proved, seed
        assert not known if answer.roster is None else tuple(answer.roster) in known, seed
        impossible += not known
    assert impossible or not setting


def test_justified_two_finds_the_most_first_choices_or_proves_there_is_no_roster():
    impossible = 0
    for seed in range(300):
        league = cases.draw(
            seed, teams=(2, 2), participants=(0, 7), scales=cases.NONNEGATIVE, shared=False, ranks="strict"
        )
        if seed % 2:
            # One popular team that rates everyone well is what makes a roster hard to come by.
            stars = [one % 2 for one in league.ranks[:, 0].tolist()]
            values = [
                [4 + star + value % 2 for star, value in zip(stars, league.values[0], strict=True)],
                stars,
            ]
            league = Instance(values, [[1, 2]] * len(stars))
        rank_sums = [sum(literal.ranks_of(league, roster)) for roster in solutions(league)]
        if rank_sums:
            assert sum(literal.ranks_of(league, allocate(league, "justified-two").teams)) == min(rank_sums), (
                seed
            )
        else:
            impossible += 1
            with pytest.raises(NoAllocation):
                allocate(league, "justified-two")
    assert impossible


@pytest.mark.parametrize("kind", KINDS)
def test_an_ordinary_league_gets_a_roster(kind):
    league = draw(12, 150, kind, seed=1)
    roster = allocate(league, "justified", seconds=600).teams
    assert literal.holds(league, roster, "ef1") and literal.holds(league, roster, "justified_envy_free")


def test_running_out_of_time_is_not_a_proof():
    league = Instance([[3, 3, 2, 2], [1, 1, 0, 0]], [[1, 2]] * 4)
    with pytest.raises(Undecided):
        allocate(league, "justified", seconds=0)


def test_a_proof_says_when_it_rests_on_the_rules():
    league = Instance([[1, 1]] * 2, rules=[Lock(0, 0), Lock(1, 0)])
    with pytest.raises(NoAllocation, match="within the rules"):
        allocate(league, "justified", seconds=math.inf)


def test_values_of_very_different_sizes_do_not_forge_a_proof():
    ranks = [[3, 1, 2], [1, 1, 3], [1, 3, 1], [1, 3, 1], [1, 2, 2]]
    league = Instance([[999_999.999_999, 1e6, 2e-6, 1e-6, 2e-6]] * 3, ranks)
    assert tuple(search(league, Deadline(math.inf)).roster) in set(solutions(league))

"""The examples and counterexamples of "Fair Division with Two-Sided Preferences", numbered from 0."""

import math
from itertools import combinations, permutations

import pytest

from allocation import Instance, NoAllocation, allocate, audit
from allocation.properties import beneficial_swaps
from tests.allocation import literal

FIRST, SECOND, EITHER = [1, 2], [2, 1], [1, 1]
PO, TEAM_PO, PARTICIPANT_PO = "pareto_optimal", "team_pareto_optimal", "participant_pareto_optimal"
JUSTIFIED = "justified_envy_free"


def outcomes(league, roster, *keys):
    return [verdict.holds for verdict in audit(league, roster, only=keys, seconds=math.inf).values()]


def rosters_with(league, *keys):
    return [roster for roster in literal.all_rosters(league) if all(outcomes(league, roster, *keys))]


@pytest.mark.parametrize(
    ("values", "ranks", "roster", "holds", "fails"),
    [
        ([[1, 1], [1, 0]], [FIRST, SECOND], [0, 1], PO, TEAM_PO),
        ([[1, 1], [1, 1]], [FIRST, FIRST], [0, 1], PO, PARTICIPANT_PO),
        ([[1, 1], [1, 1]], [FIRST, SECOND], [1, 0], TEAM_PO, PO),
        ([[1, 0], [0, 1]], [EITHER, EITHER], [1, 0], PARTICIPANT_PO, PO),
        ([[1], [0]], [FIRST], [1], JUSTIFIED, "individually_stable"),
        ([[1], [0]], [FIRST], [1], JUSTIFIED, PO),
        ([[1, 0], [0, 1]], [EITHER, EITHER], [1, 0], JUSTIFIED, "swap_stable"),
    ],
)
def test_one_property_does_not_imply_another(values, ranks, roster, holds, fails):
    assert outcomes(Instance(values, ranks), roster, holds, fails) == [True, False]


@pytest.mark.parametrize("constant", [2, -3])
def test_with_one_value_for_all_ef1_is_balance(constant):
    league = Instance([[constant] * 4] * 3)
    assert rosters_with(league, "ef1") == rosters_with(league, "ef11") == rosters_with(league, "balanced")


def test_swaps_that_heed_only_participants_are_incompatible_with_ef1():
    league = Instance([[1, 1, 0, 0], [0, 0, 1, 1]], [SECOND, SECOND, FIRST, FIRST])
    teams_ignored = Instance([[0] * 4] * 2, league.ranks)
    fair = rosters_with(league, "ef11")
    assert fair and all(beneficial_swaps(teams_ignored, roster) for roster in fair)


def test_envy_that_counts_ties_as_justified_is_incompatible_with_ef1():
    league = Instance([[1, 1]] * 2, [FIRST] * 2)
    # Both leave someone out of the team that she prefers, for an equal. By the strict definition that passes.
    assert rosters_with(league, "ef1") == rosters_with(league, "ef1", JUSTIFIED) == [(0, 1), (1, 0)]


def test_a_beneficial_swap_can_break_ef1():
    ranks = [[1 if team == favourite else 2 for team in range(3)] for favourite in (0, 0, 2, 1, 1, 2)]
    league = Instance([[0] * 6, [0] * 6, [1, 1, 0, 0, 0, 0]], ranks)
    before, after = [0, 1, 2, 0, 1, 2], [0, 0, 2, 1, 1, 2]
    assert outcomes(league, before, "ef1") == [True]
    assert beneficial_swaps(league, before) == [(1, 3)]
    assert outcomes(league, after, "swap_stable", "ef1") == [True, False]
    assert [(pair.team, pair.other) for pair in audit(league, after)["ef1"].witness.pairs] == [(2, 0)]


def test_seven_picks_go_round_three_teams():
    assert allocate(Instance([range(7, 0, -1)] * 3), "balanced").teams == (0, 1, 2, 0, 1, 2, 0)


def test_balanced_and_ef1_can_be_impossible():
    league = Instance([[1, -1]] * 2)
    assert rosters_with(league, "balanced", "ef1") == []
    assert outcomes(league, allocate(league, "balanced").teams, "balanced", "ef11") == [True, True]
    assert outcomes(league, allocate(league, "individually-stable").teams, "ef1") == [True]


def test_balanced_and_individually_stable_can_be_impossible():
    league = Instance([[1, 1], [0, 0]], [FIRST] * 2)
    assert rosters_with(league, "individually_stable") == rosters_with(league, PO) == [(0, 0)]


@pytest.mark.parametrize("method", ["balanced", "individually-stable"])
def test_taking_turns_is_not_pareto_optimal(method):
    league = Instance([[4, 4, 3, 3, 2, 2, 1, 1]] * 2, [FIRST] * 2 + [SECOND] * 4 + [FIRST] * 2)
    roster = allocate(league, method).teams
    assert all(roster[one] != roster[one + 1] for one in (0, 2, 4, 6))
    assert literal.dominates(league, (0, 0, 1, 1, 1, 1, 0, 0), roster)
    assert outcomes(league, roster, PO) == [False]


def test_ef1_and_participant_optimality_can_be_impossible():
    league = Instance([[1] * 4] * 2, [FIRST] * 4)
    assert rosters_with(league, PARTICIPANT_PO) == [(0, 0, 0, 0)]
    assert outcomes(league, (0, 0, 0, 0), "ef1") == [False]


def test_the_same_holds_among_balanced_rosters():
    league = Instance([[0, 0, 1, 1]] * 2, [FIRST, FIRST, SECOND, SECOND])
    teams_ignored = Instance([[0] * 4] * 2, league.ranks)
    assert rosters_with(teams_ignored, "balanced", "pareto_optimal_balanced") == [(0, 0, 1, 1)]
    assert outcomes(league, (0, 0, 1, 1), "ef1") == [False]


def test_ef1_and_no_justified_envy_can_be_impossible():
    league = Instance([[3, 3, 2, 2], [1, 1, 0, 0]], [FIRST] * 4)
    assert rosters_with(league, "ef1", JUSTIFIED) == []
    for method in ("justified", "justified-two"):
        with pytest.raises(NoAllocation):
            allocate(league, method, seconds=math.inf)
    assert outcomes(league, allocate(league, "nash", seconds=math.inf).teams, PO, JUSTIFIED) == [True, False]


@pytest.mark.parametrize("removals", [1, 2])
def test_removing_more_participants_does_not_help(removals):
    strong, weak = removals + 1, 3 * removals - 1
    league = Instance([[3] * strong + [2] * weak, [1] * strong + [0] * weak], [FIRST] * (strong + weak))

    def envious(roster, team, other):
        own, theirs = (literal.values_of(league, team, literal.members(roster, one)) for one in (team, other))
        return sum(own) < sum(sorted(theirs)[:-removals])

    stable = rosters_with(league, JUSTIFIED)
    assert stable and all(envious(roster, 0, 1) or envious(roster, 1, 0) for roster in stable)


def test_with_as_many_participants_as_teams_deferred_acceptance_is_ef1():
    league = Instance([[3, 2, 1], [3, 1, 2], [0, 0, 5]], [[1, 2, 3], [1, 3, 2], [2, 1, 3]])
    assert outcomes(league, allocate(league, "deferred-acceptance").teams, "ef1", JUSTIFIED) == [True, True]


@pytest.mark.parametrize("value", [1, -1])
def test_unequal_quotas_force_envy_but_not_quota_envy(value):
    league = Instance([[value] * 10] * 2, quotas=[2, 8])
    roster = allocate(league, "balanced").teams
    assert outcomes(league, roster, "ef1", "quota_envy_free", "quota_balanced") == [False, True, True]


@pytest.mark.parametrize("heavy", [1, -1])
def test_quota_ef1_for_every_subset_of_ones_own_can_be_impossible(heavy):
    league = Instance([[0] * 4 + [heavy] * 4] * 2, quotas=[5, 3])
    for roster in filter(lambda one: literal.feasible(league, one), literal.all_rosters(league)):
        parts = [
            list(combinations(literal.values_of(league, 0, literal.members(roster, team)), 3))
            for team in (0, 1)
        ]
        assert not all(
            literal.content(own, theirs, removals=1)
            for own_parts, their_parts in permutations(parts)
            for own in own_parts
            for theirs in their_parts
        )
    assert outcomes(league, allocate(league, "balanced").teams, "quota_ef1") == [True]

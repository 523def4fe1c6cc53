import random

import pytest

from allocation import Instance, allocate
from allocation.methods.balanced import balanced
from allocation.methods.sequences import picking_sequence, snake_sequence
from tests.allocation import cases, literal


def outcome(instance, roster):
    """What Algorithm 1 determines: each team's values, and the sum of ranks."""
    teams = range(instance.team_count)
    values = [sorted(literal.values_of(instance, team, literal.members(roster, team))) for team in teams]
    return values, sum(literal.ranks_of(instance, roster))


@pytest.mark.parametrize("quotas", [False, True])
@pytest.mark.parametrize(("teams", "participants", "count"), [((1, 4), (0, 9), 400), ((2, 9), (20, 60), 60)])
def test_balanced_matches_the_printed_algorithm(quotas, teams, participants, count):
    for seed in range(count):
        league = cases.draw(seed, teams=teams, participants=participants, quotas=quotas)
        printed = literal.algorithm_1(league.values, league.ranks, literal.capped_round_robin(league))
        assert outcome(league, allocate(league, "balanced").teams) == outcome(league, printed), seed


def test_any_picking_sequence_matches_the_printed_algorithm():
    for seed in range(200):
        league = cases.draw(seed, participants=(0, 20))
        sequence = random.Random(seed).choices(range(league.team_count), k=league.participant_count)
        printed = literal.algorithm_1(league.values, league.ranks, sequence)
        assert outcome(league, balanced(league, sequence).tolist()) == outcome(league, printed), seed


def test_individually_stable_matches_the_printed_algorithm_with_its_dummies():
    def without_zeros(league, roster):
        values, rank_sum = outcome(league, roster)
        return [[value for value in team if value] for team in values], rank_sum

    for seed in range(400):
        league = cases.draw(seed, participants=(0, 10))
        roster = allocate(league, "individually-stable").teams
        assert without_zeros(league, roster) == without_zeros(league, literal.algorithm_2(league)), seed


def test_weighted_sizes_follow_the_weights_within_quotas_that_allow_it():
    league = Instance([range(12)] * 3, weights=[1.5, 1, 0.5], quotas=[6, 4, 5])
    assert literal.sizes(league, allocate(league, "weighted").teams) == [6, 4, 2]


def test_sequences_skip_full_teams():
    league = Instance([[1] * 7] * 4, quotas=[3, 0, 1, 3])
    assert picking_sequence(league) == [0, 2, 3, 0, 3, 0, 3]
    assert snake_sequence(league) == [0, 2, 3, 3, 0, 0, 3]


def test_deferred_acceptance_gives_participants_their_side_of_a_disagreement():
    league = Instance([[1, 2], [2, 1]], [[1, 2], [2, 1]])
    assert allocate(league, "deferred-acceptance").teams == (0, 1)
    assert allocate(league, "round-robin").teams == (1, 0)

"""What could be done with one participant, against the literal definitions."""

import pytest

from allocation import Instance, InvalidInstance, Together, allocate, audit
from allocation.advice import compensating_swaps, move_options, swap_options, why_here
from allocation.advice.board import Board
from allocation.advice.options import swaps_of
from tests.allocation import literal
from tests.allocation.advice.cases import check_outcome, group_of, quick_keys, review
from tests.benchmarks.leagues import draw_with_rules


@pytest.mark.parametrize("seed", range(150))
def test_every_move_and_swap(seed):
    instance, roster, pinned = review(seed)
    participant = seed % len(roster)
    home, group = roster[participant], group_of(instance, participant)

    moves = move_options(instance, roster, participant)
    assert set(moves) == set(range(instance.team_count)) - {home}
    for team, outcome in moves.items():
        assert check_outcome(instance, roster, outcome) == literal.changed(roster, dict.fromkeys(group, team))

    swaps = swap_options(instance, roster, participant, pinned)
    for other, team in enumerate(roster):
        back = [member for member in group_of(instance, other) if roster[member] != home]
        assert (other in swaps) == (team != home and other not in group and not set(back) & set(pinned))
        if other in swaps:
            expected = literal.changed(roster, dict.fromkeys(group, team) | dict.fromkeys(back, home))
            assert check_outcome(instance, roster, swaps[other]) == expected


@pytest.mark.parametrize("seed", [seed for seed in range(200) if seed % 5 > 1])
def test_failures_of_stability_are_counted_under_rules(seed):
    instance, roster, _ = review(seed, participants=(5, 9))
    board = Board(instance, roster)
    changes = [
        {},
        *swaps_of(board, 0).values(),
        *(board.sending(1, team) for team in range(instance.team_count)),
    ]
    after = [literal.changed(roster, change) for change in changes]
    for key, failures in (
        ("swap_stable", literal.beneficial_swaps),
        ("individually_stable", literal.beneficial_deviations),
    ):
        assert board.failure_counts(changes, key).tolist() == [len(failures(instance, one)) for one in after]


def test_a_real_league_agrees_with_the_checkers():
    instance = draw_with_rules(6, 60, "shared10", 3)
    roster = allocate(instance, seconds=1).teams
    now = audit(instance, roster, only=quick_keys(instance))
    outcomes = [
        one for participant in (0, 1, 2) for one in swap_options(instance, roster, participant).values()
    ]
    assert {outcome.safe for outcome in outcomes} == {True, False}
    for outcome in outcomes:
        after = audit(instance, outcome.apply(roster), only=now)
        assert outcome.breaks == tuple(key for key in now if now[key].holds and not after[key].holds)


def test_the_best_compensation_keeps_teams_even_and_spares_the_pinned():
    instance = Instance([[5, 1, 9, 9, 5, 1]] * 2)
    roster = [0, 0, 0, 1, 1, 1]
    best, *others = compensating_swaps(instance, roster, 0, 1)
    assert (best.apply(roster), best.largest_envy, len(others)) == ((1, 0, 0, 1, 0, 1), 0, 2)
    assert all(swap.apply(roster)[4] == 1 for swap in compensating_swaps(instance, roster, 0, 1, pinned=[4]))
    assert compensating_swaps(instance, roster, 0, 0) == []


def test_siblings_are_compensated_by_two_players():
    instance = Instance([[2, 2, 7, 1, 3, 7]] * 2, rules=[Together(0, 1)])
    roster = [0, 0, 0, 1, 1, 1]
    best = compensating_swaps(instance, roster, 0, 1)[0]
    assert (best.apply(roster), best.safe) == ((1, 1, 0, 0, 0, 1), True)


@pytest.mark.parametrize("seed", range(40))
def test_why_here_covers_each_preferred_team_with_its_best_swap(seed):
    instance, roster, pinned = review(seed)
    ranks = instance.ranks[0]
    reasons = why_here(instance, roster, 0, pinned)
    preferred = [team for team in range(instance.team_count) if ranks[team] < ranks[roster[0]]]
    assert [reason.team for reason in reasons] == sorted(preferred, key=ranks.__getitem__)
    swaps = swap_options(instance, roster, 0, pinned)
    for reason in reasons:
        assert check_outcome(instance, roster, reason.move)[0] == reason.team
        rivals = [outcome for other, outcome in swaps.items() if roster[other] == reason.team]
        assert (reason.swap is None) == (not rivals)
        if rivals:
            assert check_outcome(instance, roster, reason.swap)[0] == reason.team
            assert reason.swap.safe >= any(outcome.safe for outcome in rivals)


@pytest.mark.parametrize(
    ("participant", "team", "pinned"), [(2, 0, []), (-1, 0, []), (0, 2, []), (0, 1, [7])]
)
def test_unknown_participants_and_teams_are_refused(participant, team, pinned):
    with pytest.raises(InvalidInstance, match="There is no"):
        compensating_swaps(Instance([[1, 2]] * 2), [0, 1], participant, team, pinned)

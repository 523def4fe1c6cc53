"""What could be done with one participant. Her own pin is set aside, since it is she who is asked about."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import combinations, islice

import numpy as np

from allocation.advice.batch import Change
from allocation.advice.board import Board
from allocation.advice.outcome import Outcome, Reason
from allocation.best import default_tolerance, wish_weights
from allocation.errors import InvalidInstance
from allocation.instance import Instance

# The ways to send back as many singles as a group has members grow fast, so only these many are judged.
MOST_COMBINATIONS = 100


def move_options(instance: Instance, teams: Iterable[int], participant: int) -> dict[int, Outcome]:
    """The outcome of moving her to each other team.

    >>> options = move_options(Instance([[3, 2, 1]] * 2), [0, 1, 1], 1)
    >>> options[0].breaks, options[0].largest_envy, options[0].safe
    (('envy_free', 'ef1', 'ef11'), Decimal('4'), False)
    """
    board = Board(instance, teams)
    home = board.teams[board.participant(participant)]
    targets = [team for team in range(instance.team_count) if team != home]
    outcomes = board.outcomes([board.sending(participant, team) for team in targets])
    return dict(zip(targets, outcomes, strict=True))


def swap_options(
    instance: Instance, teams: Iterable[int], participant: int, pinned: Iterable[int] = ()
) -> dict[int, Outcome]:
    """The outcome of swapping her with each participant of another team, unless that moves someone pinned."""
    board = Board(instance, teams, pinned)
    changes = swaps_of(board, board.participant(participant))
    return dict(zip(changes, board.outcomes(list(changes.values())), strict=True))


def compensating_swaps(
    instance: Instance,
    teams: Iterable[int],
    participant: int,
    team: int,
    pinned: Iterable[int] = (),
    limit: int = 3,
) -> list[Outcome]:
    """The best ways to put her on the team and send someone back, or for a group as many. Best first."""
    board = Board(instance, teams, pinned)
    if team not in range(instance.team_count):
        raise InvalidInstance(f"There is no team {team!r}.")
    return _best_swaps(board, board.participant(participant), team)[:limit]


def why_here(
    instance: Instance, teams: Iterable[int], participant: int, pinned: Iterable[int] = ()
) -> list[Reason]:
    """For each team that she prefers to her own, favourite first, what a move or the best swap would do."""
    board = Board(instance, teams, pinned)
    ranks = instance.ranks[board.participant(participant)].tolist()
    preferred = [team for team, rank in enumerate(ranks) if rank < ranks[board.teams[participant]]]
    preferred.sort(key=ranks.__getitem__)
    moves = board.outcomes([board.sending(participant, team) for team in preferred])
    return [
        Reason(team, move, next(iter(_best_swaps(board, participant, team)), None))
        for team, move in zip(preferred, moves, strict=True)
    ]


def swaps_of(board: Board, participant: int, among: Iterable[int] | None = None) -> dict[int, Change]:
    """Her swap with each other participant who is free to swap, or each of those `among` them."""
    home, group = board.teams[participant], board.group_of[participant]
    swaps = {}
    for other in range(len(board.teams)) if among is None else among:
        team = board.teams[other]
        if team == home or other in group:
            continue
        back = board.sending(other, home)
        if board.pinned.isdisjoint(back):
            swaps[other] = board.sending(participant, team) | back
    return swaps


def ways_to_send(board: Board, participant: int, team: int, staying: int | None) -> list[Change]:
    """Her plain move to the team, and her swaps with its members that leave one of them `staying` there."""
    swaps = [swap for swap in _swaps_to(board, participant, team) if staying not in swap]
    return [board.sending(participant, team), *swaps]


def _swaps_to(board: Board, participant: int, team: int) -> list[Change]:
    home, going = board.teams[participant], board.sending(participant, team)
    swaps = swaps_of(board, participant, among=np.flatnonzero(board.roster == team).tolist())
    # Swapping with any member of a group is the same change, which is kept once.
    changes = list({frozenset(change): change for change in swaps.values()}.values())
    if len(going) > 1:
        singles = [other for other in swaps if len(board.group_of[other]) == 1]
        # Those who mind the move least come first, in case there are too many ways to choose.
        singles.sort(key=lambda other: board.instance.ranks[other, home] - board.instance.ranks[other, team])
        ways = islice(combinations(singles, len(going)), MOST_COMBINATIONS)
        changes += [going | dict.fromkeys(back, home) for back in ways]
    return changes


def accepted_envy(board: Board) -> Decimal:
    """The largest envy that counts as no loss.

    Even line-ups leave totals to differ, as far as EF1 lets them.
    """
    if board.instance.strength == "line-ups":
        return Decimal("Infinity")
    return max(board.largest_envy, board.instance.amount(default_tolerance(board.instance)))


def _best_swaps(board: Board, participant: int, team: int) -> list[Outcome]:
    instance, accepted = board.instance, accepted_envy(board)

    def badness(outcome: Outcome) -> tuple[float | Decimal, ...]:
        envy = max(outcome.largest_envy, accepted)
        friendless = len(outcome.left_friendless) if instance.has_league_priorities else 0
        cost = outcome.rank_sum + wish_weights(instance).one_way * len(outcome.broken_wishes)
        return *board.harm(outcome), envy, friendless, cost, outcome.largest_envy

    return sorted(board.outcomes(_swaps_to(board, participant, team)), key=badness)

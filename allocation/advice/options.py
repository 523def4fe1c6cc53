"""What could be done with one participant. Her own pin is set aside, since it is she who is asked about."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import combinations, islice

from allocation.advice.batch import Change
from allocation.advice.board import Board
from allocation.advice.outcome import Outcome, Reason
from allocation.best import ONE_WAY_WISH, default_tolerance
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


def swaps_of(board: Board, participant: int) -> dict[int, Change]:
    """Her swap with each other participant who is free to swap."""
    home, group = board.teams[participant], board.group_of[participant]
    swaps = {}
    for other, team in enumerate(board.teams):
        if team == home or other in group:
            continue
        back = board.sending(other, home)
        if board.pinned.isdisjoint(back):
            swaps[other] = board.sending(participant, team) | back
    return swaps


def _best_swaps(board: Board, participant: int, team: int) -> list[Outcome]:
    home, going = board.teams[participant], board.sending(participant, team)
    swaps = {
        other: change for other, change in swaps_of(board, participant).items() if board.teams[other] == team
    }
    # Swapping with any member of a group is the same change, which is kept once.
    changes = list({frozenset(change): change for change in swaps.values()}.values())
    if len(going) > 1:
        singles = [other for other in swaps if len(board.group_of[other]) == 1]
        # Those who mind the move least come first, in case there are too many ways to choose.
        singles.sort(key=lambda other: board.instance.ranks[other, home] - board.instance.ranks[other, team])
        ways = islice(combinations(singles, len(going)), MOST_COMBINATIONS)
        changes += [going | dict.fromkeys(back, home) for back in ways]
    accepted = max(board.largest_envy, board.instance.amount(default_tolerance(board.instance)))

    def badness(outcome: Outcome) -> tuple[int | Decimal, ...]:
        cost = outcome.rank_sum + ONE_WAY_WISH * len(outcome.broken_wishes)
        return *board.harm(outcome), max(outcome.largest_envy, accepted), cost, outcome.largest_envy

    return sorted(board.outcomes(changes), key=badness)

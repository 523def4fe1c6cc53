"""One-click fixes: for a failing verdict, and for sizes after withdrawals."""

from collections.abc import Iterable

import numpy as np

from allocation.advice.board import Board
from allocation.advice.options import swaps_of
from allocation.advice.outcome import Outcome
from allocation.advice.settle import settled_rosters
from allocation.compiled import Tally
from allocation.errors import InvalidInstance
from allocation.exact import FloatArray, IntArray, Number
from allocation.incremental.constraints import size_window, straying
from allocation.instance import Instance
from allocation.properties import ENVY_FORMS, QUICK, envy_arrays, holds
from allocation.properties.size import balanced_range, team_sizes
from allocation.rules import Rule

# `narrow` tries a swap for each team, and at least this many.
LEAST_SWAPS = 4


def fix(instance: Instance, teams: Iterable[int], key: str, pinned: Iterable[int] = ()) -> Outcome | None:
    """As few moves as can be found that make a quick verdict hold. None if it holds, or no way is found.

    No pinned participant moves, and where a way is found no aim suffers. A failure of stability is mended as
    its witness suggests: by making the swaps or moves that are wanted. That may break another verdict, which
    the outcome then names.

    >>> fix(Instance([[3, 3, 1, 1]] * 2), [0, 0, 1, 1], "ef1", pinned=[0, 2]).moves
    (Move(participant=1, source=0, target=1), Move(participant=3, source=1, target=0))
    """
    if key not in QUICK:
        raise InvalidInstance(f"There is no fix for {key!r}. Choose from {', '.join(QUICK)}.")
    board = Board(instance, teams, pinned)
    if holds(instance, board.roster, [key]):
        return None
    if key in ENVY_FORMS:
        rosters = _keeping_sizes_if_possible(board, _kept(board), key)
    elif key == "rules":
        rosters = _keeping_sizes_if_possible(board, instance.rules, None)
    elif key == "aims":
        envy_key = board.leading if board.leading in board.holding else None
        rosters = board.nearest(_kept(board), _present_sizes(board), envy_key, meet_aims=True)
    elif key in ("balanced", "quota_balanced"):
        rosters = _with_sizes(board, key)
    else:
        rosters = settled_rosters(board, key)
    return _least_harmful(board, [roster for roster in rosters if holds(instance, roster, [key])])


def rebalance(instance: Instance, teams: Iterable[int], pinned: Iterable[int] = ()) -> Outcome | None:
    """As few moves as can be found that bring sizes to balance, or as near as rules and pins allow.

    Among those, the fairest. A spread that withdrawals upset is restored too where it can be. None if sizes
    can be no better.

    >>> rebalance(Instance([[5, 4, 1, 2]] * 2), [0, 0, 0, 1]).moves
    (Move(participant=1, source=0, target=1),)
    """
    board = Board(instance, teams, pinned)
    window = size_window(instance)
    now = _strayed(board, board.roster, window)
    if not now:
        return None
    forms = instance.compiled.forms
    upset = [rule for rule, form in forms.items() if rule in board.broken and isinstance(form, Tally)]
    rosters = board.nearest([*_kept(board), *upset], window)
    if upset and (not rosters or _strayed(board, rosters[0], window)):
        rosters += board.nearest(_kept(board), window)
        least = min((_strayed(board, roster, window) for roster in rosters), default=0)
        rosters = [roster for roster in rosters if _strayed(board, roster, window) == least]
    return _least_harmful(board, [roster for roster in rosters if _strayed(board, roster, window) < now])


def mend(instance: Instance, teams: Iterable[int], pinned: Iterable[int] = ()) -> Outcome | None:
    """As few moves as can be found that keep every rule, and bring sizes, EF1 and the aims as near as can be.

    None if no move helps, or no way is found to keep the rules.

    >>> mend(Instance([[3, 3, 2, 2, 1, 1]] * 3), [0, 1, 0, 1, 0, 1]).apply([0, 1, 0, 1, 0, 1]).count(2)
    2
    """
    board, window = Board(instance, teams, pinned), size_window(instance)
    rosters = board.nearest(instance.rules, window, board.leading, meet_aims=True)
    rosters = rosters or board.nearest(instance.rules, window, meet_aims=True)
    return _least_harmful(board, [roster for roster in rosters if (roster != board.roster).any()])


def narrow(
    instance: Instance, teams: Iterable[int], limit: Number, pinned: Iterable[int] = ()
) -> Outcome | None:
    """A few swaps that bring the largest envy within the limit, or nearer to it. None if no swap helps.

    They break no rule and take no aim past its limit.

    >>> narrow(Instance([[10, 6, 5, 1]] * 2), [0, 0, 1, 1], 1).largest_envy
    Decimal('0')
    """
    start = board = Board(instance, teams, pinned, keys=[])

    def excess(roster: Iterable[int]) -> FloatArray:
        table = envy_arrays(instance, roster)
        return np.maximum(
            table.envy.astype(float) / np.array(table.divisors, float) - instance.steps(limit), 0
        )

    for _ in range(max(LEAST_SWAPS, instance.team_count)):
        now = excess(board.roster)
        if not now.any():
            break
        behind, ahead = divmod(int(now.argmax()), instance.team_count)
        free = [
            who
            for who in np.flatnonzero(board.roster == behind).tolist()
            if board.pinned.isdisjoint(board.group_of[who])
        ]
        others = np.flatnonzero(board.roster == ahead).tolist()
        swaps = [swap for who in free for swap in swaps_of(board, who, others).values()]
        even = [swap for swap in swaps if 2 * list(swap.values()).count(ahead) == len(swap)]
        left = [
            (float(excess(way.apply(board.teams)).sum()), way) for way in board.outcomes(even) if way.safe
        ]
        ranked = min(
            left, key=lambda one: (one[0], len(one[1].left_friendless), one[1].rank_sum), default=None
        )
        if ranked is None or ranked[0] >= now.sum():
            break
        board = Board(instance, ranked[1].apply(board.teams), start.pinned, keys=[])
    return None if board is start else Board(instance, start.roster, start.pinned).reaching([board.roster])[0]


def _kept(board: Board) -> list[Rule]:
    """The rules that the roster keeps now."""
    return [rule for rule in board.instance.rules if rule not in board.broken]


def _strayed(board: Board, roster: IntArray, window: tuple[IntArray, IntArray]) -> int:
    """How far the roster's sizes lie outside the window of smallest and largest sizes."""
    sizes = team_sizes(board.instance, roster)
    low, high = window
    outside = np.maximum(np.maximum(low - sizes, sizes - high), 0)
    return int(straying(outside).sum())


def _present_sizes(board: Board) -> tuple[IntArray, IntArray]:
    """The range of sizes that are no further from balance than now."""
    sizes, (low, high) = team_sizes(board.instance, board.roster), size_window(board.instance)
    return np.minimum(low, sizes), np.maximum(high, sizes)


def _keeping_sizes_if_possible(board: Board, rules: Iterable[Rule], envy_key: str | None) -> list[IntArray]:
    sizes, window = team_sizes(board.instance, board.roster), _present_sizes(board)
    any_size = np.zeros_like(sizes), np.maximum(board.instance.capacities, sizes)
    return board.nearest(rules, window, envy_key) or board.nearest(rules, any_size, envy_key)


def _with_sizes(board: Board, key: str) -> list[IntArray]:
    instance = board.instance
    if key == "quota_balanced":
        return board.nearest(_kept(board), balanced_range(instance))
    low = np.full(instance.team_count, instance.participant_count // instance.team_count)
    if (low > instance.capacities).any():
        return []
    return board.nearest(_kept(board), (low, np.minimum(low + 1, instance.capacities)))


def _least_harmful(board: Board, rosters: list[IntArray]) -> Outcome | None:
    """The outcome with the fewest moves, and among those the one that breaks the least."""
    return min(
        board.reaching(rosters), key=lambda outcome: (len(outcome.moves), board.harm(outcome)), default=None
    )

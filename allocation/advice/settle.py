"""Rosters without beneficial swaps, beneficial deviations or justified envy, near to a given one."""

import numpy as np

from allocation.advice.board import Board
from allocation.advice.options import swaps_of
from allocation.compiled import CompiledRules, Seat
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.baselines import stable_matching
from allocation.properties import audit, beneficial_swaps, holds
from allocation.properties.size import team_sizes
from allocation.verdicts import Improvement, JustifiedEnvy

# With this few beneficial swaps, each is tried as the first to be made.
FEW_SWAPS = 6
# A sidestep is one move or swap that leaves fewer failures. A fix with many is no longer a small one.
MOST_SIDESTEPS = 4
# With more failures than this, so few sidesteps will not end them all.
MOST_FAILURES = 12
# Of the changes that leave fewer failures, this many have their whole outcome worked out.
SHORTLIST = 40


def settled_rosters(board: Board, key: str) -> list[IntArray]:
    """Rosters near the board's in which the stability verdict `key` may hold. The caller checks them."""
    if key == "justified_envy_free":
        near = _sidestep(board, board.roster, key)
        return [near] if holds(board.instance, near, [key]) else _reapplied(board)
    # A member of a group that is split could swap alone, and must not.
    grouped = [member for group in board.groups if len(group) > 1 for member in group]
    pinned = board.instance.with_rules(
        [*board.instance.rules, *board.locks_on([*sorted(board.pinned), *grouped])]
    )
    rosters = (
        _swapped(pinned, board.roster) if key == "swap_stable" else [_improved(pinned, board.roster, key)]
    )
    settled = [roster for roster in rosters if holds(board.instance, roster, [key])]
    return settled or [_sidestep(board, rosters[0], key)]


def _swapped(instance: Instance, roster: IntArray) -> list[IntArray]:
    """Swap-stable rosters reached by beneficial swaps: one for each first swap, if there are few."""
    swaps = beneficial_swaps(instance, roster)
    if not 0 < len(swaps) <= FEW_SWAPS:
        return [_swap_until_stable(instance, roster.copy())]
    starts = []
    for first, second in swaps:
        start = roster.copy()
        start[[first, second]] = roster[[second, first]]
        starts.append(start)
    return [_swap_until_stable(instance, start) for start in starts]


def _swap_until_stable(instance: Instance, roster: IntArray) -> IntArray:
    """Make beneficial swaps, in `roster` itself, until none is left.

    Swaps to the best ranks go first, and then those whose players are in the most other swaps.
    """
    coupled = not all(isinstance(form, Seat) and form.required for form in instance.compiled.forms.values())
    while swaps := beneficial_swaps(instance, roster):
        pairs = np.array(swaps)
        wanted = np.bincount(pairs.ravel())[pairs].sum(axis=1)
        ranks_after = instance.ranks[pairs, roster[pairs[:, ::-1]]].sum(axis=1)
        order = np.lexsort((-wanted, ranks_after))
        # Under rules, two swaps that share a team may be allowed alone and not together.
        claims = (roster[pairs] if coupled else pairs)[order].tolist()
        used: set[int] = set()
        for index, claim in zip(order.tolist(), claims, strict=True):
            if used.isdisjoint(claim):
                used.update(claim)
                roster[pairs[index]] = roster[pairs[index, ::-1]]
    return roster


def _improved(instance: Instance, roster: IntArray, key: str) -> IntArray:
    """Make the moves that the verdict's witness names, for as long as it names any."""
    roster = roster.copy()
    while isinstance(witness := audit(instance, roster, only=[key])[key].witness, Improvement):
        for move in witness.moves:
            roster[move.participant] = move.target
    return roster


def _sidestep(board: Board, roster: IntArray, key: str) -> IntArray:
    """Move or swap someone whom the witness names, so as to leave the fewest failures, a few times."""
    instance = board.instance
    for _ in range(MOST_SIDESTEPS):
        witness = audit(instance, roster, only=[key])[key].witness
        if not isinstance(witness, Improvement | JustifiedEnvy) or witness.count > MOST_FAILURES:
            break
        now = Board(instance, roster, board.pinned)
        if isinstance(witness, JustifiedEnvy):
            named = [witness.participant, witness.other]
        else:
            named = [move.participant for move in witness.moves]
        changes = [change for who in named for change in swaps_of(now, who).values()]
        changes += [now.sending(who, team) for who in named for team in range(instance.team_count)]
        changes = [change for change in changes if board.pinned.isdisjoint(change)]
        failures_now, *counts = now.failure_counts([{}, *changes], key).tolist()
        fewer = [(count, index) for index, count in enumerate(counts) if count < failures_now]
        better = sorted(fewer)[:SHORTLIST]
        outcomes = now.outcomes([changes[index] for _, index in better])
        ranked = [
            (now.harm(outcome), count, len(outcome.moves), index)
            for index, ((count, _), outcome) in enumerate(zip(better, outcomes, strict=True))
            if not outcome.broken_rules and not outcome.overfills
        ]
        if not ranked:
            break
        *_, best = min(ranked)
        roster = np.array(outcomes[best].apply(roster))
    return roster


def _reapplied(board: Board) -> list[IntArray]:
    """Deferred acceptance for the seats of those who can move, with every tie going to how things are."""
    instance, roster = board.instance, board.roster
    kept = CompiledRules(rule for rule in instance.rules if rule not in board.broken)
    permitted = kept.permitted(instance.participant_count, instance.team_count)
    alone = [group[0] for group in board.groups if len(group) == 1 and group[0] not in board.pinned]
    free = np.array([participant for participant in alone if permitted[participant].sum() > 1], np.int64)
    at_home = roster[free, None] == np.arange(instance.team_count)
    # Doubling leaves room between any two values or ranks for the tie-break.
    values = 2 * instance.values[:, free] + at_home.T
    ranks = 2 * instance.ranks[free] - at_home + 2 * instance.team_count * ~permitted[free]
    result = roster.copy()
    result[free] = stable_matching(values, ranks, team_sizes(instance, roster[free]).tolist())
    return [result]

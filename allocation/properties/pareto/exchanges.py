"""Cheap refutations of Pareto optimality: one move, one swap, or a cycle of replacements."""

from collections.abc import Iterator

import numpy as np

from allocation.clock import off_the_clock
from allocation.exact import BoolArray, IntArray
from allocation.properties.pareto.rivals import Rivals
from allocation.properties.size import team_sizes
from allocation.properties.stability import swap_blocks

# Rules can spoil a cycle, so several are tried.
CYCLES_TRIED = 30


def simple_rival(rivals: Rivals) -> IntArray | None:
    """A better roster that is a simple exchange away, if one turns up."""
    for candidates in (_moves, _swaps, _cycles):
        for movers, targets in candidates(rivals):
            rival = rivals.roster.copy()
            rival[movers] = targets
            if rivals.includes(rival):
                return rival
    return None


def _moves(rivals: Rivals) -> Iterator[tuple[IntArray, IntArray]]:
    """One participant goes alone to another team, which helps someone and harms nobody."""
    values, roster = rivals.instance.values.T, rivals.roster
    sizes, value_now = team_sizes(rivals.instance, roster), values[np.arange(roster.size), roster]
    spared = (value_now <= 0) & (sizes > rivals.low)[roster]
    helps = (value_now < 0)[:, None] | (values > 0) | (rivals.rank_gains > 0)
    movers, targets = np.nonzero(
        rivals.allowed & spared[:, None] & (values >= 0) & (sizes < rivals.high) & helps
    )
    first = np.flatnonzero(rivals.guard.allows_moves(movers, targets))[:1]
    yield movers[first], targets[first]


def _swaps(rivals: Rivals) -> Iterator[tuple[IntArray, IntArray]]:
    """Two participants make a beneficial swap."""
    pairs = next(swap_blocks(rivals.instance, rivals.roster), None)
    if pairs is not None:
        yield pairs[0], rivals.roster[pairs[0, ::-1]]


def _cycles(rivals: Rivals) -> Iterator[tuple[IntArray, IntArray]]:
    """Each participant takes the place of one whom her new team values no more, and someone gains."""
    with off_the_clock():
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import breadth_first_order, connected_components

    roster, count = rivals.roster, rivals.roster.size
    tails, heads, gains = _replacement_edges(rivals)
    if not gains.any():
        return
    graph = csr_array((np.ones(tails.size), (tails, heads)), shape=(2 * count, 2 * count))
    component = connected_components(graph, connection="strong")[1]
    on_a_cycle = np.flatnonzero(gains & (component[tails] == component[heads]))
    for edge in on_a_cycle[:: max(1, on_a_cycle.size // CYCLES_TRIED)]:
        previous = breadth_first_order(graph, heads[edge])[1]
        backwards = [tails[edge]]
        while backwards[-1] != heads[edge]:
            backwards.append(previous[backwards[-1]])
        movers = np.array([node for node in backwards if node < count])
        yield movers, roster[np.roll(movers, 1)]


def _replacement_edges(rivals: Rivals) -> tuple[IntArray, IntArray, BoolArray]:
    """Tails, heads and whether someone gains, in a graph of participants (from 0) and their places (from m).

    A participant leads to the best place that she could take on each team. A place leads to its holder and
    to the next place down, which keeps the edges to O(nm).
    """
    roster, count = rivals.roster, rivals.roster.size
    edges = [(np.arange(count) + count, np.arange(count), np.zeros(count, bool))]
    for team, values in enumerate(rivals.instance.values):
        members = np.flatnonzero(roster == team)
        members = members[np.argsort(values[members], kind="stable")]
        if not members.size:
            continue
        levels, places = values[members], members + count
        edges.append((places[1:], places[:-1], levels[1:] > levels[:-1]))
        comers = np.flatnonzero(rivals.allowed[:, team] & (roster != team) & (values >= levels[0]))
        best = levels.searchsorted(values[comers], "right") - 1
        edges.append(
            (comers, places[best], (values[comers] > levels[best]) | (rivals.rank_gains[comers, team] > 0))
        )
    tails, heads, gains = map(np.concatenate, zip(*edges, strict=True))
    return tails, heads, gains

"""Algorithm 1 of "Fair Division with Two-Sided Preferences" (Igarashi, Kawase, Suksompong and Sumita).

Teams take turns, but each turn fixes only the value that the team gets. Among all rosters with those values,
the one with the least sum of ranks is returned. Exact. Where the paper solves an assignment problem for each
pick, this follows one augmenting path, and ends with a min-cost flow for each block of tied claims.
"""

from collections.abc import Iterable

import numpy as np

from allocation.clock import off_the_clock
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.claims import Block, Claims
from allocation.methods.sequences import picking_sequence

# Small blocks share a flow, up to this many participants, since setting one up costs more than solving it.
BATCH = 80


def balanced(instance: Instance, sequence: Iterable[int] | None = None) -> IntArray:
    """The roster for a picking sequence: by default the one that follows the quotas and the weights.

    >>> balanced(Instance([[5, 5, 1, 1]] * 2, [[2, 1], [1, 2], [1, 2], [2, 1]])).tolist()
    [1, 0, 0, 1]
    """
    sequence = picking_sequence(instance) if sequence is None else instance.roster(sequence).tolist()
    return draft(instance.values, instance.ranks, sequence)


def draft(values: IntArray, ranks: IntArray, sequence: Iterable[int]) -> IntArray:
    """Algorithm 1 on bare tables, with one turn for each participant."""
    claims = Claims(values)
    for team in sequence:
        claims.pick(team)
    roster = np.empty(len(ranks), np.int64)
    seat(claims.finish(), values, ranks, roster)
    return roster


def seat(blocks: list[Block], values: IntArray, ranks: IntArray, roster: IntArray) -> None:
    """Write into the roster the way to fill the blocks' claims that has the least sum of ranks."""
    batches: list[Block] = []
    for block in blocks:
        if len(block.claims) == 1:
            roster[block.participants] = block.claims[0].team
        elif batches and len(batches[-1].participants) + len(block.participants) <= BATCH:
            last = batches[-1]
            batches[-1] = Block(last.claims + block.claims, last.participants + block.participants)
        else:
            batches.append(block)
    for batch in batches:
        roster[batch.participants] = _cheapest_teams(batch, values, ranks)


def _cheapest_teams(block: Block, values: IntArray, ranks: IntArray) -> IntArray:
    with off_the_clock():
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    participants = np.array(block.participants)
    teams = np.array([claim.team for claim in block.claims])
    claimed = np.array([claim.value for claim in block.claims])
    rows, columns = np.nonzero(values[teams, participants[:, None]] == claimed)
    supplies = [1] * participants.size + [-claim.held.bit_count() for claim in block.claims]

    flow = SimpleMinCostFlow()
    costs = ranks[participants[rows], teams[columns]]
    arcs = flow.add_arcs_with_capacity_and_unit_cost(
        rows, participants.size + columns, np.ones_like(costs), costs
    )
    flow.set_nodes_supplies(np.arange(len(supplies)), np.array(supplies))
    if flow.solve() != flow.OPTIMAL:
        raise RuntimeError("The claims of a block could not be filled.")
    return teams[columns[flow.flows(arcs) > 0]]

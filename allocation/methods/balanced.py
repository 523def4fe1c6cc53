"""Algorithm 1 of the paper: a draft in which each turn fixes a value, and preferences decide who supplies it.

The roster is balanced, EF[1,1] and swap stable (Theorem 3.2), and EF1 unless signs are mixed (Corollary 3.3).
When full teams are skipped, it has the quota forms of these (Theorem A.4, Corollary A.5). Turns that follow
weights have no theorem: a footnote in Section 6 suggests them.

As printed, with Q the m turns and f(q) the team whose turn q is:

1. Join each turn q in Q to each participant p by an edge of weight w(q, p) = v_f(q)(p).
2. Find a perfect matching μ that gives the first turn its heaviest edge, then the second turn the heaviest
   that still allows, and so on.
3. Keep only the edges E* that weigh what their turn got in μ.
4. Among the perfect matchings within E*, find μ* with the least sum of participants' ranks for their teams.
5. Put each participant on the team whose turn μ* matches her to.

Lemma 3.6 does this with an O(m³) assignment problem for each turn, which is O(m⁴). Ours differs as follows:

- A team's turns that get the same value have the same edges in E*, so they are one `Claim` with a count.
- Step 2 extends the matching of the earlier turns by one augmenting path, instead of starting afresh. A path
  exists just when the turn can have that value while all earlier turns keep theirs, which is what μ asks.
- Step 4 is a minimum-cost flow for each `Block`. No perfect matching within E* pairs a claim of one block
  with a participant of another (`claims` says why), so the blocks' least sums add up to the least of all.

The method is therefore exact: every turn gets its value in μ, and the sum of ranks is that of μ*. Like the
paper, it may return any of the rosters that tie on both. It costs O(nm²) bit operations, and then the flows.

    Q, f   the positions in `sequence`, and the team at each
    μ      what `Claims` holds after the last pick; w(q, μ_q) is the `value` of the turn's claim
    E*     the arcs of the flow in `_cheapest_teams`
    μ*     the `roster` that `seat` writes
"""

from collections.abc import Iterable

import numpy as np

from allocation.clock import off_the_clock
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.claims import Block, Claims
from allocation.methods.sequences import picking_sequence

# Small blocks share a flow, up to this many participants, since setting one up costs more than solving it.
MOST_IN_A_SHARED_FLOW = 80


def balanced(instance: Instance, sequence: Iterable[int] | None = None) -> IntArray:
    """The roster for a picking sequence: by default the one that follows the quotas and the weights.

    >>> balanced(Instance([[5, 5, 1, 1]] * 2, [[2, 1], [1, 2], [1, 2], [2, 1]])).tolist()
    [1, 0, 0, 1]
    """
    sequence = picking_sequence(instance) if sequence is None else instance.roster(sequence).tolist()
    return draft(instance.values, instance.ranks, sequence)


def draft(values: IntArray, ranks: IntArray, sequence: Iterable[int]) -> IntArray:
    """Run Algorithm 1 on bare tables. The sequence has one turn for each participant."""
    claims = Claims(values)
    for team in sequence:
        claims.pick(team)
    roster = np.empty(len(ranks), np.int64)
    seat(claims.finish(), values, ranks, roster)
    return roster


def seat(blocks: list[Block], values: IntArray, ranks: IntArray, roster: IntArray) -> None:
    """Do steps 3 to 5: fill the blocks' claims at the least sum of ranks, and write that into the roster."""
    batches: list[Block] = []
    for block in blocks:
        if len(block.claims) == 1:
            roster[block.participants] = block.claims[0].team
        elif batches and len(batches[-1].participants) + len(block.participants) <= MOST_IN_A_SHARED_FLOW:
            last = batches[-1]
            batches[-1] = Block(last.claims + block.claims, last.participants + block.participants)
        else:
            batches.append(block)
    for batch in batches:
        roster[batch.participants] = _cheapest_teams(batch, values, ranks)


def _cheapest_teams(block: Block, values: IntArray, ranks: IntArray) -> IntArray:
    """The team of each of the block's participants, by a flow of one unit from each of them to a claim."""
    with off_the_clock():
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    participants = np.array(block.participants)
    teams = np.array([claim.team for claim in block.claims])
    claimed = np.array([claim.value for claim in block.claims])
    turns = [claim.held.bit_count() for claim in block.claims]
    # E* has an arc from a participant to each claim whose team gives her exactly the claimed value.
    arc_participants, arc_claims = np.nonzero(values[teams, participants[:, None]] == claimed)
    costs = ranks[participants[arc_participants], teams[arc_claims]]

    # The nodes are the participants, and then the claims.
    supplies = [1] * participants.size + [-count for count in turns]
    flow = SimpleMinCostFlow()
    arcs = flow.add_arcs_with_capacity_and_unit_cost(
        arc_participants, participants.size + arc_claims, np.ones_like(costs), costs
    )
    flow.set_nodes_supplies(np.arange(len(supplies)), np.array(supplies))
    if flow.solve() != flow.OPTIMAL:
        raise RuntimeError("The claims of a block could not be filled.")
    return teams[arc_claims[flow.flows(arcs) > 0]]

"""Maximum Nash welfare by the table of Theorem 4.8: EF1 and Pareto optimal for values of 0 or more.

After each participant, the table lists every vector of team totals that can be reached, with the least sum of
ranks that reaches it. The paper breaks that tie lexicographically; either way no participant can gain at the
same totals unless another loses, which is all that Pareto optimality needs. A vector is one integer, with a
digit per team, and only reachable vectors are stored.

The method is exact. With v_max the highest value, each participant has up to (1 + m·v_max)ⁿ entries, and
costs a sort of n times that many numbers. `small_table` refuses the instances where that would be too much.

    u              one of `vectors`; team i's digit is `vector // units[i] % bases[i]`
    v_i(p_j)·χ_i   `shifts[participant, team]`
    H(u, j)        `table[participant]`, which keeps only her team i*; the roster is traced back from the end
    u*             the vector that `_best_entry` picks
"""

import math
from itertools import accumulate
from operator import mul

import numpy as np

from allocation.clock import Deadline
from allocation.errors import Undecided
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.welfare import nash_welfare
from allocation.result import Options, Result
from allocation.traits import has_shared_values

# Together these keep a run to a few seconds and a few hundred megabytes.
MOST_STEPS = 40_000_000
MOST_STEPS_PER_PARTICIPANT = 6_000_000
# A vector must fit in a 64-bit integer.
VECTOR_LIMIT = 2**63
# This is above the logarithm of any product under `VECTOR_LIMIT`, so serving one more team outweighs them
# all.
SERVED_TEAM_SCORE = 50
# Far above the rounding error of a score, so that the best entry is always on the shortlist.
SHORTLIST_MARGIN = 1e-9


def small_table(instance: Instance) -> str | None:
    """The reason to refuse, if a bound on the table's size is too high. Nothing is built to find out."""
    too_large = "Its table would be too large: it suits a few teams and a short rating scale."
    teams, shared = instance.team_count, has_shared_values(instance)
    if math.prod(_bases(instance)) >= VECTOR_LIMIT:
        return too_large
    entries, steps, totals = 1, 0, np.zeros(teams, np.int64)
    for values in instance.values.T:
        steps += entries * teams
        if steps > MOST_STEPS or entries * teams > MOST_STEPS_PER_PARTICIPANT:
            return too_large
        totals += values
        if shared:
            # The teams' totals add up to one known sum, so count the ways to split it.
            vectors = math.comb(int(totals[0]) + teams - 1, teams - 1)
        else:
            vectors = math.prod((totals + 1).tolist())
        entries = min(entries * teams, vectors)
    return None


def solve(instance: Instance, options: Options) -> Result:
    """Of all rosters with maximum Nash welfare, return one with the least sum of ranks."""
    deadline, teams = Deadline(options.seconds), instance.team_count
    bases = _bases(instance)
    units = np.array(list(accumulate(bases[:-1], mul, initial=1)))
    shifts = instance.values.T * units
    vectors, rank_sums = np.zeros(1, np.int64), np.zeros(1, np.int64)
    table = []
    for participant, ranks in enumerate(instance.ranks):
        if deadline.passed:
            raise Undecided("Time ran out before the table was filled. Allow more time.")
        options.progress(participant / instance.participant_count)
        reached = (shifts[participant, :, None] + vectors).ravel()
        # The sum of ranks and the team share a number, so that one minimum finds both.
        ways = ((ranks * teams + np.arange(teams))[:, None] + rank_sums * teams).ravel()
        order = np.argsort(reached, kind="stable")
        reached = reached[order]
        starts = np.flatnonzero(np.diff(reached, prepend=-1))
        vectors = reached[starts]
        rank_sums, choices = np.divmod(np.minimum.reduceat(ways[order], starts), teams)
        table.append((vectors, choices.astype(np.min_scalar_type(teams))))

    vector = vectors[_best_entry(vectors, rank_sums, units, np.array(bases))]
    roster = [0] * instance.participant_count
    for participant, (vectors, choices) in reversed(list(enumerate(table))):
        roster[participant] = int(choices[vectors.searchsorted(vector)])
        vector -= shifts[participant, roster[participant]]
    return Result(tuple(roster), proved=True)


def _bases(instance: Instance) -> list[int]:
    """The base of each team's digit, which is one more than the highest total that it could have."""
    return (instance.values.sum(axis=1) + 1).tolist()


def _best_entry(vectors: IntArray, rank_sums: IntArray, units: IntArray, bases: IntArray) -> int:
    """The entry with the highest Nash welfare, then the least ranks. Logarithms only make the shortlist."""
    scores = np.zeros(vectors.size)
    for unit, base in zip(units, bases, strict=True):
        totals = vectors // unit % base
        scores += SERVED_TEAM_SCORE * (totals > 0) + np.log(np.maximum(totals, 1))
    shortlist = np.flatnonzero(scores >= scores.max() - SHORTLIST_MARGIN).tolist()
    return max(
        shortlist, key=lambda entry: (nash_welfare(vectors[entry] // units % bases), -rank_sums[entry])
    )

"""Maximum Nash welfare, and then the best for participants at the same team totals: EF1 and Pareto optimal.

Theorem 4.5 of the paper proves that such a roster exists when no value is below 0. It gives no way to find
one, so this search is not in the paper:

1. From the roster of Algorithm 1, `climb` until no move or swap raises the product of the totals.
2. Ask `bound` for a roster with a higher product until there is none. The best is then in the proof's set W.
3. Find the least sum of ranks that lowers no total, which makes the roster Pareto optimal within W.
4. If 2 or 3 ran out of time, take Pareto improvements for as long as time remains.

The problem is NP-hard, so the search can take exponential time. A result marked `proved` is exact. Any other
is still EF1, but need not be optimal.
"""

import numpy as np

from allocation.clock import Deadline
from allocation.cp_sat import RosterModel, affordable
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.balanced import balanced
from allocation.methods.nash.bound import Challengers
from allocation.methods.nash.climb import climb, with_most_teams_served
from allocation.methods.nash.prices import possible_places
from allocation.methods.welfare import nash_welfare
from allocation.properties import holds
from allocation.properties.pareto.exchanges import simple_rival
from allocation.properties.pareto.rivals import Rivals
from allocation.properties.pareto.search import find_rival
from allocation.properties.size import team_totals
from allocation.result import Options, Result

# The solver stops a little after its limit.
WORKING_SHARE_OF_TIME = 0.95
# The product gets most of the time, since nothing is proved without it.
TEAMS_SHARE_OF_TIME = 0.6
# The ranks get most of what is then left, and the rest is kept for step 4 in case they need more.
RANKS_SHARE_OF_TIME = 0.7


def solve(instance: Instance, options: Options) -> Result:
    """`proved` says that the product is the highest and that no participant can gain at nobody's cost."""
    deadline = Deadline(options.seconds).part(WORKING_SHARE_OF_TIME)
    fair = balanced(instance)
    roster, highest = _for_teams(instance, fair, deadline.part(TEAMS_SHARE_OF_TIME), options)
    if not holds(instance, roster, ["ef1"]):
        roster = fair
    options.progress(TEAMS_SHARE_OF_TIME)
    roster, least = _least_ranks(instance, roster, deadline.part(RANKS_SHARE_OF_TIME))
    optimal = highest and least
    if not optimal:
        roster, optimal = _improve(instance, roster, deadline)
    proved = highest and optimal
    return Result(tuple(roster.tolist()), proved=proved, stopped_by_clock=not proved)


def _for_teams(
    instance: Instance, start: IntArray, deadline: Deadline, options: Options
) -> tuple[IntArray, bool]:
    """The roster with the highest product found in the time, and whether none can be higher."""
    best = climb(instance, with_most_teams_served(instance, start), deadline)
    totals = team_totals(instance, best)
    if _plainly_highest(instance, best):
        return best, True
    if not affordable(instance.values.size, deadline):
        return best, False
    challengers = Challengers(instance, totals)
    while not deadline.passed and not _plainly_highest(instance, best):
        options.progress(TEAMS_SHARE_OF_TIME * deadline.share_used)
        challengers.rule_out(totals)
        answer = challengers.find(best, deadline)
        if answer.roster is None:
            return best, answer.proved
        totals = team_totals(instance, answer.roster)
        if nash_welfare(totals) > nash_welfare(team_totals(instance, best)):
            better = climb(instance, answer.roster, deadline)
            if not holds(instance, better, ["ef1"]):
                break  # The clock stopped the climb.
            best = better
    return best, _plainly_highest(instance, best)


def _plainly_highest(instance: Instance, roster: IntArray) -> bool:
    """Whether the totals have the greatest sum, split as evenly as whole steps allow."""
    totals = team_totals(instance, roster)
    return bool(totals.sum() == instance.values.max(axis=0).sum() and np.ptp(totals) <= 1)


def _least_ranks(instance: Instance, roster: IntArray, deadline: Deadline) -> tuple[IntArray, bool]:
    """The least sum of ranks that costs no team anything, and whether that is proved."""
    if not affordable(instance.values.size, deadline):
        return roster, False
    totals = team_totals(instance, roster)
    rosters = RosterModel(instance, possible_places(instance, totals))
    for team, total in enumerate(totals.tolist()):
        rosters.model.add(rosters.total(team, instance.values[team]) >= total)
    rosters.model.minimize(rosters.rank_sum())
    rosters.hint(roster)
    answer = rosters.solve(deadline)
    if answer.roster is None or (team_totals(instance, answer.roster) < totals).any():
        return roster, False
    if not holds(instance, answer.roster, ["ef1"]):
        return roster, False
    return answer.roster, answer.proved


def _improve(instance: Instance, roster: IntArray, deadline: Deadline) -> tuple[IntArray, bool]:
    """Take Pareto improvements while they last. At the optimum they hold the totals, and so keep EF1."""
    while not deadline.passed:
        rivals = Rivals(instance, roster)
        if rivals.plainly_none():
            return roster, True
        rival = simple_rival(rivals)
        if rival is None:
            answer = find_rival(rivals, deadline)
            if answer.roster is None:
                return roster, answer.proved
            rival = answer.roster
        rival = climb(instance, rival, deadline)
        if not holds(instance, rival, ["ef1"]):
            break
        roster = rival
    return roster, False

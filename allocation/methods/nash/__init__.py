"""Maximum Nash welfare, and then the best for participants at the same team totals: EF1 and Pareto optimal.

NP-hard, so the result says whether it is proved. An unproved roster is still EF1, but need not be optimal.
"""

import numpy as np

from allocation.clock import Deadline
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.balanced import balanced
from allocation.methods.nash.bound import Challengers
from allocation.methods.nash.climb import climb, with_most_teams_served
from allocation.methods.welfare import nash_welfare
from allocation.properties import holds
from allocation.properties.pareto.exchanges import simple_rival
from allocation.properties.pareto.rivals import Rivals
from allocation.properties.pareto.search import find_rival
from allocation.properties.size import team_totals
from allocation.result import Options, Result
from allocation.solver import affordable

TEAMS_SHARE_OF_TIME = 0.7


def solve(instance: Instance, options: Options) -> Result:
    """`proved` says that the product is the highest and that no participant can gain at nobody's cost."""
    deadline, fair = Deadline(options.seconds), balanced(instance)
    roster, highest = _for_teams(instance, fair, deadline.part(TEAMS_SHARE_OF_TIME), options)
    if not holds(instance, roster, ["ef1"]):
        roster = fair
    options.progress(TEAMS_SHARE_OF_TIME)
    roster, optimal = _for_participants(instance, roster, deadline)
    proved = highest and optimal
    return Result(tuple(roster.tolist()), proved=proved, stopped_by_clock=not proved)


def _for_teams(
    instance: Instance, start: IntArray, deadline: Deadline, options: Options
) -> tuple[IntArray, bool]:
    best = climb(instance, with_most_teams_served(instance, start), deadline)
    totals = team_totals(instance, best)
    if not totals.any() or (totals.sum() == instance.values.max(axis=0).sum() and np.ptp(totals) <= 1):
        return best, True  # The greatest sum, split as evenly as whole steps allow.
    if not affordable(instance.values.size, deadline):
        return best, False
    challengers = Challengers(instance, totals)
    while not deadline.passed:
        options.progress(TEAMS_SHARE_OF_TIME * deadline.share_used)
        challengers.rule_out(totals)
        answer = challengers.find(best, deadline)
        if answer.roster is None:
            return best, answer.proved
        totals = team_totals(instance, answer.roster)
        if nash_welfare(totals) > nash_welfare(team_totals(instance, best)):
            best = climb(instance, answer.roster, Deadline(deadline.left + 0.1))
    return best, False


def _for_participants(instance: Instance, roster: IntArray, deadline: Deadline) -> tuple[IntArray, bool]:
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

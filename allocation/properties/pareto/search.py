"""The costly part of a Pareto check: small trades, the linear program, and then a complete search."""

from allocation.clock import Deadline
from allocation.compiled import CompiledRules
from allocation.cp_sat import RosterModel, Solution, affordable
from allocation.properties.pareto.relaxation import relax
from allocation.properties.pareto.rivals import Rivals
from allocation.properties.pareto.trades import traded_rival

# Trades can refute but never prove, so most of the time is kept for the solvers.
TRADES_SHARE_OF_TIME = 0.3


def find_rival(rivals: Rivals, deadline: Deadline) -> Solution:
    """A better roster, or a proof that there is none, or neither when time runs out."""
    if (rival := traded_rival(rivals, deadline.part(TRADES_SHARE_OF_TIME))) is not None:
        return Solution(rival, False)
    for attempt in (relax, search):
        if affordable(int(rivals.allowed.sum()), deadline):
            answer = attempt(rivals, deadline)
            if answer.proved or answer.roster is not None:
                return answer
    return Solution(None, False)


def search(rivals: Rivals, deadline: Deadline) -> Solution:
    """Ask CP-SAT for any rival."""
    instance = rivals.instance
    rosters = RosterModel(instance, rivals.allowed)
    rosters.limit_sizes(rivals.low, rivals.high)
    rosters.keep(CompiledRules(rivals.guard.kept))
    gains = []
    for team, values in enumerate(instance.values):
        team_gain = rosters.total(team, values) - int(rivals.totals[team])
        rosters.model.add(team_gain >= 0)
        gains += [team_gain, rosters.total(team, rivals.rank_gains[:, team])]
    rosters.model.add(sum(gains) >= 1)
    rosters.hint(rivals.roster)
    answer = rosters.solve(deadline)
    if answer.roster is None:
        return answer
    return Solution(answer.roster if rivals.includes(answer.roster) else None, False)

"""Pareto optimality in its four forms. Deciding it is coNP-complete, so a verdict can be undecided."""

from collections.abc import Sequence

import numpy as np

from allocation.clock import Deadline, off_the_clock
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.properties.pareto.exchanges import simple_rival
from allocation.properties.pareto.rivals import Rivals
from allocation.verdicts import Improvement, Move, Verdict

# The easier questions first, so that the time they leave goes to the harder.
ORDER = ("participant_pareto_optimal", "team_pareto_optimal", "pareto_optimal_balanced", "pareto_optimal")


def pareto_verdicts(
    instance: Instance, roster: IntArray, keys: Sequence[str], deadline: Deadline
) -> dict[str, Verdict]:
    """The cheap proofs and refutations always run. What they leave open shares the time for the solvers."""
    verdicts = {key: _at_a_glance(Rivals(instance, roster, key)) for key in ORDER if key in keys}
    open_keys = [key for key, verdict in verdicts.items() if verdict.holds is None]
    found: list[IntArray] = []
    for done, key in enumerate(open_keys):
        if deadline.passed:
            break
        with off_the_clock():
            from allocation.properties.pareto.search import find_rival

        rivals = Rivals(instance, roster, key)
        if not any(map(rivals.includes, found)):
            answer = find_rival(rivals, deadline.part(1 / (len(open_keys) - done)))
            if answer.roster is not None:
                found.append(answer.roster)
            elif answer.proved:
                verdicts[key] = Verdict(True)
        if (rival := next(filter(rivals.includes, found), None)) is not None:
            verdicts[key] = _beaten(roster, rival)
    return _with_implications(verdicts)


def _at_a_glance(rivals: Rivals) -> Verdict:
    if rivals.plainly_none():
        return Verdict(True)
    rival = simple_rival(rivals)
    return Verdict(None) if rival is None else _beaten(rivals.roster, rival)


def _beaten(roster: IntArray, rival: IntArray) -> Verdict:
    movers = np.flatnonzero(rival != roster).tolist()
    return Verdict(False, Improvement(tuple(Move(one, roster.item(one), rival.item(one)) for one in movers)))


def _with_implications(verdicts: dict[str, Verdict]) -> dict[str, Verdict]:
    """What is optimal among all rosters is optimal among the balanced ones."""
    if "pareto_optimal_balanced" in verdicts and verdicts.get("pareto_optimal") == Verdict(True):
        verdicts["pareto_optimal_balanced"] = Verdict(True)
    return verdicts

"""Checking Definition 2.4. That is coNP-complete (Theorem 4.1), so a verdict is exact or else undecided."""

from collections.abc import Collection

import numpy as np

from allocation.clock import Deadline, off_the_clock
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.properties.pareto.exchanges import simple_rival
from allocation.properties.pareto.rivals import PLAIN, ParetoForm, Rivals
from allocation.verdicts import Improvement, Move, Verdict

AMONG_BALANCED = ParetoForm(among_balanced=True)
# The easier questions first, so that the time they leave goes to the harder.
ORDER = (ParetoForm(teams_count=False), ParetoForm(participants_count=False), AMONG_BALANCED, PLAIN)


def pareto_verdicts(
    instance: Instance, roster: IntArray, forms: Collection[ParetoForm], deadline: Deadline
) -> dict[ParetoForm, Verdict]:
    """The cheap proofs and refutations always run. What they leave open shares the time for the solvers."""
    verdicts = {form: _at_a_glance(Rivals(instance, roster, form)) for form in ORDER if form in forms}
    open_forms = [form for form, verdict in verdicts.items() if verdict.holds is None]
    found: list[IntArray] = []
    for done, form in enumerate(open_forms):
        if deadline.passed:
            break
        with off_the_clock():
            from allocation.properties.pareto.search import find_rival

        rivals = Rivals(instance, roster, form)
        if not any(map(rivals.includes, found)):
            answer = find_rival(rivals, deadline.part(1 / (len(open_forms) - done)))
            if answer.roster is not None:
                found.append(answer.roster)
            elif answer.proved:
                verdicts[form] = Verdict(True)
        if (rival := next(filter(rivals.includes, found), None)) is not None:
            verdicts[form] = _beaten(roster, rival)
    return _with_implications(verdicts)


def _at_a_glance(rivals: Rivals) -> Verdict:
    """The verdict as far as it can be had without a solver."""
    if rivals.plainly_none():
        return Verdict(True)
    rival = simple_rival(rivals)
    return Verdict(None) if rival is None else _beaten(rivals.roster, rival)


def _beaten(roster: IntArray, rival: IntArray) -> Verdict:
    """A failed verdict, whose witness is the moves that lead to the rival."""
    movers = np.flatnonzero(rival != roster).tolist()
    return Verdict(
        False, Improvement(tuple(Move(mover, roster.item(mover), rival.item(mover)) for mover in movers))
    )


def _with_implications(verdicts: dict[ParetoForm, Verdict]) -> dict[ParetoForm, Verdict]:
    """What is optimal among all rosters is optimal among the balanced ones."""
    if AMONG_BALANCED in verdicts and verdicts.get(PLAIN) == Verdict(True):
        verdicts[AMONG_BALANCED] = Verdict(True)
    return verdicts

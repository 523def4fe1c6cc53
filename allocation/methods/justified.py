"""An EF1 and justified envy-free roster for any number of teams, or a proof that there is none.

The paper shows that there may be none (Proposition 5.1) and that deciding is NP-complete (Theorem 5.2). It
has algorithms only for two teams, so this method is not in it. The quick methods are tried first, and then
CP-SAT decides, keeping quotas (with the quota-EF1 of Definition A.1) and hard rules. Team sizes are otherwise
free.

Either answer is exact. The search can take exponential time, and ends in `Undecided` at the time limit.
"""

from collections.abc import Iterator
from functools import cache
from itertools import permutations
from typing import Any

import numpy as np

from allocation.clock import Deadline
from allocation.cp_sat import RosterModel, Solution, affordable, weighted_sum
from allocation.errors import NoAllocation, Undecided
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods import METHODS, promises
from allocation.methods.baselines import deferred_acceptance
from allocation.methods.two_teams import NO_JUSTIFIED_ROSTER
from allocation.properties import envy_arrays, holds
from allocation.properties.registry import under_quotas
from allocation.properties.rulebook import locked_participants
from allocation.properties.size import team_sizes
from allocation.result import Options, Result
from allocation.traits import has_binding_quota

# These methods are quick, and their rosters may happen to meet the goal.
SHORTCUTS = ("balanced", "cut-and-choose", "justified-two", "individually-stable")
# Shifting places can find a roster but never prove that there is none, so it must leave time for CP-SAT.
MOST_SHIFTS = 300
SHIFTING_SHARE_OF_TIME = 0.5
# The terms of an envy constraint are stated in bulk, so about this many cost as much as one ordinary term.
BULK_TERMS_PER_TERM = 4


def solve(instance: Instance, options: Options) -> Result:
    """Return a roster that the checkers pass, or raise `NoAllocation` if proved and `Undecided` if not."""
    deadline, goal = Deadline(options.seconds), promises.justified(instance)
    for teams in _shortcuts(instance, options, deadline):
        if holds(instance, teams, goal):
            return Result(teams)
    options.progress(deadline.share_used)
    answer = search(instance, deadline)
    if answer.roster is not None and holds(instance, answer.roster, goal):
        return Result(tuple(answer.roster.tolist()))
    if answer.roster is None and answer.proved:
        limited = instance.rules or has_binding_quota(instance)
        scope = " Only rosters within the rules and max sizes were counted." if limited else ""
        raise NoAllocation(NO_JUSTIFIED_ROSTER + scope)
    raise Undecided(
        "There was not enough time to find a roster that is fair within one player (EF1) and free of "
        "justified envy, or to prove that there is none."
    )


def _shortcuts(instance: Instance, options: Options, deadline: Deadline) -> Iterator[tuple[int, ...]]:
    """Rosters that are cheap to make and might meet the goal."""
    yield from _shifting_places(instance, deadline.part(SHIFTING_SHARE_OF_TIME))
    unruled = instance.with_rules(())
    for name in SHORTCUTS:
        if not deadline.passed and METHODS[name].refusal(unruled) is None:
            yield METHODS[name].solve(unruled, options).teams


def _shifting_places(instance: Instance, deadline: Deadline) -> Iterator[tuple[int, ...]]:
    """Deferred acceptance, each time with one more place moved from an envied team to an envious one."""
    tried: set[tuple[int, ...]] = set()
    roster = deferred_acceptance(instance)
    for _ in range(min(instance.values.size, MOST_SHIFTS)):
        yield tuple(roster.tolist())
        tried.add(tuple(team_sizes(instance, roster).tolist()))
        untried = (places for places in _shifted_places(instance, roster) if places not in tried)
        places = next(untried, None)
        if places is None or deadline.passed:
            return
        roster = deferred_acceptance(instance, places)


def _shifted_places(instance: Instance, roster: IntArray) -> Iterator[tuple[int, ...]]:
    """The team sizes after one place goes to a team from one that it envies, the worst envy first."""
    sizes, quotas = team_sizes(instance, roster), instance.capacities
    envy = envy_arrays(instance, roster, under_quotas(instance, "ef1")).remaining
    worst_first = np.argsort(-envy, axis=None, kind="stable")[: np.count_nonzero(envy > 0)]
    for cell in worst_first.tolist():
        envious, envied = divmod(cell, instance.team_count)
        if sizes[envious] < quotas[envious] and sizes[envied] > 0:
            places = sizes.tolist()
            places[envious] += 1
            places[envied] -= 1
            yield tuple(places)


def search(instance: Instance, deadline: Deadline) -> Solution:
    """Put the whole question to CP-SAT."""
    if not affordable(instance.team_count * instance.values.size // BULK_TERMS_PER_TERM, deadline):
        return Solution(None, False)
    rosters = RosterModel(instance, instance.compiled.permitted(*instance.ranks.shape))
    quotas = instance.capacities
    rosters.limit_sizes(np.zeros_like(quotas), quotas)
    rosters.keep(instance.compiled)
    for team in range(instance.team_count):
        _forbid_justified_envy(rosters, team)

    @cache
    def counted(judge: int, team: int, most: int) -> dict[int, Any]:
        """The members of the team whom the judge counts: B_i or B_j in Definition A.1."""
        if most >= quotas[team]:
            return rosters.on[team]
        return _most_valued(rosters, judge, team, most)

    for team, other in permutations(range(instance.team_count), 2):
        if deadline.passed:
            return Solution(None, False)
        own, theirs = counted(team, team, int(quotas[other])), counted(team, other, int(quotas[team]))
        _require_ef1(rosters.model, instance.values[team], own, theirs)
    return rosters.solve(deadline)


def _forbid_justified_envy(rosters: RosterModel, team: int) -> None:
    """The team has a bar: its members are at or above it, and those who would rather be there at or below."""
    instance, model = rosters.instance, rosters.model
    levels = np.unique(instance.values[team], return_inverse=True)[1].tolist()
    bar = model.new_int_var(0, max(levels, default=0), "")
    locked = locked_participants(instance, instance.rules)
    for participant, is_member in rosters.on[team].items():
        level, ranks = levels[participant], instance.ranks[participant]
        if not locked[participant]:
            model.add(bar <= level).only_enforce_if(is_member)
        if ranks[team] < ranks.max():
            as_good = (rosters.on[other] for other in np.flatnonzero(ranks <= ranks[team]))
            model.add(bar >= level).only_enforce_if([~on[participant] for on in as_good if participant in on])


def _most_valued(rosters: RosterModel, judge: int, team: int, most: int) -> dict[int, Any]:
    """For each participant, whether she is among the team's top `most` members by the judge's values."""
    model, values = rosters.model, rosters.instance.values[judge]
    counted, so_far = {}, model.new_constant(0)
    for participant in sorted(rosters.on[team], key=lambda member: -values[member]):
        counted[participant], after = model.new_bool_var(""), model.new_int_var(0, most, "")
        model.add_min_equality(after, [so_far + rosters.on[team][participant], most])
        model.add(after == so_far + counted[participant])
        so_far = after
    return counted


def _require_ef1(model: Any, values: IntArray, own: dict[int, Any], theirs: dict[int, Any]) -> None:
    """Require envy to end with one removal: of their member valued above 0, or of its own valued below."""
    removable: dict[int, list[Any]] = {}
    for members, reliefs in ((theirs, values.tolist()), (own, (-values).tolist())):
        for participant, variable in members.items():
            if reliefs[participant] > 0:
                removable.setdefault(reliefs[participant], []).append(variable)
    removals = {relief: model.new_bool_var("") for relief in removable}
    for relief, variables in removable.items():
        model.add_bool_or([~removals[relief], *variables])
    model.add_at_most_one(removals.values())
    relieved = sum(relief * removal for relief, removal in removals.items())
    model.add(weighted_sum(own, values) + relieved >= weighted_sum(theirs, values))

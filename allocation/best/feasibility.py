"""Whether the hard rules can hold, and how near to balance they let sizes come, settled by CP-SAT.

Units that the rules cannot tell apart are counted together, so the model grows with the rules and not with
the league.
"""

import math
from typing import TYPE_CHECKING

import numpy as np

from allocation.best import work_estimates
from allocation.best.budget import Budget
from allocation.clock import off_the_clock
from allocation.errors import NoAllocation, Undecided
from allocation.exact import IntArray
from allocation.incremental.constraints import SIZE, Constraints

if TYPE_CHECKING:
    from allocation.cp_sat import RosterModel

OUT_OF_TIME = "Time ran out before teams that keep every rule were found. Allow more time, or drop a rule."
# CP-SAT stops a little before its time limit. With less than this left, that is what stopped it.
CLOCK_MARGIN = 0.1


def plainly_impossible(constraints: Constraints) -> bool:
    """Whether the rules fail for a reason that needs no solver."""
    if not constraints.allowed.any(axis=1).all():
        return True
    first, second = constraints.apart.T
    places, fixed = constraints.allowed.argmax(axis=1), ~constraints.free
    if ((first == second) | (fixed[first] & fixed[second] & (places[first] == places[second]))).any():
        return True
    least = constraints.fixed_tallies()
    most = constraints.allowed.T.astype(float) @ constraints.counts
    low, high = constraints.hard_window()
    stranded = constraints.never_one & (least == 1) & (most == 1)
    return bool((least > high).any() or (most < low).any() or stranded.any())


def rule_keeping_places(constraints: Constraints, near: IntArray, budget: Budget, mark: float) -> IntArray:
    """Some roster that keeps the rules. Raises `NoAllocation` or `Undecided`."""
    return _solve(roster_model(constraints, near), budget, mark)[constraints.leaders]


def most_balanced_places(constraints: Constraints, known: IntArray, budget: Budget, mark: float) -> IntArray:
    """The roster nearest to balance that is found in time, given one that keeps the rules."""
    rosters = roster_model(constraints, known)
    _minimise_straying(rosters, constraints, at_most=constraints.faults(known).strayed)
    try:
        return _solve(rosters, budget, mark)[constraints.leaders]
    except Undecided:
        return known


def roster_model(constraints: Constraints, near: IntArray) -> "RosterModel":
    """The hard rules and quotas, with a hint to start `near` these places."""
    with off_the_clock():
        from allocation.cp_sat import RosterModel

    separated = set(constraints.apart.ravel().tolist())
    kinds: dict[int | bytes, list[list[int]]] = {}
    for unit, row in enumerate(np.hstack([constraints.allowed, constraints.counts])):
        kinds.setdefault(unit if unit in separated else row.tobytes(), []).append(constraints.members[unit])
    instance = constraints.instance.without_values()
    rosters = RosterModel(instance, constraints.allowed[constraints.unit_of], list(kinds.values()))
    rosters.limit_sizes(np.zeros_like(constraints.capacities), constraints.capacities)
    rosters.keep(instance.compiled)
    rosters.hint(near[constraints.unit_of])
    return rosters


def _minimise_straying(rosters: "RosterModel", constraints: Constraints, at_most: int) -> None:
    """The cost 1, 3, 6, ... of straying is convex, so it is the highest of its tangents."""
    model, costs = rosters.model, []
    for team in range(constraints.team_count):
        low, high = int(constraints.low[team, SIZE]), int(constraints.high[team, SIZE])
        size = model.new_int_var(0, int(constraints.capacities[team]), "")
        model.add(size == rosters.size(team))
        costs.append(model.new_int_var(0, at_most, ""))
        for slope in range(1, math.isqrt(2 * at_most) + 2):
            for outside in (size - high, low - size):
                model.add(costs[-1] >= slope * outside - slope * (slope - 1) // 2)
    model.minimize(sum(costs))


def _solve(rosters: "RosterModel", budget: Budget, mark: float) -> IntArray:
    if not budget.lasts(mark):
        raise Undecided(OUT_OF_TIME)
    most_work = (mark - budget.spent) / work_estimates.CP_SAT.rates["solver_work"]
    found = rosters.solve(budget.deadline, most_work)
    budget.spend(work_estimates.CP_SAT.of(variables=sum(map(len, rosters.on)), solver_work=rosters.work_done))
    if not found.proved:
        budget.stopped_by_clock |= budget.deadline.left < CLOCK_MARGIN
    if found.roster is None:
        raise NoAllocation("These rules cannot all hold.") if found.proved else Undecided(OUT_OF_TIME)
    return found.roster

"""Whether the hard rules can hold, and how near to balance they let sizes come, settled by CP-SAT.

Units that the rules cannot tell apart are counted together, so the model grows with the rules and not with
the league.
"""

import math
from typing import Any

import numpy as np

from allocation.best.budget import Budget
from allocation.clock import off_the_clock
from allocation.errors import NoAllocation, Undecided
from allocation.exact import IntArray
from allocation.incremental.constraints import SIZE, Constraints

# Estimated seconds: for each variable built, and for each unit of CP-SAT's own count of its work.
VARIABLE_SECONDS = 6e-5
SOLVER_SECONDS = 2.0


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
    return _Model(constraints, near).solve(budget, mark)


def most_balanced_places(constraints: Constraints, known: IntArray, budget: Budget, mark: float) -> IntArray:
    """The roster nearest to balance that is found in time, given one that keeps the rules."""
    model = _Model(constraints, known)
    model.minimise_strayed(constraints.faults(known)[1])
    try:
        return model.solve(budget, mark)
    except Undecided:
        return known


class _Model:
    """`placed[kind][team]` is how many units of a kind go to the team. `near` is the hint."""

    def __init__(self, constraints: Constraints, near: IntArray) -> None:
        with off_the_clock():
            from ortools.sat.python import cp_model

        self.library, self.model = cp_model, cp_model.CpModel()
        self.constraints, self.near = constraints, near
        separated = set(constraints.apart.ravel().tolist())
        kinds: dict[int | bytes, list[int]] = {}
        for unit, row in enumerate(np.hstack([constraints.allowed, constraints.counts])):
            kinds.setdefault(unit if unit in separated else row.tobytes(), []).append(unit)
        self.kinds = list(kinds.values())
        self.placed = [self._place(units) for units in self.kinds]
        placed = dict(zip(kinds, self.placed, strict=True))
        for first, second in constraints.apart.tolist():
            for team in placed[first].keys() & placed[second].keys():
                self.model.add(placed[first][team] + placed[second][team] <= 1)
        self.sizes = [self._limit_tallies(team) for team in range(constraints.team_count)]

    def _place(self, units: list[int]) -> dict[int, Any]:
        teams = np.flatnonzero(self.constraints.allowed[units[0]]).tolist()
        placed = {team: self.model.new_int_var(0, len(units), "") for team in teams}
        self.model.add(self.library.LinearExpr.sum(list(placed.values())) == len(units))
        hints = np.bincount(self.near[units], minlength=self.constraints.team_count).tolist()
        for team, variable in placed.items():
            self.model.add_hint(variable, hints[team])
        return placed

    def _limit_tallies(self, team: int) -> Any:
        constraints, domain = self.constraints, self.library.Domain
        low, high = constraints.hard_window()
        present = [kind for kind, placed in enumerate(self.placed) if team in placed]
        variables = [self.placed[kind][team] for kind in present]
        counts = constraints.counts[[self.kinds[kind][0] for kind in present]]
        totals = [self.library.LinearExpr.weighted_sum(variables, column) for column in counts.T.tolist()]
        for tally, total in enumerate(totals):
            window = domain(int(low[team, tally]), int(high[team, tally]))
            if constraints.never_one[tally]:
                window = window.intersection_with(domain(1, 1).complement())
            self.model.add_linear_expression_in_domain(total, window)
        return totals[SIZE]

    def minimise_strayed(self, at_most: int) -> None:
        """The cost 1, 3, 6, ... of straying is convex, so it is the highest of its tangents."""
        costs = []
        for team, total in enumerate(self.sizes):
            low, high = int(self.constraints.low[team, SIZE]), int(self.constraints.high[team, SIZE])
            size = self.model.new_int_var(0, int(self.constraints.capacities[team]), "")
            self.model.add(size == total)
            costs.append(self.model.new_int_var(0, at_most, ""))
            for slope in range(1, math.isqrt(2 * at_most) + 2):
                for outside in (size - high, low - size):
                    self.model.add(costs[-1] >= slope * outside - slope * (slope - 1) // 2)
        self.model.minimize(sum(costs))

    def solve(self, budget: Budget, mark: float) -> IntArray:
        if not budget.lasts(mark):
            raise _out_of_time()
        solver = self.library.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 2
        solver.parameters.catch_sigint_signal = False
        solver.parameters.max_deterministic_time = (mark - budget.spent) / SOLVER_SECONDS
        solver.parameters.max_time_in_seconds = budget.deadline.left
        status = solver.solve(self.model)
        variables = sum(map(len, self.placed))
        budget.spend(0.002 + variables * VARIABLE_SECONDS + solver.deterministic_time * SOLVER_SECONDS)
        if status == self.library.INFEASIBLE:
            raise NoAllocation("These rules cannot all hold.")
        if status != self.library.OPTIMAL:
            budget.stopped_by_clock |= budget.deadline.left < 0.1
        if status not in (self.library.OPTIMAL, self.library.FEASIBLE):
            raise _out_of_time()
        return self._read(solver)

    def _read(self, solver: Any) -> IntArray:
        """Units stay where the hint has them, as far as the counts allow."""
        places = self.near.copy()
        for units, placed in zip(self.kinds, self.placed, strict=True):
            room = {team: solver.value(variable) for team, variable in placed.items()}
            displaced = []
            for unit in units:
                if room.get(team := int(places[unit]), 0):
                    room[team] -= 1
                else:
                    displaced.append(unit)
            places[displaced] = np.repeat(list(room), list(room.values()))
        return places


def _out_of_time() -> Undecided:
    return Undecided(
        "Time ran out before teams that keep every rule were found. Allow more time, or drop a rule."
    )

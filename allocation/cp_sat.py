"""Rosters as CP-SAT models. The solver works in integers, and one worker makes its answers repeatable."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, assert_never

import numpy as np
from ortools.sat.python import cp_model

from allocation.clock import Deadline
from allocation.compiled import CompiledRules, Pairing, Seat, Tally
from allocation.exact import BoolArray, IntArray
from allocation.instance import Instance

# Stating a model takes time that the solver's own limit cannot cut short.
TERMS_PER_SECOND = 25_000
MOST_TERMS = 2_000_000
# With coefficients past 32 bits, CP-SAT's presolve can call a feasible model infeasible (OR-Tools 9.15).
LARGEST_PRESOLVED_VALUE = 2**20
# CP-SAT's level at which every constraint enters its linear relaxation. Counting arguments need that.
FULL_RELAXATION = 2

# Groups of participants who move as one, and whom nothing in the model tells apart from each other.
Kind = Sequence[Sequence[int]]


def affordable(terms: int, deadline: Deadline) -> bool:
    """Whether a model with this many terms is worth stating in the time that is left."""
    return not deadline.passed and terms <= min(MOST_TERMS, TERMS_PER_SECOND * deadline.left)


@dataclass(frozen=True)
class Solution:
    """The best roster found, if any. `proved` says that it is optimal or, without one, that none exists."""

    roster: IntArray | None
    proved: bool


class RosterModel:
    """Everyone on exactly one of the teams that `allowed[participant, team]` leaves her.

    `on[team]` maps a participant who may join the team to the variable that says whether she does. Given
    `kinds`, it holds only each kind's first participant, whose variable counts the groups of that kind.
    """

    def __init__(self, instance: Instance, allowed: BoolArray, kinds: Sequence[Kind] | None = None) -> None:
        self.instance = instance
        self.model: Any = cp_model.CpModel()
        self.on: list[dict[int, Any]] = [{} for _ in range(instance.team_count)]
        # CP-SAT's own count of its work in the last solve, which is the same on every machine.
        self.work_done = 0.0
        if kinds is None:
            kinds = [[[participant]] for participant in range(instance.participant_count)]
        self._kinds = {kind[0][0]: kind for kind in kinds}
        # Each kind's first group stands for all of them.
        self._stands_for = {member: first for first, kind in self._kinds.items() for member in kind[0]}
        self._hinted = np.zeros(instance.participant_count, np.int64)
        for first, kind in self._kinds.items():
            self._place(first, len(kind), np.flatnonzero(allowed[first]).tolist())

    def _place(self, first: int, copies: int, teams: list[int]) -> None:
        for team in teams:
            self.on[team][first] = (
                self.model.new_bool_var("") if copies == 1 else self.model.new_int_var(0, copies, "")
            )
        variables = [self.on[team][first] for team in teams]
        if copies == 1:
            self.model.add_exactly_one(variables)
        else:
            self.model.add(cp_model.LinearExpr.sum(variables) == copies)

    def total(self, team: int, amounts: IntArray) -> Any:
        """The sum over the team's members of an amount for each participant. It needs a model of no kinds."""
        return weighted_sum(self.on[team], amounts)

    def count(self, team: int, among: Iterable[int]) -> Any:
        """How many of these participants are on the team."""
        variables = self.on[team]
        firsts = (self._stands_for.get(participant) for participant in among)
        return cp_model.LinearExpr.sum([variables[first] for first in firsts if first in variables])

    def size(self, team: int) -> Any:
        """How many participants the team has."""
        return self.count(team, self._stands_for)

    def rank_sum(self) -> Any:
        """The sum of the ranks that participants give their teams."""
        return sum(self.total(team, ranks) for team, ranks in enumerate(self.instance.ranks.T))

    def limit_sizes(self, low: IntArray, high: IntArray) -> None:
        """Keep each team's size within its range."""
        for team in range(self.instance.team_count):
            self.model.add_linear_constraint(self.size(team), int(low[team]), int(high[team]))

    def keep(self, rules: CompiledRules) -> None:
        """Keep the pairings and tallies. Seats belong in `allowed`."""
        for form in rules.forms.values():
            match form:
                case Seat():
                    pass
                case Pairing():
                    self._keep_pairing(form)
                case Tally():
                    self._keep_tally(form)
                case _:
                    assert_never(form)

    def _keep_pairing(self, pairing: Pairing) -> None:
        if pairing.together and self._stands_for.get(pairing.first) == self._stands_for.get(pairing.second):
            return
        for team in range(self.instance.team_count):
            if pairing.together:
                self.model.add(self.count(team, [pairing.first]) == self.count(team, [pairing.second]))
            else:
                self.model.add(self.count(team, pairing.members) <= 1)

    def _keep_tally(self, tally: Tally) -> None:
        capacities = self.instance.capacities
        for team, count in tally.least:
            self.model.add(self.count(team, tally.members) >= count)
        if tally.never_one:
            for team in range(len(capacities)):
                self.model.add(self.count(team, tally.members) != 1)
        if tally.even and (playing := np.flatnonzero(capacities).tolist()):
            share = len(tally.members) // len(playing)
            # A roster under review may have members on a team with no places, which lowers the others' share.
            may_sit_out = any(self.on[team] for team in np.flatnonzero(capacities == 0))
            fewest = self.model.new_int_var(0, share, "") if may_sit_out else share
            for team in playing:
                self.model.add_linear_constraint(self.count(team, tally.members) - fewest, 0, 1)

    def hint(self, roster: Sequence[int] | IntArray) -> None:
        """Start the search near this roster."""
        self._hinted = np.array(roster, np.int64)
        self.model.clear_hints()
        for team, variables in enumerate(self.on):
            for first, variable in variables.items():
                there = sum(roster[group[0]] == team for group in self._kinds[first])
                self.model.add_hint(variable, int(there))

    def solve(self, deadline: Deadline, most_work: float | None = None) -> Solution:
        """Search until there is a proof, the time is up, or `most_work` in CP-SAT's own units is done."""
        solver: Any = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_time_in_seconds = deadline.left
        solver.parameters.absolute_gap_limit = 0
        solver.parameters.catch_sigint_signal = False
        largest = int(np.abs(self.instance.values).max(initial=0))
        solver.parameters.cp_model_presolve = largest <= LARGEST_PRESOLVED_VALUE
        if most_work is not None:
            solver.parameters.max_deterministic_time = most_work
            solver.parameters.linearization_level = FULL_RELAXATION
        status = solver.solve(self.model)
        self.work_done = solver.deterministic_time
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Solution(None, status == cp_model.INFEASIBLE)
        return Solution(self._roster(solver), status == cp_model.OPTIMAL)

    def _roster(self, solver: Any) -> IntArray:
        """Groups of one kind stay where the hint has them, as far as the counts allow."""
        roster = self._hinted.copy()
        for first, kind in self._kinds.items():
            room = {team: solver.value(on[first]) for team, on in enumerate(self.on) if first in on}
            displaced = []
            for group in kind:
                team = int(roster[group[0]])
                if room.get(team):
                    room[team] -= 1
                    roster[list(group)] = team
                else:
                    displaced.append(group)
            for group, team in zip(displaced, np.repeat(list(room), list(room.values())), strict=True):
                roster[list(group)] = team
        return roster


def weighted_sum(variables: dict[int, Any], amounts: IntArray) -> Any:
    """The sum of each participant's variable times her amount."""
    return cp_model.LinearExpr.weighted_sum(list(variables.values()), amounts[list(variables)].tolist())

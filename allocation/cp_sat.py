"""Rosters as CP-SAT models. The solver works in integers, and one worker makes its answers repeatable."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from ortools.sat.python import cp_model

from allocation.clock import Deadline
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.rules import Apart, NeverAlone, Rule, Spread, Together

# Stating a model takes time that the solver's own limit cannot cut short.
TERMS_PER_SECOND = 25_000
MOST_TERMS = 2_000_000
# With coefficients past 32 bits, CP-SAT's presolve can call a feasible model infeasible (OR-Tools 9.15).
LARGEST_PRESOLVED_VALUE = 2**20


def affordable(terms: int, deadline: Deadline) -> bool:
    """Whether a model with this many terms is worth stating in the time that is left."""
    return not deadline.passed and terms <= min(MOST_TERMS, TERMS_PER_SECOND * deadline.left)


@dataclass(frozen=True)
class Answer:
    """The best roster found, if any. `proved` says that it is optimal or, without one, that none exists."""

    roster: IntArray | None
    proved: bool


class RosterModel:
    """Everyone on exactly one of the teams that `allowed[participant, team]` leaves her.

    `on[team]` maps each participant who may join the team to the variable that says whether she does.
    """

    def __init__(self, instance: Instance, allowed: NDArray[np.bool_]) -> None:
        self.instance = instance
        self.model: Any = cp_model.CpModel()
        self.on: list[dict[int, Any]] = [{} for _ in range(instance.team_count)]
        for participant, row in enumerate(allowed):
            teams = np.flatnonzero(row).tolist()
            for team in teams:
                self.on[team][participant] = self.model.new_bool_var("")
            self.model.add_exactly_one(self.on[team][participant] for team in teams)

    def total(self, team: int, amounts: IntArray) -> Any:
        """The sum over the team's members of an amount for each participant."""
        return weighted_sum(self.on[team], amounts)

    def count(self, team: int, among: Iterable[int]) -> Any:
        """How many of these participants are on the team."""
        return cp_model.LinearExpr.sum([self.on[team][one] for one in among if one in self.on[team]])

    def rank_sum(self) -> Any:
        """The sum of the ranks that participants give their teams."""
        return sum(self.total(team, ranks) for team, ranks in enumerate(self.instance.ranks.T))

    def limit_sizes(self, low: IntArray, high: IntArray) -> None:
        """Keep each team's size within its range."""
        for team, members in enumerate(self.on):
            self.model.add_linear_constraint(self.count(team, members), int(low[team]), int(high[team]))

    def keep(self, rules: Iterable[Rule]) -> None:
        """Keep the rules about several participants. Locks and bans belong in `allowed`."""
        playing = np.flatnonzero(self.instance.capacities).tolist()
        for rule in rules:
            for team in range(self.instance.team_count):
                match rule:
                    case Together():
                        self.model.add(self.count(team, [rule.first]) == self.count(team, [rule.second]))
                    case Apart():
                        self.model.add(self.count(team, [rule.first, rule.second]) <= 1)
                    case NeverAlone():
                        self.model.add(self.count(team, rule.members) != 1)
            if isinstance(rule, Spread) and playing:
                fewest = self.model.new_int_var(0, len(rule.members) // len(playing), "")
                for team in playing:
                    self.model.add_linear_constraint(self.count(team, rule.members) - fewest, 0, 1)

    def hint(self, roster: Sequence[int] | IntArray) -> None:
        """Start the search near this roster."""
        self.model.clear_hints()
        for team, members in enumerate(self.on):
            for participant, variable in members.items():
                self.model.add_hint(variable, bool(roster[participant] == team))

    def solve(self, deadline: Deadline) -> Answer:
        """Search until there is a proof or the time is up."""
        solver: Any = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_time_in_seconds = deadline.left
        solver.parameters.absolute_gap_limit = 0
        solver.parameters.catch_sigint_signal = False
        largest = int(np.abs(self.instance.values).max(initial=0))
        solver.parameters.cp_model_presolve = largest <= LARGEST_PRESOLVED_VALUE
        status = solver.solve(self.model)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Answer(None, status == cp_model.INFEASIBLE)
        roster = np.empty(self.instance.participant_count, np.int64)
        for team, members in enumerate(self.on):
            roster[[one for one, variable in members.items() if solver.boolean_value(variable)]] = team
        return Answer(roster, status == cp_model.OPTIMAL)


def weighted_sum(variables: dict[int, Any], amounts: IntArray) -> Any:
    """The sum of each participant's variable times her amount."""
    return cp_model.LinearExpr.weighted_sum(list(variables.values()), amounts[list(variables)].tolist())

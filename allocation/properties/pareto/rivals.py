"""What it takes for one roster to refute another's Pareto optimality.

A rival is the Pareto improvement A′ of Definition 2.4. Beyond that definition, it must overfill no team any
further, and keep every rule that the roster keeps.
"""

from dataclasses import dataclass

import numpy as np

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.properties.rulebook import RuleGuard, keeps, permitted_teams
from allocation.properties.size import balanced_range, team_sizes, team_totals


@dataclass(frozen=True)
class ParetoForm:
    """Whose gains and losses count, and whether only balanced rosters may be rivals."""

    teams_count: bool = True
    participants_count: bool = True
    among_balanced: bool = False


PLAIN = ParetoForm()


class Rivals:
    """The rosters that harm nobody, help someone, and keep the sizes and rules that they must.

    A side that does not count for the form is made indifferent in `instance`, so all four forms are one
    question. `allowed[participant, team]` says where she could be; `low` and `high` bound the sizes.
    """

    def __init__(self, instance: Instance, roster: IntArray, form: ParetoForm = PLAIN) -> None:
        if not form.participants_count:
            instance = instance.without_ranks()
        if not form.teams_count:
            instance = instance.without_values()
        self.instance = instance
        self.roster = roster
        self.totals = team_totals(instance, roster)
        self.guard = RuleGuard(instance, roster)
        self.rank_gains = instance.ranks[np.arange(roster.size), roster][:, None] - instance.ranks
        self.allowed = (self.rank_gains >= 0) & permitted_teams(instance, self.guard.kept)
        # No team may lose, so the sum of the totals may not fall, which limits how much one place can waste.
        highest = instance.values.max(axis=0)
        self.allowed &= (highest - instance.values <= highest.sum() - self.totals.sum()).T
        if form.among_balanced:
            self.low, self.high = balanced_range(instance)
        else:
            self.low = np.zeros(instance.team_count, np.int64)
            self.high = np.maximum(instance.capacities, team_sizes(instance, roster))

    def includes(self, rival: IntArray) -> bool:
        """Whether this roster is a rival. Every candidate must pass this exact test, whatever found it."""
        sizes = team_sizes(self.instance, rival)
        team_gains = team_totals(self.instance, rival) - self.totals
        gains = np.append(team_gains, self.rank_gains[np.arange(rival.size), rival])
        return (
            bool(gains.min() >= 0 and gains.max() > 0)
            and bool(((self.low <= sizes) & (sizes <= self.high)).all())
            and all(keeps(self.instance, rival, rule) for rule in self.guard.kept)
        )

    def plainly_none(self) -> bool:
        """Whether nobody has anywhere to go that she prefers or that values her more, so nobody can gain."""
        values, roster = self.instance.values.T, self.roster
        gains = (values > values[np.arange(roster.size), roster][:, None]) | (self.rank_gains > 0)
        return not (gains & self.allowed).any()

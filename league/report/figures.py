"""A roster in a few numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from league.english import number, percent
from league.records.problem import Problem


@dataclass(frozen=True)
class StrengthBar:
    """A team's total by its own ratings. The bar covers `width` from `start`, on a scale of 0 to 100."""

    team: int
    name: str
    size: int
    total: Decimal
    start: int
    width: int


@dataclass(frozen=True)
class Summary:
    """Figures to compare drafts by. `choosers` have a preference; `unchosen` are on a team they left out."""

    players: int
    smallest_team: int
    largest_team: int
    lowest_total: Decimal
    highest_total: Decimal
    largest_envy: Decimal
    unfair_pairs: int
    choosers: int
    first_choices: int
    unchosen: int
    rank_sum: int
    requests: int
    requests_met: int
    askers: int
    friendless: int
    rules: int
    rules_broken: int

    @property
    def first_choice_percent(self) -> int:
        return percent(self.first_choices, self.choosers)

    @property
    def befriended(self) -> int:
        return self.askers - self.friendless

    @property
    def sizes(self) -> str:
        return _span(self.smallest_team, self.largest_team)

    @property
    def totals(self) -> str:
        return _span(self.lowest_total, self.highest_total)


def _span(low: Decimal | int, high: Decimal | int) -> str:
    return number(low) if low == high else f"{number(low)} to {number(high)}"


def strength_bars(problem: Problem, teams: Sequence[int]) -> list[StrengthBar]:
    """A bar for each team's total. Bars start from zero, so that a small difference looks small."""
    instance, roster = problem.instance, np.array(teams)
    totals = np.zeros(instance.team_count, np.int64)
    np.add.at(totals, roster, instance.values[roster, np.arange(roster.size)])
    sizes = np.bincount(roster, minlength=instance.team_count).tolist()
    low, high = int(totals.min(initial=0)), int(totals.max(initial=0))
    bars = []
    for team, total in enumerate(totals.tolist()):
        start, end = (percent(edge - low, high - low) for edge in sorted((0, total)))
        name = problem.team_names[team]
        bars.append(StrengthBar(team, name, sizes[team], instance.amount(total), start, end - start))
    return bars

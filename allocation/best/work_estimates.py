"""How long each piece of work takes on a modest laptop core. The budget counts these, and not the clock.

`python -m tests.benchmarks.refit` measures the fits again and prints them. Changing one changes which roster
a seed gives, so do that only along with a change to the work itself.
"""

from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True, eq=False)
class Fit:
    """Seconds for each unit of each term, and `fixed` seconds besides.

    Most work is charged before it is done. That which is charged `afterwards` shows its size only then.
    """

    rates: dict[str, float]
    fixed: float = 0
    afterwards: bool = False

    def of(self, times: float = 1, **amounts: float) -> "Work":
        return Work(self, amounts, times)


@dataclass(frozen=True)
class Work:
    """A piece of work of a known size, done a number of `times`."""

    fit: Fit
    amounts: dict[str, float]
    times: float = 1

    @cached_property
    def seconds(self) -> float:
        variable = sum(rate * self.amounts[term] for term, rate in self.fit.rates.items())
        return (self.fit.fixed + variable) * self.times


# One step of the search. Where quotas cut rosters short, it counts as `STEPS_UNDER_QUOTAS` steps.
STEP = Fit(
    {
        "pool_pairs": 1.2e-8,
        "tally_cells": 5e-8,
        "envy_cells": 2.5e-8,
        "units": 8e-8,
        "has_links": 1.5e-4,
        "levels": 5e-5,
        "level_pairs": 2e-9,
        "has_aims": 1.5e-4,
        "has_askers": 1e-4,
    },
    fixed=5.5e-4,
)
STEPS_UNDER_QUOTAS = 1.3
# Looking for beneficial swaps: in the search, and in one of an enumeration's small rosters.
SWAP_CHECK = Fit({"teams": 7e-5, "participant_pairs": 3e-9, "rules": 5e-6})
SMALL_SWAP_CHECK = Fit({"teams": 5e-5}, afterwards=True)
# Rounding the relaxation by a minimum-cost flow, and Algorithm 1. Both are sized by the flow's network.
ROUNDING = Fit({"arcs": 1.5e-6, "placements": 5e-8}, fixed=1e-3)
FAIR_DRAFT = Fit({"arcs": 3e-6, "placements": 1e-7}, fixed=2e-3)
# One evaluation of the dual, and one round of Sinkhorn's scaling. Setting that up counts as more rounds.
EVALUATION = Fit({"placements": 2.2e-8, "value_cells": 1e-10, "priced_pairs": 3e-7}, fixed=1.8e-4)
SCALING = Fit({"placements": 1e-9}, fixed=1e-5)
SCALINGS_TO_SET_UP = 20
# Enumeration: listing rosters, and working out their envy tables.
LISTING = Fit({"cells": 2e-8}, afterwards=True)
APPRAISING = Fit({"cells": 6e-8}, afterwards=True)
# `solver_work` is in CP-SAT's own units.
CP_SAT = Fit({"variables": 6e-5, "solver_work": 2.0}, fixed=2e-3, afterwards=True)
# Setting up a trial of whether some rules keep EF1 out of reach.
TRIAL = Fit({"arcs": 3e-6, "placements": 1e-7, "participants_and_rules": 1.5e-5}, fixed=5e-3)

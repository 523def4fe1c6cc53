"""Proving that no roster has a higher Nash welfare, or finding one that has. This is not in the paper.

The model bounds each team's logarithm from above by tangents, added where they are needed, and asks for a
roster whose bound reaches the best product so far. Each answer is measured exactly, and then ruled out along
with all totals that are no better. Rounding only ever lets more rosters in, so when none is left the best so
far is the optimum.
"""

import math

import numpy as np

from allocation.clock import Deadline
from allocation.cp_sat import RosterModel, Solution
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.nash.prices import possible_places

# CP-SAT works in integers, so a logarithm is held as a whole number of parts, this many to 1.
LOG_UNIT = 10**8
# Larger totals are counted in coarser grains, rounded up, to keep the model's numbers within 64 bits.
MOST_GRAINS = 10**6
# The first tangents touch at these multiples of the known totals, densest where a challenger is likeliest.
FIRST_TANGENTS = (0.5, 0.8, 0.9, 0.95, 0.98, 1.02, 1.05, 1.1, 1.25, 2)


class Challengers:
    """The rosters that might yet beat the best so far. All serve the same, greatest, number of teams."""

    def __init__(self, instance: Instance, totals: IntArray) -> None:
        values = instance.values
        self._rosters = RosterModel(instance, possible_places(instance, totals))
        self._model = model = self._rosters.model
        # For each team: its total, that total in grains, a bound on the grains' logarithm, and a bound on the
        # total's logarithm. A team is served if its total is above 0, and scores 0 if it is not.
        self._totals, self._grains, self._logs, self._scores, served = [], [], [], [], []
        self._grain_sizes = (values.sum(axis=1) // MOST_GRAINS + 1).tolist()
        for team, grain_size in enumerate(self._grain_sizes):
            total = model.new_int_var(0, int(values[team].sum()), "")
            grains = model.new_int_var(1, int(values[team].sum()) // grain_size + 1, "")
            grain_log = math.ceil(LOG_UNIT * math.log(grain_size))
            log = model.new_int_var(-grain_log, math.ceil(LOG_UNIT * math.log(MOST_GRAINS)) + 1, "")
            is_served = model.new_bool_var("")
            model.add(total == self._rosters.total(team, values[team]))
            model.add(grain_size * grains <= total + grain_size - is_served)
            model.add(log == 0).only_enforce_if(~is_served)
            self._totals.append(total)
            self._grains.append(grains)
            self._logs.append(log)
            served.append(is_served)
            self._scores.append(log + grain_log * is_served)
        model.add(sum(served) == int(np.count_nonzero(totals)))
        self._score = sum(self._scores)
        model.maximize(self._score)
        for factor in FIRST_TANGENTS:
            self._add_tangents((totals * factor).astype(np.int64))

    def rule_out(self, totals: IntArray) -> None:
        """Leave only rosters that might have a higher product than these totals, in whatever order."""
        self._add_tangents(totals)
        reached = sum(math.log(total) for total in totals.tolist() if total)
        self._model.add(self._score >= math.floor(LOG_UNIT * reached) - 1)
        # Sorted, a challenger's totals exceed these somewhere: more of them are above one of these levels.
        exceeds = []
        for level in np.unique(totals).tolist():
            above = [self._model.new_bool_var("") for _ in self._totals]
            ceiling = math.ceil(LOG_UNIT * math.log(max(level, 1))) + 1
            for total, score, is_above in zip(self._totals, self._scores, above, strict=True):
                self._model.add(total > level).only_enforce_if(is_above)
                self._model.add(score <= ceiling).only_enforce_if(~is_above)
            exceeds.append(self._model.new_bool_var(""))
            self._model.add(sum(above) > int((totals > level).sum())).only_enforce_if(exceeds[-1])
        self._model.add_bool_or(exceeds)

    def find(self, near: IntArray, deadline: Deadline) -> Solution:
        """The most promising challenger, or a proof that there is none."""
        self._rosters.hint(near)
        return self._rosters.solve(deadline)

    def _add_tangents(self, totals: IntArray) -> None:
        """Bound each team's logarithm by lines that touch the curve on either side of its total."""
        for team, total in enumerate(totals.tolist()):
            point = max(1, total // self._grain_sizes[team])
            for start in {max(1, point - 1), point}:
                slope = max(1, round(LOG_UNIT * math.log1p(1 / start)))
                # Whatever the rounded slope, the line clears the curve if it does so where they are nearest.
                nearest = (max(1, LOG_UNIT // slope), LOG_UNIT // slope + 1)
                height = max(LOG_UNIT * math.log(grains) - slope * grains for grains in nearest)
                self._model.add(self._logs[team] <= slope * self._grains[team] + math.ceil(height) + 1)

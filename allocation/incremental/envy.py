"""Envy, one roster at a time, so that a change to two teams costs two columns of the table."""

from typing import NamedTuple

import numpy as np

from allocation.exact import FloatArray, IntArray
from allocation.instance import Instance
from allocation.properties.envy import EnvyForm

EMPTY = -1


class Appraisal(NamedTuple):
    """Rosters as they enter the envy table. Each field has a row for each roster and a column for each team.

    `worth` is the roster in that team's eyes, and `star` its best member there, if above 0. `own` is what
    the roster's own team sets against that team, and `burden` what its worst member costs, if below 0.
    """

    worth: IntArray
    star: IntArray
    own: IntArray
    burden: IntArray


class Appraiser:
    """Values rosters by one form of envy."""

    def __init__(self, instance: Instance, form: EnvyForm) -> None:
        count = instance.team_count
        self.removals = form.removals
        unlimited = np.full(count, instance.participant_count)
        self.capacities = instance.capacities if form.under_quotas else unlimited
        self.smallest_quota = int(self.capacities.min())
        self.weighted = form.weighted and instance.weights is not None
        weights = instance.weights if self.weighted and instance.weights else (1,) * count
        self.teams, self.weights = np.arange(count), np.array(weights, float)
        # Envy and its removals are four sums. Past 64 bits, Python's own integers keep them exact.
        largest = 4 * max(weights) * int(np.abs(instance.values).sum(axis=1).max())
        self._whole_weights = np.array(weights, np.int64 if largest < 2**63 else object)
        # The last row is read for an empty seat.
        self.values = np.vstack([instance.values.T, np.zeros(instance.team_count, np.int64)])

    def appraise(self, teams: IntArray, seats: IntArray) -> Appraisal:
        """`seats[row]` lists the participants on `teams[row]`, padded with `EMPTY`."""
        rows = np.arange(len(teams))
        if seats.shape[1] <= self.smallest_quota:
            values = self.values[seats.T]
            worth, star = values.sum(axis=0), values.max(axis=0, initial=0)
            burden = -values[:, rows, teams].min(axis=0, initial=0)
            across = np.ones(len(self.capacities), np.int64)
            return Appraisal(worth, star, worth[rows, teams, None] * across, burden[:, None] * across)
        ranked = self.ranked(seats)
        sums = ranked.cumsum(axis=2)
        counted = np.minimum((seats != EMPTY).sum(axis=1)[:, None], self.capacities)
        worth = sums[rows[:, None], self.teams, counted]
        star = np.maximum(ranked[:, :, 1], 0) * (counted > 0)
        own = (rows[:, None], teams[:, None], counted)
        return Appraisal(worth, star, sums[own], np.maximum(-ranked[own], 0))

    def ranked(self, seats: IntArray) -> IntArray:
        """`[row, team, k]` is that team's value for its k-th best in the row, from 1, and 0 elsewhere."""
        empty = (seats == EMPTY)[:, None, :]
        last = np.iinfo(np.int64).max
        ordered = np.where(empty, last, -self.values[seats].transpose(0, 2, 1))
        ordered.sort(axis=2)
        ranked = np.zeros((*ordered.shape[:2], ordered.shape[2] + 2), np.int64)
        ranked[:, :, 1:-1] = np.where(ordered == last, 0, -ordered)
        return ranked

    def table(self, rosters: Appraisal) -> tuple[FloatArray, FloatArray]:
        """`compare` for every pair in whole leagues, as `[..., judging team, other team]`."""
        worth, star = rosters.worth.swapaxes(-1, -2), rosters.star.swapaxes(-1, -2)
        return self.compare(
            Appraisal(worth, star, rosters.own, rosters.burden), self.teams[:, None], self.teams
        )

    def compare(self, pairs: Appraisal, judges: IntArray, others: IntArray) -> tuple[FloatArray, FloatArray]:
        """Envy, and what is left of it after the removals that the form allows. Their signs are exact."""
        worth, star, own, burden = pairs
        if self.weighted:
            mine, theirs = self._whole_weights[judges], self._whole_weights[others]
            worth, star, own, burden = worth * mine, star * mine, own * theirs, burden * theirs
        envy = left = worth - own
        if self.removals:
            left = envy - (star + burden if self.removals == 2 else np.maximum(star, burden))
        if self.weighted:
            return envy.astype(float) / self.weights[others], left.astype(float) / self.weights[others]
        return envy.astype(float), left.astype(float)


def seating(teams: IntArray, team_count: int) -> IntArray:
    """Each team's participants in a row, padded with `EMPTY`.

    >>> seating(np.array([1, 0, 1]), 2).tolist()
    [[1, -1], [0, 2]]
    """
    sizes = np.bincount(teams, minlength=team_count)
    seats = np.full((team_count, sizes.max()), EMPTY)
    seats[np.arange(seats.shape[1]) < sizes[:, None]] = teams.argsort(kind="stable")
    return seats
